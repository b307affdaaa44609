/** A cell that a spreadsheet would run as a formula. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** One row of CSV, with its line end. Text that looks like a formula gets a leading apostrophe, so it stays text. */
export function csvRow(cells: readonly (string | number | undefined)[]): string {
  const quote = (text: string): string => (/[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `${cells.map((cell) => (typeof cell === 'string' ? quote(FORMULA.test(cell) ? `'${cell}` : cell) : (cell ?? ''))).join(',')}\r\n`;
}

/** Columns of one length as CSV, under their headings. */
export function csvColumns(columns: readonly { heading: string; values: readonly number[] }[]): string {
  const rows = columns[0].values.map((_, i) => csvRow(columns.map(({ values }) => values[i])));
  return csvRow(columns.map(({ heading }) => heading)) + rows.join('');
}
