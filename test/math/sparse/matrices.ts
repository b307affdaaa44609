import { seededRandom } from '../../../src/math/random.js';
import { BlockMatrix } from '../../../src/math/sparse/BlockMatrix.js';
import { BlockPattern } from '../../../src/math/sparse/BlockPattern.js';

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** Groups of the given sizes, coupled by cliques. */
export function patternOf(sizes: number[], cliques: number[][]): BlockPattern {
  const starts = (lengths: number[]): number[] => {
    let sum = 0;
    return [0, ...lengths.map((length) => (sum += length))];
  };
  return new BlockPattern(new Int32Array(starts(sizes)), starts(cliques.map(({ length }) => length)), cliques.flat());
}

/** The edges of a box of `nx × ny × nz` vertices. */
export function gridEdges(nx: number, ny: number, nz: number): number[][] {
  return range(nx * ny * nz).flatMap((v) => [
    ...(v % nx > 0 ? [[v - 1, v]] : []),
    ...(Math.floor(v / nx) % ny > 0 ? [[v - nx, v]] : []),
    ...(v >= nx * ny ? [[v - nx * ny, v]] : []),
  ]);
}

/** Up to `count` groups of 1 to `widest` equations, joined at random in twos, threes and fours. */
export function randomPattern(seed: number, count: number, widest = 6): BlockPattern {
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(((random() + 1) / 2) * limit);
  const sizes = range(count).map(() => 1 + below(widest));
  const cliques = range(below(2 * count)).map(() => range(2 + below(3)).map(() => below(count)));
  return patternOf(sizes, cliques);
}

/**
 * A random symmetric matrix with a dominant diagonal. By Gershgorin's theorem it has as many negative eigenvalues as
 * negative diagonal entries, which are about `negativeShare` of all.
 */
export function dominantMatrix(pattern: BlockPattern, seed: number, negativeShare = 0): BlockMatrix {
  const random = seededRandom(seed);
  const matrix = new BlockMatrix(pattern);
  const sums = new Float64Array(pattern.size);
  matrix.forEachLower((i, j, at) => {
    if (i === j) return;
    const value = random();
    matrix.values[at] = value;
    if (pattern.blockOf[i] === pattern.blockOf[j]) matrix.values[pattern.diagonalAt(j) + i - j] = value;
    sums[i] += Math.abs(value);
    sums[j] += Math.abs(value);
  });
  for (const [i, sum] of sums.entries()) {
    matrix.values[pattern.diagonalAt(i)] = ((random() + 1) / 2 < negativeShare ? -1 : 1) * (sum + 0.5);
  }
  return matrix;
}

/** A matrix of one-equation groups with the non-zero entries of `rows`. */
export function fromRows(rows: number[][]): BlockMatrix {
  const all = range(rows.length);
  const edges = all.flatMap((i) => all.filter((j) => rows[i][j] !== 0).map((j) => [i, j]));
  const matrix = new BlockMatrix(patternOf(Array(rows.length).fill(1), edges));
  matrix.forEachLower((i, j, at) => {
    matrix.values[at] = rows[i][j];
  });
  return matrix;
}

export function toRows(matrix: BlockMatrix): number[][] {
  const rows = range(matrix.size).map(() => Array(matrix.size).fill(0));
  matrix.forEachLower((i, j, at) => {
    rows[j][i] = matrix.values[at] - (matrix.skew?.[at] ?? 0);
    rows[i][j] = matrix.values[at] + (matrix.skew?.[at] ?? 0);
  });
  return rows;
}

export function randomVector(length: number, seed: number): Float64Array {
  return Float64Array.from({ length }, seededRandom(seed));
}

/** Gaussian elimination with partial pivoting. */
export function denseSolve(rows: number[][], b: ArrayLike<number>): number[] {
  const n = rows.length;
  const a = rows.map((row, i) => [...row, b[i]]);
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++) if (Math.abs(a[i][j]) > Math.abs(a[j][j])) [a[i], a[j]] = [a[j], a[i]];
    for (let i = 0; i < n; i++) {
      const multiple = i === j ? 0 : a[i][j] / a[j][j];
      if (multiple !== 0) for (let k = j; k <= n; k++) a[i][k] -= multiple * a[j][k];
    }
  }
  return a.map((row, i) => row[n] / row[i]);
}

/** The largest difference as a share of the largest expected entry; NaN if there is one. */
export function relativeError(found: ArrayLike<number>, expected: ArrayLike<number>): number {
  let [error, size] = [0, Number.MIN_VALUE];
  for (let i = 0; i < expected.length; i++) {
    error = Math.max(error, Math.abs(found[i] - expected[i]));
    size = Math.max(size, Math.abs(expected[i]));
  }
  return error / size;
}
