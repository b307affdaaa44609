import type { BlockMatrix } from '../sparse/BlockMatrix.js';
import { Factor } from '../sparse/Factor.js';
import { addScaled, dot, scale } from '../vector.js';
import { blockAdd, blockDot } from './blockProducts.js';
import type { Direction, Pencil } from './KrylovSpace.js';
import { addDiagonal, countNegative, solveBlock, weightedSquare } from './matrices.js';
import { type Mode, Spectrum } from './Spectrum.js';

/** `K x = λ B x` with an origin `σ₀` at which `A = K − σ₀ B` is positive definite. */
export interface DefiniteProblem {
  K: BlockMatrix;
  B: BlockMatrix;
  /** The sizes of the rows of `K` and of `B`. */
  sizesK: Float64Array;
  sizesB: Float64Array;
  origin: number;
  /** The factor of `A`, which is never overwritten. */
  factor: Factor;
  /** The least ratio of those sizes. A value below its round-off is zero. */
  unit: number;
  /** A value above this is infinite but for round-off. */
  limit: number;
  /** Above this a Sturm count may be round-off, and is not believed against a search that finds nothing. */
  trusted: number;
}

/** A shape lies in the null space of `B` if `xᵀ B x` is below this share of its terms. */
const NULL_SHARE = 1e-13;

/**
 * The values of a {@link DefiniteProblem} above its origin, as `θ = 1 / (λ − σ)`, with `B`-orthonormal vectors.
 * The shift `σ` takes the origin with it until the first mode is found; after that `A` stays the inner product.
 */
export class DefiniteSpectrum extends Spectrum {
  readonly pencil: Pencil;
  protected readonly limit: number;
  private origin: number;
  private atOrigin: Factor;
  private atShift: Factor | undefined;
  private counter: Factor | undefined;
  private finiteCount: number | undefined;

  constructor(private readonly problem: DefiniteProblem) {
    super();
    this.limit = problem.limit;
    this.shift = this.origin = problem.origin;
    this.atOrigin = problem.factor;
    this.pencil = {
      weights: problem.sizesB.map(Math.sqrt),
      multiply: (block) => this.multiply(block),
      solve: (block) => solveBlock(this.atOrigin, block),
    };
  }

  countBelow(bound: number): number {
    return bound <= this.origin ? 0 : this.count(this.shifted(bound));
  }

  hasMore(fruitless: boolean): boolean {
    const { limit, sizesB, trusted } = this.problem;
    // Lowering B by a little more than its round-off keeps its null space out of the count.
    this.finiteCount ??= this.count(addDiagonal(this.shifted(limit), limit * NULL_SHARE, sizesB));
    return !(this.finiteCount <= this.modes.length || (fruitless && this.shift > trusted));
  }

  protected keyOf(theta: number): number {
    return this.shift + 1 / theta;
  }

  protected modeOf({ shape, force }: Direction, estimate: number): Mode | undefined {
    const { B, sizesK, sizesB, unit } = this.problem;
    // What is round-off in the A-norm can be large in the B-norm, along modes of far lower value.
    const known = this.modes.map(({ vector }) => vector);
    const vector = shape.slice();
    const product = B.multiply(vector);
    blockAdd([vector], -1, blockDot([product], known), known);
    const mass = dot(vector, product);
    if (!(mass > NULL_SHARE * weightedSquare(sizesB, vector))) return undefined;
    const value = this.origin + dot(vector, force) / mass;
    scale(vector, 1 / Math.sqrt(mass));
    const terms = weightedSquare(sizesK, vector) + Math.abs(value) * weightedSquare(sizesB, vector);
    const noise = 4 * Number.EPSILON * Math.max(terms, unit) + 1e-12 * Math.abs(this.origin);
    const agrees = Math.abs(value - estimate) <= 1e-4 * (value - this.origin) + noise;
    return agrees && value < this.limit ? { shape, force, vector, value, key: value, noise } : undefined;
  }

  protected shiftTo(shift: number): void {
    const factor = (this.atShift ?? new Factor(this.problem.K.pattern)).factorise(this.shifted(shift), 0);
    this.shift = shift;
    if (this.modes.length > 0) this.atShift = factor;
    else [this.origin, this.atOrigin] = [shift, factor];
  }

  /** `A (K − σ B)⁻¹ B = B + (σ − σ₀) B (K − σ B)⁻¹ B`, which is symmetric. */
  private multiply(block: Float64Array[]): Float64Array[] {
    const { B } = this.problem;
    const products = block.map((x) => B.multiply(x));
    if (!this.atShift) return products;
    const solved = solveBlock(this.atShift, products);
    return products.map((product, j) => addScaled(product, this.shift - this.origin, B.multiply(solved[j])));
  }

  private shifted(shift: number): BlockMatrix {
    return this.problem.K.clone().addScaled(-shift, this.problem.B);
  }

  private count(matrix: BlockMatrix): number {
    this.counter ??= new Factor(matrix.pattern);
    return countNegative(this.counter, matrix);
  }
}
