import { PurlinError } from '../PurlinError.js';
import type { BlockMatrix } from '../sparse/BlockMatrix.js';
import { Factor } from '../sparse/Factor.js';
import { DefiniteSpectrum } from './DefiniteSpectrum.js';
import { lanczos, stodola, subspace } from './iterations.js';
import { type EigenOptions, type EigenPairs, lowestModes } from './lowestModes.js';
import { checkMatrices, identityLike, isDefinite, leastRatio, rowSizes } from './matrices.js';

/** The options of {@link vibrationModes}. */
export interface VibrationOptions extends EigenOptions {
  method?: 'lanczos' | 'subspace' | 'stodola';
  /** A value of `λ` to search from. It is used if it lies below every mode, and nearer than the solver's own choice. */
  shift?: number;
  /** The factor of `K`, if the caller has it. It is not overwritten. */
  factor?: Factor;
}

/** A `λ` this many times the least `Kᵢᵢ / Mᵢᵢ` is infinite: its mass is the square of a round-off. */
const INFINITE = 1e26;

/**
 * The lowest `count` modes of `K x = λ M x`, or all if there are fewer: ascending and `M`-orthonormal.
 * `M` is positive semi-definite. `K` may be singular or indefinite, so long as some `K + σ M` is definite.
 */
export function vibrationModes(K: BlockMatrix, M: BlockMatrix, options: VibrationOptions): EigenPairs {
  checkMatrices(K, M);
  const [sizesK, sizesB] = [rowSizes(K), M.diagonal().map(Math.abs)];
  if (!sizesB.some((mass) => mass > 0)) return { values: [], vectors: [], iterations: 0 };
  const ratio = leastRatio(sizesK, sizesB);
  // Where no mass sits on a spring, every value is zero and any scale will do.
  const unit = Number.isFinite(ratio) ? ratio : 1;
  const limit = INFINITE * unit;

  // The highest origin that is below every mode. A barely definite matrix will do: its lowest modes are locked first.
  const origins = [0, ...Array.from({ length: 13 }, (_, k) => -unit * 1e-13 * 1e3 ** k)];
  if (options.shift && Math.abs(options.shift) < limit) origins.push(options.shift);
  let own: Factor | undefined;
  const factorAt = (shift: number): Factor => {
    if (shift === 0 && options.factor) return options.factor;
    own ??= new Factor(K.pattern);
    return own.factorise(shift === 0 ? K : K.clone().addScaled(-shift, M));
  };
  origins.sort((a, b) => b - a);
  let factor = factorAt(origins[0]);
  while (!isDefinite(factor) && origins.length > 1) {
    origins.shift();
    factor = factorAt(origins[0]);
  }
  let [origin] = origins;
  if (!isDefinite(factor)) {
    const [code, fault] =
      factor.negativePivots > 0 ? (['unstable', 'negative'] as const) : (['mechanism', 'no'] as const);
    throw new PurlinError(code, `A motion without mass has ${fault} stiffness. Hold it, or give it mass.`);
  }
  if (origin !== 0 && origin === options.shift) {
    // It may lie on an eigenvalue, from where round-off would look like a gap between repeated values.
    origin -= 0.01 * Math.abs(origin);
    factor = factorAt(origin);
  }
  const spectrum = new DefiniteSpectrum({ K, B: M, sizesK, sizesB, origin, factor, unit, limit, trusted: limit });
  return lowestModes(spectrum, options, { lanczos, subspace, stodola }[options.method ?? 'lanczos']);
}

/** The algebraically smallest eigenvalue of a symmetric matrix; infinite if it has no rows. */
export function lowestEigenvalue(K: BlockMatrix): number {
  return vibrationModes(K, identityLike(K), { count: 1 }).values[0] ?? Number.POSITIVE_INFINITY;
}
