import type { EliminationTree } from './ordering/eliminationTree.js';
import { type Graph, invert } from './ordering/Graph.js';

/** Runs of consecutive columns of `L` that are stored with the same rows. They are numbered in postorder. */
export interface Supernodes {
  /** The vertex of each block column. */
  readonly order: Int32Array;
  /** Supernode `s` has the block columns `start[s]` up to `start[s + 1]`. */
  readonly start: Int32Array;
  /** The supernode that holds the first row under each; −1 for a root. */
  readonly parent: Int32Array;
  /** The number of rows under each supernode's own. */
  readonly below: Int32Array;
}

/** The share of stored zeros that is worth a supernode of this width: narrow ones spend their time on indices. */
function toleratedZeros(width: number): number {
  return width <= 12 ? 0.25 : width <= 32 ? 0.08 : 0.02;
}

/** Merges columns into their parents wherever that stores few zeros (relaxed amalgamation). */
export function findSupernodes({ count, weight }: Graph, tree: EliminationTree): Supernodes {
  const { parent, below } = tree;
  const width = tree.order.map((v) => weight[v]);
  const zeros = new Float64Array(count);
  const merged = new Uint8Array(count);
  const merge = (child: number, j: number): void => {
    const both = width[child] + width[j];
    const padding = zeros[child] + zeros[j] + width[child] * (width[j] + below[j] - below[child]);
    if (padding > toleratedZeros(both) * both * (below[j] + (both + 1) / 2)) return;
    merged[child] = 1;
    width[j] = both;
    zeros[j] = padding;
  };
  // In postorder, the subtree of `j` begins at `first[j]`, and the sibling before `j` stands just ahead of that.
  const first = new Int32Array(count);
  for (let j = 0; j < count; j++) {
    let tallest = -1;
    first[j] = j;
    for (let child = j - 1; child >= 0 && parent[child] === j; child = first[child] - 1) {
      first[j] = first[child];
      if (tallest < 0 || below[child] > below[tallest]) tallest = child;
    }
    if (tallest >= 0) merge(tallest, j);
    for (let child = j - 1; child >= first[j]; child = first[child] - 1) if (child !== tallest) merge(child, j);
  }
  return collect(tree, merged);
}

/** Renumbers the columns so that those merged together are consecutive. */
function collect(tree: EliminationTree, merged: Uint8Array): Supernodes {
  const count = merged.length;
  const supernodeOf = new Int32Array(count);
  let found = 0;
  for (let j = 0; j < count; j++) if (!merged[j]) supernodeOf[j] = found++;
  const parent = new Int32Array(found);
  const below = new Int32Array(found);
  const next = new Int32Array(found + 2);
  for (let j = count - 1; j >= 0; j--) {
    const above = tree.parent[j] < 0 ? -1 : supernodeOf[tree.parent[j]];
    if (merged[j]) supernodeOf[j] = above;
    else {
      parent[supernodeOf[j]] = above;
      below[supernodeOf[j]] = tree.below[j];
    }
    next[supernodeOf[j] + 2]++;
  }
  for (let s = 0; s < found; s++) next[s + 2] += next[s + 1];
  const order = new Int32Array(count);
  for (let j = 0; j < count; j++) order[next[supernodeOf[j] + 1]++] = tree.order[j];
  return { order, start: next.subarray(0, found + 1), parent, below };
}

/** The block rows under each supernode, ascending: those of its columns in `A` and those of its children. */
export function blockRows(graph: Graph, { order, start, parent }: Supernodes): { start: Int32Array; rows: Int32Array } {
  const column = invert(order);
  const supernodeOf = new Int32Array(graph.count);
  for (let s = 0; s < parent.length; s++) for (let j = start[s]; j < start[s + 1]; j++) supernodeOf[j] = s;
  const next = new Int32Array(parent.length + 2);
  const lastRow = new Int32Array(parent.length);
  // Row `i` lies in the supernodes on the paths from its entries up to its own. Count them first, then fill.
  const sweep = (rows: Int32Array | undefined): void => {
    for (let i = 0; i < graph.count; i++) {
      lastRow[supernodeOf[i]] = i;
      for (let k = graph.start[order[i]], end = graph.start[order[i] + 1]; k < end; k++) {
        const j = column[graph.adjacent[k]];
        if (j > i) continue;
        for (let s = supernodeOf[j]; lastRow[s] !== i; s = parent[s]) {
          lastRow[s] = i;
          if (rows) rows[next[s + 1]++] = i;
          else next[s + 2]++;
        }
      }
    }
  };
  sweep(undefined);
  for (let s = 0; s < parent.length; s++) next[s + 2] += next[s + 1];
  const rows = new Int32Array(next[parent.length + 1]);
  sweep(rows);
  return { start: next, rows };
}
