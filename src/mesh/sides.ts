import { checkKeys, invalid } from '../domain/checks.js';
import { cross, distance, minus, plus, times, type Vec3 } from '../math/vec3.js';
import { dot } from '../math/vector.js';
import { pointIn } from './Mesher.js';
import { between, type Path } from './spline.js';

/**
 * A point of a patch. After the corners, each side may have one: a parabola then passes through it at half way.
 * `{ centre }` makes the side a circular arc of less than half a turn instead, and `null` leaves it straight.
 */
export type PatchPoint = ArrayLike<number> | { centre: ArrayLike<number> } | null | undefined;

/** The corners of a patch, and for each side how far it bows out from its chord. */
export function outlineOf(
  points: readonly PatchPoint[],
  sides: number,
  most: number,
): { corners: Vec3[]; bows: Path[] } {
  if (!Array.isArray(points) || points.length < sides || points.length > most)
    throw invalid(`This patch takes a list of its ${sides} corners, and then up to ${most - sides} more points.`);
  const corners = points.slice(0, sides).map((point, i) => pointIn(2, `Corner ${i + 1} of the patch`, point));
  const bows = corners.map((from, i) =>
    bowOf(from, corners[(i + 1) % sides], points[sides + i], `Side ${i + 1} of the patch`),
  );
  return { corners, bows };
}

function bowOf(from: Vec3, to: Vec3, point: PatchPoint, what: string): Path {
  if (point === null || point === undefined) return () => [0, 0, 0];
  if (typeof point !== 'object' || 'length' in point) {
    const rise = minus(pointIn(2, `${what}: its point`, point), between(from, to, 0.5));
    return (t) => times(rise, 4 * t * (1 - t));
  }
  checkKeys(what, point, ['centre']);
  const centre = pointIn(2, `${what}: its centre`, point.centre);
  const [a, b] = [minus(from, centre), minus(to, centre)];
  const [first, second] = [distance(from, centre), distance(to, centre)];
  if (!(Math.abs(first - second) < 1e-3 * first))
    throw invalid(`${what} is no arc: its ends are ${first} and ${second} from its centre. Make them equally far.`);
  const angle = Math.abs(Math.atan2(cross(a, b)[2], dot(a, b)));
  if (!(angle > 0 && angle < Math.PI - 1e-6))
    throw invalid(`${what} must be an arc of less than half a turn. Split it between two patches.`);
  const weight = (t: number): number => Math.sin(t * angle) / Math.sin(angle) - t;
  return (t) => plus(times(a, weight(1 - t)), b, weight(t));
}
