import type { Point } from './markup.js';

/** `from`, moved by `length` times `direction`. */
export function step(from: Point, direction: Point, length: number): Point {
  return [from[0] + length * direction[0], from[1] + length * direction[1]];
}

/** The distance between two points. */
export function gap(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/** The unit vector from one point to another; zero if they coincide. */
export function heading(from: Point, to: Point): Point {
  const length = gap(from, to);
  return length > 1e-9 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [0, 0];
}

/** The point a share of the way from `a` to `b`. */
export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** A direction turned about. */
export function opposite([x, y]: Point): Point {
  return [-x, -y];
}

/** Gives points by their distances across and along a direction, from an origin. */
export function frameAt(origin: Point, [x, y]: Point, scale = 1): (across: number, along: number) => Point {
  return (across, along) => [
    origin[0] + scale * (along * x - across * y),
    origin[1] + scale * (along * y + across * x),
  ];
}

/** Points on a circle, anticlockwise as seen, between two angles from the right. */
export function arc([x, y]: Point, radius: number, from = 0, to = 2 * Math.PI): Point[] {
  return Array.from({ length: 25 }, (_, i) => {
    const angle = from + ((to - from) * i) / 24;
    return [x + radius * Math.cos(angle), y - radius * Math.sin(angle)];
  });
}

/** A rectangle with upright sides. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A box that holds nothing yet. */
export function emptyBox(): Box {
  return { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
}

/** Widens a box, in place, to hold points. */
export function enclose(box: Box, points: readonly Point[]): Box {
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** A box's four corners. */
export function cornersOf({ left, top, right, bottom }: Box): Point[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}
