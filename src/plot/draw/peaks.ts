import { dot } from '../../math/vector.js';
import type { Geometry } from '../scene/geometry.js';
import type { Point } from '../svg/markup.js';
import { between, gap } from '../svg/plane.js';

/** A point of a diagram: where it stands on its bar, and where it ends. */
export interface Ordinate {
  value: number;
  foot: Point;
  tip: Point;
  /** The side of a positive value. */
  side: Point;
  /** Whether it is only a sample, with a peak perhaps beside it. */
  sampled?: boolean;
}

/** For each bar, one number for all the bars that continue it almost straight, with nothing else joining. */
export function runsOf({ bars, nodes }: Geometry): number[] {
  const runs = bars.map((_, i) => i);
  const root = (bar: number): number => {
    while (runs[bar] !== bar) bar = runs[bar] = runs[runs[bar]];
    return bar;
  };
  const meeting: number[][] = nodes.map(() => []);
  for (const [i, bar] of bars.entries()) for (const node of bar.nodes) meeting[node].push(i);
  for (const [a, b, third] of meeting) {
    const [first, second] = [bars[a]?.axes, bars[b]?.axes];
    if (third === undefined && first && second && Math.abs(dot(first[0], second[0])) > 0.95) runs[root(b)] = root(a);
  }
  return runs.map((_, i) => root(i));
}

/** The diagrams of all bars, with those that follow one another in a run, on one side of it, joined. */
export function chained({ bars }: Geometry, runs: readonly number[], diagrams: readonly Ordinate[][]): Ordinate[][] {
  const chains: Ordinate[][] = [];
  const openAt = new Map<number, { run: number; chain: Ordinate[] }>();
  diagrams.forEach((diagram, i) => {
    if (diagram.length === 0) return;
    const before = openAt.get(bars[i].nodes[0]);
    const joins = before?.run === runs[i] && dot(before.chain[before.chain.length - 1].side, diagram[0].side) > 0.9;
    const chain = joins ? before.chain : chains[chains.push([]) - 1];
    for (const ordinate of diagram) chain.push(ordinate);
    openAt.delete(bars[i].nodes[0]);
    openAt.set(bars[i].nodes[1], { run: runs[i], chain });
  });
  return chains;
}

/** The ordinates worth a label: ends, peaks, both sides of jumps, and the middle of level stretches. */
export function peaksOf(diagrams: readonly Ordinate[][], largest: number): Ordinate[] {
  const jumps = (a: Ordinate | undefined, b: Ordinate | undefined): boolean =>
    !a || !b || (gap(a.foot, b.foot) < 1e-6 && Math.abs(a.value - b.value) > 0.08 * largest);
  return diagrams.flatMap((diagram) => {
    const levels: Ordinate[][] = [];
    for (const here of diagram) {
      const level = levels.at(-1);
      if (level && Math.abs(here.value - level[0].value) <= 1e-7 * largest) level.push(here);
      else levels.push([here]);
    }
    return levels.flatMap((level, i): Ordinate[] => {
      const [first, last, before, after] = [
        level[0],
        level[level.length - 1],
        levels[i - 1]?.at(-1),
        levels[i + 1]?.[0],
      ];
      if (Math.abs(first.value) <= (levels.length > 1 ? 5e-3 : 0) * largest) return [];
      const peak = before && after && (first.value - before.value) * (after.value - first.value) < 0;
      if (!peak && !jumps(before, first) && !jumps(last, after)) return [];
      const [a, b] = [level[(level.length - 1) >> 1], level[level.length >> 1]];
      return [{ ...a, tip: between(a.tip, b.tip, 0.5) }];
    });
  });
}
