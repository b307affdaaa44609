import { invalid } from '../../domain/checks.js';
import { Material } from '../../domain/Material.js';

// Stresses and strains are kept in the order xx, yy, xy, zz, yz, zx, so that a plane's three come first.
// Shear strains are engineering ones.

/** The first axis of each component. */
export const ROW = Int32Array.of(0, 1, 0, 2, 1, 2);
/** The second axis of each component. */
export const COLUMN = Int32Array.of(0, 1, 1, 2, 2, 0);
/** The unit tensor. */
export const UNIT = Float64Array.of(1, 1, 0, 1, 0, 0);
/** The numbers that a point remembers: six plastic strains, and the accumulated equivalent plastic strain. */
export const HISTORY = 7;

/** The strain at a point, and the material's answer. Its tangent is `λ 1⊗1 + 2μ I − m⊗m`. */
export class MaterialPoint {
  readonly strain = new Float64Array(6);
  readonly stress = new Float64Array(6);
  /** `m`, where the point is yielding. */
  readonly flow = new Float64Array(6);
  /** The history that the point will have if this state is kept. */
  readonly history = new Float64Array(HISTORY);
  lambda = 0.5;
  mu = 0.5;
  yielding = false;
}

/** A warning, if a point's finite strain is past what its law is meant for. */
export function doubtAbout({ strain: e, history }: MaterialPoint, plastic: boolean): string | undefined {
  if (plastic && history[6] > 0.05)
    return 'Plane or solid elements have over 5% of plastic strain. Their plasticity is meant for small strains, so check the result there.';
  let square = 0;
  for (let c = 0; c < 6; c++) square += (UNIT[c] ? 1 : 0.5) * e[c] ** 2;
  return square > 0.2 ** 2
    ? 'Plane or solid elements have strains of over 20%. Their St Venant–Kirchhoff material is no model of rubber: it softens as it is crushed.'
    : undefined;
}

/**
 * Isotropic elasticity, and von Mises plasticity with linear isotropic hardening. The stress is a mean `p` and a
 * deviator `s`, taken over three axes, or over two in plane stress; then `σᵥ² = c·p² + 1.5 s:s`, where `c` is 1 in plane
 * stress and 0 otherwise. One return mapping so serves both.
 */
export class SolidLaw {
  readonly G: number;
  /** Lamé's first constant, or what stands for it in plane stress. */
  readonly lambda: number;
  readonly fy: number | undefined;
  /** What is doubtful about the material, if anything. */
  readonly caveat: string | undefined;
  /** Whether the material has a uniaxial law of its own, which says nothing about three axes. */
  readonly uniaxial: boolean;
  private readonly bulk: number;
  private readonly H: number;
  /** The strain across a plate per unit of mean stress in its plane. */
  private readonly thinning: number;

  constructor(
    readonly material: Material,
    readonly planeStress: boolean,
  ) {
    const { E, nu, G, label } = material;
    if (nu > 0.5) {
      throw invalid(`${label} has a G below E/3, which no isotropic solid has. Give plane and solid elements a nu.`);
    }
    if (!planeStress && nu > 0.5 - 1e-9) {
      throw invalid(
        `${label} has nu = 0.5, which only plane stress can take. Give 0.4999, and use quad4 or hex8 with enhanced: true.`,
      );
    }
    this.G = E / (2 + 2 * nu);
    this.bulk = planeStress ? E / (2 - 2 * nu) : E / (3 - 6 * nu);
    this.lambda = this.bulk - (2 * this.G) / (planeStress ? 2 : 3);
    this.thinning = (-2 * nu) / E;
    this.fy = material.fy;
    this.H = material.H;
    this.uniaxial = material.respond !== Material.prototype.respond;
    this.caveat =
      Math.abs(G / this.G - 1) > 0.01
        ? `${label} has a G that is not E/(2 + 2·nu). Plane and solid elements are isotropic: they use nu, and ignore G.`
        : undefined;
  }

  /**
   * Answers `point.strain` less a thermal strain. With `plastic`, it starts from `point.history` and updates it.
   * In plane stress it also finds the strain across the plate.
   */
  respond(point: MaterialPoint, thermal: number, plastic: boolean): void {
    const { strain, stress, history } = point;
    const { G, bulk, planeStress } = this;
    const count = planeStress ? 3 : 6;
    const axes = planeStress ? 2 : 3;
    for (let c = 0; c < count; c++) stress[c] = strain[c] - thermal * UNIT[c] - (plastic ? history[c] : 0);
    if (planeStress) stress[3] = stress[4] = stress[5] = 0;
    const swelling = stress[0] + stress[1] + stress[3];
    for (let c = 0; c < count; c++) stress[c] = UNIT[c] ? 2 * G * (stress[c] - swelling / axes) : G * stress[c];
    point.lambda = this.lambda;
    point.mu = G;
    point.yielding = false;
    const mean = plastic ? this.returnToSurface(point, bulk * swelling) : bulk * swelling;
    for (let c = 0; c < count; c++) stress[c] += mean * UNIT[c];
    if (planeStress) strain[3] = this.thinning * mean + thermal - (plastic ? history[0] + history[1] : 0);
  }

  /** Backward Euler, with `Δεᵖ = γ ∂(σᵥ²/2)/∂σ`. It scales the trial deviator in `point.stress`, and returns the mean. */
  private returnToSurface(point: MaterialPoint, trialMean: number): number {
    const { stress: s, history, flow } = point;
    const { G, H, bulk, planeStress } = this;
    const c = planeStress ? 1 : 0;
    const limit = (this.fy ?? Number.POSITIVE_INFINITY) + H * history[6];
    const meanPart = c * trialMean ** 2;
    let shearPart = 0;
    for (let k = 0; k < 6; k++) shearPart += (UNIT[k] ? 1.5 : 3) * s[k] ** 2;
    if (Math.sqrt(meanPart + shearPart) <= limit * (1 + 1e-10)) return trialMean;

    // limit/σᵥ(γ) + Hγ − 1 rises and is concave, so Newton's method closes on its root from below.
    let gamma = 0;
    let a = 1;
    let b = 1;
    let mises = 0;
    let slope = 0;
    for (let iteration = 0; iteration < 50; iteration++) {
      a = 1 / (1 + c * bulk * gamma);
      b = 1 / (1 + 3 * G * gamma);
      mises = Math.sqrt(meanPart * a * a + shearPart * b * b);
      slope = bulk * meanPart * a ** 3 + 3 * G * shearPart * b ** 3;
      const gap = 1 - H * gamma - limit / mises;
      if (gap < 1e-15) break;
      gamma += gap / (H + (limit * slope) / mises ** 3);
    }
    const mean = a * trialMean;
    const norm = 1 / Math.sqrt(slope + (H * mises ** 3) / limit);
    for (let k = 0; k < (planeStress ? 3 : 6); k++) {
      s[k] *= b;
      history[k] += gamma * (UNIT[k] ? (c * mean) / 2 + 1.5 * s[k] : 3 * s[k]);
      flow[k] = norm * (c * a * bulk * mean * UNIT[k] + 3 * b * G * s[k]);
    }
    history[6] += gamma * mises;
    point.mu = b * G;
    point.lambda = a * bulk - (2 * point.mu) / (planeStress ? 2 : 3);
    point.yielding = true;
    return mean;
  }
}
