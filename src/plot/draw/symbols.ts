import type { Point } from '../svg/markup.js';
import { frameAt, gap, heading } from '../svg/plane.js';
import { INK, type Sheet } from '../svg/Sheet.js';

/** The fill of supports. */
export const SUPPORT_FILL = '#e4e4e4';

/** Hatched ground across a direction, beginning at a point. */
export function drawGround(sheet: Sheet, origin: Point, down: Point, size: number, width = 1.2): void {
  const at = frameAt(origin, down, size);
  const strokes = [-1, -0.6, -0.2, 0.2, 0.6].map((across) => [at(across, 0), at(across + 0.4, 0.45)]);
  sheet.lines(strokes, INK.black, Math.min(0.7, size / 12));
  sheet.lines([[at(-1, 0), at(1, 0)]], INK.black, width * Math.min(1, size / 10));
}

/** The zigzag of a spring between two points. */
export function zigzag(from: Point, to: Point): Point[] {
  const length = gap(from, to);
  const coil = Math.min(0.7 * length, 56);
  const teeth = coil > 30 ? 8 : 6;
  const at = frameAt(from, heading(from, to));
  const [start, width] = [(length - coil) / 2, Math.min(6, coil / 4)];
  const turns = Array.from({ length: teeth }, (_, i) => at(i % 2 ? width : -width, start + (coil * (i + 0.5)) / teeth));
  return [from, at(0, start), ...turns, at(0, start + coil), to];
}

/** The spiral of a rotational spring, which ends in a direction, `radius` from its centre. */
export function spiral(centre: Point, end: Point, radius: number): Point[] {
  const at = frameAt(centre, end, radius);
  return Array.from({ length: 61 }, (_, i) => {
    const angle = 4.5 * Math.PI * (i / 60 - 1);
    return at((i / 60) * Math.sin(angle), (i / 60) * Math.cos(angle));
  });
}

/** A square, or on its corner a diamond, about a point. */
export function square(centre: Point, half: number, diamond = false): Point[] {
  const at = frameAt(centre, diamond ? [Math.SQRT1_2, Math.SQRT1_2] : [1, 0], half);
  return [at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)];
}

/** The candidate of least cost; of equal ones, the first. */
export function cheapest<Item>(candidates: readonly Item[], cost: (item: Item) => number): Item {
  return candidates.reduce((best, item) => (cost(item) < cost(best) - 1e-9 ? item : best));
}
