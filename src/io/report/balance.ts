import { ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Model } from '../../domain/Model.js';
import type { Resultant, StateResult } from '../../domain/results.js';
import { stateBehind } from '../../domain/snapshot.js';
import { norm } from '../../math/vector.js';
import { asForce, FORCES } from './barCurves.js';
import type { Step } from './curves.js';
import { BALANCED, type Balance } from './data.js';
import type { Context } from './picture.js';
import { isRecord, largestOf, round } from './values.js';

const isResultant = (side: unknown): side is Resultant =>
  isRecord(side) &&
  [side.force, side.moment].every((v) => Array.isArray(v) && v.length === 3 && v.every(Number.isFinite));

/** Whether a value has the form of a result's `equilibrium`. */
export function isEquilibrium(sums: unknown): sums is Record<'loads' | 'reactions', Resultant> {
  return isRecord(sums) && isResultant(sums.loads) && isResultant(sums.reactions);
}

/** The equilibrium check, if `sums` are those of the last of some states. Heat has none. */
export function balanceOf({ model, geometry }: Context, sums: unknown, states: readonly Step[]): Balance | undefined {
  if (!isEquilibrium(sums) || model.nodes.every(({ ownDofs }) => ownDofs.every((dof) => dof === 'T'))) return undefined;
  const [loads, reactions] = [sums.loads, sums.reactions].map(({ force, moment }) => [...force, ...moment]);
  const left = loads.map((value, i) => value + reactions[i]);
  // Moments are about the origin, which may lie far from the model.
  const arm = largestOf([geometry.extent, ...model.nodes.map(({ position }) => norm(position))]);
  const sizeOf = (values: number[]): number => largestOf(values.map((value, i) => asForce(FORCES[i], value, arm)));
  let scale = Math.max(sizeOf(loads), sizeOf(reactions));
  if (sizeOf(left) > BALANCED * scale) scale = Math.max(scale, largestAction(model, states, arm));
  const listed = [[], ['Fx'], ['Fx', 'Fy', 'Mz'], FORCES][geometry.dimension];
  const rows = FORCES.flatMap((key, i) => {
    const clean = (value: number): number => (Math.abs(asForce(key, value, arm)) < 1e-10 * scale ? 0 : round(value));
    return listed.includes(key) ? [[key, clean(loads[i]), clean(reactions[i]), round(left[i], 2)]] : [];
  });
  return {
    table: { title: 'Equilibrium', columns: ['', 'loads', 'reactions', 'sum'], rows },
    error: scale > 0 ? sizeOf(left) / scale : 0,
  };
}

/**
 * The largest single load or reaction, since they may balance among themselves, and leave sums of round-off alone.
 * A load on an element counts as its fixed-end forces, and a settlement as the forces it would cause by itself.
 */
function largestAction(model: Model, states: readonly Step[], arm: number): number {
  const weigh = (dof: string, value: number): number =>
    TRANSLATIONS.includes(dof) ? value : ROTATIONS.includes(dof) ? value / arm : 0;
  const last = states[states.length - 1];
  const sizes = Object.values(last.nodes ?? {}).flatMap((node) =>
    Object.entries(node?.reaction ?? {}).map(([dof, value]) => weigh(dof, value)),
  );
  const state = stateBehind(model, last as StateResult);
  if (!state?.loads) return largestOf(sizes);
  const layout = model.layout();
  const loadFactor = largestOf([state.loadFactor, ...states.map((step) => step.loadFactor)]);
  const u = new Float64Array(layout.size);
  for (const node of model.nodes) for (const i of node.areFixed()) u[node.offset + i] = state.u[node.offset + i];
  const note = (value: number, place: number): void => void sizes.push(weigh(layout.codeAt(place), value));
  state.loads.nodal.forEach((value, place) => {
    note(loadFactor * value, place);
  });
  for (const part of layout.parts) {
    model
      .evaluator()
      .at(part, { u, loadFactor, loads: state.loads, kinematics: 'linear' }, false)
      .force.forEach((value, i) => {
        note(value, layout.partDofs[layout.partStart[part.slot] + i]);
      });
  }
  return largestOf(sizes);
}
