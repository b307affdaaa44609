/** A vector in space. */
export type Vec3 = [number, number, number];

/** Pads one or two numbers with zeros. */
export function vec3(v: ArrayLike<number>): Vec3 {
  return [v[0] ?? 0, v[1] ?? 0, v[2] ?? 0];
}

/** The three numbers of `v` from place `at`. */
export function triple(v: ArrayLike<number>, at: number): Vec3 {
  return [v[at], v[at + 1], v[at + 2]];
}

/** `a + factor · b`. */
export function plus(a: Readonly<Vec3>, b: Readonly<Vec3>, factor = 1): Vec3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

/** `a − b`. */
export function minus(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** `factor · a`. */
export function times(a: Readonly<Vec3>, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** `a × b`. */
export function cross(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The length of `a`. Kept apart from the general `norm`, which also sees typed arrays and is slower for it. */
export function magnitude(a: Readonly<Vec3>): number {
  return Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);
}

/** `a` scaled to length 1. */
export function unit(a: Readonly<Vec3>): Vec3 {
  const length = magnitude(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** The distance between two points. */
export function distance(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** Three orthonormal vectors: the rows of the matrix that takes global components to local ones. */
export type Axes = readonly [Vec3, Vec3, Vec3];

/** The global axes. */
export const GLOBAL_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The components of `v` along `axes`. */
export function toLocal({ 0: x, 1: y, 2: z }: Axes, v: Readonly<Vec3>): Vec3 {
  return [
    x[0] * v[0] + x[1] * v[1] + x[2] * v[2],
    y[0] * v[0] + y[1] * v[1] + y[2] * v[2],
    z[0] * v[0] + z[1] * v[1] + z[2] * v[2],
  ];
}

/** The vector whose components along `axes` are `v`. */
export function toGlobal({ 0: x, 1: y, 2: z }: Axes, v: Readonly<Vec3>): Vec3 {
  return [
    x[0] * v[0] + y[0] * v[1] + z[0] * v[2],
    x[1] * v[0] + y[1] * v[1] + z[1] * v[2],
    x[2] * v[0] + y[2] * v[1] + z[2] * v[2],
  ];
}

/** Right-handed axes with the unit vector `x` first and y towards `hint`; undefined if the two are parallel. */
export function axesFrom(x: Vec3, hint: Readonly<Vec3>): Axes | undefined {
  const normal = cross(x, hint);
  if (!(magnitude(normal) > 1e-8 * magnitude(hint))) return undefined;
  const z = unit(normal);
  return [x, cross(z, x), z];
}
