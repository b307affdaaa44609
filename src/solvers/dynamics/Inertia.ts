import { highestEigenvalue } from '../../math/eigen/highestEigenvalue.js';
import { leastRatio, MASSLESS, solveBlock } from '../../math/eigen/matrices.js';
import { PurlinError } from '../../math/PurlinError.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { Factor } from '../../math/sparse/Factor.js';
import { addScaled, dot, maxAbs } from '../../math/vector.js';

const MAX_DIRECTIONS = 200;

/**
 * A mass matrix that may be singular, with the stiffness that decides its massless motions `N`, for which `M N = 0`.
 * They need not be single dofs: a point mass on a rigid link leaves the turn about itself without mass.
 */
export class Inertia {
  private readonly factor: Factor;
  /** Whether each massless motion is a single dof. */
  private readonly aligned: boolean;
  private guide: Factor | undefined;

  constructor(
    private readonly K: BlockMatrix,
    private readonly M: BlockMatrix,
  ) {
    this.factor = new Factor(M.pattern).factorise(M, MASSLESS);
    const masses = M.diagonal();
    this.aligned = this.factor.held.every((equation) => masses[equation] === 0);
  }

  /** Whether some motion has no mass. */
  get singular(): boolean {
    return this.factor.held.length > 0;
  }

  /** The acceleration under a force, with the massless motions following statically. */
  accelerate(force: Float64Array): Float64Array {
    return this.relax(this.factor.solve(force.slice()));
  }

  /** Lets the massless motions of `x` follow the others, so that `Nᵀ K x = 0`. Works in place, and returns `x`. */
  relax(x: Float64Array): Float64Array {
    return this.singular ? addScaled(x, -1, this.settle(this.K.multiply(x))) : x;
  }

  /** The massless motion that a force causes while every mass is still: `N (Nᵀ K N)⁻¹ Nᵀ f`, by conjugate directions. */
  settle(force: Float64Array): Float64Array {
    const x = new Float64Array(force.length);
    const residual = this.massless(force);
    if (maxAbs(residual) === 0) return x;
    const earlier: { motion: Float64Array; image: Float64Array; work: number }[] = [];
    for (let first = 0; earlier.length < MAX_DIRECTIONS; ) {
      const motion = this.motionOf(this.guideFactor().solve(residual.slice()));
      const left = Math.abs(dot(motion, residual));
      first ||= left;
      if (left <= 1e-26 * first) return x;
      const image = this.massless(this.K.multiply(motion));
      for (const other of earlier) {
        const share = dot(other.motion, image) / other.work;
        addScaled(motion, -share, other.motion);
        addScaled(image, -share, other.image);
      }
      const work = dot(motion, image);
      const length = dot(motion, residual) / work;
      if (!Number.isFinite(length)) break;
      addScaled(x, length, motion);
      addScaled(residual, -length, image);
      earlier.push({ motion, image, work });
      if (earlier.length === this.factor.held.length) return x;
    }
    throw new PurlinError('no-convergence', 'No equilibrium was found for the dofs without mass. Give them some mass.');
  }

  /** The highest circular frequency, with the massless motions condensed out. */
  highestFrequency(): number {
    const weights = this.M.diagonal().map(Math.sqrt);
    for (const equation of this.factor.held) weights[equation] = 0;
    const value = highestEigenvalue({
      weights,
      multiply: (block) => block.map((x) => this.K.multiply(this.relax(x.slice()))),
      solve: (block) => solveBlock(this.factor, block),
    });
    return Math.sqrt(Math.max(value, 0));
  }

  /** `K + σ M` with a large `σ`, which all but holds the masses. Where `N` mixes dofs, `K` must survive the round-off. */
  private guideFactor(): Factor {
    if (this.guide) return this.guide;
    const { K, M } = this;
    const ratio = leastRatio(K.diagonal(), M.diagonal());
    const sigma = (this.aligned ? 1e24 : 1e7) * (Number.isFinite(ratio) ? ratio : 1);
    this.guide = new Factor(K.pattern).factorise(K.clone().addScaled(sigma, M));
    return this.guide;
  }

  /** `Nᵀ f`, on the equations that the factor of `M` holds. */
  private massless(force: Float64Array): Float64Array {
    if (this.aligned) return this.onHeld(force);
    return this.onHeld(addScaled(force.slice(), -1, this.M.multiply(this.factor.solve(force.slice()))));
  }

  /** `N y`, for the entries `y` of a vector on those equations. */
  private motionOf(vector: Float64Array): Float64Array {
    const y = this.onHeld(vector);
    return this.aligned ? y : addScaled(y, -1, this.factor.solve(this.M.multiply(y)));
  }

  private onHeld(vector: Float64Array): Float64Array {
    const kept = new Float64Array(vector.length);
    for (const equation of this.factor.held) kept[equation] = vector[equation];
    return kept;
  }
}
