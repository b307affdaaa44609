import { Curve } from '../../domain/Curve.js';
import { Material } from '../../domain/Material.js';
import { type FfinWriter, textField } from './FfinWriter.js';

/** The `Material` and `Curve` records of a file that is being written. */
export class FfinMaterials {
  readonly #numbers = new Map<Material, number>();
  readonly #alphas = new Map<Material, number>();
  readonly #curves = new Map<string, number>();

  /** Materials read from a `.ffin` file have its number and label as their id, and keep them. */
  constructor(
    private readonly writer: FfinWriter,
    materials: ReadonlySet<Material>,
  ) {
    const own = [...materials].map(({ values }) => Number(/^[1-9]\d{0,14}(?= |$)/.exec(values.id ?? '')?.[0]));
    const kept = own.every(Number.isFinite) && new Set(own).size === own.length;
    for (const [i, material] of [...materials].entries()) this.#numbers.set(material, kept ? own[i] : i + 1);
  }

  /** A material's number. */
  numberOf(material: Material): number {
    return this.#numbers.get(material) as number;
  }

  /** The thermal expansion that the file gives a material at a temperature. One that has none takes `wanted`. */
  alphaOf(material: Material, temperature: number | undefined, wanted: number): number {
    const { alpha } = material.values;
    if (alpha) return alpha instanceof Curve ? alpha.at(temperature as number) : alpha;
    if (!this.#alphas.get(material)) this.#alphas.set(material, wanted);
    return this.#alphas.get(material) as number;
  }

  /** Adds the records. The loads come first, since they may bring a thermal expansion. */
  write(shear: boolean): void {
    const { writer } = this;
    for (const [material, number] of this.#numbers) {
      const { id = '', E, G, rho = 0, alpha, ...others } = material.values;
      if (material.constructor !== Material) writer.refuse(`${material.label}, a ${material.constructor.name}`);
      for (const key of ['fy', 'H', 'k'] as const)
        if (others[key] !== undefined) writer.refuse(`the ${key} of ${material.label}`);
      const unused = writer.plane && !shear ? 0 : undefined;
      const fixed = typeof E === 'number' && typeof G === 'number';
      const nu = fixed ? E / (2 * G) - 1 : G === undefined ? (others.nu ?? unused) : undefined;
      if (E === undefined || nu === undefined) writer.refuse(`${material.label}, which needs E and nu there`);
      else if (typeof nu === 'number' && nu > 0.5)
        writer.refuse(`${material.label}, whose E and G mean a Poisson's ratio of ${nu}, above 0.5`);
      const label = textField(String(id).replace(new RegExp(`^${number}( |$)`), ''), /[",;\t]/);
      const values = [E ?? 0, alpha || (this.#alphas.get(material) ?? 0), nu ?? 0].map((value) => this.field(value));
      writer.add('Material', number, label, rho, ...values);
    }
  }

  private field(value: number | Curve): number | string {
    if (typeof value === 'number') return value;
    const points = value.points.map((point) => point.join(':')).join(', ');
    const number = this.#curves.get(points) ?? this.writer.addNumbered('Curve', points);
    this.#curves.set(points, number);
    return `T${number}`;
  }
}
