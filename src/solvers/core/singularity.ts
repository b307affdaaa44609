import type { DofMap } from '../../domain/DofMap.js';
import { TRANSLATIONS } from '../../domain/dofs.js';
import { seededRandom } from '../../math/random.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import type { Factor } from '../../math/sparse/Factor.js';
import { addScaled, dot, maxAbs, scale } from '../../math/vector.js';

/** A motion, and its strain energy as a share of what the diagonal alone would store: the same in any units. */
export interface SoftMode {
  vector: Float64Array;
  ratio: number;
}

/** A mode this soft is within round-off of straining nothing. */
export const MECHANISM_RATIO = 2e-15;

/** The null vector that moves a held equation by 1 and leaves the other held ones still. */
export function nullVector(matrix: BlockMatrix, factor: Factor, equation: number): Float64Array {
  const unit = new Float64Array(matrix.size);
  unit[equation] = 1;
  return addScaled(unit, -1, factor.solve(matrix.multiply(unit)));
}

/**
 * The softest motion of a factorised matrix, by inverse iteration. No single pivot can tell: round-off leaves a
 * mechanism of many nodes a pivot far above that of a sound but slender structure.
 *
 * @param rounds At least this many iterations; a doubtful result gets more.
 */
export function softestMode(matrix: BlockMatrix, factor: Factor, rounds = 1, start?: Float64Array): SoftMode {
  if (factor.held.length > 0) return { vector: nullVector(matrix, factor, factor.held[0]), ratio: 0 };
  const diagonal = matrix.diagonal();
  const random = seededRandom(1);
  let vector = start ?? new Float64Array(matrix.size);
  for (let i = 0; !start && i < vector.length; i++) vector[i] = random() / Math.sqrt(Math.abs(diagonal[i]) || 1);
  let ratio = Number.POSITIVE_INFINITY;
  for (let round = 0; matrix.size > 0 && (round < rounds || (round < 3 && ratio < 1e-9)); round++) {
    const force = new Float64Array(matrix.size);
    for (let i = 0; i < force.length; i++) force[i] = Math.abs(diagonal[i]) * vector[i];
    const previous = dot(force, vector);
    vector = factor.solve(force);
    let energy = 0;
    for (let i = 0; i < force.length; i++) energy += Math.abs(diagonal[i]) * vector[i] ** 2;
    ratio = Math.sqrt(previous / energy);
    scale(vector, 1 / maxAbs(vector));
  }
  return { vector, ratio };
}

/**
 * A translation whose only stiffness is round-off beside its node's others, as across bars that lie along an axis but
 * for the last digit. Scaling by the diagonal would hide it.
 */
export function limpTranslation(map: DofMap, matrix: BlockMatrix): Float64Array | undefined {
  const { blockStart, blockCount } = matrix.pattern;
  const diagonal = matrix.diagonal();
  const shifts = (i: number): boolean => TRANSLATIONS.includes(map.layout.codeAt(map.places[i]));
  for (let block = 0; block < blockCount; block++) {
    for (let i = blockStart[block]; i < blockStart[block + 1]; i++) {
      for (let j = blockStart[block]; j < blockStart[block + 1]; j++) {
        if (Math.abs(diagonal[i]) < 1e-27 * diagonal[j] && shifts(i) && shifts(j))
          return diagonal.map((_, k) => Number(k === i));
      }
    }
  }
  return undefined;
}

/** Whether a matrix is unsymmetric by more than a converged residual leaves, beside the given diagonal. */
export function isSkewed(matrix: BlockMatrix, diagonal: Float64Array): boolean {
  const { skew } = matrix;
  let skewed = false;
  if (!skew) return false;
  matrix.forEachLower((i, j, at) => {
    skewed ||= skew[at] ** 2 > 1e-14 * Math.abs(diagonal[i] * diagonal[j]);
  });
  return skewed;
}
