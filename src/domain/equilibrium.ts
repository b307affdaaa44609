import { cross, plus, type Vec3 } from '../math/vec3.js';
import { scale } from '../math/vector.js';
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
  const applied = scale(state.loads?.nodal.slice() ?? new Float64Array(layout.size), state.loadFactor);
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
    const point: Vec3 = [0, 0, 0];
    for (const { ownDofs, offset, position } of layout.nodes) {
      for (let i = 0; i < ownDofs.length; i++) {
        const value = values[offset + i];
        const k = value === 0 ? -1 : MOTIONS.indexOf(ownDofs[i]);
        if (k >= 3) sum.moment[k - 3] += value;
        if (k < 0 || k >= 3) continue;
        for (let axis = 0; axis < 3; axis++) {
          const place = displaced ? ownDofs.indexOf(MOTIONS[axis]) : -1;
          point[axis] = position[axis] + (place < 0 ? 0 : state.u[offset + place]);
        }
        sum.force[k] += value;
        sum.moment[(k + 1) % 3] += point[(k + 2) % 3] * value;
        sum.moment[(k + 2) % 3] -= point[(k + 1) % 3] * value;
      }
    }
    return sum;
  };
  return { loads: total(loads, applied), reactions: total(noResultant(), held) };
}
