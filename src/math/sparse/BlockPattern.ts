/**
 * The places of the non-zero blocks of a structurally symmetric matrix: the node-compressed graph.
 *
 * Equations come in consecutive groups (the unknowns of one node). Only blocks on and below the diagonal are stored,
 * block column by block column, rows ascending, so the diagonal block is first. Each block is dense and row-major.
 */
export class BlockPattern {
  /** The number of equations. */
  readonly size: number;
  /** The number of groups. */
  readonly blockCount: number;
  /** The group of each equation. */
  readonly blockOf: Int32Array;
  /** Block column `J` holds the stored blocks `columnStart[J]` up to `columnStart[J + 1]`. */
  readonly columnStart: Int32Array;
  /** The block row of each stored block. */
  readonly rowBlock: Int32Array;
  /** Where each stored block's values begin; one more entry gives their total. */
  readonly valueStart: Int32Array;

  /**
   * @param blockStart Group `I` holds the equations `blockStart[I]` up to `blockStart[I + 1]`; none is empty.
   * @param cliqueStart Clique `c` is `cliqueBlocks[cliqueStart[c]]` up to `cliqueStart[c + 1]`.
   * @param cliqueBlocks The groups that each clique (an element) couples with one another. Repeats do no harm.
   */
  constructor(
    readonly blockStart: Int32Array,
    cliqueStart: ArrayLike<number>,
    cliqueBlocks: ArrayLike<number>,
  ) {
    const count = blockStart.length - 1;
    this.blockCount = count;
    this.size = blockStart[count];
    this.blockOf = new Int32Array(this.size);
    for (let block = 0; block < count; block++) {
      for (let i = blockStart[block]; i < blockStart[block + 1]; i++) this.blockOf[i] = block;
    }
    [this.columnStart, this.rowBlock] = lowerGraph(count, cliqueStart, cliqueBlocks);
    this.valueStart = new Int32Array(this.rowBlock.length + 1);
    for (let column = 0; column < count; column++) {
      const width = blockStart[column + 1] - blockStart[column];
      for (let k = this.columnStart[column]; k < this.columnStart[column + 1]; k++) {
        const row = this.rowBlock[k];
        this.valueStart[k + 1] = this.valueStart[k] + width * (blockStart[row + 1] - blockStart[row]);
      }
    }
  }

  /** The number of stored values. */
  get valueCount(): number {
    return this.valueStart[this.rowBlock.length];
  }

  /** Where the values of block (`row`, `column`) begin, for `row ≥ column`; −1 if it is not stored. */
  find(row: number, column: number): number {
    let low = this.columnStart[column];
    let high = this.columnStart[column + 1] - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const found = this.rowBlock[middle];
      if (found === row) return this.valueStart[middle];
      if (found < row) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  /** Where the diagonal entry of equation `i` is stored. */
  diagonalAt(i: number): number {
    const block = this.blockOf[i];
    const first = this.blockStart[block];
    return this.valueStart[this.columnStart[block]] + (i - first) * (this.blockStart[block + 1] - first + 1);
  }
}

/** Visits the rows in ascending order, once to count and once to fill, so that every column comes out sorted. */
function lowerGraph(count: number, start: ArrayLike<number>, blocks: ArrayLike<number>): [Int32Array, Int32Array] {
  const cliqueCount = start.length - 1;
  const touchStart = new Int32Array(count + 2);
  for (let k = 0; k < start[cliqueCount]; k++) touchStart[blocks[k] + 2]++;
  for (let block = 0; block < count; block++) touchStart[block + 2] += touchStart[block + 1];
  const touching = new Int32Array(start[cliqueCount]);
  for (let clique = 0; clique < cliqueCount; clique++) {
    for (let k = start[clique]; k < start[clique + 1]; k++) touching[touchStart[blocks[k] + 1]++] = clique;
  }

  const next = new Int32Array(count + 2);
  const lastRow = new Int32Array(count);
  const sweep = (rows: Int32Array | undefined): void => {
    for (let row = 0; row < count; row++) {
      lastRow[row] = row;
      if (rows) rows[next[row + 1]++] = row;
      else next[row + 2]++;
      for (let t = touchStart[row]; t < touchStart[row + 1]; t++) {
        for (let k = start[touching[t]], end = start[touching[t] + 1]; k < end; k++) {
          const column = blocks[k];
          if (column >= row || lastRow[column] === row) continue;
          lastRow[column] = row;
          if (rows) rows[next[column + 1]++] = row;
          else next[column + 2]++;
        }
      }
    }
  };
  sweep(undefined);
  for (let block = 0; block < count; block++) next[block + 2] += next[block + 1];
  const rows = new Int32Array(next[count + 1]);
  sweep(rows);
  return [next.subarray(0, count + 1), rows];
}
