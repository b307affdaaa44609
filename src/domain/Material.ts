import { Curve } from './Curve.js';
import { checkKeys, finite, invalid, notNegative, positive } from './checks.js';
import { Properties } from './Properties.js';

/** The properties of a {@link Material}. Leave out those that nothing needs. */
export interface MaterialOptions {
  /** A name, for reports and files. */
  id?: string;
  /** Young's modulus. */
  E?: number | Curve;
  /** Poisson's ratio. */
  nu?: number | Curve;
  /** The shear modulus. Without it, `E / (2 + 2·nu)`. */
  G?: number | Curve;
  /** Mass per unit volume. */
  rho?: number;
  /** Thermal expansion per degree. */
  alpha?: number | Curve;
  /** Thermal conductivity. */
  k?: number;
  /** The yield stress. Only nonlinear analyses yield. */
  fy?: number;
  /** The plastic modulus of linear isotropic hardening. Default 0. */
  H?: number;
}

/** What a material answers to a strain along one axis. */
export interface MaterialResponse {
  /** The stress, tension positive. */
  stress: number;
  /** Its derivative by the strain. */
  tangent: number;
}

const RULES: Record<Exclude<keyof MaterialOptions, 'id'>, (what: string, value: number) => void> = {
  E: positive,
  nu: (what, value) => {
    if (!(finite(what, value) > -1 && value <= 0.5))
      throw invalid(`${what} is ${value}. Give one above −1, up to 0.5.`);
  },
  G: positive,
  rho: notNegative,
  alpha: finite,
  k: positive,
  fy: positive,
  H: notNegative,
};
const KEYS = ['id', ...Object.keys(RULES)];
const MAY_VARY = ['E', 'nu', 'G', 'alpha'] as const;

/**
 * An isotropic material: elastic, or elastoplastic with `fy`. It holds no state, so elements share it. Reading a
 * property that was not given is an error. Subclass it and override {@link respond} for another uniaxial law.
 *
 * @example
 * ```ts
 * const steel = new Material({ E: 200e9, nu: 0.3, rho: 7850, fy: 355e6, H: 2e9 });
 * ```
 */
export class Material extends Properties<MaterialOptions> {
  /** How many numbers of history {@link respond} keeps at each point. They start at zero. */
  readonly historySize: number = 2;

  constructor(options: MaterialOptions) {
    super(options);
    this.check(options);
  }

  /** Young's modulus. */
  get E(): number {
    return this.need('E');
  }
  set E(value: number) {
    this.change('E', value);
  }

  /** The shear modulus, as given or from `nu`. */
  get G(): number {
    return this.values.G === undefined ? this.E / (2 + 2 * this.need('nu', 'nu or G')) : this.need('G');
  }
  set G(value: number) {
    this.change('G', value);
  }

  /** Poisson's ratio, as given or from `G`. */
  get nu(): number {
    return this.values.nu === undefined ? this.E / (2 * this.need('G', 'nu or G')) - 1 : this.need('nu');
  }
  set nu(value: number) {
    this.change('nu', value);
  }

  /** Mass per unit volume. */
  get rho(): number {
    return this.need('rho');
  }
  set rho(value: number) {
    this.change('rho', value);
  }

  /** Thermal expansion per degree. */
  get alpha(): number {
    return this.need('alpha');
  }
  set alpha(value: number) {
    this.change('alpha', value);
  }

  /** Thermal conductivity. */
  get k(): number {
    return this.need('k');
  }
  set k(value: number) {
    this.change('k', value);
  }

  /** The yield stress, if it has one. */
  get fy(): number | undefined {
    return this.values.fy;
  }
  set fy(value: number | undefined) {
    this.change('fy', value);
  }

  /** The plastic modulus. */
  get H(): number {
    return this.values.H ?? 0;
  }
  set H(value: number) {
    this.change('H', value);
  }

  /** The material at a temperature, its curves read off. Without curves, the material itself. */
  at(temperature: number): Material {
    const values = { ...this.values };
    const varying = MAY_VARY.filter((key) => values[key] instanceof Curve);
    if (varying.length === 0) return this;
    if (this.constructor !== Material) throw invalid(`${this.label} is a subclass with curves. Give it plain numbers.`);
    for (const key of varying) values[key] = (values[key] as Curve).at(temperature);
    return new Material(values);
  }

  /**
   * The uniaxial law of trusses and springs in nonlinear analyses. `history` arrives as it was at the last converged
   * step; change it in place, and the element keeps it if this step converges. This one is elastoplastic, with the
   * plastic strain and its accumulated size as history.
   */
  respond(strain: number, history: Float64Array): MaterialResponse {
    const { E, H, fy } = this;
    const trial = E * (strain - history[0]);
    const excess = fy === undefined ? 0 : Math.abs(trial) - (fy + H * history[1]);
    if (excess <= 1e-12 * (fy ?? 0)) return { stress: trial, tangent: E };
    const flow = (Math.sign(trial) * excess) / (E + H);
    history[0] += flow;
    history[1] += Math.abs(flow);
    return { stress: trial - E * flow, tangent: (E * H) / (E + H) };
  }

  /** @internal The density for a mass matrix: one that was left out counts as zero, with a warning. */
  density(warn: (message: string) => void): number {
    if (this.values.rho === undefined)
      warn(`${this.label} has no rho, so it has no mass. Give rho: 0 if that is meant.`);
    return this.values.rho ?? 0;
  }

  /** @internal */
  get label(): string {
    return this.values.id === undefined ? 'The material' : `Material "${this.values.id}"`;
  }

  /** @internal */
  protected check(values: MaterialOptions): void {
    checkKeys(this.label, values, KEYS);
    for (const [key, rule] of Object.entries(RULES)) {
      const value = values[key as keyof typeof RULES];
      const varies = value instanceof Curve && MAY_VARY.some((name) => name === key);
      const numbers = varies ? value.points.map((point) => point[1]) : value === undefined ? [] : [value as number];
      for (const number of numbers) rule(`${this.label}: ${key}`, number);
    }
  }

  private need(key: keyof typeof RULES, name: string = key): number {
    const value = this.values[key];
    if (typeof value === 'number') return value;
    if (value === undefined) throw invalid(`${this.label} has no ${name}, which is needed here. Add it.`);
    throw invalid(`${this.label} has a curve for ${key}. Give the element a temperature.`);
  }
}
