import { invalid } from '../../domain/checks.js';
import type { DofMap } from '../../domain/DofMap.js';
import type { State } from '../../domain/States.js';
import { addScaled, dot } from '../../math/vector.js';
import type { ControlledDof } from '../Analysis.js';

/** Where an iteration stands. */
export interface Progress {
  state: State;
  /** The sum of the corrections since the step began. */
  increment: Float64Array;
}

/** The one equation that, with equilibrium, fixes a step: either its load factor, or a condition on its motion. */
export type Control =
  | { loadFactor: number }
  | {
      /** The change of load factor, given the correction `fixed` without one and the motion `rate` per unit of it. */
      choose(at: Progress, fixed: Float64Array, rate: Float64Array): number;
      /** How far the condition is from being met, relative to the step. */
      error(at: Progress): number;
      /** Where the condition is on one unknown: that unknown, and how far it has yet to go. */
      unknown?: { equation: number; remaining(at: Progress): number };
    };

/** The weights on the layout that give a node's dof, in its own axes. */
export function dofWeights({ layout }: DofMap, { node, dof }: ControlledDof): Float64Array {
  const weights = new Float64Array(layout.size);
  weights[layout.indexOf(node, dof)] = 1;
  return layout.turn(weights, 'global');
}

/** Brings one dof to a value. */
export function displacementControl(map: DofMap, controlled: ControlledDof, value: number, from: State): Control {
  const { node, dof } = controlled;
  const weights = dofWeights(map, controlled);
  const variable = map.variableAt[map.layout.indexOf(node, dof)];
  if (variable >= map.freeCount)
    throw invalid(
      `${node.label} is supported in ${dof}, so that dof cannot control the load. Free it, or control another.`,
    );
  const remaining = ({ state }: Progress): number => value - dot(weights, state.u);
  const size = Math.max(Math.abs(value), Math.abs(dot(weights, from.u))) || map.layout.extent;
  return {
    choose: (at, fixed, rate) => (remaining(at) - dot(weights, fixed)) / dot(weights, rate),
    error: (at) => Math.abs(remaining(at)) / size,
    unknown: variable < 0 ? undefined : { equation: variable, remaining },
  };
}

/** Moves by a given amount along a direction, and freely across it. */
export function planeControl(direction: Float64Array, amount: number): Control {
  return {
    choose: ({ increment }, fixed, rate) =>
      (amount - dot(direction, increment) - dot(direction, fixed)) / dot(direction, rate),
    error: ({ increment }) => Math.abs(dot(direction, increment) / amount - 1),
  };
}

/** Ends on the sphere `weight·Δλ² + Δu·Δu = length²` about a state, at the root that keeps the direction of travel. */
export function arcControl(from: State, length: number, weight: number): Control {
  const squared = (du: Float64Array, dl: number): number => dot(du, du) + weight * dl * dl;
  return {
    choose: ({ state, increment }, fixed, rate) => {
      const dl = state.loadFactor - from.loadFactor;
      const reached = addScaled(increment.slice(), 1, fixed);
      const a = squared(rate, 1);
      const nearest = -(dot(reached, rate) + weight * dl) / a;
      // Measured from the nearest point of the line, since near a limit point both vectors are huge.
      const room = length ** 2 - squared(addScaled(reached, nearest, rate), dl + nearest);
      const onward = dot(increment, rate) + weight * dl;
      if (room < 0) return -(dot(increment, fixed) + (squared(increment, dl) - length ** 2) / 2) / onward;
      return nearest + (onward < 0 ? -1 : 1) * Math.sqrt(room / a);
    },
    error: ({ state, increment }) =>
      Math.abs(Math.sqrt(squared(increment, state.loadFactor - from.loadFactor)) / length - 1),
  };
}
