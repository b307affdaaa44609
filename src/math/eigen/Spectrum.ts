import type { Run } from './iterations.js';
import type { Direction, Pencil, RitzPair } from './KrylovSpace.js';

/** A converged eigenpair. */
export interface Mode extends Direction {
  value: number;
  /** The eigenvector as it is returned. */
  vector: Float64Array;
  /** What modes are sorted and counted by: the value or its magnitude. */
  key: number;
  /** How far round-off in the matrices can move the value. */
  noise: number;
}

const MAX_TRIALS = 40;
/** Rounding errors mostly cancel, and leave about this share of their bound. */
const TYPICAL_NOISE = 0.01;

/** An eigenproblem seen from a shift, below which every mode is known, together with the modes found so far. */
export abstract class Spectrum {
  /** The modes found, by ascending key. */
  readonly modes: Mode[] = [];
  /** The transformed problem: the nearer a key lies above the shift, the larger is its `θ`. */
  abstract readonly pencil: Pencil;
  protected shift = 0;
  /** No mode has a larger key. */
  protected abstract readonly limit: number;

  /** The Sturm count: how many modes have a key below `bound`. NaN if a pivot vanishes. */
  abstract countBelow(bound: number): number;
  /** Whether there is a mode that has not been found. `fruitless` says that a search from this shift saw none. */
  abstract hasMore(fruitless: boolean): boolean;
  /** The key that belongs to `θ` at the present shift. */
  protected abstract keyOf(theta: number): number;
  /** The mode of a converged pair, unless the pair is round-off. */
  protected abstract modeOf(pair: Direction, key: number): Mode | undefined;
  /** Factorises for a new shift. */
  protected abstract shiftTo(shift: number): void;

  /** How many of the modes found have a key below `bound`. */
  foundBelow(bound: number): number {
    return this.modes.filter(({ key }) => key < bound).length;
  }

  /**
   * Keeps the converged pairs up to the first that is no mode, and returns their number. Values that only round-off
   * tells apart may never converge, so one that is known as well as round-off allows is kept too. The worst case
   * of round-off is allowed only for a zero value, or as a `lastResort`.
   */
  lock({ pairs, converged }: Run, lastResort: boolean): number {
    const before = this.modes.length;
    for (const [k, pair] of pairs.entries()) {
      const mode = this.modeOf(pair, this.keyOf(pair.theta));
      if (!mode) break;
      const share = lastResort || Math.abs(mode.value) <= mode.noise ? 1 : TYPICAL_NOISE;
      if (k >= converged && !(this.spread(pair) <= share * mode.noise)) break;
      this.modes.splice(this.foundBelow(mode.key), 0, mode);
    }
    return this.modes.length - before;
  }

  /** Moves the shift towards the lowest mode not yet found, but by the Sturm count never past it. */
  approach({ next, radius }: Pick<Run, 'next' | 'radius'>): void {
    const { shift } = this;
    // All are distances from the shift. A Ritz value bounds the mode from above, and its residual hints how closely.
    let [low, high, retreat] = [0, this.limit - shift, Number.POSITIVE_INFINITY];
    if (next && next.theta > 1e-12 * radius && this.keyOf(next.theta) < this.limit) {
      high = this.keyOf(next.theta) - shift;
      retreat = Math.max(1e-3 * high, this.spread(next));
    }
    const nearest = this.keyOf(radius) - shift;
    for (let trials = 0; trials < MAX_TRIALS; trials++, retreat *= 8) {
      const middle = Math.sqrt(high * Math.max(low, Math.min(nearest, high / 4)));
      const trial = Math.max(middle, high - retreat);
      if (this.countBelow(shift + trial) === this.foundBelow(shift + trial)) low = trial;
      else high = trial;
      if (low >= high / 4) break;
    }
    if (low > 0) this.shiftTo(shift + low);
  }

  /** The residual of a pair as an uncertainty of its key. */
  private spread({ theta, residual }: RitzPair): number {
    return this.keyOf(theta) - this.keyOf(theta + residual);
  }
}
