// Strain at the point last mapped, and its derivatives by the dofs.
import { gradients, inverseJacobian, MOST_DOFS, mapPoint, sumOuter } from './mapping.js';
import { COLUMN, ROW } from './SolidLaw.js';
import type { ParentShape, ShapePoint } from './shapes/ParentShape.js';

/** The most enhanced strain modes that any shape has. */
const MOST_MODES = 24;

/** The deformation gradient `F`, row by row; the identity at small strain. */
export const deformation = new Float64Array(9);
/** `B`: the change of strain component `c` with unknown `j`, at `6j + c`. The dofs come first, then the modes. */
export const strainRates = new Float64Array(6 * (MOST_DOFS + MOST_MODES));

const H = new Float64Array(9);
const modeStrains = new Float64Array(36);

/** Fills {@link deformation}, and `strain` with `(H + Hᵀ)/2`, plus Green's `HᵀH/2` if finite; `H = ∇u`. */
export function findStrain(strain: Float64Array, u: Float64Array, dimension: number, finite: boolean): void {
  sumOuter(H, u, gradients, u.length, dimension);
  if (dimension === 2) H[6] = H[7] = H[8] = 0;
  strain[0] = H[0];
  strain[1] = H[4];
  strain[2] = H[1] + H[3];
  strain[3] = H[8];
  strain[4] = H[5] + H[7];
  strain[5] = H[2] + H[6];
  for (let c = 0; finite && c < 6; c++) {
    const i = ROW[c];
    const j = COLUMN[c];
    strain[c] += (H[i] * H[j] + H[3 + i] * H[3 + j] + H[6 + i] * H[6 + j]) * (i === j ? 0.5 : 1);
  }
  const F = deformation;
  for (let k = 0; k < 9; k++) F[k] = finite ? H[k] : 0;
  F[0]++;
  F[4]++;
  F[8]++;
}

/** Fills the dofs' part of {@link strainRates}: `δE = sym(Fᵀ ∇δu)`. */
export function findStrainRates(size: number, dimension: number): void {
  const B = strainRates;
  for (let i = 0; i < dimension; i++) {
    const Fx = deformation[3 * i];
    const Fy = deformation[3 * i + 1];
    const Fz = deformation[3 * i + 2];
    for (let node = 0; node < size; node += dimension) {
      const at = 6 * (node + i);
      const gx = gradients[node];
      const gy = gradients[node + 1];
      B[at] = Fx * gx;
      B[at + 1] = Fy * gy;
      B[at + 2] = Fx * gy + Fy * gx;
      if (dimension === 2) continue;
      const gz = gradients[node + 2];
      B[at + 3] = Fz * gz;
      B[at + 4] = Fy * gz + Fz * gy;
      B[at + 5] = Fz * gx + Fx * gz;
    }
  }
}

/** An enhanced strain mode: one component in the parent's axes, which varies as a product of parent coordinates. */
export interface Mode {
  readonly component: number;
  /** That product at each of the shape's samples. */
  readonly values: Float64Array;
}

/**
 * The modes that a multilinear shape lacks (Simo and Rifai; Andelfinger and Ramm): for the strain `ij`, each product of
 * parent coordinates that holds just one of `ξᵢ` and `ξⱼ`. A quadrilateral has 6, a brick 24.
 */
export function enhancedModes({ dimension, samples }: ParentShape): Mode[] {
  const modes: Mode[] = [];
  for (let component = 0; component < 3 * dimension - 3; component++) {
    const [i, j] = [1 << ROW[component], 1 << COLUMN[component]];
    for (let factors = 1; factors < 1 << dimension; factors++) {
      if ((factors & (i | j)) !== i && (factors & (i | j)) !== j) continue;
      const product = ({ at }: ShapePoint): number => at.reduce((all, x, k) => ((factors >> k) & 1 ? all * x : all), 1);
      modes.push({ component, values: Float64Array.from(samples, product) });
    }
  }
  return modes;
}

/** Turns the modes to global axes by the map at the centre, which is what lets them pass the patch test. */
export function orientModes({ centre, dimension }: ParentShape): void {
  const ratio = mapPoint(centre, dimension);
  const K = inverseJacobian;
  const count = 3 * dimension - 3;
  modeStrains.fill(0);
  for (let parent = 0; parent < count; parent++) {
    const k = 3 * ROW[parent];
    const l = 3 * COLUMN[parent];
    for (let c = 0; c < count; c++) {
      const i = ROW[c];
      const j = COLUMN[c];
      modeStrains[6 * parent + c] = ratio * (K[k + i] * K[l + j] + (i === j ? 0 : K[k + j] * K[l + i]));
    }
  }
}

/** Fills the modes' part of {@link strainRates}, from unknown `first` on, at a sample with this volume ratio. */
export function findModeRates(modes: readonly Mode[], sample: number, ratio: number, first: number): void {
  for (let m = 0; m < modes.length; m++) {
    const { component, values } = modes[m];
    const value = values[sample] / ratio;
    for (let c = 0; c < 6; c++) strainRates[6 * (first + m) + c] = value * modeStrains[6 * component + c];
  }
}
