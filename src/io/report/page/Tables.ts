import type { Cell, Item, Table } from '../data.js';
import { counted } from '../values.js';
import { button, fill, html } from './dom.js';
import { gridOf } from './grid.js';

const PAGE = 25;

/** The result tables, one at a time, to search, sort and page through. */
export class Tables {
  readonly element: HTMLElement;
  private tables: Table[] = [];
  private title = '';
  private page = 0;
  private order: { column: number; sense: number } | undefined;
  private readonly tabs = html('div', { class: 'tabs', role: 'group', 'aria-label': 'Table' });
  private readonly search = html('input', { type: 'search', placeholder: 'Find an id', 'aria-label': 'Find an id' });
  private readonly note = html('p', { class: 'hint' });
  private readonly body = html('div', { class: 'scroll', tabindex: 0, role: 'region', 'aria-label': 'Rows' });
  private readonly count = html('span', { class: 'count' });
  private readonly back = button('Previous', () => this.turn(this.page - 1));
  private readonly next = button('Next', () => this.turn(this.page + 1));

  constructor(private readonly onPick: (item: Item) => void) {
    this.search.addEventListener('input', () => this.turn(0));
    this.element = html(
      'section',
      { class: 'card tables', 'aria-label': 'Tables' },
      this.tabs,
      html('div', { class: 'row' }, this.note, this.search),
      this.body,
      html('div', { class: 'pager' }, this.count, this.back, this.next),
    );
  }

  /** Shows other tables. Unless `afresh`, it stays at the one of the same title. */
  show(tables: Table[], afresh: boolean): void {
    // A user's result may have a key that another table is named by.
    const seen = new Set<string>();
    this.tables = tables.map((table, i) => {
      const title = seen.has(table.title) ? `${table.title} (${i + 1})` : table.title;
      seen.add(title);
      return { ...table, title };
    });
    fill(this.tabs, ...this.tables.map(({ title }) => button(title, () => this.choose(title))));
    if (afresh || !seen.has(this.title)) this.choose(tables[0].title);
    else this.turn(this.page);
  }

  private choose(title: string): void {
    this.title = title;
    this.order = undefined;
    this.turn(0);
  }

  private sort(column: number): void {
    this.order = { column, sense: this.order?.column === column ? -this.order.sense : -1 };
    this.turn(0);
    this.body.querySelectorAll<HTMLElement>('thead button')[column].focus();
  }

  private turn(page: number): void {
    const place = this.tables.findIndex(({ title }) => title === this.title);
    const table = this.tables[place];
    const { about } = table;
    const { order } = this;
    const sought = about ? this.search.value.trim().toLowerCase() : '';
    const rows = table.rows.filter(([id]) => String(id).toLowerCase().includes(sought));
    if (order) rows.sort((a, b) => compare(a[order.column], b[order.column], order.sense));
    else if (sought) rows.sort((a, b) => String(a[0]).length - String(b[0]).length);
    const last = Math.max(0, Math.ceil(rows.length / PAGE) - 1);
    this.page = Math.max(0, Math.min(page, last));
    const from = this.page * PAGE;
    const grid = gridOf(
      { ...table, rows: rows.slice(from, from + PAGE) },
      {
        heading: (name, column) => button(name, () => this.sort(column), { title: 'Sort' }),
        first: about && ((id) => button(String(id), () => this.onPick({ about, id: String(id) }), { class: 'link' })),
      },
    );
    if (order)
      grid
        .querySelectorAll('thead th')
        [order.column]?.setAttribute('aria-sort', order.sense > 0 ? 'ascending' : 'descending');
    fill(this.body, grid);
    for (const [i, tab] of [...this.tabs.children].entries()) tab.setAttribute('aria-pressed', String(i === place));
    this.note.textContent = table.note ?? '';
    this.search.hidden = !about;
    this.count.textContent = `${last > 0 ? `${from + 1}–${Math.min(from + PAGE, rows.length)} of ` : ''}${counted(rows.length, 'row')}`;
    this.back.hidden = this.next.hidden = last === 0;
    this.back.setAttribute('aria-disabled', String(this.page === 0));
    this.next.setAttribute('aria-disabled', String(this.page === last));
  }
}

const collator = new Intl.Collator('en', { numeric: true });

/** Gaps go last, either way. */
function compare(a: Cell, b: Cell, sense: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return sense * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b)));
}
