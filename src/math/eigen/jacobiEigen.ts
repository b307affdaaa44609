import { PurlinError } from '../PurlinError.js';
import { maxAbs } from '../vector.js';
import { rotateRows } from './symmetricEigen.js';

const MAX_SWEEPS = 60;

/**
 * The eigenpairs of a dense symmetric matrix by cyclic Jacobi rotations, laid out as by `symmetricEigen` but in no
 * order. It is quick on the nearly diagonal matrices of subspace iteration.
 */
export function jacobiEigen(matrix: Float64Array, n: number): { values: Float64Array; vectors: Float64Array } {
  const a = matrix.slice();
  const vectors = new Float64Array(n * n);
  for (let i = 0; i < n; i++) vectors[i * n + i] = 1;
  const row = (of: Float64Array, i: number): Float64Array => of.subarray(i * n, i * n + n);
  const negligible = 0.01 * Number.EPSILON * maxAbs(a);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    let turned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const [app, apq, aqq] = [a[p * n + p], a[p * n + q], a[q * n + q]];
        if (Math.abs(apq) <= negligible) continue;
        turned = true;
        const angle = Math.atan((2 * apq) / (app - aqq)) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        rotateRows(row(vectors, p), row(vectors, q), c, s);
        rotateRows(row(a, p), row(a, q), c, s);
        a[p * n + p] = app + (s / c) * apq;
        a[q * n + q] = aqq - (s / c) * apq;
        a[p * n + q] = a[q * n + p] = 0;
        for (let i = 0; i < n; i++) {
          a[i * n + p] = a[p * n + i];
          a[i * n + q] = a[q * n + i];
        }
      }
    }
    if (!turned) return { values: Float64Array.from({ length: n }, (_, i) => a[i * n + i]), vectors };
  }
  throw new PurlinError('no-convergence', 'The Jacobi rotations did not converge. Use the Lanczos method.');
}
