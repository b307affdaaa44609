import ndarray, { type NdArray } from 'ndarray';
import { PurlinError } from './PurlinError.js';
import { BlockMatrix } from './sparse/BlockMatrix.js';
import { BlockPattern } from './sparse/BlockPattern.js';
import { Factor } from './sparse/Factor.js';
import { solveGeneral } from './sparse/gmres.js';

/** The most entries that {@link SparseMatrix.toNdarray} will lay out. */
const MAX_DENSE = 1e8;

/** Hands each entry of a matrix to `add`. Entries at one place add up. */
type Entries = (add: (row: number, column: number, value: number) => void) => void;

/** A sparse matrix in compressed rows, as the system's public matrices are. Stored entries may be zero. */
export class SparseMatrix {
  /** Row `i` holds the entries `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  /** The column of each entry, ascending within a row. */
  readonly columnIndex: Int32Array;
  /** The value of each entry. */
  readonly values: Float64Array;
  #factored: { matrix: BlockMatrix; factor: Factor } | undefined;

  /** @internal `entries` is called twice. */
  constructor(
    /** The number of rows. */
    readonly rows: number,
    /** The number of columns. */
    readonly columns: number,
    entries: Entries,
  ) {
    const next = new Int32Array(rows + 2);
    entries((row) => next[row + 2]++);
    for (let i = 0; i < rows; i++) next[i + 2] += next[i + 1];
    const [given, numbers] = [new Int32Array(next[rows + 1]), new Float64Array(next[rows + 1])];
    entries((row, column, value) => {
      given[next[row + 1]] = column;
      numbers[next[row + 1]++] = value;
    });
    this.rowStart = new Int32Array(rows + 1);
    const sums = new Float64Array(columns);
    let count = 0;
    for (let i = 0; i < rows; i++) {
      for (let k = next[i]; k < next[i + 1]; k++) sums[given[k]] += numbers[k];
      for (const column of given.slice(next[i], next[i + 1]).sort()) {
        if (count > this.rowStart[i] && given[count - 1] === column) continue;
        given[count] = column;
        numbers[count++] = sums[column];
        sums[column] = 0;
      }
      this.rowStart[i + 1] = count;
    }
    this.columnIndex = given.subarray(0, count);
    this.values = numbers.subarray(0, count);
  }

  /** @internal A block matrix, with equation `i` renumbered to `numbers[i]`. */
  static fromBlocks(matrix: BlockMatrix, numbers?: ArrayLike<number>): SparseMatrix {
    return new SparseMatrix(matrix.size, matrix.size, (add) =>
      matrix.forEachLower((i, j, at) => {
        const [row, column, skew] = [numbers?.[i] ?? i, numbers?.[j] ?? j, matrix.skew?.[at] ?? 0];
        add(row, column, matrix.values[at] + skew);
        if (i !== j) add(column, row, matrix.values[at] - skew);
      }),
    );
  }

  /** The entry at a row and a column, from 0. */
  get(row: number, column: number): number {
    if (!(row >= 0 && row < this.rows && column >= 0 && column < this.columns)) {
      throw new PurlinError(
        'invalid-model',
        `There is no entry (${row}, ${column}) in a ${this.rows} × ${this.columns} matrix. Count from 0.`,
      );
    }
    for (let k = this.rowStart[row]; k < this.rowStart[row + 1]; k++)
      if (this.columnIndex[k] === column) return this.values[k];
    return 0;
  }

  /** Visits every stored entry, row by row. */
  forEachEntry(visit: (row: number, column: number, value: number) => void): void {
    for (let i = 0; i < this.rows; i++) {
      for (let k = this.rowStart[i]; k < this.rowStart[i + 1]; k++) visit(i, this.columnIndex[k], this.values[k]);
    }
  }

  /** The diagonal. */
  diagonal(): Float64Array {
    return Float64Array.from({ length: Math.min(this.rows, this.columns) }, (_, i) => this.get(i, i));
  }

  /** The product with a vector. */
  multiply(x: ArrayLike<number>): Float64Array {
    this.checkShape(this.rows, x.length);
    const y = new Float64Array(this.rows);
    this.forEachEntry((row, column, value) => {
      y[row] += value * x[column];
    });
    return y;
  }

  /** A new matrix: this one plus `factor` times another. */
  plus(other: SparseMatrix, factor = 1): SparseMatrix {
    this.checkShape(other.rows, other.columns);
    return new SparseMatrix(this.rows, this.columns, (add) => {
      this.forEachEntry(add);
      other.forEachEntry((row, column, value) => add(row, column, factor * value));
    });
  }

  /** Solves `A x = b` for a square matrix. The first call factorises it; later ones reuse that. */
  solve(b: ArrayLike<number>): Float64Array {
    this.checkShape(b.length, b.length);
    this.#factored ??= this.factorise();
    const { matrix, factor } = this.#factored;
    const { x, converged } = solveGeneral(matrix, factor, Float64Array.from(b));
    if (converged && factor.held.length === 0) return x;
    const where = factor.held.length > 0 ? ` at row ${factor.held[0]}` : '';
    throw new PurlinError('mechanism', `The matrix is singular${where}. Support that dof, or leave it out.`);
  }

  /** A dense copy. */
  toNdarray(): NdArray<Float64Array> {
    const { rows, columns } = this;
    if (rows * columns > MAX_DENSE) {
      throw new PurlinError(
        'too-large',
        `A dense ${rows} × ${columns} matrix passes the limit of ${MAX_DENSE} entries. Keep it sparse.`,
      );
    }
    const dense = ndarray(new Float64Array(rows * columns), [rows, columns]);
    this.forEachEntry((row, column, value) => dense.set(row, column, value));
    return dense;
  }

  /** The text of a Matrix Market file, in its general coordinate form. */
  toMatrixMarket(): string {
    const lines = [
      '%%MatrixMarket matrix coordinate real general',
      `${this.rows} ${this.columns} ${this.values.length}`,
    ];
    this.forEachEntry((row, column, value) => lines.push(`${row + 1} ${column + 1} ${value}`));
    return `${lines.join('\n')}\n`;
  }

  private checkShape(rows: number, columns: number): void {
    if (rows === this.rows && columns === this.columns) return;
    throw new PurlinError(
      'invalid-model',
      `That needs a ${rows} × ${columns} matrix, but this one is ${this.rows} × ${this.columns}. Match the sizes.`,
    );
  }

  private factorise(): { matrix: BlockMatrix; factor: Factor } {
    const pairs: number[] = [];
    this.forEachEntry((row, column) => pairs.push(row, column));
    const steps = (count: number, step: number): Int32Array =>
      Int32Array.from({ length: count + 1 }, (_, i) => step * i);
    const matrix = new BlockMatrix(new BlockPattern(steps(this.rows, 1), steps(this.values.length, 2), pairs));
    this.forEachEntry((row, column, value) => {
      if (row === column) matrix.add([row], 1, Float64Array.of(value));
      else if (value !== 0) matrix.add([row, column], 2, Float64Array.of(0, value, 0, 0));
    });
    return { matrix, factor: new Factor(matrix.pattern).factorise(matrix) };
  }
}
