import type { BlockPattern } from './BlockPattern.js';
import { type Graph, invert } from './ordering/Graph.js';
import { blockRows, type Supernodes } from './supernodes.js';

/** Supernodes are cut into panels of at most this many columns, so that one operand of an update stays in cache. */
const PANEL_WIDTH = 120;

/** The fields of a panel's record, as `Panel` in assembly/layout.ts reads them. */
export const PANEL = { column: 0, width: 1, below: 2, rows: 3, values: 4, length: 5 } as const;
/** The integers in an `Update` of assembly/layout.ts; the first is the source panel. */
export const UPDATE_LENGTH = 3;
/** The integers in a `Block` of assembly/layout.ts. */
const BLOCK_LENGTH = 5;

/** Records of equal length, grouped by panel: those of panel `p` are numbered `start[p]` up to `start[p + 1]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly records: Int32Array;
}

/** The columns of `L` cut into panels. */
export interface Panels {
  readonly count: number;
  readonly records: Int32Array;
  /** Panel `p` has the block columns `start[p]` up to `start[p + 1]`. */
  readonly start: Int32Array;
  /** The first column of each block column. */
  readonly firstColumn: Int32Array;
  readonly widest: number;
  readonly tallest: number;
  /** The length of the row lists. */
  readonly rowCount: number;
  /** The number of values stored for `L`. */
  readonly valueCount: number;
}

/** Rounds a number of rows up to whole tiles of four. */
export function padded(rows: number): number {
  return (rows + 3) & ~3;
}

/** Cuts the supernodes into panels and gives each its place. Takes little memory however large the factor is. */
export function cutPanels({ count: blockCount, weight }: Graph, { order, start, below }: Supernodes): Panels {
  const firstColumn = new Int32Array(blockCount + 1);
  for (let j = 0; j < blockCount; j++) firstColumn[j + 1] = firstColumn[j] + weight[order[j]];
  const records: number[] = [];
  const cuts = [0];
  let [rowCount, valueCount, widest, tallest] = [0, 0, 0, 0];
  for (let s = 0; s < below.length; s++) {
    const left = firstColumn[start[s]];
    const right = firstColumn[start[s + 1]];
    const share = 12 * Math.ceil((right - left) / Math.ceil((right - left) / PANEL_WIDTH) / 12);
    for (let j = start[s]; j < start[s + 1]; ) {
      const column = firstColumn[j++];
      while (j < start[s + 1] && firstColumn[j + 1] - column <= share) j++;
      const width = firstColumn[j] - column;
      const under = right - firstColumn[j] + below[s];
      // The panels of one supernode share its list of rows, each from a later place.
      records.push(column, width, under, rowCount + firstColumn[j] - left, valueCount);
      cuts.push(j);
      valueCount += width * (padded(width) + padded(under));
      widest = Math.max(widest, width);
      tallest = Math.max(tallest, under);
    }
    rowCount += right - left + below[s] + 3;
  }
  const sizes = { count: cuts.length - 1, widest, tallest, rowCount, valueCount };
  return { records: new Int32Array(records), start: new Int32Array(cuts), firstColumn, ...sizes };
}

/** The rows of each supernode, its own first. Three spare rows, one past the last equation, fill its last tile. */
export function listRows(graph: Graph, supernodes: Supernodes, { firstColumn, rowCount }: Panels): Int32Array {
  const blocks = blockRows(graph, supernodes);
  const { start } = supernodes;
  const rows = new Int32Array(rowCount).fill(firstColumn[graph.count]);
  for (let s = 0, at = 0; s + 1 < start.length; s++, at += 3) {
    for (let i = firstColumn[start[s]]; i < firstColumn[start[s + 1]]; i++) rows[at++] = i;
    for (let k = blocks.start[s]; k < blocks.start[s + 1]; k++) {
      for (let i = firstColumn[blocks.rows[k]]; i < firstColumn[blocks.rows[k] + 1]; i++) rows[at++] = i;
    }
  }
  return rows;
}

/** The panel of each column. */
function panelsOfColumns({ count, start, firstColumn }: Panels): Int32Array {
  const panelOf = new Int32Array(firstColumn[start[count]]);
  for (let p = 0; p < count; p++) {
    for (let i = firstColumn[start[p]]; i < firstColumn[start[p + 1]]; i++) panelOf[i] = p;
  }
  return panelOf;
}

/** Runs `visit` twice: to count each panel's records, then to write them where `place` says. */
function groupByPanel(
  count: number,
  length: number,
  visit: (place: (panel: number) => number, records: Int32Array) => void,
): Lists {
  const next = new Int32Array(count + 2);
  const tally = (panel: number): number => {
    next[panel + 2]++;
    return 0;
  };
  visit(tally, new Int32Array(length));
  for (let p = 0; p < count; p++) next[p + 2] += next[p + 1];
  const records = new Int32Array(length * next[count + 1]);
  visit((panel) => length * next[panel + 1]++, records);
  return { start: next.subarray(0, count + 1), records };
}

/** For each panel, the earlier panels that have rows in its columns, ascending, with the range of those rows. */
export function listUpdates(panels: Panels, rows: Int32Array): Lists {
  const panelOf = panelsOfColumns(panels);
  return groupByPanel(panels.count, UPDATE_LENGTH, (place, records) => {
    for (let source = 0; source < panels.count; source++) {
      const first = panels.records[source * PANEL.length + PANEL.rows];
      const below = panels.records[source * PANEL.length + PANEL.below];
      for (let to = 0; to < below; ) {
        const target = panelOf[rows[first + to]];
        const at = place(target);
        records[at] = source;
        records[at + 1] = to;
        while (to < below && panelOf[rows[first + to]] === target) to++;
        records[at + 2] = to;
      }
    }
  });
}

/** For each panel, the blocks of the matrix that fall in it. */
export function listBlocks(pattern: BlockPattern, order: Int32Array, panels: Panels): Lists {
  const { blockCount, blockStart, columnStart, rowBlock, valueStart } = pattern;
  const panelOf = panelsOfColumns(panels);
  const first = invert(order).map((j) => panels.firstColumn[j]);
  return groupByPanel(panels.count, BLOCK_LENGTH, (place, records) => {
    for (let column = 0; column < blockCount; column++) {
      for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
        const row = rowBlock[k];
        const at = place(panelOf[Math.min(first[row], first[column])]);
        records[at] = valueStart[k];
        records[at + 1] = first[row];
        records[at + 2] = first[column];
        records[at + 3] = blockStart[row + 1] - blockStart[row];
        records[at + 4] = blockStart[column + 1] - blockStart[column];
      }
    }
  });
}
