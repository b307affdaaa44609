import { checkKeys, finite, oneOf } from '../../domain/checks.js';
import { type Axes, cross, toLocal, type Vec3 } from '../../math/vec3.js';
import { dot, norm } from '../../math/vector.js';
import type { View } from '../options.js';
import type { Geometry } from '../scene/geometry.js';
import type { Point } from '../svg/markup.js';
import { emptyBox, enclose, heading } from '../svg/plane.js';

/** The room for the model itself, in pixels. Symbols and labels reach beyond it. */
const [WIDTH, HEIGHT] = [600, 440];

/** For each plane: the directions to the right and up, and the axis that it leaves out. */
const PLANES: Record<View & string, [Vec3, Vec3, number]> = {
  XY: [[1, 0, 0], [0, 1, 0], 2],
  XZ: [[1, 0, 0], [0, 0, 1], 1],
  YZ: [[0, 1, 0], [0, 0, 1], 0],
};
const NAMES = Object.keys(PLANES) as (View & string)[];

/** A parallel projection that fits some points onto the sheet. */
export class Camera {
  /** The directions to the right, up the sheet and towards the eye. */
  readonly axes: Axes;
  /** Pixels to a unit of length. */
  readonly scale: number;
  readonly #corner: Point;

  /** `vectors` are further directions that the default view must not hide. */
  constructor(geometry: Geometry, points: readonly Vec3[], vectors: readonly Vec3[], view: View | undefined) {
    const [right, up] = directionsOf(view ?? squareView(geometry, points, vectors) ?? {}, geometry);
    this.axes = [right, up, cross(right, up)];
    const box = enclose(
      emptyBox(),
      points.map((point) => this.flatten(point)),
    );
    const least = 1e-6 * geometry.extent;
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    this.scale = Math.max(width, height) > least ? Math.min(WIDTH / width, HEIGHT / height) : HEIGHT / geometry.extent;
    this.#corner = [box.left, box.top];
  }

  /** Where a point lies on the sheet. */
  readonly at = (point: Readonly<Vec3>): Point => {
    const [x, y] = this.flatten(point);
    return [(x - this.#corner[0]) * this.scale, (y - this.#corner[1]) * this.scale];
  };

  /** A vector as it is seen, in the model's units. */
  flatten(vector: Readonly<Vec3>): Point {
    const [x, y] = toLocal(this.axes, vector);
    return [x, -y];
  }

  /** The unit vector along which a direction is seen; undefined if it is seen end on. */
  direction(vector: Readonly<Vec3>): Point | undefined {
    const seen = this.flatten(vector.map((part) => part / norm(vector)) as Vec3);
    return norm(seen) > 0.02 ? heading([0, 0], seen) : undefined;
  }

  /** The part of a vector that points at the eye. */
  depth(vector: Readonly<Vec3>): number {
    return dot(this.axes[2], vector);
  }
}

function squareView(
  { dimension, extent }: Geometry,
  points: readonly Vec3[],
  vectors: readonly Vec3[],
): View | undefined {
  if (dimension < 3) return 'XY';
  return NAMES.find((name) => {
    const out = PLANES[name][2];
    return (
      points.every((point) => Math.abs(point[out] - points[0][out]) <= 1e-6 * extent) &&
      vectors.every((vector) => Math.abs(vector[out]) <= 1e-6 * norm(vector))
    );
  });
}

function directionsOf(view: View, geometry: Geometry): readonly [Vec3, Vec3, ...unknown[]] {
  if (typeof view === 'string') return PLANES[oneOf('view', view, NAMES)];
  checkKeys('view', view, ['azimuth', 'elevation', 'up']);
  const { azimuth = 0.58, elevation = 0.4, up = standsOn(geometry, 1) && !standsOn(geometry, 2) ? 'Y' : 'Z' } = view;
  const [cos, sin] = [Math.cos(finite('view: azimuth', azimuth)), Math.sin(azimuth)];
  const rise = Math.sin(finite('view: elevation', elevation));
  const turn = ([x, y, z]: Vec3): Vec3 => (oneOf('view: up', up, ['Y', 'Z']) === 'Z' ? [x, y, z] : [x, z, -y]);
  return [turn([cos, sin, 0]), turn([-sin * rise, cos * rise, Math.cos(elevation)])];
}

/** Whether a framework has several supports, all at its lowest level along an axis. */
function standsOn({ nodes, supports, facets, extent }: Geometry, axis: number): boolean {
  const lowest = nodes.reduce((least, node) => Math.min(least, node[axis]), Infinity);
  return (
    facets.length === 0 &&
    supports.length > 2 &&
    supports.every(({ node }) => nodes[node][axis] - lowest < 1e-6 * extent)
  );
}
