import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockMatrix } from '../../../src/math/sparse/BlockMatrix.js';
import { Factor } from '../../../src/math/sparse/Factor.js';
import {
  denseSolve,
  dominantMatrix,
  fromRows,
  gridEdges,
  patternOf,
  randomPattern,
  randomVector,
  range,
  relativeError,
  toRows,
} from './matrices.js';

const factorOf = (matrix: BlockMatrix, holdBelow?: number): Factor =>
  new Factor(matrix.pattern).factorise(matrix, holdBelow);

/** The five-point Laplacian of an `n × n` grid with fixed edges, less `shift` on the diagonal. */
function laplacian(n: number, shift: number): BlockMatrix {
  const matrix = new BlockMatrix(patternOf(Array(n * n).fill(1), gridEdges(n, n, 1)));
  matrix.forEachLower((i, j, at) => {
    matrix.values[at] = i === j ? 4 - shift : -1;
  });
  return matrix;
}

describe('Factor', () => {
  it('agrees with a dense solve on random definite and indefinite matrices, inertia included', () => {
    const cases = [
      fc.integer(),
      fc.integer({ min: 1, max: 70 }),
      fc.constantFrom(1, 3, 6),
      fc.constantFrom(0, 0.4),
    ] as const;
    const property = fc.property(...cases, (seed, count, widest, negativeShare) => {
      const matrix = dominantMatrix(randomPattern(seed, count, widest), seed, negativeShare);
      const b = randomVector(matrix.size, seed);
      const factor = factorOf(matrix);
      expect(relativeError(factor.solve(b.slice()), denseSolve(toRows(matrix), b))).toBeLessThan(1e-12);
      expect(factor.negativePivots).toBe(matrix.diagonal().filter((entry) => entry < 0).length);
      expect(factor.held).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each([0.37, 2.9, 4.61, 7.7])('counts the eigenvalues of a Laplacian below %f', (shift) => {
    const n = 30;
    const waves = range(n).map((k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)));
    const count = waves.flatMap((a) => waves.filter((b) => a + b < shift)).length;
    expect(factorOf(laplacian(n, shift)).negativePivots).toBe(count);
  });

  it.each([
    ['a box whose fronts span several panels', patternOf(Array(729).fill(5), gridEdges(9, 9, 9))],
    [
      'groups wider than a panel',
      patternOf(
        [3, 301, 1, 150],
        [
          [0, 1],
          [1, 2, 3],
        ],
      ),
    ],
    ['a random graph', randomPattern(5, 400)],
  ])('solves any number of right-hand sides on %s', (_name, pattern) => {
    const matrix = dominantMatrix(pattern, 2, 0.3);
    const factor = factorOf(matrix);
    const n = matrix.size;
    for (const count of [0, 1, 2, 4, 7, 17, 38]) {
      const x = randomVector(n * count, count);
      const b = new Float64Array(n * count);
      for (const v of range(count)) matrix.multiply(x.subarray(v * n), b.subarray(v * n, (v + 1) * n));
      expect(relativeError(factor.solve(b, count), x)).toBeLessThan(1e-12);
    }
  });

  it('keeps live factors apart, and forgets the previous matrix', () => {
    const pattern = randomPattern(3, 40);
    const matrices = range(300).map((seed) => dominantMatrix(pattern, seed, 0.2));
    const factors = matrices.map(() => factorOf(new BlockMatrix(pattern)));
    const x = randomVector(pattern.size, 1);
    for (const [k, matrix] of matrices.entries()) factors[k].factorise(matrix);
    for (const [k, matrix] of matrices.entries()) {
      expect(relativeError(factors[k].solve(matrix.multiply(x)), x)).toBeLessThan(1e-12);
    }
  });

  it('is not spoilt by an earlier right-hand side of NaN', () => {
    const matrix = dominantMatrix(randomPattern(8, 30), 8);
    const factor = factorOf(matrix);
    const x = randomVector(matrix.size, 1);
    factor.solve(new Float64Array(5 * matrix.size).fill(NaN), 5);
    expect(relativeError(factor.solve(matrix.multiply(x)), x)).toBeLessThan(1e-12);
  });

  it('gives the determinant, the smallest pivot ratio and the counts', () => {
    const factor = factorOf(
      fromRows([
        [2, 3, 0],
        [3, 4, 0],
        [0, 0, 5],
      ]),
    );
    expect(factor.determinant()).toBeCloseTo(-5, 12);
    expect(factor.smallestPivotRatio).toBeCloseTo(1 / 8, 12);
    expect(factor.statistics).toMatchObject({ nonZeros: 4, flops: 6 });
  });

  it('accepts no equations at all', () => {
    const factor = factorOf(new BlockMatrix(patternOf([], [])));
    expect(factor.solve(new Float64Array(0), 3)).toHaveLength(0);
    expect([factor.determinant(), factor.smallestPivotRatio]).toEqual([1, Infinity]);
  });

  it('refuses a factor that cannot fit, with its size', () => {
    const count = 4000;
    const edges = range(3 * count).map((k) => [k % count, (k * k * 7919 + 13 * k) % 3989]);
    const make = (): Factor => new Factor(patternOf(Array(count).fill(60), edges));
    expect(make).toThrow(
      expect.objectContaining({ code: 'too-large', message: expect.stringMatching(/240000 .* GiB/) }),
    );
  });
});

describe('a vanishing pivot', () => {
  it('is held once for each loose piece, and the rest is solved as if it were fixed', () => {
    const edges = [...gridEdges(5, 4, 1), [20, 21], [21, 22]];
    const matrix = new BlockMatrix(patternOf(Array(24).fill(1), edges));
    for (const [k, edge] of edges.entries())
      matrix.add(
        edge,
        2,
        Float64Array.of(1, -1, -1, 1).map((v) => v * Math.sqrt(k + 2)),
      );
    const factor = factorOf(matrix, 1e-12);
    expect(factor.held.map((i) => Number(i >= 20) + Number(i >= 23))).toEqual([0, 1, 2]);
    expect([factor.negativePivots, factor.determinant()]).toEqual([0, 0]);

    const isHeld = (i: number): boolean => factor.held.includes(i);
    const fixed = toRows(matrix).map((row, i) => (isHeld(i) ? row.map((_, j) => Number(i === j)) : row));
    const b = randomVector(24, 4);
    const expected = denseSolve(
      fixed,
      b.map((value, i) => (isHeld(i) ? 0 : value)),
    );
    expect(relativeError(factor.solve(b.slice()), expected)).toBeLessThan(1e-12);
    expect(relativeError(factor.solve(Float64Array.of(...b, ...b), 2), [...expected, ...expected])).toBeLessThan(1e-12);
  });

  it('is judged against its own diagonal, whatever the units', () => {
    const matrix = fromRows([
      [1e-20, 1],
      [1, 1e20 * (1 + 1e-9)],
    ]);
    expect(factorOf(matrix, 1e-10).held).toHaveLength(0);
    expect(factorOf(matrix, 1e-8).held).toHaveLength(1);
  });

  it('gives no NaN, even where the elimination overflows', () => {
    const factor = factorOf(
      fromRows([
        [1e-200, 1e200],
        [1e200, 1e-200],
      ]),
    );
    expect(factor.held).toHaveLength(1);
    expect(factor.solve(Float64Array.of(1, 1)).every(Number.isFinite)).toBe(true);
  });
});
