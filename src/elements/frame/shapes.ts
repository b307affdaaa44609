import type { BendingPlane } from './Beam.js';

/** What unit end rotations from the chord cause at one point of a beam; each pair is for its first and second end. */
export interface BendingShapes {
  /** The deflection from the chord, in the plane's own sense. */
  deflection: [number, number];
  /** The rotation of the section. */
  rotation: [number, number];
  /** The derivative of that rotation. */
  curvature: [number, number];
}

/** The exact shapes of an unloaded Timoshenko beam of length `l`, at the fraction `s` of it. */
export function bendingShapes({ phi, sign }: BendingPlane, l: number, s: number): BendingShapes {
  const c = 1 / (1 + phi);
  const bubble = sign * c * l * s * (1 - s);
  return {
    deflection: [bubble * (1 - s + phi / 2), -bubble * (s + phi / 2)],
    rotation: [c * (1 - s) * (1 - 3 * s + phi), c * s * (3 * s - 2 + phi)],
    curvature: [(c * (6 * s - 4 - phi)) / l, (c * (6 * s - 2 + phi)) / l],
  };
}

/** Rows of twelve that give, from the local dofs, the three components of a field at one point. */
export type FieldRows = [Float64Array, Float64Array, Float64Array];

const ROWS = new Float64Array(108);
const [shift, turn, curvature] = [0, 3, 6].map(
  (first) => [0, 1, 2].map((i) => ROWS.subarray(12 * (first + i), 12 * (first + i + 1))) as FieldRows,
);

/** The translation, rotation and curvature at the fraction `s` of a beam. The next call overwrites them. */
export function fieldRows(
  planes: readonly BendingPlane[],
  l: number,
  s: number,
): Record<'shift' | 'turn' | 'curvature', FieldRows> {
  ROWS.fill(0);
  for (let end = 0; end < 2; end++) {
    for (let i = 0; i < 3; i++) shift[i][6 * end + i] = end ? s : 1 - s;
    turn[0][6 * end + 3] = end ? s : 1 - s;
    curvature[0][6 * end + 3] = (end ? 1 : -1) / l;
  }
  for (const plane of planes) {
    const shapes = bendingShapes(plane, l, s);
    // The chord turns by sign·(v₂ − v₁)/l, which counts against both end rotations.
    const spread = (row: Float64Array, [first, second]: [number, number], rigid: number): void => {
      const chord = (plane.sign * (rigid - first - second)) / l;
      row[plane.turn] += first;
      row[plane.turn + 6] += second;
      row[plane.shift] -= chord;
      row[plane.shift + 6] += chord;
    };
    spread(shift[plane.shift], shapes.deflection, 0);
    spread(turn[plane.turn - 3], shapes.rotation, 1);
    spread(curvature[plane.turn - 3], shapes.curvature, 0);
  }
  return { shift, turn, curvature };
}

/** Adds to a 12 × 12 matrix the second derivative of `factor · (a·u)(b·u)`. */
export function addQuadratic(k: Float64Array, factor: number, a: ArrayLike<number>, b: ArrayLike<number>): void {
  if (factor === 0) return;
  for (let i = 0; i < 12; i++) {
    if (a[i] === 0) continue;
    for (let j = 0; j < 12; j++) {
      if (b[j] === 0) continue;
      const term = factor * a[i] * b[j];
      k[12 * i + j] += term;
      k[12 * j + i] += term;
    }
  }
}
