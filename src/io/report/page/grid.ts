import type { Cell, Table } from '../data.js';
import { format } from '../values.js';
import { type Child, html } from './dom.js';

/** How a table's parts may be made, where plain text will not do. */
export interface GridParts {
  heading?: (name: string, column: number) => Child;
  first?: (cell: Cell) => Child;
  digits?: number;
}

/** Rows under their headings, with numbers to the right. */
export function gridOf(
  { title, columns, rows }: Table,
  { heading, first, digits = 6 }: GridParts = {},
): HTMLTableElement {
  const kinds = columns.map((_, i) => (rows.some((row) => typeof row[i] === 'number') ? 'number' : undefined));
  const text = (cell: Cell): string => (typeof cell === 'number' ? format(cell, digits) : (cell ?? ''));
  return html(
    'table',
    { 'aria-label': title },
    html(
      'thead',
      {},
      html(
        'tr',
        {},
        ...columns.map((name, i) => html('th', { scope: 'col', class: kinds[i] }, heading?.(name, i) ?? name)),
      ),
    ),
    html(
      'tbody',
      {},
      ...rows.map((row) =>
        html(
          'tr',
          {},
          ...row.map((cell, i) =>
            i === 0
              ? html('th', { scope: 'row', class: kinds[i] }, first?.(cell) ?? text(cell))
              : html('td', { class: kinds[i] }, text(cell)),
          ),
        ),
      ),
    ),
  );
}
