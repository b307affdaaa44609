// Stress and strain as they are reported.
import { PurlinError } from '../../math/PurlinError.js';
import { deformation as F } from './kinematics.js';
import { determinant } from './mapping.js';
import { COLUMN, type MaterialPoint, ROW } from './SolidLaw.js';

/** The place of the component `ij`, at `3i + j`. */
const COMPONENT = [0, 2, 5, 2, 1, 4, 5, 4, 3];

/** The deformed volume per unit of undeformed at the point last visited. A plane element's thickness stretches too. */
export function swelling({ strain }: MaterialPoint, dimension: number): number {
  if (dimension === 2) F[8] = Math.sqrt(Math.max(0, 1 + 2 * strain[3]));
  return determinant(F, 3);
}

/** The error for a state that leaves no volume. */
export function crushed(): PurlinError {
  return new PurlinError('no-convergence', 'It is crushed flat or turned inside out.');
}

/** The Cauchy stress `F S Fᵀ / det F` at the point last visited. */
export function cauchyStress(point: MaterialPoint, dimension: number, finite: boolean): number[] {
  const { stress } = point;
  const cauchy = [stress[0], stress[1], stress[2], stress[3], stress[4], stress[5]];
  if (!finite) return cauchy;
  const ratio = swelling(point, dimension);
  return cauchy.map((_, c) => {
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      for (let l = 0; l < 3; l++) sum += F[3 * ROW[c] + k] * stress[COMPONENT[3 * k + l]] * F[3 * COLUMN[c] + l];
    }
    return sum / ratio;
  });
}

/** A stress by name, with its von Mises value and its principal values `s1 ≥ s2 ≥ s3`. */
export function namedStress(s: ArrayLike<number>): Record<string, number> {
  const [s1, s2, s3] = principal(s[0], s[1], s[3], s[2], s[4], s[5]);
  const vonMises = Math.sqrt(((s1 - s2) ** 2 + (s2 - s3) ** 2 + (s3 - s1) ** 2) / 2);
  return { sxx: s[0], syy: s[1], szz: s[3], sxy: s[2], syz: s[4], szx: s[5], vonMises, s1, s2, s3 };
}

/** A strain by name, with its principal values `eps1 ≥ eps2 ≥ eps3`. */
export function namedStrain(e: ArrayLike<number>): Record<string, number> {
  const [eps1, eps2, eps3] = principal(e[0], e[1], e[3], e[2] / 2, e[4] / 2, e[5] / 2);
  return { epsxx: e[0], epsyy: e[1], epszz: e[3], epsxy: e[2], epsyz: e[4], epszx: e[5], eps1, eps2, eps3 };
}

/** The eigenvalues of a symmetric tensor, descending: by Mohr's circle in a plane, else from the Lode angle. */
function principal(xx: number, yy: number, zz: number, xy: number, yz: number, zx: number): number[] {
  if (yz === 0 && zx === 0) {
    const radius = Math.sqrt(((xx - yy) / 2) ** 2 + xy ** 2);
    const high = (xx + yy) / 2 + radius;
    const low = (xx + yy) / 2 - radius;
    return zz > high ? [zz, high, low] : zz > low ? [high, zz, low] : [high, low, zz];
  }
  const mean = (xx + yy + zz) / 3;
  const [x, y, z] = [xx - mean, yy - mean, zz - mean];
  const J2 = (x * x + y * y + z * z) / 2 + xy * xy + yz * yz + zx * zx;
  const J3 = x * y * z + 2 * xy * yz * zx - x * yz * yz - y * zx * zx - z * xy * xy;
  const radius = 2 * Math.sqrt(J2 / 3);
  const angle = Math.acos(Math.max(-1, Math.min(1, (4 * J3) / radius ** 3 || 0))) / 3;
  return [0, -1, 1].map((turn) => mean + radius * Math.cos(angle + (turn * 2 * Math.PI) / 3));
}
