import { DofMap } from '../../domain/DofMap.js';
import { MASSLESS } from '../../math/eigen/matrices.js';
import { Factor } from '../../math/sparse/Factor.js';
import { addScaled, scale } from '../../math/vector.js';
import { advanced, motionSize } from '../nonlinear/increments.js';
import type { LoadedState } from '../nonlinear/Linearisation.js';
import type { Structure } from './Structure.js';

/** A finite state in motion. */
export type MovingState = LoadedState & {
  velocity: Float64Array;
  acceleration: Float64Array;
  reaction: Float64Array;
  time: number;
};

/** `Ṫ ż`: the acceleration that turning links give their followers, by a central difference along the motion. */
export function centripetal(rest: DofMap, u: Float64Array, velocity: Float64Array): Float64Array {
  const { layout } = rest;
  const speed = rest.curved ? motionSize(layout, velocity) : 0;
  if (speed === 0) return new Float64Array(layout.size);
  const [z, step] = [rest.extract(velocity, rest.totalCount), 1e-5 / speed];
  const [ahead, behind] = [step, -step].map((time) =>
    new DofMap(layout, { rest, u: advanced(layout, u, scale(velocity.slice(), time)) }).expand(z),
  );
  return scale(addScaled(ahead, -1, behind), 0.5 / step);
}

/**
 * Makes the rates of a state obey its rigid links. Newmark's scheme holds only the displacements to them, and what it
 * leaves in the rates grows from step to step. The change is the least in the norm of the mass, so equilibrium stays.
 */
export function ratesOnLinks({ map: rest, mass }: Structure, state: MovingState): MovingState {
  if (!rest.curved) return state;
  const map = new DofMap(rest.layout, { rest, u: state.u });
  const M = mass.assemble(map);
  const factor = new Factor(M.pattern).factorise(M, MASSLESS);
  const nearest = (rate: Float64Array): Float64Array => {
    const allowed = map.expand(map.extract(rate, map.totalCount));
    const momentum = map.reduce(mass.multiply(addScaled(rate.slice(), -1, allowed)));
    return addScaled(allowed, 1, map.expand(factor.solve(momentum)));
  };
  const velocity = nearest(state.velocity);
  const inward = centripetal(rest, state.u, velocity);
  const acceleration = addScaled(nearest(addScaled(state.acceleration.slice(), -1, inward)), 1, inward);
  const change = mass.multiply(addScaled(acceleration.slice(), -1, state.acceleration));
  return { ...state, velocity, acceleration, reaction: addScaled(map.reactions(change), 1, state.reaction) };
}
