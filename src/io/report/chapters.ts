import type { StateResult } from '../../domain/results.js';
import { stateBehind } from '../../domain/snapshot.js';
import { isEnvelope } from '../../plot/scene/envelope.js';
import { balanceOf, isEquilibrium } from './balance.js';
import { curvesOf, pointsOf, type Step } from './curves.js';
import type { Cell, Chapter, Curves, Slide, Table } from './data.js';
import { envelopePicture } from './envelopePicture.js';
import { pack } from './packing.js';
import { type Context, pictureOf } from './picture.js';
import { stateTables, tableOf, valueTables } from './tables.js';
import { counted, format, isRecord, largestOf, numbersIn } from './values.js';

type Result = Record<string, unknown>;

/** The most slides in a chapter, and the most nodes and elements on all of them together. */
const [MOST_SLIDES, MOST_ITEMS] = [2001, 250_000];

/** The keys of a state that tables of their own show. */
const ITEMS = ['nodes', 'elements'];

const hasItems = (value: unknown): value is Result =>
  isRecord(value) && ITEMS.some((key) => isRecord(value[key]) && !Array.isArray(value[key]));

/** The value, if it is a list of states or shapes. */
export function statesIn(value: unknown): Result[] {
  return Array.isArray(value) && value.every(hasItems) ? value : [];
}

/** What the page shows of any solver's result. */
export async function chapterOf(context: Context, given: unknown): Promise<Chapter> {
  const result: Result = isRecord(given) && !(Symbol.iterator in given) ? given : { value: given };
  const [steps, modes] = [statesIn(result.steps), statesIn(result.modes)];
  let chapter: Omit<Chapter, 'notes'>;
  let used: string[];
  if (steps.length > 0) {
    [chapter, used] = [await stepsOf(context, steps, statesIn(result.criticalPoints)), ['steps', 'criticalPoints']];
  } else if (modes.length > 0 && !hasItems(result)) {
    [chapter, used] = [await modesOf(context, modes), ['modes']];
  } else {
    const slides = [slideOf(context, hasItems(result) ? result : {}, '', 0, 1)];
    [chapter, used] = [{ kind: 'state', slides, first: 0, tables: [] }, hasItems(result) ? ITEMS : []];
  }
  const balance = balanceOf(context, result.equilibrium, (steps.length > 0 ? steps : [result]) as Step[]);
  used = [...used, 'type', ...(isEquilibrium(result.equilibrium) ? ['equilibrium'] : [])];
  const rest = Object.fromEntries(Object.entries(result).filter(([key]) => !used.includes(key)));
  const tables = valueTables(rest, context.rows).map((table) => withDofNames(table, result));
  if (chapter.slides.some(({ picture }) => !picture)) {
    context.notes.add(
      steps.length > 0
        ? 'The steps are drawn at rest, because they do not hold every node. Leave out “record” to see them move.'
        : 'The model is drawn at rest, because this result is no single state of it. Its values are in the tables.',
    );
  }
  return { ...chapter, tables: [...chapter.tables, ...tables], balance, notes: [...context.notes] };
}

/** The id of the load under which a result was found, if it has one. */
export function loadOf({ model }: Context, result: unknown): string | undefined {
  const state = isRecord(result) ? (statesIn(result.steps).at(-1) ?? result) : undefined;
  const given = hasItems(state) && stateBehind(model, state as unknown as StateResult)?.loads?.given;
  return isRecord(given) && typeof given.id === 'string' ? given.id : undefined;
}

function slideOf(context: Context, state: Result, label: string, point: number, count: number): Slide {
  const picture = isEnvelope(state)
    ? envelopePicture(context, state)
    : pictureOf(context, state as unknown as StateResult, count);
  return { label, point, picture, tables: stateTables(state, context.rows) };
}

/** How many of `count` slides like this one fit in a chapter. */
async function roomFor(context: Context, state: Result, count: number): Promise<number> {
  if (count <= 3) return count;
  const slide = slideOf(context, state, '', 0, count);
  const items = ITEMS.reduce((sum, key) => sum + Object.keys(state[key] ?? {}).length, 1);
  // Slides share their words, which take some 600 bytes the first time.
  const bytes = Math.max(100, (await pack(slide)).length - 600);
  // Following a frame's forces costs several times what a row of a table does.
  const drawn = slide.picture && state.elements ? 6 * context.geometry.bars.length : 0;
  return Math.max(
    3,
    Math.floor(Math.min(count, MOST_SLIDES, context.bytes / bytes, MOST_ITEMS / Math.max(items, drawn))),
  );
}

/** A row for each of some states, with its own numbers. */
function summaryOf(title: string, states: Result[], lead: (i: number) => [string, Cell][]): Table {
  const rows = states.map((state, i) => new Map([...lead(i), ...numbersIn(state, [...ITEMS, 'mode'])]));
  return tableOf(title, rows, Infinity);
}

async function modesOf(context: Context, modes: Result[]): Promise<Omit<Chapter, 'notes'>> {
  const room = await roomFor(context, modes[0], modes.length);
  if (room < modes.length)
    context.notes.add(`Thinned: the first ${room} of ${counted(modes.length, 'mode')} are drawn.`);
  const slides = modes.slice(0, room).map((mode, i) => {
    const { frequency, factor, kind } = mode;
    const facts = [
      kind === 'mechanism' ? 'Free motion' : `Mode ${i + 1}`,
      typeof frequency === 'number' && `${format(frequency, 5)} Hz`,
      typeof factor === 'number' && `load factor ${format(factor, 6)}`,
    ];
    return slideOf(context, mode, facts.filter(Boolean).join(' · '), i, room);
  });
  const summary = summaryOf('Modes', modes, (i) => [['mode', i + 1]]);
  return { kind: 'modes', slides, first: 0, tables: summary.columns.length > 1 ? [summary] : [] };
}

async function stepsOf(context: Context, steps: Result[], critical: Result[]): Promise<Omit<Chapter, 'notes'>> {
  const points = pointsOf(steps as Step[], critical as Step[]);
  const curves = curvesOf(points, context.notes);
  const peak = peakOf(curves);
  const last = points.length - 1;
  const room = await roomFor(context, points[peak].state, points.length);
  const stride = Math.max(1, Math.ceil(last / (room - 1)));
  const kept = points.flatMap(({ critical }, i) =>
    critical || i % stride === 0 || i === peak || i === last ? [i] : [],
  );
  if (kept.length < points.length) {
    context.notes.add(
      `Thinned: the slider holds ${kept.length - critical.length} of ${counted(steps.length, 'step')}, the one of greatest displacement among them. The curves pass through all.`,
    );
  }
  const slides = kept.map((i) => slideOf(context, points[i].state, points[i].label, i, room));
  // One magnification serves all steps, so that they can be compared.
  const pictures = slides.flatMap(({ picture }) => picture ?? []);
  const { factor } = pictures.reduce((a, b) => (b.largest > a.largest ? b : a), pictures[0]) ?? {};
  for (const picture of pictures) picture.factor = factor;
  const tables =
    critical.length > 0 ? [summaryOf('Critical points', critical, (i) => [['kind', String(critical[i].kind)]])] : [];
  const opening = kept.indexOf(curves.axis === 'Time' ? peak : last);
  const drawn = slides.findIndex(({ picture }) => picture);
  return { kind: 'steps', slides, first: slides[opening].picture || drawn < 0 ? opening : drawn, tables, curves };
}

/** The point at which the node that moves most has moved most. */
function peakOf({ histories, at }: Curves): number {
  const values = histories[0]?.values[0][1] ?? [];
  const largest = largestOf(values);
  const peak = values.findIndex((value) => Math.abs(value ?? 0) === largest);
  return peak < 0 ? at.length - 1 : peak;
}

/** Names the rows and columns of a condensed matrix by their dofs. */
function withDofNames(table: Table, { dofs }: Result): Table {
  if (!Array.isArray(dofs) || !['K', 'M'].includes(table.title)) return table;
  const name = (number: Cell): string => `${dofs[Number(number) - 1]?.node} ${dofs[Number(number) - 1]?.dof}`;
  return {
    ...table,
    title: table.title === 'K' ? 'Stiffness K' : 'Mass M',
    columns: ['dof', ...table.columns.slice(1).map(name)],
    rows: table.rows.map(([first, ...rest]) => [name(first), ...rest]),
  };
}
