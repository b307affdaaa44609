import { PurlinError } from '../PurlinError.js';
import { BlockMatrix } from '../sparse/BlockMatrix.js';
import type { Factor } from '../sparse/Factor.js';

/** A pivot of the mass matrix below this share of its diagonal is a motion without mass. */
export const MASSLESS = 1e-11;

/** Refuses a matrix that is not symmetric or not finite. */
export function checkMatrices(...matrices: BlockMatrix[]): void {
  for (const { values, skew } of matrices) {
    if (skew) throw new PurlinError('invalid-model', 'Eigenvalues need symmetric matrices, but one is not symmetric.');
    for (let k = 0; k < values.length; k++) {
      if (Number.isFinite(values[k])) continue;
      throw new PurlinError('invalid-model', `Eigenvalues need finite matrices, but one holds ${values[k]}.`);
    }
  }
}

/** Adds `factor · diagonal`, or `factor · I`, to the matrix. Returns the matrix. */
export function addDiagonal(matrix: BlockMatrix, factor: number, diagonal?: Float64Array): BlockMatrix {
  for (let i = 0; i < matrix.size; i++) matrix.values[matrix.pattern.diagonalAt(i)] += factor * (diagonal?.[i] ?? 1);
  return matrix;
}

/** The identity on the pattern of `matrix`. */
export function identityLike(matrix: BlockMatrix): BlockMatrix {
  return addDiagonal(new BlockMatrix(matrix.pattern), 1);
}

/**
 * Sizes `d` of the rows such that `|aᵢⱼ|` is at most about `√(dᵢ dⱼ)`: the diagonal, for a semi-definite matrix.
 * A coupling beyond that is shared between its two rows in proportion to `units`.
 */
export function rowSizes(matrix: BlockMatrix, units?: Float64Array): Float64Array {
  const sizes = matrix.diagonal().map(Math.abs);
  const roots = sizes.map(Math.sqrt);
  matrix.forEachLower((i, j, at) => {
    const excess = Math.abs(matrix.values[at]) - roots[i] * roots[j];
    if (excess <= 0) return;
    const ratio = units ? Math.sqrt(units[i] / units[j]) : 1;
    sizes[i] = Math.max(sizes[i], excess * ratio);
    sizes[j] = Math.max(sizes[j], excess / ratio);
  });
  return sizes;
}

/** `Σ dᵢ xᵢ²`: the size of the terms of a quadratic form, and so the scale of its round-off. */
export function weightedSquare(sizes: Float64Array, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += sizes[i] * x[i] * x[i];
  return sum;
}

/** The least positive `aᵢ / bᵢ`; infinite if there is none. */
export function leastRatio(a: Float64Array, b: Float64Array): number {
  return a.reduce((least, entry, i) => (entry > 0 ? Math.min(least, entry / b[i]) : least), Number.POSITIVE_INFINITY);
}

/** Whether the factorised matrix is positive definite. */
export function isDefinite(factor: Factor): boolean {
  return factor.negativePivots === 0 && factor.held.length === 0;
}

/**
 * The number of negative eigenvalues of `matrix`, found with `factor`. If a pivot cancels exactly, the diagonal of
 * `matrix` is raised by its round-off; if one still does, the count is NaN.
 */
export function countNegative(factor: Factor, matrix: BlockMatrix): number {
  if (factor.factorise(matrix, 0).held.length > 0) {
    factor.factorise(addDiagonal(matrix, 4 * Number.EPSILON, matrix.diagonal().map(Math.abs)), 0);
  }
  return factor.held.length > 0 ? Number.NaN : factor.negativePivots;
}

/** Solves for all the vectors at once, into new ones. */
export function solveBlock(factor: Factor, block: Float64Array[]): Float64Array[] {
  if (block.length === 0) return [];
  const n = block[0].length;
  const packed = new Float64Array(n * block.length);
  for (const [j, vector] of block.entries()) packed.set(vector, j * n);
  factor.solve(packed, block.length);
  return block.map((_, j) => packed.subarray(j * n, j * n + n));
}
