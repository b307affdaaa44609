import { type Cell, type Outline, outline, type Table, type TableRow } from '../tables/Table.js';

/** The most rows that a table is printed with. A longer one gives its extremes. */
export const MOST_ROWS = 200;

/** Beside a table's largest value, anything this much smaller is round-off, and is printed as 0. */
const ROUND_OFF = 1e-12;

/** Text from a file, with the characters that would steer a terminal spelt out. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) =>
    character === '\t' ? ' ' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** A number to six digits. */
export function shown(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e6) return String(value);
  const size = Math.abs(value);
  return size >= 1e-3 && size < 999_999.5 ? value.toPrecision(6) : value.toExponential(5);
}

function grid(title: string, rows: (Cell | undefined)[][], labels: number): string {
  const texts = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? shown(cell) : printable(cell ?? '').replaceAll('\n', ' '))),
  );
  const widths = texts[0].map((_, j) => texts.reduce((most, row) => Math.max(most, Math.min(row[j].length, 60)), 0));
  const lines = texts.map((row) =>
    row.map((text, j) => (j < labels ? text.padEnd(widths[j]) : text.padStart(widths[j]))),
  );
  return `\n${printable(title)}\n${lines.map((line) => `  ${line.join('  ')}`.trimEnd()).join('\n')}\n`;
}

/** Some rows of a table, aligned. With `exact`, round-off is printed as it is. */
export function rowsText(table: Table, rows: readonly TableRow[], exact = false): string {
  if (rows.length === 0) return '';
  const { keys, columns } = outline({ ...table, rows: () => rows });
  const sizes = rows.flatMap(({ values }) =>
    Object.values(values).map((cell) => (typeof cell === 'number' ? Math.abs(cell) : 0)),
  );
  const floor = exact ? 0 : ROUND_OFF * sizes.reduce((a, b) => Math.max(a, b), 0);
  const tidy = (cell: Cell | undefined): Cell | undefined =>
    typeof cell === 'number' && Math.abs(cell) < floor ? 0 : cell;
  const body = rows.map((row) => [...keys.map((i) => row.keys[i]), ...columns.map((name) => tidy(row.values[name]))]);
  return grid(table.title, [[...keys.map((i) => table.keys[i]), ...columns], ...body], keys.length);
}

/** The least and greatest number in each column of a table, and the rows that have them. */
export function extremesText(table: Table, { count, keys }: Outline = outline(table)): string {
  const found = new Map<string, { min: number; max: number; low: TableRow; high: TableRow }>();
  for (const row of table.rows()) {
    // In a table of ranges, the last word of the part names the quantity.
    const ranged = 'min' in row.values && 'max' in row.values;
    const values = ranged ? { min: row.values.min, max: row.values.max } : row.values;
    for (const column in values) {
      const value = values[column];
      if (typeof value !== 'number') continue;
      const name = ranged ? String(row.keys.at(-1)).split(' ').at(-1) || table.name : column;
      const range = found.get(name);
      if (!range) found.set(name, { min: value, max: value, low: row, high: row });
      else if (value < range.min) Object.assign(range, { min: value, low: row });
      else if (value > range.max) Object.assign(range, { max: value, high: row });
    }
  }
  const place = (row: TableRow, load: Cell | undefined): string =>
    keys
      .map((i) => {
        const key = row.keys[i];
        return `${table.keys[i] === 'part' ? '' : table.keys[i]} ${typeof key === 'number' ? shown(key) : key}`.trim();
      })
      .concat(load === undefined ? [] : `under ${load}`)
      .join(', ');
  const body = [...found].map(([name, { min, max, low, high }]) => [
    name,
    min,
    place(low, low.values.minLoad),
    max,
    place(high, high.values.maxLoad),
  ]);
  const heading = ['', 'least', 'at', 'greatest', 'at'];
  return body.length === 0 ? '' : grid(`${table.title}: extremes of ${count} rows`, [heading, ...body], 1);
}

/** A table in full, or its extremes if it is long. */
export function tableText(table: Table): string {
  const size = outline(table);
  // A table of ranges has a row for each quantity, where others have a column. Those that are always zero say nothing.
  const ranged = table.name !== 'along' && size.columns.includes('min');
  if (size.count > (ranged ? 9 : 1) * MOST_ROWS) return extremesText(table, size);
  return rowsText(
    table,
    [...table.rows()].filter(({ values }) => !ranged || values.min !== 0 || values.max !== 0),
  );
}
