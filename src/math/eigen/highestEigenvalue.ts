import { seededRandom } from '../random.js';
import type { BlockMatrix } from '../sparse/BlockMatrix.js';
import { Factor } from '../sparse/Factor.js';
import { KrylovSpace, type Pencil } from './KrylovSpace.js';
import { checkMatrices, isDefinite, solveBlock } from './matrices.js';
import { symmetricEigen } from './symmetricEigen.js';

/** A pivot of the mass matrix below this share of its diagonal is a motion without mass. */
export const MASSLESS = 1e-11;
/** At the end of a dense spectrum the error of Lanczos falls as the square of the steps: about 0.05% after these. */
const STEPS = 60;

/** The largest `λ` of `K x = λ M x`, to about 0.1%. Infinite if `M` is singular, and zero if there are no rows. */
export function highestEigenvalue(K: BlockMatrix, M: BlockMatrix): number {
  checkMatrices(K, M);
  if (K.size === 0) return 0;
  const factor = new Factor(M.pattern).factorise(M, MASSLESS);
  if (!isDefinite(factor)) return Number.POSITIVE_INFINITY;
  return highestValue({
    weights: M.diagonal().map(Math.sqrt),
    multiply: (block) => block.map((x) => K.multiply(x)),
    solve: (block) => solveBlock(factor, block),
  });
}

/** The largest value of a pencil, to about 0.1%. */
export function highestValue(pencil: Pencil): number {
  const space = new KrylovSpace(pencil, [], 1, seededRandom(1));
  while (!space.exhausted && space.dimension < STEPS) space.expand();
  // The Ritz value is too low, which is the unsafe side for a time step.
  const [{ theta, residual }] = space.ritzPairs(symmetricEigen);
  return theta + Math.min(residual, 1e-3 * Math.abs(theta));
}
