/** A value in a table. */
export type Cell = string | number;

/** A row: what it is of, and its values by column. */
export interface TableRow {
  keys: Cell[];
  values: Record<string, Cell>;
}

/** Part of a result in rows, which are made anew for each pass so that no table is ever held whole. */
export interface Table {
  /** For a file's name. */
  name: string;
  /** For a reader. */
  title: string;
  /** The headings of the rows' keys. */
  keys: string[];
  rows(): Iterable<TableRow>;
}

/** What one pass over a table finds. */
export interface Outline {
  count: number;
  /** The places of the keys that some row fills. */
  keys: number[];
  /** The names of the values, in the order in which they first come. */
  columns: string[];
}

/** Finds a table's size and columns. */
export function outline(table: Table): Outline {
  const [columns, filled] = [new Set<string>(), new Set<number>()];
  let count = 0;
  for (const { keys, values } of table.rows()) {
    count++;
    for (const name in values) columns.add(name);
    for (let i = 0; i < keys.length; i++) if (keys[i] !== '') filled.add(i);
  }
  return { count, keys: [...filled].sort(), columns: [...columns] };
}

/** Whether a value can stand in a table. */
export function isCell(value: unknown): value is Cell {
  return typeof value === 'number' || typeof value === 'string';
}

/** The numbers and texts within a value, by their paths, such as `start.Fx`. Lists and the keys `skip` are left out. */
export function flatten(
  value: object,
  skip: readonly string[] = [],
  into: Record<string, Cell> = {},
  prefix = '',
): Record<string, Cell> {
  for (const key in value) {
    const inner: unknown = Reflect.get(value, key);
    if (skip.includes(key)) continue;
    if (isCell(inner)) into[prefix + key] = inner;
    else if (inner && typeof inner === 'object' && !Array.isArray(inner))
      flatten(inner, skip, into, `${prefix + key}.`);
  }
  return into;
}
