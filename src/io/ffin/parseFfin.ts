import Papa from 'papaparse';
import { suggest } from '../../domain/checks.js';
import { isSeparatorHint, unpadded } from '../frames/cells.js';
import type { Row } from '../frames/FrameModel.js';
import { Numerals, quoted } from '../frames/Numerals.js';
import { Problems, syntax } from '../model/Problems.js';
import { fieldsOf, RECORD_NAMES, type RecordName } from './records.js';

/** A record: its numbers and flags in order, and the rest beside them. */
export interface FfinRecord extends Row {
  /** Its text or label. */
  text: string;
  /** The ids of curves, by the place in `values` that they stand in for. */
  curves?: Map<number, number>;
}

/** The records of a file, by name. */
export type FfinRecords = Record<RecordName, FfinRecord[]>;

interface Cells {
  line: number;
  name: RecordName;
  cells: string[];
}

const NAMES = new Map(RECORD_NAMES.map((name) => [name.toLowerCase(), name]));
const FIELDS = Object.fromEntries(RECORD_NAMES.map((name) => [name, fieldsOf(name)]));

/** Splits a `.ffin` file into records. One error lists every line that cannot be read. */
export function parseFfin(text: string): FfinRecords {
  const problems = new Problems();
  const onLine = (line: number, work: () => void): void => {
    try {
      if (!problems.full) work();
    } catch (error) {
      problems.caught(error, line);
    }
  };
  const split: Cells[] = [];
  text.split('\n').forEach((content, i) => {
    onLine(i + 1, () => {
      const cells = isSeparatorHint(content) ? undefined : splitLine(content, i + 1);
      if (cells) split.push(cells);
    });
  });
  const words = split.flatMap(({ name, cells }) =>
    name === 'Curve' ? cells.flatMap((cell) => cell.split(':')) : cells.filter((_, i) => FIELDS[name][i]?.kind !== 't'),
  );
  const numerals = new Numerals(words, /^"?node"? *;/im.test(text));
  const records = Object.fromEntries(RECORD_NAMES.map((name) => [name, [] as FfinRecord[]])) as FfinRecords;
  for (const cells of split) onLine(cells.line, () => records[cells.name].push(readRecord(cells, numerals)));
  problems.raise();
  return records;
}

/** The separator is the one after the record's name: a comma, or a spreadsheet's semicolon or tab. */
function splitLine(given: string, line: number): Cells | undefined {
  const padded = given.replace(/^(?:[\s,;]|""(?=[\s,;]|$))+/, '');
  // A sheet that holds each line in one cell quotes it whole.
  const content = /^"[a-z]+ *[,;]/i.test(padded) ? unpadded(padded) : padded;
  if (content === '' || /^"?\s*\/\//.test(content)) return undefined;
  const [head, word, gap, mark] = /^"?([^\s,;"]*)[^\S\t]*"?(\s*)([,;]?)/.exec(content) as RegExpExecArray;
  const name = NAMES.get(word.toLowerCase());
  if (!name) throw syntax(line, `There is no record ${quoted(word)}. ${suggest(word.slice(0, 40), RECORD_NAMES)}`);
  if (name === 'Doc') return { line, name, cells: [unpadded(content.slice(head.length))] };
  const delimiter = mark || (gap.includes('\t') ? '\t' : ',');
  const tight = content.includes('"') ? content.replace(/([,;\t]) +"/g, '$1"') : content;
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  if (errors.length > 0) throw syntax(line, 'A quoted field is not closed where it should be. Check its quotes.');
  const cells = data[0].slice(1).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return { line, name, cells };
}

function readRecord({ line, name, cells }: Cells, numerals: Numerals): FfinRecord {
  const fields = FIELDS[name];
  const last = fields[fields.length - 1];
  const least = fields.length - (last.kind.endsWith('?') ? 1 : 0);
  if (cells.length < least || (cells.length > fields.length && !last.kind.endsWith('+'))) {
    const names = fields.map((field) => field.name).join(', ');
    const remedy = cells.length < least ? 'Part them with commas.' : 'A comma within a number or a label parts it too.';
    throw syntax(line, `${name} has ${cells.length} fields, but takes ${fields.length}: ${names}. ${remedy}`);
  }
  const record: FfinRecord = { line, values: [], text: '' };
  const { values } = record;
  cells.forEach((cell, i) => {
    const field = fields[i] ?? last;
    const [what, kind] = [`${field.name} of this ${name}`, field.kind[0]];
    if (kind === 't') record.text = cell;
    else if (kind === 'f') values.push(numerals.flag(cell, what, line));
    else if (kind === 'i' || kind === 'w') values.push(numerals.whole(cell, what, line, kind === 'i' ? 1 : 0));
    else if (kind === 'v' && /^t\s*\d+$/i.test(cell)) {
      record.curves = (record.curves ?? new Map()).set(values.length, Number(cell.slice(1)));
      values.push(0);
    } else if (kind === 'p') {
      const pair = cell.split(':');
      if (pair.length !== 2) throw syntax(line, `A ${what} is ${quoted(cell)}. Give temperature:value.`);
      values.push(...pair.map((word) => numerals.number(word.trim(), `A ${what}`, line)));
    } else values.push(numerals.number(cell, what, line));
  });
  return record;
}
