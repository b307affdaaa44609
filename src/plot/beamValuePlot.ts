import { invalid } from '../domain/checks.js';
import type { Element } from '../domain/Element.js';
import type { Model } from '../domain/Model.js';
import { restState } from '../domain/States.js';
import { maxAbs } from '../math/vector.js';
import { drawBars } from './draw/bars.js';
import { drawDiagrams, sideOf, type Trace } from './draw/diagrams.js';
import { Surface } from './draw/facets.js';
import { Stage } from './draw/Stage.js';
import { drawSupports } from './draw/supports.js';
import type { Figure } from './Figure.js';
import type { BeamValuePlotOptions } from './options.js';
import { deformationOf, type ForceKey } from './scene/deformation.js';
import { boundOf, governingLoad, isEnvelope } from './scene/envelope.js';
import { type Geometry, geometryOf } from './scene/geometry.js';
import { checkFigureOptions, factorOf, STATE_KEYS, type Subject, stateNote, subjectOf } from './subject.js';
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

const SIDES = ['min', 'max'] as const;
/** The force that acts alike in a member's other plane. */
const TWINS: Partial<Record<ForceKey, ForceKey>> = { Fy: 'Fz', Fz: 'Fy', My: 'Mz', Mz: 'My' };

/** A diagram of one section force across every member, in one state or as an envelope. */
export function beamValuePlot(model: Model, variable: string, options: BeamValuePlotOptions): Figure {
  checkFigureOptions('beamValuePlot', options, STATE_KEYS);
  const key = forceNamed(variable);
  if (!key)
    throw invalid(
      `beamValuePlot's variable cannot be "${variable}". Use F (axial), V, Vy or Vz (shear), M, My or Mz (moment), or T (torque).`,
    );
  const { shape } = options;
  const envelope = isEnvelope(shape) ? shape : undefined;
  if (envelope && (options.modeshape || (options.factor ?? 0) !== 0))
    throw invalid('An envelope has no displaced shape. Drop factor and modeshape.');
  const subject: Subject = isEnvelope(shape)
    ? { state: restState(model.layout()) }
    : subjectOf(model, { ...options, shape }, true);
  const geometry = geometryOf(model);
  const deformation = deformationOf(model, geometry, subject.state, { forces: FORCES, result: subject.result });
  const factor = factorOf(options.factor ?? 0, subject, geometry, deformation);
  const elementOf = (bar: number): Element => model.elements[geometry.bars[bar].element];

  const layers = withoutRoundOff(geometry, (of) =>
    envelope
      ? SIDES.map((side) => geometry.bars.map((_, bar) => boundOf(envelope, elementOf(bar), of, side)))
      : [deformation.bars.map(({ forces }) => ({ values: forces[of] ?? [] }))],
  );
  const silent = geometry.bars.flatMap(({ kind }, bar) =>
    kind === 'line' && layers.Fx[0][bar].values.length === 0 ? [elementOf(bar)] : [],
  );
  if (geometry.bars.length === silent.length)
    throw invalid(
      'No element has section forces to draw. Use valuePlot for continua, and give an element of your own an "axial" in its results.',
    );
  const largest = largestOf(layers[key]);

  const bent = key !== 'Fx' && key !== 'Mx';
  const across = geometry.bars.filter((_, i) => bent && layers[key].some((traces) => maxAbs(traces[i].values) > 0));
  const sides = across.map((bar) => sideOf(key, bar, geometry));
  const stage = new Stage(geometry, deformation, factor, options.view, sides);
  new Surface(stage).draw(false);
  // Thousands of black members would hide the diagrams, so there they lie faintly beneath.
  const dense = stage.weight < 0.3;
  if (dense) drawBars(stage, INK.faint);
  // Each bound of an envelope is drawn only where it lies outside the member's axis.
  if (largest > 0)
    for (const [i, traces] of layers[key].entries())
      drawDiagrams(stage, key, traces, largest, envelope ? [i ? 1 : -1] : [1, -1]);
  if (options.showBc ?? true) drawSupports(stage);
  if (!dense) drawBars(stage, INK.black);

  const extreme = (sign: number): string => {
    const { value, bar } = extremeOf(layers[key], sign);
    const load = envelope && governingLoad(envelope, elementOf(bar), key, sign > 0 ? 'max' : 'min');
    return `${formatNumber(value)} in ${elementOf(bar).id}${load ? ` under ${load}` : ''}`;
  };
  const sense = key === 'Fx' ? ' Tension is positive.' : bent && key[0] === 'M' ? ' Drawn on the tension side.' : '';
  const twin = TWINS[key];
  const hidden = twin ? largestOf(layers[twin]) : 0;
  return stage.finish(options.title ?? `${NAMES[key]}${envelope ? ', envelope' : ''}`, [
    largest > 0
      ? `Min ${extreme(-1)}, max ${extreme(1)}.${sense}`
      : `Zero in every ${silent[0] ? 'other ' : ''}member.`,
    twin && hidden > 0
      ? `Not shown: ${NAMES[twin].replace(/^./, (first) => first.toLowerCase())}, up to ${formatNumber(hidden)}.`
      : '',
    silent[0]
      ? `No section forces are given by ${silent[0].id}${silent[1] ? ` and ${silent.length - 1} more` : ''}.`
      : '',
    envelope
      ? 'Straight between stations. The values written are exact.'
      : stateNote(subject, factor, deformation.largest),
  ]);
}

/** The section force that a name stands for, in either case. */
export function forceNamed(variable: string): ForceKey | undefined {
  return Object.entries(KEYS).find(([name]) => name.toLowerCase() === String(variable).toLowerCase())?.[1];
}

/** The traces of every force. Round-off is judged against all of them, so that a diagram of nothing else is not blown up. */
function withoutRoundOff({ extent }: Geometry, layersOf: (key: ForceKey) => Trace[][]): Record<ForceKey, Trace[][]> {
  const all = FORCES.map((key) => ({ key, layers: layersOf(key), arm: key[0] === 'M' ? extent : 1 }));
  const noise = 1e-10 * Math.max(...all.map(({ layers, arm }) => largestOf(layers) / arm));
  for (const { layers, arm } of all)
    for (const trace of layers.flat())
      trace.values = trace.values.map((value) => (Math.abs(value) > noise * arm ? value : 0));
  return Object.fromEntries(all.map(({ key, layers }) => [key, layers])) as Record<ForceKey, Trace[][]>;
}

function largestOf(layers: readonly Trace[][]): number {
  return layers.flat().reduce((most, { values }) => Math.max(most, maxAbs(values)), 0);
}

function extremeOf(layers: readonly Trace[][], sign: number): { value: number; bar: number } {
  let found = { value: -sign * Infinity, bar: -1 };
  for (const traces of layers)
    for (const [bar, { values }] of traces.entries())
      for (const value of values) if (sign * (value - found.value) > 0) found = { value, bar };
  return found;
}
