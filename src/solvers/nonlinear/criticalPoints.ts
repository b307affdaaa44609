import { PurlinError } from '../../math/PurlinError.js';
import { addScaled, dot, scale } from '../../math/vector.js';
import { softestMode } from '../core/singularity.js';
import { arcControl } from './controls.js';
import type { LoadedState } from './Linearisation.js';
import type { Converged, Newton } from './Newton.js';

/** A direction in the space of displacements and load factor. */
export interface Direction {
  du: Float64Array;
  dl: number;
}

/** The scalar product of two directions, with a weight on the load factor. */
export function inner(a: Direction, b: Direction, weight: number): number {
  return dot(a.du, b.du) + weight * a.dl * b.dl;
}

/** A direction times a number. */
export function stretched({ du, dl }: Direction, factor: number): Direction {
  return { du: scale(du.slice(), factor), dl: dl * factor };
}

/** A point of a path. */
export interface PathPoint {
  state: LoadedState;
  /** The way from the start of its step. */
  chord: Direction;
  /** The number of unstable modes; undefined where the tangent is unsymmetric. */
  inertia: number | undefined;
  /** The tangent of the path, pointing onward, with `dl` either 1 or −1. */
  tangent: Direction;
}

/** A critical point, with its mode on the layout. */
export interface Critical {
  point: PathPoint;
  kind: 'limit' | 'bifurcation';
  multiplicity: number;
  mode: Float64Array;
}

/** The point that the Newton loop has just converged on, in a step from `from`. */
export function pathPoint(
  newton: Newton,
  from: LoadedState,
  { state, increment }: Converged,
  weight: number,
  onward?: Direction,
): PathPoint {
  const chord = { du: increment, dl: state.loadFactor - from.loadFactor };
  const inertia = newton.stiffness.inertia();
  const rising = { du: newton.tangent(), dl: 1 };
  return { state, chord, inertia, tangent: stretched(rising, inner(rising, onward ?? chord, weight) < 0 ? -1 : 1) };
}

/** Whether a critical point lies between two points: by inertia, or where that is silent, by the load turning. */
export function straddle(a: PathPoint, b: PathPoint): boolean {
  return a.inertia !== undefined && b.inertia !== undefined ? a.inertia !== b.inertia : a.tangent.dl !== b.tangent.dl;
}

/** Critical points are located to this share of a step; those closer together than the second are one. */
const [LOCATED, MERGED] = [1e-7, 1e-5];

/**
 * The critical points in the step from `start` to `end`, in order. Each is bracketed by inertia, and the bracket is
 * closed by false position on the smallest eigenvalue. Throws `no-convergence` if the step has left its branch.
 */
export function locateCriticals(newton: Newton, start: PathPoint, end: PathPoint, weight: number): Critical[] {
  const length = Math.sqrt(inner(end.chord, end.chord, weight));
  type Probe = PathPoint & { share: number; softness: number; mode?: Float64Array };
  let mode: Float64Array | undefined;
  const probe = (share: number, low: Probe, high: Probe): Probe => {
    const part = (share - low.share) / (high.share - low.share);
    const du = addScaled(scale(low.chord.du.slice(), 1 - part), part, high.chord.du);
    const predictor = { du, dl: low.chord.dl + part * (high.chord.dl - low.chord.dl) };
    const converged = newton.step(start.state, arcControl(start.state, share * length, weight), { predictor });
    const point = pathPoint(newton, start.state, converged, weight, end.chord);
    const soft = softestMode(newton.stiffness.matrix, newton.stiffness.factor, 4, mode);
    mode = soft.vector;
    return { ...point, share, softness: soft.ratio, mode: newton.expand(soft.vector) };
  };

  const found: Critical[] = [];
  const last: Probe = { ...end, share: 1, softness: Number.NaN };
  let low: Probe = { ...start, chord: stretched(end.chord, 0), share: 0, softness: Number.NaN };
  while (straddle(low, last)) {
    const before = low;
    let [high, best, side] = [last, last, 0];
    let [lowValue, highValue] = [Number.NaN, Number.NaN];
    mode = undefined;
    for (let round = 0; high.share - low.share > LOCATED; round++) {
      const part = round % 4 === 3 || Number.isNaN(lowValue + highValue) ? 0.5 : lowValue / (lowValue + highValue);
      const gap = high.share - low.share;
      best = probe(low.share + Math.min(Math.max(part * gap, LOCATED / 3), gap - LOCATED / 3), low, high);
      const beyond = straddle(before, best) ? 1 : -1;
      // The Illinois rule: an end that stays put twice counts half, so that both ends close in.
      if (beyond > 0) [high, highValue, lowValue] = [best, best.softness, lowValue / (side > 0 ? 2 : 1)];
      else [low, lowValue, highValue] = [best, best.softness, highValue / (side < 0 ? 2 : 1)];
      side = beyond;
    }
    const apart = { du: addScaled(high.chord.du.slice(), -1, low.chord.du), dl: high.chord.dl - low.chord.dl };
    if (inner(apart, apart, weight) > (0.02 * length) ** 2)
      throw new PurlinError('no-convergence', 'The step has left its branch.');
    const after = high.share + MERGED < 1 ? probe(high.share + MERGED, high, last) : last;
    // At a limit point the load turns. Tangents are read a little way off, where round-off cannot turn them.
    const ahead = low.share - MERGED > before.share ? probe(low.share - MERGED, before, low) : before;
    found.push({
      point: best,
      kind: ahead.tangent.dl === after.tangent.dl ? 'bifurcation' : 'limit',
      multiplicity: Math.abs((after.inertia ?? 0) - (before.inertia ?? after.inertia ?? 0)) || 1,
      mode: best.mode ?? end.chord.du,
    });
    low = after;
  }
  return found;
}
