import type { BlockPattern } from './BlockPattern.js';

/** A difference between `aᵢⱼ` and `aⱼᵢ` below this share of the entries around them is round-off. */
const SYMMETRY_TOLERANCE = 1e-11;

/**
 * A sparse square matrix `S + W` on a {@link BlockPattern}: the symmetric part `S` and, only if something unsymmetric
 * was added, the skew part `W`. Both are stored as the pattern says, diagonal blocks in full.
 */
export class BlockMatrix {
  /** The symmetric part. */
  readonly values: Float64Array;
  /** The skew part. */
  skew: Float64Array | undefined;

  constructor(readonly pattern: BlockPattern) {
    this.values = new Float64Array(pattern.valueCount);
  }

  /** The number of rows. */
  get size(): number {
    return this.pattern.size;
  }

  /** Sets every entry to zero. */
  clear(): this {
    this.values.fill(0);
    this.skew = undefined;
    return this;
  }

  /** A copy on the same pattern. */
  clone(): BlockMatrix {
    const copy = new BlockMatrix(this.pattern);
    copy.values.set(this.values);
    copy.skew = this.skew?.slice();
    return copy;
  }

  /** Adds `factor` times a matrix on the same pattern. */
  addScaled(factor: number, other: BlockMatrix): this {
    for (let k = 0; k < this.values.length; k++) this.values[k] += factor * other.values[k];
    if (other.skew) {
      this.skew ??= new Float64Array(this.values.length);
      for (let k = 0; k < this.skew.length; k++) this.skew[k] += factor * other.skew[k];
    }
    return this;
  }

  /**
   * Adds the row-major `n × n` matrix `dense` at the first `n` of `equations`, skipping negative ones.
   * Returns whether `dense` was symmetric.
   */
  add(equations: ArrayLike<number>, n: number, dense: Float64Array): boolean {
    const symmetric = isSymmetric(dense, n);
    if (!symmetric) this.skew ??= new Float64Array(this.values.length);
    const skew = symmetric ? undefined : this.skew;
    const { pattern, values } = this;
    const { blockOf, blockStart } = pattern;
    // Runs of equations in one group share a look-up.
    for (let j0 = 0, j1 = 1; j0 < n; j0 = j1++) {
      if (equations[j0] < 0) continue;
      const column = blockOf[equations[j0]];
      const left = blockStart[column];
      const width = blockStart[column + 1] - left;
      while (j1 < n && equations[j1] >= left && equations[j1] < left + width) j1++;
      for (let i = 0, row = -1, corner = 0; i < n; i++) {
        const equation = equations[i];
        if (equation < left) continue;
        if (blockOf[equation] !== row) {
          row = blockOf[equation];
          corner = pattern.find(row, column) - blockStart[row] * width - left;
        }
        const at = corner + equation * width;
        for (let j = j0, here = i * n + j0, mirror = j0 * n + i; j < j1; j++, here++, mirror += n) {
          const to = at + equations[j];
          values[to] += 0.5 * (dense[here] + dense[mirror]);
          if (skew !== undefined) skew[to] += 0.5 * (dense[here] - dense[mirror]);
        }
      }
    }
    return symmetric;
  }

  /** Clears the rows and columns of some equations, and puts a value on their diagonal. */
  isolate(chosen: (equation: number) => boolean, diagonal: number): this {
    const { values, skew, pattern } = this;
    const marked = Uint8Array.from({ length: this.size }, (_, i) => Number(chosen(i)));
    this.forEachLower((i, j, at) => {
      if (!marked[i] && !marked[j]) return;
      const mirror = pattern.blockOf[i] === pattern.blockOf[j] ? pattern.diagonalAt(j) + i - j : at;
      values[at] = values[mirror] = i === j ? diagonal : 0;
      if (skew) skew[at] = skew[mirror] = 0;
    });
    return this;
  }

  /** The diagonal, as a new vector. */
  diagonal(): Float64Array {
    const diagonal = new Float64Array(this.size);
    for (let i = 0; i < diagonal.length; i++) diagonal[i] = this.values[this.pattern.diagonalAt(i)];
    return diagonal;
  }

  /** `y ← A x`. Returns `y`. */
  multiply(x: Float64Array, y: Float64Array = new Float64Array(this.size)): Float64Array {
    y.fill(0);
    addProduct(this.pattern, this.values, 1, x, y);
    if (this.skew) addProduct(this.pattern, this.skew, -1, x, y);
    return y;
  }

  /** Visits every stored entry with `row ≥ column`, giving its place in {@link values} and {@link skew}. */
  forEachLower(visit: (row: number, column: number, at: number) => void): void {
    const { blockCount, blockStart, columnStart, rowBlock, valueStart } = this.pattern;
    for (let block = 0; block < blockCount; block++) {
      for (let k = columnStart[block]; k < columnStart[block + 1]; k++) {
        let at = valueStart[k];
        for (let i = blockStart[rowBlock[k]]; i < blockStart[rowBlock[k] + 1]; i++) {
          for (let j = blockStart[block]; j < blockStart[block + 1]; j++, at++) if (i >= j) visit(i, j, at);
        }
      }
    }
  }
}

function isSymmetric(a: Float64Array, n: number): boolean {
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const gap = a[i * n + j] - a[j * n + i];
      if (gap === 0) continue;
      const scale = Math.abs(a[i * n + i] * a[j * n + j]) + a[i * n + j] ** 2;
      if (gap * gap > SYMMETRY_TOLERANCE ** 2 * scale) return false;
    }
  }
  return true;
}

/** `y += A x`, where the upper blocks of `A` are `mirror` times the transposed lower ones. */
function addProduct(
  pattern: BlockPattern,
  values: Float64Array,
  mirror: number,
  x: Float64Array,
  y: Float64Array,
): void {
  const { blockCount, blockStart, columnStart, rowBlock, valueStart } = pattern;
  for (let block = 0; block < blockCount; block++) {
    const left = blockStart[block];
    const width = blockStart[block + 1] - left;
    // Three columns at a time stay in registers. Past the last column, the first is read again with a weight of zero.
    for (let j = left; j < left + width; j += 3) {
      const second = j + 1 < left + width ? 1 : 0;
      const third = j + 2 < left + width ? 2 : 0;
      const x0 = x[j];
      const x1 = second ? x[j + 1] : 0;
      const x2 = third ? x[j + 2] : 0;
      let y0 = 0;
      let y1 = 0;
      let y2 = 0;
      let at = valueStart[columnStart[block]] + j - left;
      for (let k = columnStart[block], last = columnStart[block + 1]; k < last; k++) {
        const row = rowBlock[k];
        const sign = row === block ? 0 : mirror;
        for (let i = blockStart[row], end = blockStart[row + 1]; i < end; i++, at += width) {
          const a0 = values[at];
          const a1 = values[at + second];
          const a2 = values[at + third];
          const mirrored = sign * x[i];
          y[i] += a0 * x0 + a1 * x1 + a2 * x2;
          y0 += a0 * mirrored;
          y1 += a1 * mirrored;
          y2 += a2 * mirrored;
        }
      }
      y[j] += y0;
      if (second) y[j + 1] += y1;
      if (third) y[j + 2] += y2;
    }
  }
}
