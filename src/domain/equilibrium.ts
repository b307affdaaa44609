import { cross, minus, plus, type Vec3 } from '../math/vec3.js';
import { addScaled, scale } from '../math/vector.js';
import { constraintRows } from './constraintRows.js';
import { DofMap } from './DofMap.js';
import { MOTIONS, TRANSLATIONS } from './dofs.js';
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
    const { grounded } = part;
    if (!grounded && !(loaded?.size && loaded.has(part.whole ?? part))) continue;
    const own = displaced ? undefined : part.loadResultant?.(evaluator.forHooks(part, state));
    if (own) addAt(loads, [0, 0, 0], own.force, own.moment);
    if (own) continue;
    // Otherwise its loads, or the ground's forces, are what its nodal forces leave unbalanced.
    evaluator.at(part, state, false).force.forEach((value, i) => {
      (grounded ? held : applied)[layout.partDofs[layout.partStart[part.slot] + i]] -= value;
    });
  }
  if (layout.constraints.some(({ link }) => !link)) addScaled(held, 1, constraintForces(model, state));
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
  return { loads: total(loads, applied), reactions: total(followerCouples(model, state, displaced), held) };
}

/** What ties and equations put on the structure. Each force is read at its own dependent dof, so any other imbalance still shows. */
function constraintForces(model: Model, state: State): Float64Array {
  const rest = model.dofMap();
  const { layout } = rest;
  const u = state.kinematics === 'finite' ? state.u : undefined;
  const { elimination } = u ? new DofMap(layout, { rest, u }) : rest;
  const residual = scale(state.loads?.nodal.slice() ?? new Float64Array(layout.size), -state.loadFactor);
  for (const part of layout.parts) {
    model
      .evaluator()
      .at(part, state, false)
      .force.forEach((value, i) => {
        residual[layout.partDofs[layout.partStart[part.slot] + i]] += value;
      });
  }
  const multipliers = elimination.forces(layout.turn(residual, 'node'));
  const { rows, origins } = constraintRows(layout, u);
  const forces = new Float64Array(layout.size);
  rows.forEach(({ terms }, k) => {
    if (!origins[k].link) for (const [place, factor] of terms) forces[place] -= factor * multipliers[k];
  });
  return layout.turn(forces, 'global');
}

/** A follower hands its forces to its lead without their lever, and so takes a couple from outside. */
function followerCouples(model: Model, state: State, displaced: boolean): Resultant {
  const sum = noResultant();
  for (const part of model.nodes.some((node) => node.follows) ? model.layout().parts : []) {
    if (part.grounded || !part.nodes.some((node) => node.follows)) continue;
    // Loads that are known only by the nodal forces were summed at the leads already.
    if (state.loads?.onElements.has(part.whole ?? part) && (displaced || !part.loadResultant)) continue;
    const { force } = model.evaluator().at(part, state, false);
    let at = 0;
    part.nodes.forEach((node, i) => {
      const dofs = part.dofsAt(i);
      const pull = TRANSLATIONS.map((dof) => (dofs.includes(dof) ? force[at + dofs.indexOf(dof)] : 0)) as Vec3;
      sum.moment = plus(sum.moment, cross(minus(node.position, node.getLead().position), pull));
      at += dofs.length;
    });
  }
  return sum;
}
