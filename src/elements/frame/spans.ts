import type { Polynomial } from '../../math/polynomial.js';
import { type Axes, plus, times, toLocal, type Vec3 } from '../../math/vec3.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';

/** A stretch of a beam with no load edge inside it, and the point loads at its end. */
export interface Span {
  from: number;
  to: number;
  /** 0 on the first arm, 1 on the flexible part, 2 on the second arm. */
  zone: number;
  /** The three components of the line load, in `x − from`. */
  w: Polynomial[];
  force: Vec3;
  moment: Vec3;
}

/**
 * Cuts a beam at its arms, at every load edge, and into at least `count` equal parts. Each zone begins with a span of
 * no length, for the point loads at its very start. Loads are given along `axes`, times the load factor.
 */
export function spansOf(
  beam: Beam,
  loading: BeamLoading | undefined,
  loadFactor: number,
  axes: Axes,
  count: number,
): Span[] {
  const { arms, length } = beam.geometry;
  const fences = [0, arms[0], length - arms[1], length];
  const { lines, points } = loading ?? { lines: [], points: [] };
  const edges = [
    ...lines.flatMap(({ from, to }) => [from, to]),
    ...points.map(({ x }) => x),
    ...Array.from({ length: count - 1 }, (_, i) => arms[0] + (beam.l * (i + 1)) / count),
  ];
  const total = (vectors: Vec3[]): Vec3 =>
    times(
      toLocal(
        axes,
        vectors.reduce((a, b) => plus(a, b), [0, 0, 0]),
      ),
      loadFactor,
    );
  const zoneOf = (x: number): number => (x < fences[1] ? 0 : x > fences[2] ? 2 : 1);
  return [0, 1, 2].flatMap((zone) => {
    const [start, end] = [fences[zone], fences[zone + 1]];
    if (end === start) return [];
    const cuts = [...new Set([start, ...edges.filter((x) => x > start && x < end), end])].sort((a, b) => a - b);
    return cuts.map((to, i): Span => {
      const from = cuts[i - 1] ?? to;
      const over = lines.filter((line) => line.from <= from && line.to >= to);
      const here = points.filter(({ x }) => x === to && zoneOf(x) === zone);
      const w = total(over.map((line) => plus(line.w, line.slope, from - line.from)));
      const slope = total(over.map((line) => line.slope));
      const [force, moment] = [total(here.map((point) => point.force)), total(here.map((point) => point.moment))];
      return { from, to, zone, w: w.map((value, k) => [value, slope[k]]), force, moment };
    });
  });
}
