import { cross, plus, type Vec3 } from '../math/vec3.js';
import { MOTIONS } from './dofs.js';
import type { Model } from './Model.js';
import type { Equilibrium, Resultant } from './results.js';
import type { State } from './States.js';

/** No force and no moment. */
export function noResultant(): Resultant {
  return { force: [0, 0, 0], moment: [0, 0, 0] };
}

/** Adds a force at a point, and a moment, to a sum. */
export function addAt(sum: Resultant, point: Readonly<Vec3>, force: Readonly<Vec3>, moment: Readonly<Vec3>): void {
  sum.force = plus(sum.force, force);
  sum.moment = plus(plus(sum.moment, moment), cross(point, force));
}

/** Sums the loads and the reactions of a static state, at the displaced nodes unless the state is linear. */
export function equilibriumOf(model: Model, state: State, displaced = state.kinematics !== 'linear'): Equilibrium {
  const layout = model.layout();
  const evaluator = model.evaluator();
  const loads = noResultant();
  const applied = state.loads?.nodal.map((value) => value * state.loadFactor) ?? new Float64Array(layout.size);
  const held = state.reaction?.slice() ?? new Float64Array(layout.size);
  const loaded = state.loads?.onElements;
  for (const part of layout.parts) {
    const grounded = part.nodes.length === 1;
    if (!grounded && !(loaded?.size && loaded.has(part.whole ?? part))) continue;
    const own = displaced ? undefined : part.loadResultant?.(evaluator.forHooks(part, state));
    if (own) addAt(loads, [0, 0, 0], own.force, own.moment);
    if (own) continue;
    // Otherwise its loads, or the ground's forces, are what its nodal forces leave unbalanced.
    evaluator.at(part, state, false).force.forEach((value, i) => {
      (grounded ? held : applied)[layout.partDofs[layout.partStart[part.slot] + i]] -= value;
    });
  }
  const total = (sum: Resultant, values: Float64Array): Resultant => {
    const six = [0, 0, 0, 0, 0, 0];
    for (const { ownDofs, offset, position } of layout.nodes) {
      if (ownDofs.every((_, i) => values[offset + i] === 0)) continue;
      const point: Vec3 = [...position];
      ownDofs.forEach((dof, i) => {
        const place = MOTIONS.indexOf(dof);
        if (place >= 0) six[place] = values[offset + i];
        if (place >= 0 && place < 3 && displaced) point[place] += state.u[offset + i];
      });
      addAt(sum, point, [six[0], six[1], six[2]], [six[3], six[4], six[5]]);
      six.fill(0);
    }
    return sum;
  };
  return { loads: total(loads, applied), reactions: total(noResultant(), held) };
}
