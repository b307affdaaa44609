import type { StateResult } from '../../domain/results.js';
import type { About, Curves, History } from './data.js';
import { counted, format, isRecord, largestOf, numbersIn, round } from './values.js';

/** A step or a critical point. A user's solver may leave out any of it. */
export type Step = Partial<StateResult> & { loadFactor?: number; time?: number; kind?: string };

/** A point of a path or a history. */
export interface Point {
  label: string;
  state: Step;
  critical: boolean;
}

/** The steps, with each critical point between the two that it lies between. */
export function pointsOf(steps: Step[], criticalPoints: Step[]): Point[] {
  const where = ({ time, loadFactor }: Step): string => {
    if (typeof time === 'number') return ` · time ${format(time, 6)}`;
    return typeof loadFactor === 'number' ? ` · load factor ${format(loadFactor, 6)}` : '';
  };
  const places = placesOf(steps, criticalPoints);
  return steps.flatMap((state, i) => [
    { label: `Step ${i}${where(state)}`, state, critical: false },
    ...criticalPoints
      .filter((_, k) => places[k] === i)
      .map((point) => ({
        label: `${point.kind === 'limit' ? 'Limit point' : 'Bifurcation'}${where(point)}`,
        state: point,
        critical: true,
      })),
  ]);
}

/** For each critical point, the step from which it is the least detour on the way to the next. */
function placesOf(steps: Step[], criticalPoints: Step[]): number[] {
  if (criticalPoints.length === 0) return [];
  const ids = Object.keys(steps[0].nodes ?? {});
  const motion = ({ nodes }: Step): number[] => ids.flatMap((id) => Object.values(nodes?.[id]?.disp ?? {}));
  const size = largestOf(steps.map((step) => largestOf(motion(step)))) || 1;
  const load = largestOf(steps.map(({ loadFactor }) => loadFactor)) || 1;
  const place = (step: Step): number[] => [(step.loadFactor ?? 0) / load, ...motion(step).map((u) => u / size)];
  const apart = (a: number[], b: number[]): number => Math.sqrt(a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0));
  const path = steps.map(place);
  let from = 0;
  return criticalPoints.map(place).map((point) => {
    let least = Infinity;
    for (let i = from; i < path.length - 1; i++) {
      const detour = apart(path[i], point) + apart(point, path[i + 1]) - apart(path[i], path[i + 1]);
      if (detour < least) [least, from] = [detour, i];
    }
    return from;
  });
}

/** The most numbers in the curves of one analysis. */
const MOST_NUMBERS = 150_000;

const MOTION = /^disp (u[xyz]|T)$/;

/** Every point of the histories of as many nodes and elements as fit, those that move most first. */
export function curvesOf(points: Point[], notes: Set<string>): Curves {
  const states = points.map(({ state }) => state);
  const key = (['time', 'loadFactor'] as const).find((name) => states.every((state) => Number.isFinite(state[name])));
  const peaks = new Map<string, number>();
  // Critical points hold every node, even where the steps do not.
  const steps = points.flatMap(({ critical, state }) => (critical ? [] : state));
  for (const { nodes } of steps) {
    for (const [id, node] of Object.entries(nodes ?? {})) {
      const { ux, uy, uz, T } = node?.disp ?? {};
      peaks.set(id, largestOf([peaks.get(id), ux, uy, uz, T]));
    }
  }
  const items: [About, string][] = [
    ...[...peaks].sort((a, b) => b[1] - a[1]).map(([id]): [About, string] => ['node', id]),
    ...Object.keys(states[0].elements ?? {}).map((id): [About, string] => ['element', id]),
  ];
  const histories: History[] = [];
  let room = MOST_NUMBERS;
  for (const [about, id] of items) {
    if (room <= 0) break;
    const values = historyOf(states.map((state) => state[`${about}s`]?.[id]));
    if (values.length > 0) histories.push({ about, id, values });
    room -= values.length * states.length;
  }
  if (room <= 0 && histories.length < items.length) {
    notes.add(
      `Thinned: curves are kept for ${histories.length} of ${counted(items.length, 'node')} and elements, the nodes that move most first.`,
    );
  }
  return {
    axis: key === 'time' ? 'Time' : key ? 'Load factor' : 'Step',
    at: states.map((state, i) => (key ? round(state[key] as number, 7) : i)),
    critical: points.flatMap(({ critical, state }, point) => (critical ? [{ point, kind: String(state.kind) }] : [])),
    histories,
  };
}

/** One item's values through all points, without those that stay zero, and with its largest motion first. */
function historyOf(entries: unknown[]): History['values'] {
  const series = new Map<string, (number | null)[]>();
  entries.forEach((entry, i) => {
    for (const [name, value] of isRecord(entry) ? numbersIn(entry) : []) {
      const values = series.get(name) ?? entries.map(() => null);
      values[i] = round(value);
      series.set(name, values);
    }
  });
  const rank = ([name, values]: History['values'][number]): number => (MOTION.test(name) ? largestOf(values) : 0);
  return [...series].filter(([, values]) => values.some(Boolean)).sort((a, b) => rank(b) - rank(a));
}
