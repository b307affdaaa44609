import { PurlinError } from '../PurlinError.js';
import { seededRandom } from '../random.js';
import type { BlockMatrix } from '../sparse/BlockMatrix.js';
import { Factor } from '../sparse/Factor.js';
import { addScaled, dot, maxAbs, norm, scale } from '../vector.js';
import type { Direction, Pencil } from './KrylovSpace.js';
import { type EigenOptions, type EigenPairs, lowestModes } from './lowestModes.js';
import {
  addDiagonal,
  checkMatrices,
  countNegative,
  isDefinite,
  leastRatio,
  rowSizes,
  solveBlock,
  weightedSquare,
} from './matrices.js';
import { type Mode, Spectrum } from './Spectrum.js';

/** The options of {@link modesNearZero}. */
export interface NearZeroOptions extends EigenOptions {
  /** The factor of `K`, if the caller has it. It is not overwritten. */
  factor?: Factor;
}

/** A factor is good enough if its solutions leave a residual below this share of the terms. */
const BACKWARD_ERROR = 1e-11;

/**
 * The `count` eigenvalues of `K x = λ x` nearest zero, by ascending magnitude, with unit vectors.
 * `K` is symmetric, and may be indefinite or singular.
 */
export function modesNearZero(K: BlockMatrix, options: NearZeroOptions): EigenPairs {
  checkMatrices(K);
  if (K.size === 0) return { values: [], vectors: [], iterations: 0 };
  return lowestModes(new MagnitudeSpectrum(K, options.factor), options);
}

/** The values by magnitude, as `θ = λ / (λ² − σ²)`: the mean of the inverses of `K − σ I` and `K + σ I`. */
class MagnitudeSpectrum extends Spectrum {
  readonly pencil: Pencil;
  protected readonly limit: number;
  private readonly sizes: Float64Array;
  private readonly largest: number;
  private readonly definite: boolean;
  private factors: Factor[];
  private counter: Factor | undefined;

  constructor(
    private readonly K: BlockMatrix,
    factor = new Factor(K.pattern).factorise(K),
  ) {
    super();
    this.sizes = rowSizes(K);
    this.largest = maxAbs(this.sizes) || 1;
    this.limit = 4 * K.size * this.largest;
    this.definite = isDefinite(factor);
    this.pencil = {
      weights: new Float64Array(K.size).fill(1),
      twoSided: true,
      multiply: (block) => {
        const [first, second] = this.factors.map((each) => solveBlock(each, block));
        return second ? first.map((x, j) => scale(addScaled(x, 1, second[j]), 0.5)) : first;
      },
      solve: (block) => block.map((x) => x.slice()),
    };
    this.factors = [this.definite || this.solves(factor, K) ? factor : this.nudgedFactor()];
  }

  countBelow(bound: number): number {
    if (bound <= 0) return 0;
    this.counter ??= new Factor(this.K.pattern);
    const beyond = this.definite ? 0 : countNegative(this.counter, this.shifted(-bound));
    return countNegative(this.counter, this.shifted(bound)) - beyond;
  }

  hasMore(): boolean {
    return this.modes.length < this.K.size;
  }

  protected keyOf(theta: number): number {
    return (1 + Math.hypot(1, 2 * theta * this.shift)) / (2 * theta);
  }

  protected modeOf({ shape, force }: Direction): Mode | undefined {
    const vector = scale(shape.slice(), 1 / norm(shape));
    const product = this.K.multiply(vector);
    const value = dot(vector, product);
    if (!(norm(addScaled(product, -value, vector)) <= 1e-5 * this.largest)) return undefined;
    const noise = 4 * Number.EPSILON * (weightedSquare(this.sizes, vector) + Number.EPSILON * this.largest);
    return { shape, force, vector, value, key: Math.abs(value), noise };
  }

  protected shiftTo(shift: number): void {
    this.shift = shift;
    this.factors = [shift, -shift].map((each) => new Factor(this.K.pattern).factorise(this.shifted(each), 0));
  }

  private shifted(shift: number): BlockMatrix {
    return addDiagonal(this.K.clone(), -shift);
  }

  /** The factor of `K + δ I`, for the least `δ` that keeps the pivots away from zero. */
  private nudgedFactor(): Factor {
    const factor = new Factor(this.K.pattern);
    const least = Math.min(leastRatio(this.sizes, this.pencil.weights), this.largest);
    for (let nudge = 1e-13 * least; nudge < this.largest; nudge *= 30) {
      const matrix = this.shifted(-nudge);
      if (this.solves(factor.factorise(matrix), matrix)) return factor;
    }
    throw new PurlinError('no-convergence', 'The stiffness matrix cannot be factorised near zero. Check the model.');
  }

  /** Whether the factor solves equations in `matrix`: without pivoting, a small pivot can ruin an indefinite one. */
  private solves(factor: Factor, matrix: BlockMatrix): boolean {
    if (factor.held.length > 0) return false;
    const load = matrix.multiply(this.pencil.weights.map(seededRandom(2)));
    const [x] = solveBlock(factor, [load]);
    return norm(addScaled(matrix.multiply(x), -1, load)) <= BACKWARD_ERROR * this.largest * norm(x);
  }
}
