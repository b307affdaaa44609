import type { Equilibrium, StateResult } from '../../domain/results.js';
import { norm } from '../../math/vector.js';
import { asForce, FORCES } from './barCurves.js';
import type { Balance } from './data.js';
import type { Context } from './picture.js';
import { isRecord, largestOf, numbersIn, round } from './values.js';

/** The equilibrium check of a result that holds one; `state` is the state that it was made in. */
export function balanceOf(
  { model, geometry }: Context,
  sums: unknown,
  state: Partial<StateResult>,
): Balance | undefined {
  const sides = isRecord(sums) ? [sums.loads, sums.reactions] : [];
  if (!sides.every((side) => isRecord(side) && Array.isArray(side.force) && Array.isArray(side.moment)))
    return undefined;
  if (sides.length === 0 || !model.nodes.some(({ ownDofs }) => ownDofs.some((dof) => dof !== 'T'))) return undefined;
  const [loads, reactions] = (sides as Equilibrium['loads'][]).map(({ force, moment }) => [...force, ...moment]);
  // Moments are about the origin, which may lie far from the model.
  const arm = largestOf([geometry.extent, ...model.nodes.map(({ position }) => norm(position))]);
  const scaled = (values: number[]): number => largestOf(values.map((value, i) => asForce(FORCES[i], value, arm)));
  // Loads may balance among themselves, so single forces set the scale too.
  const single = [...Object.values(state.nodes ?? {}), ...Object.values(state.elements ?? {})].flatMap((entry) =>
    numbersIn(entry).map(([name, value]) => {
      if (/^(reaction u|start F|end F|force u|axial)/.test(name)) return value;
      return /^(reaction r|start M|end M)/.test(name) ? value / arm : 0;
    }),
  );
  const scale = largestOf([scaled(loads), scaled(reactions), largestOf(single)]);
  const left = loads.map((value, i) => value + reactions[i]);
  const listed = [[], ['Fx'], ['Fx', 'Fy', 'Mz'], FORCES][geometry.dimension];
  const rows = FORCES.flatMap((key, i) => {
    const clean = (value: number): number => (Math.abs(asForce(key, value, arm)) < 1e-12 * scale ? 0 : round(value));
    return listed.includes(key) ? [[key, clean(loads[i]), clean(reactions[i]), round(left[i], 2)]] : [];
  });
  return {
    table: { title: 'Equilibrium', columns: ['', 'loads', 'reactions', 'sum'], rows },
    error: scale > 0 ? scaled(left) / scale : 0,
  };
}
