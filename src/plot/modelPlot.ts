import { count, invalid, notNegative } from '../domain/checks.js';
import { LoadSet } from '../domain/LoadSet.js';
import type { Model } from '../domain/Model.js';
import { restState } from '../domain/States.js';
import { cross, GLOBAL_AXES, type Vec3 } from '../math/vec3.js';
import type { Analysis } from '../solvers/Analysis.js';
import { tangentModes } from '../solvers/stability.js';
import { arrowNote, arrowsOf, drawArrows } from './draw/arrows.js';
import { drawBars, drawRestingBars } from './draw/bars.js';
import { Surface } from './draw/facets.js';
import { Stage } from './draw/Stage.js';
import { drawFaceLoads, drawLineLoads } from './draw/spreadLoads.js';
import { drawSupports } from './draw/supports.js';
import type { Figure } from './Figure.js';
import type { BucklingPlotOptions, PlotOptions, SystemPlotOptions } from './options.js';
import { loadsOf, reactionsOf } from './scene/actions.js';
import { deformationOf } from './scene/deformation.js';
import { geometryOf } from './scene/geometry.js';
import {
  checkFigureOptions,
  FIGURE_KEYS,
  factorOf,
  STATE_KEYS,
  type Subject,
  stateNote,
  subjectOf,
} from './subject.js';
import { INK } from './svg/Sheet.js';
import { formatNumber } from './svg/text.js';

/** The model at rest and, over it, as displaced, with its loads and reactions. */
export function plot(model: Model, options: PlotOptions): Figure {
  checkFigureOptions('plot', options, [...STATE_KEYS, 'showLoads', 'showReactions', 'forceLimit']);
  const subject = subjectOf(model, options, false);
  const { state, mode, result } = subject;
  const waiting = !state.loads && !mode && !result;
  const loads = waiting ? { loads: new LoadSet(model), loadFactor: model.loadFactor } : state;
  return draw(model, subject, loads, { ...options, factor: options.factor ?? (options.shape ? 'auto' : 1) });
}

/** The model at rest, with its loads. */
export function plotSystem(model: Model, options: SystemPlotOptions): Figure {
  checkFigureOptions('plotSystem', options, [...FIGURE_KEYS, 'load']);
  const loads = { loads: new LoadSet(model, options.load), loadFactor: options.load ? 1 : model.loadFactor };
  return draw(model, { state: restState(model.layout()) }, loads, { ...options, factor: 0 });
}

/** An eigenvector of the present tangent stiffness. */
export function plotBucklingMode(analysis: Analysis, options: BucklingPlotOptions): Figure {
  checkFigureOptions('plotBucklingMode', options, [...FIGURE_KEYS, 'factor', 'mode']);
  const { mode = 0 } = options;
  const modes = tangentModes(analysis, count('plotBucklingMode: mode', mode, 0) + 1);
  if (!modes[mode])
    throw invalid(`There is no mode ${mode}: the model has ${modes.length}, counted from 0. Ask for a lower one.`);
  const { value, shape } = modes[mode];
  const subject: Subject = { state: { u: shape, loadFactor: 0, kinematics: 'linear' }, mode: `Buckling mode ${mode}` };
  const { loadFactor } = analysis.model.states().current;
  const note = `Eigenvalue ${formatNumber(value)} at load factor ${formatNumber(loadFactor)}${value < 0 ? ': past its critical load' : ''}.`;
  return draw(analysis.model, subject, { loadFactor: 0 }, options, [note]);
}

function draw(
  model: Model,
  subject: Subject,
  acting: { loads?: LoadSet; loadFactor: number },
  options: PlotOptions,
  notes: string[] = [],
): Figure {
  const { showLoads = true, showReactions = true, showBc = true, forceLimit = 1e-6 } = options;
  notNegative('forceLimit', forceLimit);
  const geometry = geometryOf(model);
  const deformation = deformationOf(model, geometry, subject.state, { result: subject.result });
  const factor = factorOf(options.factor ?? 1, subject, geometry, deformation);
  const loads = loadsOf(model, geometry, (showLoads && acting.loads) || LoadSet.none(model), acting.loadFactor);
  const reactions = showReactions ? reactionsOf(model, subject.state) : [];
  const vectors: Vec3[] = [
    ...[...loads.nodal, ...loads.points].flatMap(({ force, moment }) => [
      force,
      ...GLOBAL_AXES.map((axis) => cross(moment, axis)),
    ]),
    ...loads.lines.flatMap(({ w }) => w),
  ];
  const stage = new Stage(geometry, deformation, factor, options.view, vectors);
  const surface = new Surface(stage);
  const moved = factor * deformation.largest !== 0;
  if (moved) {
    surface.drawResting();
    drawRestingBars(stage);
  }
  const loadArrows = arrowsOf(stage, [...loads.nodal, ...loads.points], forceLimit);
  const reactionArrows = arrowsOf(stage, reactions, forceLimit);
  // What lies behind a solid is drawn before it, so that the solid covers it.
  for (const behind of [true, false]) {
    const here = (node?: number): boolean => surface.hides(node) === behind;
    if (!behind) surface.draw(true);
    const footprints = drawSupports(stage, (node) => showBc && here(node));
    if (!behind) {
      drawLineLoads(stage, loads.lines, forceLimit);
      drawBars(stage, moved ? INK.blue : INK.black);
    }
    drawFaceLoads(stage, loads.faces, forceLimit, ({ outward }) => stage.camera.depth(outward) < -1e-9 === behind);
    drawArrows(stage, loadArrows, INK.red, footprints, here);
    drawArrows(stage, reactionArrows, INK.green, footprints, here);
  }
  const unseen = loads.unseen.length > 0 ? `Also acting, without arrows: ${loads.unseen.join(', ')}.` : '';
  const title = options.title ?? subject.mode ?? (moved ? 'Deformed system' : 'Undeformed system');
  return stage.finish(title, [
    ...notes,
    stateNote(subject, factor, deformation.largest),
    arrowNote(stage, loadArrows, 'load'),
    arrowNote(stage, reactionArrows, 'reaction'),
    unseen,
  ]);
}
