import type { LoadSet } from '../../domain/LoadSet.js';
import type { State } from '../../domain/States.js';
import { PurlinError } from '../../math/PurlinError.js';
import { Factor } from '../../math/sparse/Factor.js';
import { addScaled, dot, scale } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { Assembler } from './Assembler.js';
import { checkMembers } from './checkMembers.js';
import { heldState } from './LinearStatics.js';
import { searchLine } from './lineSearch.js';
import { describeMotion, MechanismError } from './MechanismError.js';
import { solveWith } from './Stiffness.js';
import { MECHANISM_RATIO, softestMode } from './singularity.js';

/** How to iterate. */
export interface IterationOptions {
  /** What may be left to correct, relative to the solution. Default 1e-10. Round-off is allowed for. */
  tolerance?: number;
  /** The most iterations in one attempt at a step. */
  maxIter?: number;
}

/** The first- or second-order state under some loads, with slack members found. It changes nothing in the model. */
export function solveSmall(
  analysis: Analysis,
  loads: LoadSet,
  loadFactor: number,
  kinematics: 'linear' | 'secondOrder',
  options: IterationOptions = {},
): State {
  const { model } = analysis;
  const map = model.dofMap();
  analysis.refuseCables();
  const { switching } = analysis.survey();
  let state: State;
  try {
    state = analysis.statics.solve(loads, loadFactor);
  } catch (error) {
    if (!(error instanceof MechanismError && isUnloaded(analysis, loads))) throw error;
    model.warn(`A load case with no load gives zeros. Under any load this would fail: ${error.message}`);
    return { ...heldState(map, loads, loadFactor), reaction: new Float64Array(map.layout.size) };
  }
  if (kinematics === 'linear' && !switching) return state;
  state = iterate(analysis, { ...state, kinematics }, switching, options);
  if (kinematics === 'secondOrder') checkMembers(model, state);
  return state;
}

function isUnloaded({ model }: Analysis, loads: LoadSet): boolean {
  const map = model.dofMap();
  const held = heldState(map, loads, 1);
  return (
    loads.empty &&
    held.u.every((value) => value === 0) &&
    new Assembler(map).residual(held).every((value) => value === 0)
  );
}

/**
 * Solves again with the stiffness of the latest forces, until nothing changes. Slack members make the energy piecewise
 * quadratic but leave it convex, so a line search keeps the iteration from cycling, and a slack member can come back.
 */
function iterate(
  analysis: Analysis,
  start: State,
  switching: boolean,
  { tolerance = 1e-10, maxIter = 200 }: IterationOptions,
): State {
  const { model } = analysis;
  const map = model.dofMap();
  const rest = analysis.statics.stiffness();
  const assembler = new Assembler(map);
  const matrix = assembler.newMatrix();
  const factor = new Factor(matrix.pattern);
  const weights = rest.matrix.diagonal();
  const size = (q: Float64Array): number =>
    Math.sqrt(q.reduce((sum, value, i) => sum + Math.abs(weights[i]) * value * value, 0));
  const unbalanced = (residual: Float64Array): Float64Array => rest.pins.project(scale(map.reduce(residual), -1));
  const reference = size(map.extract(start.u));
  let state = start;
  let previous = Number.POSITIVE_INFINITY;
  let swayed: string | undefined;
  for (let iteration = 1; ; iteration++) {
    const b = unbalanced(assembler.smallTangent(state, matrix));
    const soft = softestMode(matrix, factor.factorise(rest.pins.apply(matrix)));
    const loose = soft.ratio < MECHANISM_RATIO;
    const buckled = !loose && factor.negativePivots > rest.factor.negativePivots;
    const failure = (): PurlinError => {
      const motion = map.expand(soft.vector);
      if (loose && switching)
        return new MechanismError(map.layout, motion, 'With its slack members out, the structure is a mechanism');
      if (loose || buckled) {
        return new PurlinError(
          'unstable',
          `The load is past the buckling load, so there is no stable second-order equilibrium; it gives way at ${describeMotion(map.layout, motion)}. Reduce the load or stiffen the structure; a buckling analysis gives the factor.`,
        );
      }
      return new PurlinError(
        'no-convergence',
        `The forces were still changing after ${maxIter} iterations, at load factor ${state.loadFactor}; no state has converged. Raise maxIter, or use a nonlinear analysis.`,
      );
    };
    if ((loose || buckled) && !switching) throw failure();
    // While members are slack, a share of the taut stiffness shows the way to where one comes back.
    for (let share = 1e-8, weak = loose || buckled; weak; share *= 100) {
      if (share > 1e3) throw failure();
      weak = factor.factorise(matrix.addScaled(share, rest.matrix)).negativePivots > rest.factor.negativePivots;
    }
    const step = solveWith(matrix, factor, b.slice());
    const from = state;
    const moved = (length: number): State => ({
      ...from,
      u: addScaled(
        map.expand(step).map((value) => value * length),
        1,
        from.u,
      ),
    });
    const slope = (length: number): number => dot(unbalanced(assembler.smallTangent(moved(length))), step);
    // A loose structure turns round-off into motion, so it is judged by its forces.
    const change = size(loose ? b.map((value, i) => value / weights[i]) : step) / (reference || 1);
    const settled = change <= (loose ? 1e-13 : tolerance) || (change < 1e-7 && change >= previous);
    if (!(settled && loose))
      state = moved(switching && !settled ? searchLine(slope, dot(b, step), buckled ? 256 : 1) : 1);
    analysis.iterated({ iteration, loadFactor: state.loadFactor, residual: change });
    if (settled && !buckled) {
      if (swayed)
        model.warn(
          `With its slack members out, ${swayed} sways until one of them is taut. It could as well sway the other way.`,
        );
      if (loose)
        model.warn(
          `With its slack members out, ${describeMotion(map.layout, map.expand(soft.vector))} can move a little without load. The forces are right, but those displacements are one choice among many.`,
        );
      return { ...state, reaction: map.reactions(assembler.smallTangent(state)) };
    }
    previous = change;
    if (settled && !swayed) {
      // Balanced between slack members, as a braced bay is under gravity alone: a push shows whether one catches it.
      const motion = map.expand(soft.vector);
      swayed = describeMotion(map.layout, motion);
      state = { ...state, u: addScaled(state.u.slice(), (1e-3 * reference) / size(soft.vector), motion) };
      previous = Number.POSITIVE_INFINITY;
    } else if (settled || iteration >= maxIter || ((loose || buckled) && size(map.extract(state.u)) > 1e7 * reference))
      throw failure();
  }
}
