import { scaleLinear } from 'd3-scale';
import { BALANCED, type Cell, type Chapter, type Contents, type Item, type Table } from '../data.js';
import { counted, format } from '../values.js';
import { type Ramp, shareOf } from './colours.js';
import { type Child, html } from './dom.js';
import { gridOf } from './grid.js';
import type { Pose } from './Pose.js';
import { extremesOf, valuesOf } from './views.js';

/** The title, how the run ended, and its warnings. */
export function headerOf({ title, structure, error, warnings }: Contents): HTMLElement {
  const facts = [
    ['Line model', 'Plane model', 'Space model'][structure.dimension - 1],
    counted(structure.nodeIds.length, 'node'),
    counted(structure.elementIds.length, 'element'),
  ];
  const list = html('ul', { tabindex: warnings.length > 6 ? 0 : undefined });
  for (const warning of warnings) list.append(html('li', {}, warning));
  return html(
    'header',
    {},
    html('div', { class: 'heading' }, html('h1', {}, title), html('p', {}, facts.join(' · '))),
    error &&
      html(
        'div',
        { class: 'banner failure', role: 'alert' },
        html('strong', {}, `The run failed (${error.code}). `),
        error.message,
      ),
    warnings.length > 0 &&
      html(
        'details',
        { class: 'banner warnings', open: true },
        html('summary', {}, counted(warnings.length, 'warning')),
        list,
      ),
  );
}

/** The equilibrium check. */
export function balancePanel({ balance, kind }: Chapter): Child[] {
  if (!balance) return [];
  const good = balance.error <= BALANCED;
  const verdict = good ? 'Balanced' : `Off by ${format(100 * balance.error, 2)}%`;
  return [
    html(
      'h2',
      {},
      kind === 'steps' ? 'Equilibrium at the last step' : 'Equilibrium',
      html('span', { class: good ? 'badge good' : 'badge doubt' }, verdict),
    ),
    html('div', { class: 'scroll' }, gridOf(balance.table, { digits: 5 })),
    html(
      'p',
      { class: 'hint' },
      `Global axes; moments about the origin. The sum is ${format(balance.error, 2)} of the largest force.`,
      !good && ' Second-order theory balances moments only nearly.',
    ),
  ];
}

/** The most rows of one table to show for one item. */
const MOST_ROWS = 12;

/** All that the tables say of one node or element. */
export function itemPanel(item: Item | undefined, tables: readonly Table[], pose: Pose): Child[] {
  if (!item) {
    return [
      html('h2', {}, 'Values'),
      html('p', { class: 'hint' }, 'Click a node or an element, or choose its id in a table.'),
    ];
  }
  const parts = [...tables, ...extremesTable(item, pose)].flatMap((table) => {
    const rows = table.about === item.about ? table.rows.filter(([id]) => id === item.id) : [];
    if (rows.length === 0 || rows.length > MOST_ROWS || table.title === 'Along members') return [];
    const used = table.columns.flatMap((_, i) => (i > 0 && rows.some((row) => row[i] !== null) ? [i] : []));
    let lines: Cell[][] = [table.columns, ...rows].map((row) => used.map((i) => row[i]));
    // A long row reads better as a column in a narrow panel.
    if (rows.length <= 2 && table.title !== EXTREMES) lines = used.map((_, i) => lines.map((line) => line[i]));
    const headed = rows.length > 1 || table.title === EXTREMES;
    const grid = gridOf({ title: table.title, columns: lines[0].map(String), rows: lines.slice(Number(headed)) });
    if (!headed) grid.deleteTHead();
    else if (table.title !== EXTREMES) grid.querySelector('th')?.replaceChildren();
    const title = ['Nodes', 'Elements'].includes(table.title) ? undefined : table.title;
    return [title && html('h3', {}, title), html('div', { class: 'scroll' }, grid)];
  });
  return [html('h2', {}, `${item.about === 'node' ? 'Node' : 'Element'} ${item.id}`), ...parts];
}

const EXTREMES = 'Range of the diagrams';

function extremesTable({ about, id }: Item, pose: Pose): Table[] {
  const { bars, elementIds } = pose.structure;
  const bar =
    about === 'element' ? bars.findIndex(({ element, kind }) => kind === 'frame' && elementIds[element] === id) : -1;
  const rows = Object.keys(bar < 0 ? {} : (pose.picture?.forces ?? {})).flatMap((key) => {
    const values = valuesOf(pose, { kind: 'diagram', key, name: key });
    const [low, high] = extremesOf(values, pose.starts[bar], pose.starts[bar + 1]);
    return low < 0 ? [] : [[id, key, values[low], values[high]]];
  });
  return [{ title: EXTREMES, about, columns: ['element', '', 'min', 'max'], rows }];
}

/** A colour bar, with its ends and round values between. */
export function legendOf(ramp: Ramp): HTMLElement {
  const bar = html('div', { class: 'bar' });
  bar.style.background = `linear-gradient(to right, ${Array.from({ length: 21 }, (_, i) => ramp.colour(ramp.max > ramp.min ? i / 20 : 0.5))})`;
  const inner = scaleLinear([ramp.min, ramp.max], [0, 1])
    .ticks(4)
    .filter((value) => Math.abs(shareOf(ramp, value) - 0.5) < 0.31);
  const ticks = [...new Set([ramp.min, ...inner, ramp.max])].map((value) => {
    const tick = html('span', {}, format(value));
    tick.style.left = `${100 * shareOf(ramp, value)}%`;
    return tick;
  });
  return html(
    'div',
    { class: 'legend', role: 'img', 'aria-label': `Colours from ${format(ramp.min)} to ${format(ramp.max)}` },
    bar,
    ...ticks,
  );
}
