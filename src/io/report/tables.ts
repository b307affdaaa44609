import type { About, Cell, Table } from './data.js';
import { counted, familyOf, isRecord, largestOf, ROUND_OFF, round } from './values.js';

type Row = Map<string, Cell>;

/** How deep into a user's result to look, and how wide a table may be. */
const [MOST_DEPTH, MOST_COLUMNS] = [5, 120];

const END_FORCES = ['End forces', 'What each node puts on its end of the member, in local axes.'];

/** The title and the sign convention for each key of a node's or an element's result. */
const KNOWN = new Map(
  Object.entries({
    disp: ['Displacements', 'In each node’s own axes.'],
    reaction: ['Reactions', 'What the supports put on the structure: a force for ux, a moment for rx.'],
    vel: ['Velocities'],
    acc: ['Accelerations'],
    position: ['Positions'],
    values: ['Nodal values', 'Element values, averaged to the nodes.'],
    start: END_FORCES,
    end: END_FORCES,
    along: ['Along members', 'What the part beyond x puts on the part before, and the displacement, in local axes.'],
    extremes: ['Extremes', 'The least and greatest values along each member, and where they are.'],
    axial: ['Axial forces', 'Tension is positive.'],
    force: ['Spring forces', 'What each spring puts on its first node.'],
    stress: ['Stresses'],
    strain: ['Strains'],
    gradient: ['Gradients'],
    nodalForces: ['Nodal forces', 'What each node puts on the element.'],
  }),
);

/** The tables of a state or a shape: one for each kind of value that its nodes and elements hold. */
export function stateTables(state: Record<string, unknown>, mostRows: number): Table[] {
  return [...itemTables('node', state.nodes, mostRows), ...itemTables('element', state.elements, mostRows)];
}

function itemTables(about: About, items: unknown, mostRows: number): Table[] {
  const groups = new Map<string, { note?: string; rows: Row[] }>();
  for (const [id, entry] of Object.entries(isRecord(items) ? items : {})) {
    for (const [key, value] of Object.entries(isRecord(entry) ? entry : { value: entry })) {
      const [title, note] = KNOWN.get(key) ?? [titleOf(key)];
      const group = groups.get(title) ?? { note, rows: [] };
      groups.set(title, group);
      const lead: Row = new Map([[about, id]]);
      if (title === END_FORCES[0]) lead.set('end', key);
      addRows(group.rows, lead, isRecord(value) ? value : { [key]: value }, []);
    }
  }
  return [...groups].flatMap(([title, { note, rows }]) =>
    rows.length > 0 ? [{ about, ...tableOf(title, rows, mostRows, note) }] : [],
  );
}

/** Any value as tables: one for all that is a single number or word, and one for each list or record. */
export function valueTables(values: Record<string, unknown>, mostRows: number): Table[] {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined && typeof value !== 'function');
  const single = entries.flatMap(([name, value]) => (isRecord(value) ? [] : [[name, shown(cellOf(value))]]));
  const tables = entries.flatMap(([name, value]) => {
    const rows: Row[] = [];
    if (isRecord(value)) addRows(rows, new Map(), isFlatList(value) ? entriesOf(value).map(inRecord) : value, []);
    return rows.length > 0 ? [tableOf(titleOf(name), rows, mostRows)] : [];
  });
  return single.length > 0 ? [{ title: 'Summary', columns: ['name', 'value'], rows: single }, ...tables] : tables;
}

/** `totalMass` as `Total mass`. */
function titleOf(key: string): string {
  return key
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^[a-z](?=[a-z]{2})/, (letter) => letter.toUpperCase());
}

const inRecord = ([, value]: [string, unknown]): object => ({ value });

function isFlatList(value: object): boolean {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && !value.some(isRecord));
}

function entriesOf(value: object): [string, unknown][] {
  if (value instanceof Map) return [...value].map(([key, inner]) => [String(key), inner]);
  if (Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Set)
    return Array.from(value as Iterable<unknown>, (inner, i) => [String(i + 1), inner]);
  // A node or an element leads to the whole model, so it is only named.
  return 'label' in value && 'model' in value ? [['label', value.label]] : Object.entries(value);
}

/** A row for each innermost record, which repeats the plain values of the records round it. */
function addRows(rows: Row[], lead: Row, value: object, parents: object[], path: string[] = []): void {
  const entries = entriesOf(value).filter(([, inner]) => inner !== undefined && typeof inner !== 'function');
  const row = new Map(lead);
  if (path.length > 0) row.set('part', path.join(' '));
  const before = rows.length;
  for (const [key, inner] of entries) if (!isRecord(inner)) row.set(lead.has(key) ? `${key} ` : key, cellOf(inner));
  for (const [key, inner] of entries) {
    if (!isRecord(inner) || inner === value || parents.includes(inner)) continue;
    if (parents.length < MOST_DEPTH) addRows(rows, row, inner, [...parents, value], [...path, key]);
    else row.set(key, '…');
  }
  if (rows.length === before && entries.length > 0) rows.push(row);
}

function cellOf(value: unknown): Cell {
  return value === null || Number.isFinite(value) ? (value as Cell) : String(value);
}

function shown(cell: Cell, noise = 0): Cell {
  if (typeof cell !== 'number') return cell;
  return Math.abs(cell) < noise ? 0 : Number.isInteger(cell) && Math.abs(cell) < 1e9 ? cell : round(cell);
}

/** Rows of named cells as a table. Past `mostRows` it keeps the largest of each column, and says so. */
export function tableOf(title: string, named: readonly Row[], mostRows: number, note?: string): Table {
  const names = new Set<string>();
  for (const row of named) for (const name of row.keys()) names.add(name);
  const columns = [...names].slice(0, MOST_COLUMNS);
  const sizes = columns.map((name) => largestOf(named.map((row) => row.get(name))));
  const families = columns.map(familyOf);
  const noise = families.map((family) =>
    family.startsWith('other') ? 0 : ROUND_OFF * largestOf(sizes.filter((_, i) => families[i] === family)),
  );
  let rows = named.map((row) => columns.map((name, i) => shown(row.get(name) ?? null, noise[i])));
  const notes = note ? [note] : [];
  if (rows.length > mostRows) {
    const weight = (row: Cell[]): number => largestOf(row.map((cell, i) => Number(cell ?? 0) / (sizes[i] || NaN)));
    const ranked = rows.map((row, i) => [weight(row), i]).sort((a, b) => b[0] - a[0]);
    const kept = new Set(ranked.slice(0, mostRows).map(([, i]) => i));
    notes.push(`Thinned: of ${counted(rows.length, 'row')}, the ${kept.size} with the largest values are kept.`);
    rows = rows.filter((_, i) => kept.has(i));
  }
  if (names.size > MOST_COLUMNS) notes.push(`Thinned: the first ${MOST_COLUMNS} of ${names.size} columns are kept.`);
  return { title, columns, rows, ...(notes.length > 0 && { note: notes.join(' ') }) };
}
