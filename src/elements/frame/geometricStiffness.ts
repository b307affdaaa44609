import type { AxialLimits, GeometricForm } from '../../domain/elementState.js';
import { congruence } from '../../math/dense.js';
import { GAUSS } from '../../math/gauss.js';
import { cross, minus, plus, times, triple, type Vec3 } from '../../math/vec3.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';
import type { LinearBeam } from './LinearBeam.js';
import { addQuadratic, type FieldRows, fieldRows } from './shapes.js';

/** Adds the second derivative of `factor · v · (a × b)`, where `a` and `b` are linear in the dofs. */
function addTripleProduct(k: Float64Array, factor: number, v: Vec3, a: FieldRows, b: FieldRows): void {
  for (let i = 0; i < 3; i++) {
    const [p, q] = [(i + 1) % 3, (i + 2) % 3];
    addQuadratic(k, factor * v[i], a[p], b[q]);
    addQuadratic(k, -factor * v[i], a[q], b[p]);
  }
}

/** Adds the second derivative of `factor · F · ½ θ × (θ × e₁)`: the work of a force as a unit length of axis turns. */
function addTurningAxis(k: Float64Array, factor: number, F: Vec3, [x, y, z]: FieldRows): void {
  addQuadratic(k, (-factor * F[0]) / 2, y, y);
  addQuadratic(k, (-factor * F[0]) / 2, z, z);
  addQuadratic(k, (factor * F[1]) / 2, x, y);
  addQuadratic(k, (factor * F[2]) / 2, x, z);
}

/**
 * A beam's geometric stiffness in local axes, under the linear state with nodal displacements `u` and forces `force`.
 * The full form adds the second-order work of moments and shears on a rotation vector θ,
 * `−∫ [M · ½ θ × θ′ + V · ½ θ × (θ × e₁)] dx`, so end moments are semitangential and joints at an angle balance.
 */
export function geometricStiffness(
  linear: LinearBeam,
  { u, force }: { u: Float64Array; force: Float64Array },
  loading: BeamLoading | undefined,
  loadFactor: number,
  form: GeometricForm,
): Float64Array {
  const { beam, joints } = linear;
  const { arms, plane } = beam.geometry;
  const flexible = linear.flexible(u, loading, loadFactor);
  const full = form === 'full' && !plane;
  const own = beam.stiffness(new Float64Array(144), 0, flexible.N);
  for (const [point, weight] of full ? GAUSS[3] : []) {
    const s = (1 + point) / 2;
    const x = arms[0] + s * beam.l;
    const [load, loadMoment] = loading?.resultant(x) ?? [
      [0, 0, 0],
      [0, 0, 0],
    ];
    const F = plus(times(triple(force, 0), -1), load, -loadFactor);
    const M = plus(minus(cross([x, 0, 0], triple(force, 0)), triple(force, 3)), loadMoment, -loadFactor);
    const { turn, curvature } = fieldRows(beam.planes, beam.l, s);
    addTripleProduct(own, (-weight * beam.l) / 4, M, turn, curvature);
    addTurningAxis(own, (-weight * beam.l) / 2, [0, F[1], F[2]], turn);
  }
  if (!joints) return own;

  const k = congruence(own, joints.follow, 12, 12);
  const rows = (first: number, row: (i: number) => Float64Array): FieldRows => [
    row(first),
    row(first + 1),
    row(first + 2),
  ];
  const ofNode = (i: number): Float64Array => Float64Array.from({ length: 12 }, (_, j) => Number(i === j));
  const ofEnd = (i: number): Float64Array => joints.follow.slice(12 * i, 12 * i + 12);
  for (const end of [0, 1]) {
    const arm = end ? -arms[1] : arms[0];
    const F: Vec3 = full ? triple(flexible.force, 6 * end) : [end ? flexible.N : -flexible.N, 0, 0];
    const turn = rows(6 * end + 3, ofNode);
    const tip = [0, arm, -arm].map((lever, i) =>
      ofNode(6 * end + i).map((value, j) => value + lever * (turn[3 - i]?.[j] ?? 0)),
    );
    const slide = rows(0, (i) => ofEnd(6 * end + i).map((value, j) => value - tip[i][j]));
    addTurningAxis(k, arm, F, turn);
    addTripleProduct(k, 1, F, turn, slide);
    if (full) addTripleProduct(k, 0.5, triple(flexible.force, 6 * end + 3), turn, rows(6 * end + 3, ofEnd));
  }
  return k;
}

/**
 * How far an axial force `N` is from what one beam cannot show. With `k² = |N|/EI`, cubic shapes err by about 2% at
 * `kl = 2` in compression and `kl = 3` in tension; a beam hinged at both ends does not rely on them.
 */
export function axialLimits({ l, planes, geometry }: Beam, N: number): AxialLimits {
  const limits = { accurate: Number.POSITIVE_INFINITY, stable: Number.POSITIVE_INFINITY };
  for (const { EI, phi, shift, turn } of planes) {
    const spring = (dof: number): number => geometry.springs?.[dof] ?? Number.POSITIVE_INFINITY;
    const hinged = spring(turn) === 0 && spring(turn + 6) === 0;
    // The squared effective length factor by Newmark's formula, each end giving from 1 (hinged) to 1/2 (clamped).
    const give = (k: number): number => 0.5 + 0.5 / (1 + (4 * k * l) / (Math.PI ** 2 * EI));
    const braced = give(spring(turn)) * give(spring(turn + 6));
    const sways = spring(shift) === 0 || spring(shift + 6) === 0;
    const euler = (Math.PI ** 2 * EI) / (l * l * (sways ? (4 * braced) ** 2 : braced));
    const critical = euler / (1 + (euler * phi * l * l) / (12 * EI));
    const kl = N > 0 ? (hinged ? 25 : 3) : hinged ? Math.PI : 2;
    limits.accurate = Math.min(limits.accurate, (kl * kl * EI) / (l * l * Math.abs(N)));
    if (N < 0) limits.stable = Math.min(limits.stable, critical / -N);
  }
  return limits;
}
