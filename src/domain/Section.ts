import { checkKeys, invalid, positive } from './checks.js';
import { Properties } from './Properties.js';
import { type SectionShape, shapeProperties } from './sectionShapes.js';

/** The properties of a {@link Section}. A truss needs `A`, a plane frame `A` and `Iz`. */
export interface SectionOptions {
  /** A name, for reports and files. */
  id?: string;
  /** The area. */
  A?: number;
  /** The second moment about local y, which resists bending in the x–z plane. */
  Iy?: number;
  /** The second moment about local z, which resists bending in the x–y plane. */
  Iz?: number;
  /** The torsion constant. */
  J?: number;
  /** The polar moment, for torsional mass and geometric stiffness. Default `Iy + Iz`. */
  Ip?: number;
  /** The shear area along local y. Giving it switches shear deformation on in the x–y plane. */
  Asy?: number;
  /** The shear area along local z. Giving it switches shear deformation on in the x–z plane. */
  Asz?: number;
}

const NUMBERS = ['A', 'Iy', 'Iz', 'J', 'Ip', 'Asy', 'Asz'] as const;
const KEYS = ['id', ...NUMBERS];

/**
 * A member's cross-section. Reading a property that was not given is an error.
 *
 * @example
 * ```ts
 * const listed = new Section({ A: 5.38e-3, Iy: 6.04e-6, Iz: 8.36e-5, J: 2.01e-7 });
 * const pipe = Section.fromShape({ shape: 'tube', d: 0.2, t: 0.008 });
 * ```
 */
export class Section extends Properties<SectionOptions> {
  constructor(options: SectionOptions) {
    super(options);
    this.check(options);
  }

  /** A section from its dimensions. The depth `h` lies along local y and the width `b` along local z. */
  static fromShape(shape: SectionShape): Section {
    return new Section(shapeProperties(shape));
  }

  /** The area. */
  get A(): number {
    return this.need('A');
  }
  set A(value: number) {
    this.change('A', value);
  }

  /** The second moment about local y. */
  get Iy(): number {
    return this.need('Iy');
  }
  set Iy(value: number) {
    this.change('Iy', value);
  }

  /** The second moment about local z. */
  get Iz(): number {
    return this.need('Iz');
  }
  set Iz(value: number) {
    this.change('Iz', value);
  }

  /** The torsion constant. */
  get J(): number {
    return this.need('J');
  }
  set J(value: number) {
    this.change('J', value);
  }

  /** The polar moment. */
  get Ip(): number {
    return this.values.Ip ?? this.Iy + this.Iz;
  }
  set Ip(value: number) {
    this.change('Ip', value);
  }

  /** The shear area along local y, if shear deforms it. */
  get Asy(): number | undefined {
    return this.values.Asy;
  }
  set Asy(value: number | undefined) {
    this.change('Asy', value);
  }

  /** The shear area along local z, if shear deforms it. */
  get Asz(): number | undefined {
    return this.values.Asz;
  }
  set Asz(value: number | undefined) {
    this.change('Asz', value);
  }

  /** @internal */
  protected check(values: SectionOptions): void {
    checkKeys(this.label, values, KEYS);
    for (const key of NUMBERS) if (values[key] !== undefined) positive(`${this.label}: ${key}`, values[key]);
  }

  private get label(): string {
    return this.values.id === undefined ? 'The section' : `Section "${this.values.id}"`;
  }

  private need(key: (typeof NUMBERS)[number]): number {
    const value = this.values[key];
    if (value === undefined) throw invalid(`${this.label} has no ${key}, which is needed here. Add it.`);
    return value;
  }
}
