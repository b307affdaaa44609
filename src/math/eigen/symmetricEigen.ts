import { PurlinError } from '../PurlinError.js';
import { addScaled, dot, maxAbs, norm, scale } from '../vector.js';

/** The shifted QR step converges cubically: two or three steps a value are usual. */
const STEPS_PER_VALUE = 60;

/**
 * All eigenvalues and unit eigenvectors of the dense, row-major, symmetric `n × n` matrix `a`, which is left untouched.
 * The values ascend, and vector `k` is `vectors[k·n]` up to `vectors[k·n + n]`.
 */
export function symmetricEigen(a: Float64Array, n: number): { values: Float64Array; vectors: Float64Array } {
  const size = maxAbs(a.subarray(0, n * n)) || 1;
  if (!a.subarray(0, n * n).every(Number.isFinite)) {
    throw new PurlinError('no-convergence', 'A matrix whose eigenvalues are sought holds a number that is not finite.');
  }
  const work = Array.from({ length: n }, (_, i) => a.slice(i * n, i * n + n).map((entry) => entry / size));
  const rows = work.map((_, i) => new Float64Array(n).fill(1, i, i + 1));
  const [diagonal, beside] = tridiagonalise(work, rows);
  diagonalise(diagonal, beside, rows);

  const order = rows.map((_, k) => k).sort((i, j) => diagonal[i] - diagonal[j]);
  const vectors = new Float64Array(n * n);
  for (let k = 0; k < n; k++) vectors.set(rows[order[k]], k * n);
  return { values: Float64Array.from(order, (k) => diagonal[k] * size), vectors };
}

/** Turns the pair of rows in their plane: `p ← c p + s q`, `q ← c q − s p`. */
export function rotateRows(p: Float64Array, q: Float64Array, c: number, s: number): void {
  for (let i = 0; i < p.length; i++) {
    const first = p[i];
    p[i] = c * first + s * q[i];
    q[i] = c * q[i] - s * first;
  }
}

/** Householder's reduction `T = Q A Qᵀ`. Overwrites `a`, turns the identity `q` into `Q`, returns the bands of `T`. */
function tridiagonalise(a: Float64Array[], q: Float64Array[]): [Float64Array, Float64Array] {
  const n = a.length;
  const beside = new Float64Array(n);
  for (let k = 0; k < n - 1; k++) {
    // The reflection I − 2 v vᵀ clears row k beyond its first off-diagonal entry; v is kept in that row.
    const v = a[k].subarray(k + 1);
    if (maxAbs(v.subarray(1)) < Number.EPSILON ** 4) {
      beside[k] = v[0];
      v.fill(0);
      continue;
    }
    beside[k] = v[0] < 0 ? norm(v) : -norm(v);
    v[0] -= beside[k];
    scale(v, 1 / norm(v));
    const rest = a.slice(k + 1).map((row) => row.subarray(k + 1));
    const w = Float64Array.from(rest, (row) => 2 * dot(row, v));
    addScaled(w, -dot(w, v), v);
    rest.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] -= v[i] * w[j] + w[i] * v[j];
    });
  }
  for (let k = n - 3; k >= 0; k--) {
    const v = a[k].subarray(k + 1);
    for (let i = k + 1; i < n; i++) {
      const row = q[i].subarray(k + 1);
      addScaled(row, -2 * dot(row, v), v);
    }
  }
  return [Float64Array.from(a, (row, k) => row[k]), beside];
}

/** Implicit QR steps with Wilkinson's shift on the diagonal `d` and off-diagonal `e`; `rows` turn along. */
function diagonalise(d: Float64Array, e: Float64Array, rows: Float64Array[]): void {
  const negligible = (k: number): boolean =>
    Math.abs(e[k]) <= Number.EPSILON * (Math.abs(d[k]) + Math.abs(d[k + 1]) + Number.EPSILON);
  for (let last = d.length - 1, steps = 0; last > 0; ) {
    if (negligible(last - 1)) {
      last--;
      continue;
    }
    if (steps++ > STEPS_PER_VALUE * d.length) {
      throw new PurlinError('no-convergence', 'The eigenvalues of a dense matrix did not converge.');
    }
    let first = last - 1;
    while (first > 0 && !negligible(first - 1)) first--;
    if (first > 0) e[first - 1] = 0;
    const half = (d[last - 1] - d[last]) / 2;
    const shift = d[last] - e[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[last - 1]));
    let x = d[first] - shift;
    let bulge = e[first];
    for (let k = first; k < last; k++) {
      const r = Math.sqrt(x * x + bulge * bulge);
      const c = r === 0 ? 1 : x / r;
      const s = r === 0 ? 0 : bulge / r;
      if (k > first) e[k - 1] = r;
      const t = s * (d[k + 1] - d[k]) + 2 * c * e[k];
      d[k] += s * t;
      d[k + 1] -= s * t;
      e[k] = c * t - e[k];
      x = e[k];
      bulge = s * e[k + 1];
      if (k + 1 < last) e[k + 1] *= c;
      rotateRows(rows[k], rows[k + 1], c, s);
    }
  }
}
