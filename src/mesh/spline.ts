import { distance, minus, plus, times, type Vec3 } from '../math/vec3.js';

/** A curve, from 0 to 1. */
export type Path = (t: number) => Vec3;

/** How many chords measure the length of each span. */
const CHORDS = 256;

/**
 * The cubic spline through some points, travelled at an even speed. Its end spans are parabolas, so three points give
 * a parabola; a closed one, whose last point is its first, is smooth all round.
 */
export function spline(points: readonly Vec3[], closed: boolean): Path {
  const spans = points.length - 1;
  const h = points.slice(1).map((point, i) => distance(point, points[i]));
  const slopes = h.map((length, i) => times(minus(points[i + 1], points[i]), 1 / length));
  // The second derivatives by chord length. Each sweep over their dominant equations at least halves the error.
  const M = points.map((): Vec3 => [0, 0, 0]);
  for (let sweep = 0; sweep < 60; sweep++) {
    for (let i = closed ? 0 : 1; i < spans; i++) {
      const before = (i + spans - 1) % spans;
      const known = plus(plus(times(minus(slopes[i], slopes[before]), 6), M[before], -h[before]), M[i + 1], -h[i]);
      M[i] = times(known, 1 / (2 * (h[before] + h[i])));
    }
    if (!closed) M[0] = M[1];
    M[spans] = M[closed ? 0 : spans - 1];
  }
  const at = (parameter: number): Vec3 => {
    const i = Math.min(Math.floor(parameter), spans - 1);
    const [b, a] = [parameter - i, 1 - parameter + i];
    const bow = plus(times(M[i], a ** 3 - a), M[i + 1], b ** 3 - b);
    return plus(between(points[i], points[i + 1], b), bow, h[i] ** 2 / 6);
  };
  const lengths = [0];
  for (let k = 0; k < spans * CHORDS; k++) lengths.push(lengths[k] + distance(at(k / CHORDS), at((k + 1) / CHORDS)));
  return (t) => {
    const goal = t * lengths[spans * CHORDS];
    let [low, high] = [0, spans * CHORDS];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lengths[middle] <= goal) low = middle;
      else high = middle;
    }
    return at((low + (goal - lengths[low]) / (lengths[high] - lengths[low])) / CHORDS);
  };
}

/** The point a share `t` of the way from `a` to `b`: exactly those at 0 and 1. */
export function between(a: Readonly<Vec3>, b: Readonly<Vec3>, t: number): Vec3 {
  return t < 0.5 ? plus(a, minus(b, a), t) : plus(b, minus(a, b), 1 - t);
}
