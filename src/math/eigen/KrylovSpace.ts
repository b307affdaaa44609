import { PurlinError } from '../PurlinError.js';
import { addScaled, dot, norm, scale } from '../vector.js';
import { blockAdd, blockDot } from './blockProducts.js';
import type { symmetricEigen } from './symmetricEigen.js';

/** The problem `B x = θ A x`, with `B` symmetric and `A` positive definite, whose largest `θ` are sought. */
export interface Pencil {
  /** The size of each entry of a typical force `B x`, from which start vectors are drawn. */
  readonly weights: Float64Array;
  /** Whether the largest `θ` are those of largest magnitude. */
  readonly twoSided?: boolean;
  /** `B x` for each vector, as new vectors. */
  multiply(block: Float64Array[]): Float64Array[];
  /** `A⁻¹ f` for each vector, as new vectors. */
  solve(block: Float64Array[]): Float64Array[];
}

/** A vector `x` with its force `A x`, scaled so that `xᵀ A x = 1`. */
export interface Direction {
  shape: Float64Array;
  force: Float64Array;
}

/** An approximate eigenpair `(θ, x)`. */
export interface RitzPair {
  theta: number;
  /** The `A`-norm of `A⁻¹ B x − θ x`. */
  residual: number;
  /** `A⁻¹ B x` in the basis: a better vector than `x`, and free of the null space of `B`. */
  image: Float64Array;
}

/** What orthogonalisation leaves of a vector is round-off below this share of it. */
const BREAKDOWN = 1e-14;
const MAX_PASSES = 4;

/**
 * An `A`-orthonormal basis that grows by blocks under `A⁻¹ B`, orthogonal to the modes already locked.
 *
 * Forces are orthogonalised first and solved for afterwards. So the inner product is definite however singular `B` is,
 * and `A` is never multiplied by, which would cost as many digits as its condition number has.
 */
export class KrylovSpace {
  private shapes: Float64Array[] = [];
  private forces: Float64Array[] = [];
  /** Column `j` is `A⁻¹ B shapes[j]` in the basis. */
  private columns: Float64Array[] = [];
  private lastBlock = 0;
  private readonly lockedShapes: Float64Array[];
  private readonly lockedForces: Float64Array[];

  constructor(
    private readonly pencil: Pencil,
    locked: readonly Direction[],
    width: number,
    random: () => number,
  ) {
    this.lockedShapes = locked.map(({ shape }) => shape);
    this.lockedForces = locked.map(({ force }) => force);
    this.admit(Array.from({ length: width }, () => pencil.weights.map((weight) => weight * random())));
  }

  /** The number of vectors that the operator has been applied to. */
  get dimension(): number {
    return this.columns.length;
  }

  /** Whether the operator leads to nothing new. */
  get exhausted(): boolean {
    return this.dimension === this.shapes.length;
  }

  /** Applies the operator to the newest block, and adds what is new in the result. */
  expand(): void {
    const first = this.dimension;
    this.columns.push(...this.admit(this.pencil.multiply(this.shapes.slice(first))));
    this.lastBlock = first;
  }

  /** The Ritz pairs, largest first, from the given solver of the reduced problem. */
  ritzPairs(solver: typeof symmetricEigen): RitzPair[] {
    const { columns, dimension: m } = this;
    const reduced = new Float64Array(m * m);
    columns.forEach((column, j) => {
      for (let i = j; i < Math.min(m, column.length); i++) reduced[i * m + j] = reduced[j * m + i] = column[i];
    });
    const { values, vectors } = solver(reduced, m);
    const pairs = Array.from(values, (theta, k) => {
      const image = new Float64Array(this.shapes.length);
      for (let j = 0; j < m; j++) {
        const [weight, column] = [vectors[k * m + j], columns[j]];
        for (let i = Math.min(image.length, column.length) - 1; i >= 0; i--) image[i] += column[i] * weight;
      }
      return { theta: this.pencil.twoSided ? Math.abs(theta) : theta, residual: norm(image.subarray(m)), image };
    });
    return pairs.sort((a, b) => b.theta - a.theta);
  }

  /** The images of the pairs, made orthonormal in their order, as whole vectors. A null one is left out. */
  directions(pairs: readonly RitzPair[]): Direction[] {
    const weights: Float64Array[] = [];
    for (const { image } of pairs) {
      const weight = image.slice();
      for (const other of [...weights, ...weights]) addScaled(weight, -dot(weight, other), other);
      if (norm(weight) > BREAKDOWN * norm(image)) weights.push(scale(weight, 1 / norm(weight)));
    }
    const [shapes, forces] = [this.shapes, this.forces].map((basis) => {
      const block = weights.map(() => new Float64Array(this.pencil.weights.length));
      blockAdd(block, 1, weights, basis);
      return block;
    });
    return shapes.map((shape, k) => ({ shape, force: forces[k] }));
  }

  /** Starts again with the images of the pairs as the only block. */
  restart(pairs: readonly RitzPair[]): void {
    const block = this.directions(pairs);
    this.shapes = block.map(({ shape }) => shape);
    this.forces = block.map(({ force }) => force);
    this.columns = [];
    this.lastBlock = 0;
  }

  /** Adds to the basis what is new in each force, and returns the components of each in the basis. */
  private admit(block: Float64Array[]): Float64Array[] {
    const { shapes, forces } = this;
    const first = shapes.length;
    const columns = block.map(() => new Float64Array(first + block.length));
    // In exact arithmetic only the last two blocks have a share, so the pass over all that follows removes little.
    this.project(block, columns, this.lastBlock, false);
    const removed = this.project(block, columns, 0, true);
    this.solve(block).forEach((solved, j) => {
      const [force, column] = [block[j], columns[j]];
      let shape = solved;
      for (let i = first; i < shapes.length; i++) {
        column[i] = dot(shapes[i], force);
        addScaled(force, -column[i], forces[i]);
        addScaled(shape, -column[i], shapes[i]);
      }
      if (shapes.length + this.lockedShapes.length >= solved.length) return;
      // What is left is orthogonal to round-off only if it is not small beside what was last removed.
      let doubt = removed[j] + 0.05 * norm(column.subarray(first));
      for (let pass = 0; !(dot(shape, force) > 4 * doubt ** 2); pass++) {
        if (!Number.isFinite(doubt + dot(shape, force))) {
          throw new PurlinError(
            'no-convergence',
            'The search for eigenvalues overflowed. Check the units of the model.',
          );
        }
        if (pass === MAX_PASSES) return;
        [doubt] = this.project([force], [column], 0, true);
        [shape] = this.solve([force]);
      }
      const length = Math.sqrt(dot(shape, force));
      if (length <= BREAKDOWN * norm(column)) return;
      column[shapes.length] = length;
      shapes.push(scale(shape, 1 / length));
      forces.push(scale(force, 1 / length));
    });
    return columns;
  }

  /** Moves from each force to its column its share in the basis from `first` on. Returns the sizes removed. */
  private project(block: Float64Array[], columns: Float64Array[], first: number, locked: boolean): number[] {
    const shares = blockDot(block, this.shapes.slice(first).concat(locked ? this.lockedShapes : []));
    blockAdd(block, -1, shares, this.forces.slice(first).concat(locked ? this.lockedForces : []));
    for (const [j, column] of columns.entries()) addScaled(column.subarray(first, this.shapes.length), 1, shares[j]);
    return shares.map(norm);
  }

  /** A nearly singular `A` magnifies round-off along the locked modes, so they are removed once more. */
  private solve(block: Float64Array[]): Float64Array[] {
    const shapes = this.pencil.solve(block);
    blockAdd(shapes, -1, blockDot(shapes, this.lockedForces), this.lockedShapes);
    return shapes;
  }
}
