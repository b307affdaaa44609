import { type Cell, isCell, type Table, type TableRow } from './Table.js';

/** Nodes and elements by id: a state, a mode or an envelope. */
export interface Entries {
  nodes?: Record<string, object>;
  elements?: Record<string, object>;
}

/** States, each with the keys that tell it from the others, under their headings. */
export interface States {
  headings: string[];
  items: { keys: Cell[]; state: Entries }[];
}

/** The name and the title of the table for each key of an entry. Any other key names its own table. */
const GROUPS = new Map<string, [string, string]>([
  ['disp', ['displacements', 'Displacements']],
  ['reaction', ['reactions', 'Reactions']],
  ['vel', ['velocities', 'Velocities']],
  ['acc', ['accelerations', 'Accelerations']],
  ['position', ['positions', 'Positions']],
  ['values', ['node-values', 'Element values averaged to the nodes']],
  ['start', ['end-forces', 'End forces (what the node puts on the member, in local axes)']],
  ['along', ['along', 'Along members (local axes)']],
  ['extremes', ['extremes', 'Extremes along members']],
  ['axial', ['axial-forces', 'Axial forces (tension is positive)']],
  ['force', ['spring-forces', 'Spring forces (on the first node)']],
  ['stress', ['stresses', 'Stresses at element centres']],
  ['strain', ['strains', 'Strains at element centres']],
  ['gradient', ['gradients', 'Temperature gradients at element centres']],
  ['nodalForces', ['nodal-forces', 'Nodal forces (what each node puts on the element)']],
]);

/** One table for each kind of value that the nodes and elements of some states have. */
export function stateTables({ headings, items }: States): Table[] {
  return (['nodes', 'elements'] as const).flatMap((family) => {
    const ids = items.map(({ state }) => Object.keys(state[family] ?? {}));
    const groups = new Set<string>();
    items.forEach(({ state }, i) => {
      for (const id of ids[i]) for (const key in state[family]?.[id]) groups.add(key);
    });
    if (groups.has('start')) groups.delete('end');
    return [...groups].map((group): Table => {
      const [name, title] = GROUPS.get(group) ?? [`${family.slice(0, -1)}-${group}`, group];
      function* rows(): Generator<TableRow> {
        for (const [i, { keys, state }] of items.entries()) {
          for (const id of ids[i]) {
            const value = pick(state[family]?.[id] as Record<string, unknown>, group);
            if (value) yield* rowsOf([...keys, id], '', value, {});
          }
        }
      }
      return { name, title, keys: [...headings, family.slice(0, -1), 'part'], rows };
    });
  });
}

function pick(entry: Record<string, unknown>, group: string): object | undefined {
  const value = entry[group];
  if (value === undefined || value === null) return undefined;
  if (group === 'start') return { start: value, end: entry.end };
  if (group === 'position') return Object.fromEntries((value as number[]).map((x, i) => ['xyz'[i], x]));
  return typeof value === 'object' ? value : { [group]: isCell(value) ? value : String(value) };
}

/** A record of numbers is one row. One that holds records gives a row for each, with its own numbers beside theirs. */
function* rowsOf(keys: Cell[], part: string, value: object, carried: TableRow['values']): Generator<TableRow> {
  const values = { ...carried };
  const inner: [string, object][] = [];
  let filled = false;
  for (const key in value) {
    const item: unknown = Reflect.get(value, key);
    const name = Array.isArray(value) ? String(Number(key) + 1) : key;
    if (isCell(item)) [values[name], filled] = [item, true];
    else if (item && typeof item === 'object') inner.push([name, item]);
  }
  if (inner.length === 0 && filled) yield { keys: [...keys, part], values };
  for (const [name, item] of inner) yield* rowsOf(keys, `${part} ${name}`.trim(), item, values);
}
