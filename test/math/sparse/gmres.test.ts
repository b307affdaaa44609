import { describe, expect, it } from 'vitest';
import { BlockMatrix } from '../../../src/math/sparse/BlockMatrix.js';
import { Factor } from '../../../src/math/sparse/Factor.js';
import { solveGeneral } from '../../../src/math/sparse/gmres.js';
import {
  denseSolve,
  dominantMatrix,
  fromRows,
  gridEdges,
  patternOf,
  randomVector,
  range,
  relativeError,
  toRows,
} from './matrices.js';

const factorOf = (matrix: BlockMatrix): Factor => new Factor(matrix.pattern).factorise(matrix);

function unsymmetric(strength: number): BlockMatrix {
  const edges = gridEdges(6, 5, 4);
  const matrix = dominantMatrix(patternOf(Array(120).fill(1), edges), 1);
  const amounts = randomVector(edges.length, 2);
  for (const [k, edge] of edges.entries()) {
    matrix.add(edge, 2, Float64Array.of(0, strength * amounts[k], -strength * amounts[k], 0));
  }
  return matrix;
}

describe('solveGeneral', () => {
  it.each([0, 0.1, 4])('agrees with a dense solve at a skew part of %f, and leaves b alone', (strength) => {
    const matrix = unsymmetric(strength);
    const b = randomVector(120, 3);
    const { x, converged } = solveGeneral(matrix, factorOf(matrix), b);
    expect(converged).toBe(true);
    expect(relativeError(x, denseSolve(toRows(matrix), b))).toBeLessThan(1e-10);
    expect(b).toEqual(randomVector(120, 3));
  });

  it('takes the same steps in other units', () => {
    const matrix = unsymmetric(1);
    const units = randomVector(120, 4).map((power) => 10 ** (6 * power));
    const other = matrix.clone();
    other.forEachLower((i, j, at) => {
      other.values[at] *= units[i] * units[j];
      if (other.skew) other.skew[at] *= units[i] * units[j];
    });
    const b = randomVector(120, 3);
    const first = solveGeneral(matrix, factorOf(matrix), b, 1e-6);
    const second = solveGeneral(
      other,
      factorOf(other),
      b.map((value, i) => value * units[i]),
      1e-6,
    );
    expect(second.iterations).toBe(first.iterations);
    expect(
      relativeError(
        second.x.map((value, i) => value * units[i]),
        first.x,
      ),
    ).toBeLessThan(1e-12);
  });

  it('accepts the round-off floor of an ill-conditioned matrix', () => {
    const n = 200;
    const edges = gridEdges(n, 1, 1);
    const matrix = new BlockMatrix(patternOf(Array(n).fill(1), edges));
    const stiffness = range(n).map((i) => (i % 2 ? 1e8 * Math.sqrt(i) : 1));
    for (const i of range(n))
      matrix.add(
        [i - 1, i],
        2,
        Float64Array.of(1, -1, -1, 1).map((v) => v * stiffness[i]),
      );
    const { x, converged, iterations } = solveGeneral(
      matrix,
      factorOf(matrix),
      Float64Array.from(range(n), (i) => Number(i === n - 1)),
    );
    expect(converged).toBe(true);
    expect(iterations).toBeLessThan(10);
    expect(x[n - 1] / stiffness.reduce((sum, k) => sum + 1 / k, 0)).toBeCloseTo(1, 3);
  });

  it('keeps held equations at zero', () => {
    const matrix = fromRows([
      [2, 0],
      [0, 0],
    ]);
    const { x, converged } = solveGeneral(matrix, factorOf(matrix), Float64Array.of(4, 1));
    expect([converged, x[1]]).toEqual([true, 0]);
    expect(x[0]).toBeCloseTo(2, 14);
  });

  it('says when it has not converged', () => {
    const matrix = unsymmetric(8);
    expect(solveGeneral(matrix, factorOf(matrix), randomVector(120, 3), 1e-12, 3)).toMatchObject({
      converged: false,
      iterations: 3,
    });
    expect(solveGeneral(matrix, factorOf(matrix), new Float64Array(120).fill(NaN)).converged).toBe(false);
  });

  it('needs no step for no load', () => {
    const matrix = unsymmetric(1);
    const zero = new Float64Array(120);
    expect(solveGeneral(matrix, factorOf(matrix), zero)).toEqual({ x: zero, converged: true, iterations: 0 });
  });
});
