import type { Model } from '../../domain/Model.js';
import type { Equilibrium } from '../../domain/results.js';
import { distance } from '../../math/vec3.js';
import { norm } from '../../math/vector.js';
import type { AnalysisResult, StudyResult } from '../model/results.js';
import { stateTables } from '../tables/stateTables.js';
import { equilibriumTable, statesOf, summaryTables } from '../tables/summaryTables.js';
import { outline, type Table } from '../tables/Table.js';
import { extremesText, MOST_ROWS, printable, rowsText, tableText } from './textTable.js';

/** How many steps of a long history are listed. */
const LISTED_STEPS = 50;

/** A model's size in words. */
export function sizeText(model: Model): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const { nodes, elements } = model;
  return `${counted(nodes.length, 'node')}, ${counted(elements.length, 'element')}, ${counted(model.dofMap().freeCount, 'unknown')}`;
}

/** The results of the analyses `ids` as tables for a reader. A long table gives its extremes. */
export function* resultText(model: Model, { title, analyses }: StudyResult, ids: readonly string[]): Generator<string> {
  yield `${title ? `${printable(title)}\n` : ''}${sizeText(model)}\n`;
  let shortened = false;
  for (const id of ids.filter((id) => id in analyses)) {
    const heading = printable(`Analysis "${id}" (${analyses[id].type})`);
    yield `\n${heading}\n${'='.repeat(Math.min(heading.length, 100))}\n`;
    for (const text of analysisText(analyses[id])) {
      shortened ||= /^\n.*(: extremes of \d+ rows|, one in \d+)\n/.test(text);
      yield text;
    }
  }
  if (shortened) yield '\nLong tables are shortened here. --out DIR or --format json gives every value.\n';
}

function* analysisText(result: AnalysisResult): Generator<string> {
  for (const table of summaryTables(result)) yield table.name === 'steps' ? stepsText(table) : summaryText(table);
  if (result.type === 'responseSpectrum')
    yield '\nThe values below are peaks without sign, which do not occur together.\n';
  const last = result.steps?.at(-1);
  for (const table of stateTables({ headings: [], items: [{ keys: [], state: last ?? result }] }))
    yield tableText(last ? { ...table, title: `Last step: ${table.title}` } : table);
  for (const table of stateTables(statesOf(result, 'steps')))
    yield extremesText({ ...table, title: `All steps: ${table.title}` });
  for (const table of stateTables(statesOf(result, 'modes')))
    if (outline(table).count <= MOST_ROWS) yield tableText({ ...table, title: 'Mode shapes' });
  if (result.equilibrium) yield equilibriumText(result.equilibrium, result.type);
}

/** Its columns are of unlike kinds, so none is round-off beside another; but a mode's share in one direction may be. */
function summaryText(table: Table): string {
  const rows = [...table.rows()];
  for (const prefix of ['participation.', 'effectiveMass.']) {
    const cells = rows.flatMap(({ values }) =>
      Object.keys(values)
        .filter((key) => key.startsWith(prefix))
        .map((key) => ({ values, key })),
    );
    const largest = cells.reduce((most, { values, key }) => Math.max(most, Math.abs(Number(values[key]))), 0);
    for (const { values, key } of cells) if (Math.abs(Number(values[key])) < 1e-9 * largest) values[key] = 0;
  }
  return rowsText(table, rows, true);
}

function stepsText(table: Table): string {
  const rows = [...table.rows()];
  const stride = rows.length > MOST_ROWS ? Math.ceil((rows.length - 1) / LISTED_STEPS) : 1;
  const listed = rows.filter((_, i) => i % stride === 0 || i === rows.length - 1);
  return rowsText(stride > 1 ? { ...table, title: `${table.title}, one in ${stride}` } : table, listed, true);
}

function equilibriumText(equilibrium: Equilibrium, type: string): string {
  const table = equilibriumTable(equilibrium);
  const { loads, reactions } = equilibrium;
  const size = norm(loads.force);
  const left = distance(loads.force, reactions.force.map((part) => -part) as typeof loads.force);
  const share = size > 1e3 * left ? `  The force left over is ${(left / size).toExponential(1)} of the load.\n` : '';
  const note =
    type === 'pDelta' ? '  Moments are taken at the displaced nodes, where they balance to second order.\n' : '';
  return rowsText(table, [...table.rows()], true) + share + note;
}
