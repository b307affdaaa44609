import { PurlinError } from '../../math/PurlinError.js';
import { isSeparatorHint, unpadded } from '../frames/cells.js';
import type { Row } from '../frames/FrameModel.js';
import { isNumeral } from '../frames/Numerals.js';
import { syntax } from '../model/Problems.js';
import { NumberStream, splitWords, type Words } from './NumberStream.js';

/** The rows of one load case. */
export type CaseRows = { gravity: Row } & Record<
  'nodal' | 'uniform' | 'trapezoid' | 'point' | 'temperature' | 'prescribed',
  Row[]
>;

/** The rows of a `.3dd` file. */
export interface Rows3dd extends Record<'nodes' | 'supports' | 'elements', Row[]> {
  /** `shear geom`, then three values for plots, or two in the old layout. */
  settings: Row;
  cases: CaseRows[];
  modal?: { count: Row; lumped: boolean; nodeMasses: Row[]; elementMasses: Row[] };
  condensation?: { method: Row; kept: Row[]; modes: number[] };
}

/** The title and the rows of a `.3dd` file, in whichever layout and with whichever decimal mark it has. */
export function parse3dd(text: string): Rows3dd & { title: string } {
  const lines = text.split('\n');
  const top = titleLine(lines);
  return { title: unpadded(lines[top]), ...parseEitherMark(lines, top + 1) };
}

/** Line 1; but empty rows above a line that can be no data, and a spreadsheet's `sep=`, are padding. */
function titleLine(lines: readonly string[]): number {
  const first = lines.length > 1 && isSeparatorHint(lines[0]) ? 1 : 0;
  const filled = lines.findIndex((line, i) => i >= first && /[^\s,;"]/.test(line));
  if (filled <= first) return first;
  return splitWords([lines[filled]], 0, false).words.every(isNumeral) ? first : filled;
}

function parseEitherMark(lines: readonly string[], first: number): Rows3dd {
  const [parted, joined] = [false, true].map((decimalCommas) => splitWords(lines, first, decimalCommas));
  const doubtful = joined.words.findIndex((word, i) => word !== parted.words[i]);
  // Three numbers joined by commas, or a point beside a comma, show that commas part the numbers.
  const listed = lines.slice(first).some((line) => /^[^#%?]*?\d,[+-]?(\d+,[+-]?\d|\d*\.\d)/.test(line));
  if (doubtful < 0 || listed) return parseEitherLayout(parted);
  if (joined.semicolons) return parseEitherLayout(joined);
  const [asBlanks, asDecimals] = [parted, joined].map((words) => attempt(() => parseEitherLayout(words)));
  const [word, line] = [joined.words[doubtful], joined.lines[doubtful]];
  const cause = `The comma in "${word}" may be a decimal one or part two numbers. Use decimal points, and blanks between numbers.`;
  if (asBlanks instanceof PurlinError) {
    if (!(asDecimals instanceof PurlinError)) return asDecimals;
    throw new PurlinError(asBlanks.code, `${asBlanks.message}\n${syntax(line, cause).message}`);
  }
  if (asDecimals instanceof PurlinError || JSON.stringify(asBlanks) === JSON.stringify(asDecimals)) return asBlanks;
  throw syntax(line, cause);
}

function attempt(parse: () => Rows3dd): Rows3dd | PurlinError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PurlinError) return error;
    throw error;
  }
}

function parseEitherLayout(words: Words): Rows3dd {
  const present = attempt(() => parseRows(new NumberStream(words), 'ffnnn'));
  if (!(present instanceof PurlinError)) return present;
  const old = attempt(() => parseRows(new NumberStream(words), 'ffnn'));
  if (old instanceof PurlinError) throw present;
  return old;
}

function parseRows(stream: NumberStream, settings: string): Rows3dd {
  const file: Rows3dd = {
    nodes: stream.rows('nodes', 'innnn', 'nodes'),
    supports: stream.rows('supports', 'iffffff', 'nodes'),
    elements: stream.rows('elements', 'iiinnnnnnnnnn', 'elements'),
    settings: stream.row('the run settings', settings),
    cases: [],
  };
  const cases = stream.count('load cases', 'load cases');
  if (cases.values[0] === 0) throw syntax(cases.line, 'The number of load cases is 0. Give 1 or more.');
  while (file.cases.length < cases.values[0]) file.cases.push(parseCase(stream, file.cases.length + 1));

  const count = stream.ended ? undefined : stream.row('the number of modes', 'i');
  if (!count?.values[0]) return file;
  file.modal = {
    count,
    lumped: stream.row('the modal settings', 'nfnnn').values[1] === 1,
    nodeMasses: stream.rows('node masses', 'innnn', 'nodes'),
    elementMasses: stream.rows('extra element masses', 'in', 'elements'),
  };
  stream.rows('modes to animate', 'n', 'nodes');
  stream.row('the pan rate', 'n');

  const method = stream.ended ? undefined : stream.row('the condensation method', 'i');
  if (!method?.values[0]) return file;
  const kept = stream.rows('condensed nodes', 'iffffff', 'nodes');
  const dofs = kept.flatMap(({ values }) => values.slice(1).filter(Boolean)).length;
  const modes: number[] = [];
  while (modes.length < dofs && !(stream.ended && method.values[0] !== 3))
    modes.push(stream.row('the list of condensed modes', 'i').values[0]);
  return kept.length > 0 ? { ...file, condensation: { method, kept, modes } } : file;
}

function parseCase(stream: NumberStream, number: number): CaseRows {
  const rows = (what: string, values: number): Row[] =>
    stream.rows(`${what} of load case ${number}`, `i${'n'.repeat(values)}`, 'loads');
  return {
    gravity: stream.row(`the gravity of load case ${number}`, 'nnn'),
    nodal: rows('nodal loads', 6),
    uniform: rows('uniform loads', 3),
    trapezoid: rows('trapezoid loads', 12),
    point: rows('point loads', 4),
    temperature: rows('temperature loads', 7),
    prescribed: rows('prescribed displacements', 6),
  };
}
