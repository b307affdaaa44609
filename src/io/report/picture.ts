import { MOTIONS } from '../../domain/dofs.js';
import type { Model } from '../../domain/Model.js';
import type { StateResult } from '../../domain/results.js';
import { byId, stateBehind } from '../../domain/snapshot.js';
import { autoFactor } from '../../plot/scene/deformation.js';
import type { Geometry } from '../../plot/scene/geometry.js';
import { arrowsOf } from './arrows.js';
import { asForce, FORCES, type Motion, motionOf } from './barCurves.js';
import { BEND_STEPS, type Picture } from './data.js';
import { familyOf, largestOf, round } from './values.js';

/** Past this many bent members in all its modes, a chapter would take longer to draw than to solve. */
const MOST_CURVES = 20_000;

/** What every part of one chapter is made with. */
export interface Context {
  model: Model;
  geometry: Geometry;
  /** The most rows in a table. */
  rows: number;
  /** The most packed bytes in its slides. */
  bytes: number;
  /** What the reader must be told. */
  notes: Set<string>;
}

/** A state or a shape ready to draw, if a solver of this model made it whole. `count` is how many are to be drawn. */
export function pictureOf(context: Context, result: StateResult, count: number): Picture | undefined {
  const { model, geometry, notes } = context;
  const state = stateBehind(model, result);
  if (!state) return undefined;
  const work = geometry.bars.filter(({ kind }) => kind === 'frame').length * count;
  const straight = !result.elements && work > MOST_CURVES;
  if (straight) notes.add('Thinned: members without divisions are drawn straight between their nodes.');
  const pieces = straight ? 1 : Math.max(4, Math.min(24, 2 * Math.round(MOST_CURVES / 2 / work)));
  const motion = motionOf(model, geometry, state, result.elements, pieces);
  if (motion.lacking) {
    notes.add(
      'Some members have no diagram, because the model was changed after this analysis, as an imperfection does. The tables hold their end forces; with “stations” the diagrams are drawn too.',
    );
  }
  const found = Object.values(result.nodes).some(({ position }) => position);
  return {
    largest: round(motion.largest),
    factor: found ? 1 : autoFactor(geometry.extent, motion.largest, state),
    moved: motion.nodes.flat().map((value) => (Math.abs(value) < 1e-9 * motion.largest ? 0 : round(value, 4))),
    counts: motion.curves.map(({ along }) => along.length),
    along: motion.curves.flatMap(({ along }) => along.map((s) => round(s, 4))),
    bends: bendsOf(geometry, motion),
    forces: forcesOf(geometry, motion),
    fields: fieldsOf(model, result),
    ...arrowsOf(model, geometry, state),
  };
}

function bendsOf({ bars }: Geometry, { curves, nodes, largest }: Motion): number[] {
  return curves.flatMap(({ along, moved }, i) => {
    if (bars[i].kind !== 'frame' || largest === 0) return along.flatMap(() => [0, 0, 0]);
    const [a, b] = bars[i].nodes.map((node) => nodes[node]);
    return along.flatMap((s, k) =>
      moved[k].map((value, axis) => Math.round((BEND_STEPS * (value - a[axis] * (1 - s) - b[axis] * s)) / largest)),
    );
  });
}

function forcesOf({ extent }: Geometry, { curves, force }: Motion): Picture['forces'] {
  const all: Picture['forces'] = {};
  for (const key of force > 0 ? FORCES : []) {
    const clean = (value: number): number =>
      Math.abs(asForce(key, value, extent)) < 1e-9 * force ? 0 : round(value, 4);
    const values = curves.flatMap(({ along, forces }) => forces[key]?.map(clean) ?? along.map(() => null));
    if (values.some(Boolean)) all[key] = values;
  }
  return all;
}

/** The averaged element values in the result, and any dof that is no motion, such as a temperature. */
function fieldsOf({ nodes }: Model, result: StateResult): Picture['fields'] {
  const fields = byId<(number | null)[]>();
  nodes.forEach(({ id }, i) => {
    for (const [name, value] of Object.entries({ ...result.nodes[id]?.disp, ...result.nodes[id]?.values })) {
      if (MOTIONS.includes(name) || !Number.isFinite(value)) continue;
      fields[name] ??= nodes.map(() => null);
      fields[name][i] = round(value, 4);
    }
  });
  const sizes = Object.entries(fields).map(([name, values]) => [familyOf(name), largestOf(values)] as const);
  for (const [name, values] of Object.entries(fields)) {
    const noise = 1e-9 * largestOf(sizes.map(([family, size]) => family === familyOf(name) && size));
    fields[name] = values.map((value) => (value !== null && Math.abs(value) < noise ? 0 : value));
  }
  return fields;
}
