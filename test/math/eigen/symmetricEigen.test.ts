import { describe, expect, it } from 'vitest';
import { symmetricEigen } from '../../../src/math/eigen/symmetricEigen.js';
import { seededRandom } from '../../../src/math/random.js';
import { dot } from '../../../src/math/vector.js';

function matrix(n: number, entry: (i: number, j: number) => number): Float64Array {
  const a = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) a[i * n + j] = a[j * n + i] = entry(i, j);
  return a;
}

describe('symmetricEigen', () => {
  it('gives the values of the second difference', () => {
    const { values } = symmetricEigen(
      matrix(30, (i, j) => [2, -1][i - j] ?? 0),
      30,
    );
    for (const [k, value] of values.entries())
      expect(value).toBeCloseTo(2 - 2 * Math.cos(((k + 1) * Math.PI) / 31), 13);
  });

  const random = seededRandom(1);
  const kinds: Record<string, (i: number, j: number) => number> = {
    random,
    zero: () => 0,
    'rank one': () => 1,
    diagonal: (i, j) => (i === j ? -(i % 3) : 0),
    graded: (i, j) => random() * 10 ** (-i - j),
    huge: () => random() * 1e200,
    tiny: () => random() * 1e-200,
  };
  it.each(Object.keys(kinds))('decomposes %s matrices and leaves them untouched', (kind) => {
    for (const n of [1, 2, 3, 7, 60]) {
      const a = matrix(n, kinds[kind]);
      const before = a.slice();
      const { values, vectors } = symmetricEigen(a, n);
      const row = (m: Float64Array, k: number): Float64Array => m.subarray(k * n, k * n + n);
      const size = Math.max(-values[0], values[n - 1]) || 1;
      let error = 0;
      for (let k = 0; k < n; k++) {
        for (let i = 0; i < n; i++) {
          const residual = dot(row(a, i), row(vectors, k)) - values[k] * vectors[k * n + i];
          const overlap = dot(row(vectors, i), row(vectors, k)) - Number(i === k);
          error = Math.max(error, Math.abs(residual / size), Math.abs(overlap));
        }
      }
      expect(error).toBeLessThan(1e-13);
      expect(values).toEqual(values.slice().sort());
      expect(a).toEqual(before);
    }
  });

  it('refuses NaN', () => {
    expect(() => symmetricEigen(Float64Array.of(Number.NaN), 1)).toThrow(/not finite/);
  });
});
