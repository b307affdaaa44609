import { PurlinError } from '../../math/PurlinError.js';
import { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { addScaled, scale } from '../../math/vector.js';
import { Assembler } from '../core/Assembler.js';
import { heldState } from '../core/LinearStatics.js';
import type { Pins } from '../core/Pins.js';
import type { IterationOptions } from '../core/smallDisplacement.js';
import { advanced, motionSize } from '../nonlinear/increments.js';
import { Linearisation, type LoadedState } from '../nonlinear/Linearisation.js';
import { reach } from '../nonlinear/reach.js';
import { beginStatics } from '../nonlinear/staticSteps.js';
import { Blocks } from './Blocks.js';
import { checkStability, type History, loadFactorAt } from './History.js';
import { Inertia } from './Inertia.js';
import { centripetal, type MovingState } from './turningLinks.js';

const MAX_ITERATIONS = 50;

/** The start of a nonlinear history: constraints met, massless dofs in equilibrium, and the accelerations solved. */
export function finiteStart(history: History, pins: Pins, options: IterationOptions): MovingState {
  const { structure, initial, damping, ground } = history;
  const { mass, map: rest } = structure;
  const { linear, inertia } = settle(history, pins, firstGuess(history, options));
  const { map, state, matrix, drift } = linear;
  const [, rate] = loadFactorAt(history, 0);
  checkStability(history, inertia);

  const imposed = scale(drift.motion.slice(), rate);
  const speeds = initial.vel.overwrite(new Float64Array(map.freeCount), imposed, map);
  // Stiffness damping keeps a massless dof from following the load at once.
  const push = damping.stiffness > 0 ? scale(map.reduce(drift.force), -rate) : scale(linear.rate.slice(), rate);
  addScaled(speeds, 1, inertia.settle(pins.project(addScaled(push, -1, matrix.multiply(speeds)))));
  const velocity = addScaled(map.expand(speeds), 1, imposed);

  const tangent = new Blocks();
  new Assembler(rest).residual(state, tangent.add);
  const residual = tangent.addProduct(linear.residual.slice(), damping.stiffness, velocity);
  mass.addProduct(residual, damping.mass, velocity);
  if (ground) addScaled(residual, ground.series.at(0), ground.inertia);
  const inward = centripetal(rest, state.u, velocity);
  const solved = inertia.accelerate(pins.project(scale(map.reduce(mass.addProduct(residual.slice(), 1, inward)), -1)));
  const acceleration = addScaled(map.expand(inertia.relax(initial.acc.overwrite(solved, inward, map))), 1, inward);
  const reaction = map.reactions(mass.addProduct(residual, 1, acceleration));
  return { ...state, velocity, acceleration, reaction, time: 0 };
}

function firstGuess({ structure, initial, loads, series }: History, options: IterationOptions): LoadedState {
  const { analysis, map } = structure;
  const loadFactor = series.at(0);
  if (initial.static) {
    const { newton, start } = beginStatics(analysis, loads.given, options);
    return reach(newton, reach(newton, start, { loadFactor: 0 }), { loadFactor });
  }
  const held = heldState(map, loads, loadFactor).u;
  const u = addScaled(map.expand(initial.disp.overwrite(new Float64Array(map.freeCount), held)), 1, held);
  return { u, loadFactor, loads, kinematics: 'finite' };
}

/** Iterates on the constraints and the massless motions, while every mass stays where it is. */
function settle({ structure }: History, pins: Pins, guess: LoadedState): { linear: Linearisation; inertia: Inertia } {
  const { map: rest, mass } = structure;
  const matrix = new BlockMatrix(rest.pattern());
  for (let state = guess, iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const linear = new Linearisation(rest, state, matrix);
    const { map, gap } = linear;
    const inertia = new Inertia(pins.apply(matrix), pins.apply(mass.assemble(map), { stiffness: 0 }));
    const unbalanced = pins.project(scale(map.reduce(addScaled(linear.residual.slice(), 1, gap.force)), -1));
    const step = addScaled(map.expand(inertia.settle(unbalanced)), 1, gap.motion);
    if (motionSize(rest.layout, step) <= 1e-14 + 1e-10 * motionSize(rest.layout, state.u)) return { linear, inertia };
    state = { ...state, u: advanced(rest.layout, state.u, step) };
  }
  throw new PurlinError(
    'no-convergence',
    'The dofs without mass found no equilibrium at time 0; no state has converged. Give them mass, or let the load rise from 0.',
  );
}
