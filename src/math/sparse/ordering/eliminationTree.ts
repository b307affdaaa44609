import { type Graph, invert } from './Graph.js';

/** What eliminating a graph's vertices in some order leads to. Columns are numbered in postorder. */
export interface EliminationTree {
  /** The vertex of each column. */
  readonly order: Int32Array;
  /** The first column that each column updates; −1 for a root. */
  readonly parent: Int32Array;
  /** The number of equations in the rows of `L` under each column's diagonal block. */
  readonly below: Int32Array;
  /** The entries of `L`, diagonal included. */
  readonly nonZeros: number;
  /** The sum of the squared column counts of `L`. */
  readonly flops: number;
}

/** Finds the tree and the size of the factor without forming it, in time nearly linear in the edges. */
export function eliminationTree(graph: Graph, anyOrder: Int32Array): EliminationTree {
  const anyParent = parents(graph, anyOrder);
  const place = postorder(anyParent);
  const order = new Int32Array(graph.count);
  const parent = new Int32Array(graph.count);
  for (let j = 0; j < graph.count; j++) {
    order[place[j]] = anyOrder[j];
    parent[place[j]] = anyParent[j] < 0 ? -1 : place[anyParent[j]];
  }
  const below = columnCounts(graph, order, parent);
  let nonZeros = 0;
  let flops = 0;
  for (let j = 0; j < graph.count; j++) {
    for (let i = graph.weight[order[j]]; i > 0; i--) {
      nonZeros += below[j] + i;
      flops += (below[j] + i) ** 2;
    }
  }
  return { order, parent, below, nonZeros, flops };
}

/** Liu's algorithm, with path compression. */
function parents({ count, start, adjacent }: Graph, order: Int32Array): Int32Array {
  const column = invert(order);
  const parent = new Int32Array(count).fill(-1);
  const ancestor = new Int32Array(count).fill(-1);
  for (let j = 0; j < count; j++) {
    for (let k = start[order[j]], end = start[order[j] + 1]; k < end; k++) {
      for (let i = column[adjacent[k]]; i >= 0 && i < j; ) {
        const next = ancestor[i];
        ancestor[i] = j;
        if (next < 0) parent[i] = j;
        i = next;
      }
    }
  }
  return parent;
}

/** The place of each node in a postorder of a forest whose parents come after their children. */
function postorder(parent: Int32Array): Int32Array {
  const size = new Int32Array(parent.length).fill(1);
  for (let j = 0; j < parent.length; j++) if (parent[j] >= 0) size[parent[j]] += size[j];
  const place = new Int32Array(parent.length);
  const nextChild = new Int32Array(parent.length + 1);
  nextChild[0] = parent.length - 1;
  for (let j = parent.length - 1; j >= 0; j--) {
    place[j] = nextChild[parent[j] + 1];
    nextChild[parent[j] + 1] -= size[j];
    nextChild[j + 1] = place[j] - 1;
  }
  return place;
}

/**
 * After Gilbert, Ng and Peyton: row `i` of `L` is a subtree. Add its weight at each of its entries in `A`, take it off
 * where the paths from consecutive entries meet and again at `i`; a column's count is the sum over its descendants.
 */
function columnCounts({ count, start, adjacent, weight }: Graph, order: Int32Array, parent: Int32Array): Int32Array {
  const column = invert(order);
  const below = new Int32Array(count);
  const previous = new Int32Array(count).fill(-1);
  const ancestor = new Int32Array(count).fill(-1);
  for (let j = 0; j < count; j++) {
    if (previous[j] >= 0) below[j] -= weight[order[j]];
    for (let k = start[order[j]], end = start[order[j] + 1]; k < end; k++) {
      const i = column[adjacent[k]];
      if (i < j) continue;
      below[j] += weight[adjacent[k]];
      if (previous[i] >= 0) below[rootOf(ancestor, previous[i])] -= weight[adjacent[k]];
      previous[i] = j;
    }
    ancestor[j] = parent[j];
  }
  for (let j = 0; j < count; j++) if (parent[j] >= 0) below[parent[j]] += below[j];
  return below;
}

function rootOf(ancestor: Int32Array, node: number): number {
  let root = node;
  while (ancestor[root] >= 0) root = ancestor[root];
  for (let i = node; i !== root; ) {
    const next = ancestor[i];
    ancestor[i] = root;
    i = next;
  }
  return root;
}
