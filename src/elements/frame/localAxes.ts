import type { Axes } from '../../math/vec3.js';

/** The local dofs that a plane beam has. */
export const PLANE_DOFS: readonly number[] = [0, 1, 5, 6, 7, 11];

/** Turns `count` triples, `stride` apart within and `step` apart from one another, from local axes to global. */
function turnTriples(
  { 0: x, 1: y, 2: z }: Axes,
  v: Float64Array,
  start: number,
  count: number,
  step: number,
  stride: number,
): void {
  const { 0: x0, 1: x1, 2: x2 } = x;
  const { 0: y0, 1: y1, 2: y2 } = y;
  const { 0: z0, 1: z1, 2: z2 } = z;
  for (let n = 0, at = start; n < count; n++, at += step) {
    const a = v[at];
    const b = v[at + stride];
    const c = v[at + 2 * stride];
    v[at] = x0 * a + y0 * b + z0 * c;
    v[at + stride] = x1 * a + y1 * b + z1 * c;
    v[at + 2 * stride] = x2 * a + y2 * b + z2 * c;
  }
}

/** Turns a 12 × 12 matrix, in place, from local axes to global. Returns it. */
export function rotateMatrix(axes: Axes, k: Float64Array): Float64Array {
  turnTriples(axes, k, 0, 48, 3, 1);
  for (let row = 0; row < 12; row += 3) turnTriples(axes, k, 12 * row, 12, 1, 12);
  return k;
}

/** Overwrites `local` with the twelve local components of an element's global vector. Returns it. */
export function vectorToLocal({ 0: x, 1: y, 2: z }: Axes, global: Float64Array, local: Float64Array): Float64Array {
  if (global.length === 12) for (let i = 0; i < 12; i++) local[i] = global[i];
  else {
    local.fill(0);
    for (let i = 0; i < 6; i++) local[PLANE_DOFS[i]] = global[i];
  }
  for (let at = 0; at < 12; at += 3) {
    const a = local[at];
    const b = local[at + 1];
    const c = local[at + 2];
    local[at] = x[0] * a + x[1] * b + x[2] * c;
    local[at + 1] = y[0] * a + y[1] * b + y[2] * c;
    local[at + 2] = z[0] * a + z[1] * b + z[2] * c;
  }
  return local;
}

/** Overwrites an element's global vector with twelve local components, which are spoilt. */
export function vectorToGlobal(axes: Axes, local: Float64Array, global: Float64Array): void {
  turnTriples(axes, local, 0, 4, 3, 1);
  for (let i = 0; i < global.length; i++) global[i] = local[global.length === 12 ? i : PLANE_DOFS[i]];
}

/** Overwrites an element's matrix with the rows and columns that it has of a 12 × 12 one. Returns it. */
export function pickMatrix(whole: Float64Array, picked: Float64Array): Float64Array {
  if (picked.length === 144) picked.set(whole);
  else for (let k = 0; k < 36; k++) picked[k] = whole[12 * PLANE_DOFS[Math.floor(k / 6)] + PLANE_DOFS[k % 6]];
  return picked;
}
