import { PurlinError } from '../../math/PurlinError.js';
import { addScaled, dot, maxAbs, scale } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { type Control, displacementControl, dofWeights } from './controls.js';
import { motionSize, supportsReached } from './increments.js';
import type { LoadedState } from './Linearisation.js';
import { type Converged, isDivergence, type Newton, type StepOptions } from './Newton.js';

/** A load factor, or a value of one dof. */
export type Target = NonNullable<Analysis['target']>;

/** A step is cut down to this share of itself to see whether a doubtful answer stands, and to the second to converge. */
const [CAREFUL, SMALLEST] = [2 ** -10, 2 ** -16];

const round = (value: number): number => Number(value.toPrecision(6));

/**
 * Goes from a state to a target, cutting the step where Newton's method fails, turns too far, jumps, or loses
 * stability. The cuts only lead the way: materials see one step, so a failure leaves nothing behind.
 */
export function reach(newton: Newton, start: LoadedState, target: Target): LoadedState {
  const { analysis, map } = newton;
  const { layout } = map;
  const byLoad = 'loadFactor' in target;
  const [first, last] = byLoad
    ? [start.loadFactor, target.loadFactor]
    : [dot(dofWeights(map, target), start.u), target.value];
  const controlAt = (share: number): Control => {
    const value = share === 1 ? last : first + share * (last - first);
    return byLoad ? { loadFactor: value } : displacementControl(map, target, value, start);
  };
  const whole = controlAt(1);
  const spring = 'loadFactor' in whole ? undefined : whole.unknown?.equation;

  // A start that is out of balance, as after a change of loads, is relieved bit by bit along with the step.
  const linear = newton.linearise({ state: start, increment: new Float64Array(layout.size) });
  const lag = addScaled(start.loads.supportValues(map, start.loadFactor), -1, supportsReached(map, start));
  const force = linear.map.reduce(linear.residual);
  const balanced = start.reaction !== undefined || maxAbs(force) + maxAbs(lag) === 0;
  const guessed = !balanced && analysis.model.states().revision === undefined && maxAbs(start.u) > 0;
  const optionsAt = (share: number): StepOptions =>
    balanced || share === 1
      ? {}
      : { relief: { lag: scale(lag.slice(), 1 - share), force: scale(force.slice(), 1 - share) } };

  let state = start;
  let unstable = knownInertia.get(start) ?? (guessed || maxAbs(start.u) > 0 ? undefined : 0);
  for (let [done, size, calm] = [0, 1, true]; done < 1; ) {
    const share = Math.min(1, done + size);
    let next: Converged;
    try {
      next = newton.step(state, controlAt(share), optionsAt(share));
    } catch (error) {
      if (!isDivergence(error)) throw error;
      [size, calm] = [(share - done) / 2, false];
      // One or two iterations are a demand to give up early: they would pass only in thousands of tiny cuts.
      if (size >= ((newton.options.maxIter ?? 3) < 3 ? 1 / 64 : SMALLEST)) continue;
      return leap(newton, start, state, target, whole, error);
    }
    const count = newton.stiffness.inertia(spring);
    const lost = count !== undefined && count > (unstable ?? 0);
    const jumped = byLoad && balanced && isJump(newton, state, next, share - done > CAREFUL ? 1.1 : 2);
    const turned =
      !guessed && layout.spins.length + Number(layout.dimension === 2) > 0 && motionSize(layout, next.increment) > 1;
    if ((((lost && unstable !== undefined) || jumped) && share - done > CAREFUL) || (turned && share - done > 1 / 64)) {
      [size, calm] = [(share - done) / 2, false];
      continue;
    }
    if (jumped) warnOfJump(analysis, state);
    if (lost) {
      analysis.warn(
        `The equilibrium became unstable near load factor ${round(next.state.loadFactor)}: a real structure would leave this path. Add an imperfection, or trace it with arc length.`,
      );
    }
    [state, done, unstable] = [next.state, share, count];
    if (calm && next.iterations < 10) size *= 2;
    calm = true;
    if (done < 1) analysis.progress('cutting the step', done, 1);
  }
  if (unstable !== undefined) knownInertia.set(state, unstable);
  return state;
}

/** The number of unstable modes in the states that steps have ended in. */
const knownInertia = new WeakMap<LoadedState, number>();

/** On a smooth path a step lies between the tangents at its two ends. One longer than both may have changed branch. */
function isJump(
  newton: Newton,
  from: LoadedState,
  { state, increment, predicted }: Converged,
  margin: number,
): boolean {
  const moved = maxAbs(increment);
  if (moved <= margin * predicted || state.loadFactor === from.loadFactor) return false;
  return moved > margin * Math.abs(state.loadFactor - from.loadFactor) * maxAbs(newton.tangent());
}

function warnOfJump(analysis: Analysis, { loadFactor }: LoadedState): void {
  analysis.warn(
    `The structure snapped through near load factor ${round(loadFactor)}, and came to rest on another branch. Trace the path between with arc length.`,
  );
}

/** At a limit point no small step converges, but a stable equilibrium may lie beyond a snap. */
function leap(
  newton: Newton,
  start: LoadedState,
  state: LoadedState,
  target: Target,
  control: Control,
  cause: PurlinError,
): LoadedState {
  const { analysis } = newton;
  const byLoad = 'loadFactor' in target;
  for (const from of byLoad && state !== start && newton.options.maxIter === undefined ? [state, start] : []) {
    try {
      const next = newton.step(from, control, { maxIter: 100 });
      if (newton.stiffness.inertia()) continue;
      warnOfJump(analysis, state);
      return next.state;
    } catch (error) {
      if (!isDivergence(error)) throw error;
    }
  }
  const goal = byLoad
    ? `load factor ${round(target.loadFactor)}`
    : `${target.dof} = ${round(target.value)} at ${target.node.label}`;
  const remedy =
    (newton.options.maxIter ?? 5) < 5
      ? 'Raise maxIter.'
      : byLoad
        ? 'The load may have reached its limit: try displacement control or arc length.'
        : 'The path may snap back there: try arc length, or control another dof.';
  throw new PurlinError(
    'no-convergence',
    `Step ${analysis.nextStep} did not reach ${goal}; cut down, it got as far as load factor ${round(state.loadFactor)}. ${cause.message} The last converged state, at load factor ${round(start.loadFactor)}, is kept. ${remedy}`,
    { cause },
  );
}
