// Small dense matrices: row-major Float64Arrays.

/** A difference this small beside its terms is round-off, and counts as an exact zero. */
const CANCELLED = 1e-11;

/** `y += A x` for a square `A`. Returns `y`. */
export function addProduct(y: Float64Array, a: Float64Array, x: ArrayLike<number>): Float64Array {
  const n = y.length;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += a[i * n + j] * x[j];
    y[i] += sum;
  }
  return y;
}

/**
 * `Tᵀ A T`, where `A` is `n × n` and `T` is `n × m`. An entry whose terms cancel down to round-off is an exact zero,
 * so that a rigid motion is not mistaken for a stiffness.
 */
export function congruence(a: Float64Array, t: Float64Array, n: number, m: number): Float64Array {
  const [right, rightSize] = [new Float64Array(n * m), new Float64Array(n * m)];
  const [result, size] = [new Float64Array(m * m), new Float64Array(m * m)];
  for (let k = 0; k < n; k++) {
    for (let j = 0; j < m; j++) {
      const weight = t[k * m + j];
      for (let i = 0; weight !== 0 && i < n; i++) {
        right[i * m + j] += a[i * n + k] * weight;
        rightSize[i * m + j] += Math.abs(a[i * n + k] * weight);
      }
    }
  }
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < m; i++) {
      const weight = t[k * m + i];
      for (let j = 0; weight !== 0 && j < m; j++) {
        result[i * m + j] += weight * right[k * m + j];
        size[i * m + j] += Math.abs(weight) * rightSize[k * m + j];
      }
    }
  }
  for (let k = 0; k < result.length; k++) if (Math.abs(result[k]) < 16 * Number.EPSILON * size[k]) result[k] = 0;
  return result;
}

/**
 * Static condensation, in place. `a` has `n` rows of `width ≥ n` numbers: a matrix, then any force vectors.
 * The unknowns from `keep` on are eliminated. The kept rows then hold the condensed matrix and forces, and the row of
 * an eliminated unknown `h` holds `X` and `y` with `h = −(X u + y)`.
 *
 * Returns the unknowns that had no stiffness; they are held at zero.
 */
export function condense(a: Float64Array, n: number, width: number, keep: number): number[] {
  const loose: number[] = [];
  for (let p = n - 1; p >= keep; p--) {
    const row = a.subarray(p * width, (p + 1) * width);
    const pivot = row[p];
    if (pivot === 0) {
      loose.push(p);
      row.fill(0);
      continue;
    }
    for (let j = 0; j < width; j++) row[j] /= pivot;
    for (let i = 0; i < n; i++) {
      const factor = a[i * width + p];
      if (i === p || factor === 0) continue;
      for (let j = 0; j < width; j++) {
        const before = a[i * width + j];
        const after = before - factor * row[j];
        a[i * width + j] = Math.abs(after) < CANCELLED * Math.abs(before) ? 0 : after;
      }
    }
  }
  return loose;
}
