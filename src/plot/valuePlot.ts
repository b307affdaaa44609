import { invalid, suggest } from '../domain/checks.js';
import { TRANSLATIONS } from '../domain/dofs.js';
import type { Model } from '../domain/Model.js';
import { norm } from '../math/vector.js';
import { elementPath, pick } from '../recorders/variables.js';
import { forceNamed } from './beamValuePlot.js';
import { drawFittings } from './draw/bars.js';
import { ColourScale } from './draw/ColourScale.js';
import { addLineBands, type Bands, inOrder } from './draw/contours.js';
import { Surface } from './draw/facets.js';
import { Stage } from './draw/Stage.js';
import { drawSupports } from './draw/supports.js';
import type { Figure } from './Figure.js';
import type { ValuePlotOptions } from './options.js';
import { deformationOf } from './scene/deformation.js';
import { nodalFields, STANDARD_VARIABLES } from './scene/fields.js';
import { geometryOf } from './scene/geometry.js';
import { checkFigureOptions, factorOf, STATE_KEYS, stateNote, subjectOf } from './subject.js';
import { INK } from './svg/Sheet.js';
import { formatNumber } from './svg/text.js';

const KINDS: [RegExp, string][] = [
  [/^u[xyz]?$/, 'Displacement'],
  [/^r[xyz]$/, 'Rotation'],
  [/^T$/, 'Temperature'],
  [/^s[xyz]{2}$/, 'Stress'],
  [/^s[123]$/, 'Principal stress'],
  [/^eps[xyz]{2}$/, 'Strain'],
  [/^q[xyz]$/, 'Temperature gradient'],
];

/** Colour contours of one variable, over continua and along members. */
export function valuePlot(model: Model, variable: string, options: ValuePlotOptions): Figure {
  checkFigureOptions('valuePlot', options, [...STATE_KEYS, 'limits', 'cmap', 'showMesh']);
  const subject = subjectOf(model, options, true);
  const { state, result } = subject;
  const fields = nodalFields(model, state, result);
  if (!STANDARD_VARIABLES.includes(variable) && !fields.has(variable)) {
    const remedy = forceNamed(variable)
      ? 'Draw section forces with beamValuePlot.'
      : suggest(String(variable), [...fields.keys()]);
    throw invalid(`valuePlot's variable cannot be "${variable}". ${remedy}`);
  }
  const geometry = geometryOf(model);
  const deformation = deformationOf(model, geometry, state, { result });
  const factor = factorOf(options.factor ?? 0, subject, geometry, deformation);

  const values = fields.get(variable) ?? new Float64Array(geometry.nodes.length);
  const query = model.evaluator().query(state);
  const ofBars = geometry.bars.map(({ element, nodes }, i): number[] | undefined => {
    const { along, moved } = deformation.bars[i];
    if (variable === 'u') return moved.map(norm);
    if (TRANSLATIONS.includes(variable)) return moved.map((point) => point[TRANSLATIONS.indexOf(variable)]);
    const own = model.elements[element];
    if (own.nodalValues || model.layout().hasCode(variable))
      return along.map((share) => (1 - share) * values[nodes[0]] + share * values[nodes[nodes.length - 1]]);
    const value = pick(result?.elements[own.id] ?? own.results(query), elementPath(variable));
    return typeof value === 'number' ? along.map(() => value) : undefined;
  });
  const lines = ofBars.map((own, i) => own ?? deformation.bars[i].along.map(() => 0));
  const shown = [...geometry.facets.flatMap(({ nodes }) => nodes.map((node) => values[node])), ...lines.flat()];
  const [least, most] = [Math.min, Math.max].map((end) =>
    shown.reduce((found, value) => end(found, value), shown[0] ?? 0),
  );
  const scale = new ColourScale(least, most, options);

  const stage = new Stage(geometry, deformation, factor, options.view);
  const surface = new Surface(stage);
  if (options.showBc) drawSupports(stage, (node) => surface.hides(node));
  surface.draw(options.showMesh ?? false, { values, scale });
  if (options.showBc) drawSupports(stage, (node) => !surface.hides(node));
  const bands: Bands = new Map();
  stage.curves.forEach((curve, i) => {
    if (geometry.bars[i].kind !== 'spring')
      addLineBands(
        bands,
        curve.map(([x, y], k) => [x, y, lines[i][k]]),
        scale,
      );
  });
  // A dark casing keeps pale members in sight.
  if (stage.weight > 0.6)
    stage.sheet.lines(
      stage.curves.filter((_, i) => geometry.bars[i].kind !== 'spring'),
      INK.grey,
      4.5 * stage.weight + 1,
    );
  for (const [band, pieces] of inOrder(bands)) stage.sheet.lines(pieces, scale.colours[band], 4.5 * stage.weight);
  drawFittings(stage, INK.black);

  const [low, high] = [least, most].map((value) =>
    formatNumber(Math.abs(value) < 1e-10 * Math.max(-least, most) ? 0 : value),
  );
  const lacking = ofBars.includes(undefined) ? ` Members without ${variable} show 0.` : '';
  const known = fields.has(variable) || ofBars.some((own) => own?.some((value) => value !== 0));
  const range = known ? `Min ${low}, max ${high}.${lacking}` : `No element has ${variable} other than 0.`;
  const kind = KINDS.find(([pattern]) => pattern.test(variable))?.[1];
  return stage.finish(
    options.title ?? (kind ? `${kind} ${variable}` : variable === 'vonMises' ? 'Von Mises stress' : variable),
    [range, stateNote(subject, factor, deformation.largest)],
    (sheet) => scale.drawBar(sheet, variable),
  );
}
