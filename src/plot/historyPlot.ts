import { invalid } from '../domain/checks.js';
import { STANDARD_DOFS } from '../domain/dofs.js';
import { Element } from '../domain/Element.js';
import type { CriticalPoint } from '../domain/events.js';
import { Node } from '../domain/Node.js';
import { PurlinError } from '../math/PurlinError.js';
import type { Recorder, RecordKey } from '../recorders/Recorder.js';
import { elementPath, nodePath, pick, SYSTEM_VARIABLES } from '../recorders/variables.js';
import { drawChart, type Series } from './draw/chart.js';
import type { Figure } from './Figure.js';
import type { HistoryPlotOptions } from './options.js';
import { checkFigureOptions } from './subject.js';
import { Sheet } from './svg/Sheet.js';

const CAPTIONS = new Map(Object.entries({ lam: 'Load factor λ', time: 'Time', stability: 'Stability index' }));

/** Recorded histories, one against another. */
export function historyPlot(
  recorder: Recorder,
  varX: RecordKey,
  varY: RecordKey | readonly RecordKey[],
  options: HistoryPlotOptions,
): Figure {
  checkFigureOptions('historyPlot', options, ['node', 'nodes', 'title', 'xlabel', 'ylabel']);
  if (options.node && options.nodes) throw invalid('historyPlot takes either node or nodes. Drop one.');
  const nodes = options.nodes ?? (options.node ? [options.node] : undefined);
  if (nodes && !(Array.isArray(nodes) && nodes.length > 0 && nodes.every((node) => node instanceof Node)))
    throw invalid('historyPlot takes a Node as node, or a list of them as nodes.');
  const wanted = isKey(varY) ? [varY] : varY;
  if (!isKey(varX) || !Array.isArray(wanted) || wanted.length === 0 || !wanted.every(isKey))
    throw invalid("historyPlot needs two recorded variables, as in historyPlot('lam', 'uy', { node }).");
  const paired = nodes && nodes.length > 1 && wanted.length > 1;
  if (paired && nodes.length !== wanted.length)
    throw invalid(`historyPlot has ${wanted.length} variables for ${nodes.length} nodes. Give a node for each.`);
  const ys = wanted.flatMap((key, i) => located(recorder, key, paired ? [nodes[i]] : nodes));
  const xs = located(recorder, varX, nodes);
  if (xs.length > 1 && ys.length > 1 && xs.length !== ys.length)
    throw invalid(`historyPlot cannot tell where to read "${varX}". Give it as [variable, node].`);
  const pairs = (xs.length > ys.length ? xs : ys).map((_, i): [RecordKey, RecordKey] => [
    xs[i] ?? xs[0],
    ys[i] ?? ys[0],
  ]);
  const series = pairs.map(([x, y]) => seriesOf(recorder, x, y, nameOf(xs.length > ys.length ? x : y)));
  const sheet = new Sheet();
  const { xlabel = captionOf(xs), ylabel = captionOf(ys), title = '' } = options;
  drawChart(sheet, { series, xlabel, ylabel });
  return sheet.finish(title, []);
}

/** The load factor against recorded dofs, and against the stability index if that was recorded. */
export function plotDOF(recorder: Recorder, options: { dofs?: readonly string[]; title?: string }): Figure {
  checkFigureOptions('plotDOF', options, ['dofs', 'title']);
  const { variables, nodes } = recorder.options;
  const isDof = (name: string): boolean =>
    nodes.some(({ dofs }) => dofs.includes(name)) || (nodes.length > 0 && STANDARD_DOFS.includes(name));
  const keys = [options.dofs ?? variables.filter(isDof)].flat().flatMap((dof) => located(recorder, dof, undefined));
  const charts = [keys, variables.includes('stability') ? ['stability'] : []].filter(({ length }) => length > 0);
  if (charts.length === 0)
    throw new PurlinError('no-result', 'No dof was recorded. List variables and nodes in initRecorder.');
  const sheet = new Sheet();
  for (const xs of charts) {
    const series = xs.map((x) => seriesOf(recorder, x, 'lam', nameOf(x)));
    drawChart(
      sheet,
      { series, xlabel: captionOf(xs), ylabel: captionOf(['lam']) },
      charts.length > 1 ? 240 : undefined,
    );
  }
  return sheet.finish(options.title ?? '', []);
}

function isKey(key: unknown): key is RecordKey {
  return (
    typeof key === 'string' ||
    (Array.isArray(key) && typeof key[0] === 'string' && (key[1] instanceof Node || key[1] instanceof Element))
  );
}

/** The histories that a key stands for: a bare code is read at the given nodes, or wherever it was recorded. */
function located(recorder: Recorder, key: RecordKey, nodes: readonly Node[] | undefined): RecordKey[] {
  if (typeof key !== 'string' || SYSTEM_VARIABLES.includes(key) || isRecorded(recorder, key)) return [key];
  if (nodes) return nodes.map((node) => [key, node]);
  const { options } = recorder;
  const all = [...options.nodes, ...options.elements].map((source): RecordKey => [key, source]);
  const found = all.filter((each) => isRecorded(recorder, each));
  return found.length > 0 ? found : [all[0] ?? key];
}

function isRecorded(recorder: Recorder, key: RecordKey): boolean {
  try {
    recorder.fetch(key);
    return true;
  } catch (error) {
    if (error instanceof PurlinError) return false;
    throw error;
  }
}

function seriesOf(recorder: Recorder, x: RecordKey, y: RecordKey, name: string): Series {
  const [xs, ys] = [x, y].map((key) =>
    recorder.fetch(key).map((value) => {
      if (typeof value !== 'number')
        throw invalid(`${nameOf(key)} is a group of values. Plot one of them, such as sig:xx.`);
      if (!Number.isFinite(value))
        throw invalid(`${nameOf(key)} was recorded as ${value}, which cannot be drawn. Check how it is measured.`);
      return value;
    }),
  );
  if (xs.length === 0)
    throw new PurlinError('no-result', 'The recorder has no rows yet. Call startRecorder, then solve.');
  const series: Series = { name, points: xs.map((value, i) => [value, ys[i]]), criticals: [] };
  for (const { row, point } of recorder.criticals) {
    const [px, py] = [valueAt(point, x), valueAt(point, y)];
    if (typeof px !== 'number' || typeof py !== 'number') continue;
    series.points.splice(row + series.criticals.length, 0, [px, py]);
    series.criticals.push({ kind: point.kind, loadFactor: point.loadFactor, at: [px, py] });
  }
  return series;
}

/** A variable at a critical point, if that state has it. The tangent is singular there, so the index is 0. */
function valueAt(point: CriticalPoint, key: RecordKey): unknown {
  if (typeof key === 'string') return key === 'lam' ? point.loadFactor : key === 'stability' ? 0 : undefined;
  const [variable, source] = key;
  return source instanceof Node
    ? pick(point.nodes[source.id], nodePath(variable))
    : pick(point.elements[source.id], elementPath(variable));
}

function nameOf(key: RecordKey): string {
  return typeof key === 'string'
    ? (CAPTIONS.get(key) ?? key)
    : `${key[0]} ${key[1] instanceof Node ? 'at' : 'in'} ${key[1].id}`;
}

function captionOf(keys: readonly RecordKey[]): string {
  return keys.length === 1
    ? nameOf(keys[0])
    : [...new Set(keys.map((key) => (typeof key === 'string' ? nameOf(key) : key[0])))].join(', ');
}
