import { PurlinError } from '../PurlinError.js';
import { BlockMatrix } from '../sparse/BlockMatrix.js';
import { Factor } from '../sparse/Factor.js';
import { scale } from '../vector.js';
import { DefiniteSpectrum } from './DefiniteSpectrum.js';
import { type EigenOptions, type EigenPairs, lowestModes } from './lowestModes.js';
import { checkMatrices, isDefinite, leastRatio, rowSizes } from './matrices.js';

/** The options of {@link bucklingModes}. */
export interface BucklingOptions extends EigenOptions {
  /** The factor of `K`, if the caller has it. It is not overwritten. */
  factor?: Factor;
}

/** Where `λ G` outweighs `K` this many times in some row, `λ` is taken for round-off in `G`. */
const INFINITE = 1e12;
/** Without pivoting, round-off in a Sturm count can grow as the square of that ratio. */
const TRUSTED = 1e6;

/**
 * The smallest `count` positive `λ` of `(K + λ G) x = 0`, or all if there are fewer: ascending and `K`-orthonormal.
 * `K` is positive definite, and `G` is any symmetric matrix.
 */
export function bucklingModes(K: BlockMatrix, G: BlockMatrix, options: BucklingOptions): EigenPairs {
  checkMatrices(K, G);
  const factor = options.factor ?? new Factor(K.pattern).factorise(K);
  if (!isDefinite(factor)) {
    const code = factor.held.length > 0 ? 'mechanism' : 'unstable';
    throw new PurlinError(
      code,
      'Buckling needs a structure that is stable without the load. Check supports and preload.',
    );
  }
  const sizesK = K.diagonal();
  const sizesB = rowSizes(G, sizesK);
  const unit = leastRatio(sizesK, sizesB);
  if (!Number.isFinite(unit)) return { values: [], vectors: [], iterations: 0 };
  const B = new BlockMatrix(G.pattern).addScaled(-1, G);
  const problem = { K, B, sizesK, sizesB, origin: 0, factor, unit, limit: INFINITE * unit, trusted: TRUSTED * unit };
  const pairs = lowestModes(new DefiniteSpectrum(problem), options);
  for (const [k, vector] of pairs.vectors.entries()) scale(vector, 1 / Math.sqrt(pairs.values[k]));
  return pairs;
}
