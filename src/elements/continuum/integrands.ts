// What one integration point adds to an element's forces and stiffness. Matrices get their upper triangle only.
import { strainRates } from './kinematics.js';
import { gradients } from './mapping.js';
import type { MaterialPoint, SolidLaw } from './SolidLaw.js';

/** `force += weight · Bᵀσ`, for `size` unknowns from `first` on. */
export function addForce(
  force: Float64Array,
  first: number,
  size: number,
  { stress: s }: MaterialPoint,
  weight: number,
  dimension: number,
): void {
  const B = strainRates;
  for (let i = 0, at = 6 * first; i < size; i++, at += 6) {
    let sum = B[at] * s[0] + B[at + 1] * s[1] + B[at + 2] * s[2];
    if (dimension === 3) sum += B[at + 3] * s[3] + B[at + 4] * s[4] + B[at + 5] * s[5];
    force[i] += weight * sum;
  }
}

/** `K += weight · BᵀDB`, for `size` unknowns from `first` on. The rows of `K` are `width` long. */
export function addMaterialStiffness(
  K: Float64Array,
  width: number,
  first: number,
  size: number,
  point: MaterialPoint,
  weight: number,
  dimension: number,
): void {
  const B = strainRates;
  const { flow: m, yielding } = point;
  const lambda = weight * point.lambda;
  const mu = weight * point.mu;
  const solid = dimension === 3;
  for (let i = 0; i < size; i++) {
    let at = 6 * (first + i);
    let along = 0;
    if (yielding) for (let c = 0; c < (solid ? 6 : 3); c++) along += weight * m[c] * B[at + c];
    const mean = lambda * (B[at] + B[at + 1] + (solid ? B[at + 3] : 0));
    const xx = mean + 2 * mu * B[at] - along * m[0];
    const yy = mean + 2 * mu * B[at + 1] - along * m[1];
    const xy = mu * B[at + 2] - along * m[2];
    const end = i * width + size;
    if (!solid) {
      for (let k = i * width + i; k < end; k++, at += 6) K[k] += xx * B[at] + yy * B[at + 1] + xy * B[at + 2];
      continue;
    }
    const zz = mean + 2 * mu * B[at + 3] - along * m[3];
    const yz = mu * B[at + 4] - along * m[4];
    const zx = mu * B[at + 5] - along * m[5];
    for (let k = i * width + i; k < end; k++, at += 6)
      K[k] += xx * B[at] + yy * B[at + 1] + xy * B[at + 2] + zz * B[at + 3] + yz * B[at + 4] + zx * B[at + 5];
  }
}

/** `G += weight · g gᵀ`, where `g` lists the gradients of all nodes. See {@link toElasticStiffness}. */
export function addGradientProducts(G: Float64Array, size: number, weight: number): void {
  const g = gradients;
  for (let i = 0; i < size; i++) {
    const value = weight * g[i];
    for (let j = i, k = i * size + i; j < size; j++, k++) G[k] += value * g[j];
  }
}

/**
 * Turns the sum of {@link addGradientProducts} into the stiffness of small elastic strain, node block by node block:
 * `K = λG + μGᵀ + μ tr(G) I`. That is `∫ BᵀDB` for a fraction of the work.
 */
export function toElasticStiffness(
  K: Float64Array,
  size: number,
  { lambda, G: mu }: SolidLaw,
  dimension: number,
): void {
  for (let a = 0; a < size; a += dimension) {
    for (let b = a; b < size; b += dimension) {
      const at = a * size + b;
      const trace = K[at] + K[at + size + 1] + (dimension === 3 ? K[at + 2 * size + 2] : 0);
      for (let i = 0; i < dimension; i++) {
        K[at + i * size + i] = (lambda + mu) * K[at + i * size + i] + mu * trace;
        for (let j = i + 1; j < dimension; j++) {
          const upper = K[at + i * size + j];
          const lower = a === b ? upper : K[at + j * size + i];
          K[at + i * size + j] = lambda * upper + mu * lower;
          K[at + j * size + i] = lambda * lower + mu * upper;
        }
      }
    }
  }
}

/** The initial stress stiffness: `weight · ∇Nₐ·σ ∇Nᵦ` between like dofs of nodes `a` and `b`. */
export function addStressStiffness(
  K: Float64Array,
  width: number,
  size: number,
  { stress: s }: MaterialPoint,
  weight: number,
  dimension: number,
): void {
  const g = gradients;
  const solid = dimension === 3;
  for (let a = 0; a < size; a += dimension) {
    const gz = solid ? g[a + 2] : 0;
    const x = weight * (s[0] * g[a] + s[2] * g[a + 1] + s[5] * gz);
    const y = weight * (s[2] * g[a] + s[1] * g[a + 1] + s[4] * gz);
    const z = weight * (s[5] * g[a] + s[4] * g[a + 1] + s[3] * gz);
    for (let b = a; b < size; b += dimension) {
      const value = x * g[b] + y * g[b + 1] + (solid ? z * g[b + 2] : 0);
      for (let i = 0; i < dimension; i++) K[(a + i) * width + b + i] += value;
    }
  }
}

/** Copies the upper triangle of a matrix onto the lower. */
export function mirror(K: Float64Array, width: number, size: number): void {
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) K[i * width + j] = K[j * width + i];
}
