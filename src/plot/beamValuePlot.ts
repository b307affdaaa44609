import { oneOf } from '../domain/checks.js';
import type { Model } from '../domain/Model.js';
import { maxAbs } from '../math/vector.js';
import { drawBars } from './draw/bars.js';
import { drawDiagrams, sideOf } from './draw/diagrams.js';
import { Surface } from './draw/facets.js';
import { Stage } from './draw/Stage.js';
import { drawSupports } from './draw/supports.js';
import type { Figure } from './Figure.js';
import type { StateFigureOptions } from './options.js';
import { deformationOf, type ForceKey } from './scene/deformation.js';
import { geometryOf } from './scene/geometry.js';
import { checkFigureOptions, factorOf, STATE_KEYS, stateNote, subjectOf } from './subject.js';
import { INK } from './svg/Sheet.js';
import { formatNumber } from './svg/text.js';

const NAMES: Record<ForceKey, string> = {
  Fx: 'Axial force Fx',
  Fy: 'Shear force Vy',
  Fz: 'Shear force Vz',
  Mx: 'Torque Mx',
  My: 'Bending moment My',
  Mz: 'Bending moment Mz',
};
const FORCES = Object.keys(NAMES) as ForceKey[];
const KEYS: Record<string, ForceKey> = {
  F: 'Fx',
  V: 'Fy',
  M: 'Mz',
  T: 'Mx',
  Vy: 'Fy',
  Vz: 'Fz',
  ...Object.fromEntries(FORCES.map((key) => [key, key])),
};

/** A diagram of one section force across every member. */
export function beamValuePlot(model: Model, variable: string, options: StateFigureOptions): Figure {
  checkFigureOptions('beamValuePlot', options, STATE_KEYS);
  const spelt = String(variable)
    .toLowerCase()
    .replace(/^./, (first) => first.toUpperCase());
  const key = KEYS[oneOf("beamValuePlot's variable", spelt, Object.keys(KEYS))];
  const subject = subjectOf(model, options, true);
  const geometry = geometryOf(model);
  const deformation = deformationOf(model, geometry, subject.state, { forces: FORCES, result: subject.result });
  const factor = factorOf(options.factor ?? 0, subject, geometry, deformation);

  // Round-off is judged against all forces, so that a diagram of nothing but round-off is not blown up.
  const asForce = (of: ForceKey): number => (of[0] === 'M' ? 1 / geometry.extent : 1);
  let noise = 0;
  for (const { forces } of deformation.bars)
    for (const of of FORCES) noise = Math.max(noise, 1e-10 * asForce(of) * maxAbs(forces[of] ?? []));
  const values = deformation.bars.map(({ forces }) =>
    (forces[key] ?? []).map((value) => (Math.abs(value) * asForce(key) > noise ? value : 0)),
  );
  const ends = [-1, 1].map((sign) => {
    let found = { value: -sign * Infinity, bar: -1 };
    for (const [bar, own] of values.entries())
      for (const value of own) if (sign * (value - found.value) > 0) found = { value, bar };
    return found;
  });
  const largest = ends[0].bar < 0 ? 0 : Math.max(-ends[0].value, ends[1].value);

  const across = key === 'Fx' || key === 'Mx' ? [] : geometry.bars.filter((_, i) => maxAbs(values[i]) > 0);
  const stage = new Stage(
    geometry,
    deformation,
    factor,
    options.view,
    across.map((bar) => sideOf(key, bar, geometry)),
  );
  new Surface(stage).draw(false);
  // Thousands of black members would hide the diagrams, so there they lie faintly beneath.
  const dense = stage.weight < 0.3;
  if (dense) drawBars(stage, INK.faint);
  if (largest > 0) drawDiagrams(stage, key, values, largest);
  if (options.showBc ?? true) drawSupports(stage);
  if (!dense) drawBars(stage, INK.black);
  const [least, most] = ends.map(
    ({ value, bar }) => `${formatNumber(value)} in ${model.elements[geometry.bars[bar]?.element]?.id}`,
  );
  const sense =
    key === 'Fx' ? ' Tension is positive.' : key === 'My' || key === 'Mz' ? ' Drawn on the tension side.' : '';
  const range = largest > 0 ? `Min ${least}, max ${most}.${sense}` : 'Zero in every member.';
  return stage.finish(options.title ?? NAMES[key], [range, stateNote(subject, factor, deformation.largest)]);
}
