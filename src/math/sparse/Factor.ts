import { type Analysis, analyse } from './analyse.js';
import type { BlockMatrix } from './BlockMatrix.js';
import type { BlockPattern } from './BlockPattern.js';
import { factoriseOnThreads } from './parallel/factoriseOnThreads.js';
import { Storage } from './Storage.js';
import { substitute } from './substitute.js';
import { threadsFor } from './threads.js';

/** The size and the cost of a factorisation. */
export interface FactorStatistics {
  /** The entries of `L`, diagonal included, without the zeros that pad its panels. */
  nonZeros: number;
  /** The sum of the squared column counts of `L`. */
  flops: number;
  /** The name of the ordering that was chosen. */
  ordering: string;
  /** The time of the ordering and the symbolic phase, which all factors on a pattern share. */
  analyseSeconds: number;
  /** The time of the latest factorisation. */
  factoriseSeconds: number;
  /** The threads that took part in it. */
  threads: number;
}

/**
 * The sparse supernodal factorisation `P A Pᵀ = L D Lᵀ` of symmetric matrices on one pattern, definite or not.
 * `P` only reduces fill: there is no pivoting for size. Nothing needs disposing of.
 */
export class Factor {
  /** The equations whose pivots vanished in the latest factorisation, ascending. They are treated as fixed at zero. */
  held: readonly number[] = [];
  /** The number of negative eigenvalues, by Sylvester's law of inertia. Held equations do not count. */
  negativePivots = 0;
  /** The least `|dⱼ| / |aⱼⱼ|` among the equations that are not held. */
  smallestPivotRatio = Infinity;
  readonly statistics: FactorStatistics;
  private readonly analysis: Analysis;
  private storage: Storage;
  private factorised = false;

  /** @throws PurlinError `too-large` if the factor cannot fit in memory. */
  constructor(private readonly pattern: BlockPattern) {
    this.analysis = analyse(pattern);
    const { nonZeros, flops, ordering, seconds } = this.analysis;
    this.storage = new Storage(this.analysis, pattern.valueCount, threadsFor(this.analysis));
    this.statistics = { nonZeros, flops, ordering, analyseSeconds: seconds, factoriseSeconds: 0, threads: 0 };
  }

  /** Factorises the symmetric part of `matrix`, holding each equation whose pivot has `|dⱼ| ≤ holdBelow |aⱼⱼ|`. */
  factorise(matrix: BlockMatrix, holdBelow = 1e-15): this {
    if (matrix.pattern !== this.pattern) throw new RangeError('The matrix is not on the pattern of this factor.');
    const began = performance.now();
    this.storage.matrix.set(matrix.values);
    this.factorised = false;
    try {
      this.statistics.threads = factoriseOnThreads(this.analysis, this.storage, holdBelow);
    } catch (error) {
      // Other threads may still be writing to the old memory.
      this.storage = new Storage(this.analysis, this.pattern.valueCount, 1);
      throw error;
    }
    this.factorised = true;
    this.reviewPivots();
    this.statistics.factoriseSeconds = (performance.now() - began) / 1000;
    return this;
  }

  /** Overwrites `count` right-hand sides, stored one after another, with their solutions. Returns `b`. */
  solve(b: Float64Array, count = 1): Float64Array {
    if (!this.factorised) throw new RangeError('No matrix has been factorised.');
    if (b.length < count * this.pattern.size) throw new RangeError('The right-hand sides are too short.');
    substitute(this.analysis, this.storage, b, count);
    return b;
  }

  /** The product of the pivots: zero if any is held, and infinite only if the whole product overflows. */
  determinant(): number {
    let logarithm = 0;
    for (const pivot of this.storage.pivots) logarithm += Math.log(Math.abs(pivot));
    return this.held.length > 0 ? 0 : (-1) ** this.negativePivots * Math.exp(logarithm);
  }

  private reviewPivots(): void {
    const { pivots, inverses, diagonal, factor } = this.storage;
    const held: number[] = [];
    let negative = 0;
    let smallest = Infinity;
    let overflowed = false;
    for (let j = 0; j < pivots.length; j++) {
      if (inverses[j] === 0) {
        held.push(this.analysis.equations[j]);
        overflowed ||= pivots[j] !== 0;
        continue;
      }
      if (pivots[j] < 0) negative++;
      smallest = Math.min(smallest, Math.abs(pivots[j] / diagonal[j]));
    }
    // An entry of L that overflows spoils the pivot of its row. That equation is held, so the entry can be dropped.
    if (overflowed) for (let k = 0; k < factor.length; k++) if (!Number.isFinite(factor[k])) factor[k] = 0;
    this.held = held.sort((a, b) => a - b);
    this.negativePivots = negative;
    this.smallestPivotRatio = smallest;
  }
}
