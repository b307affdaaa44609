import type { BlockPattern } from '../BlockPattern.js';

/** An undirected graph without loops, as adjacency lists. */
export interface Graph {
  /** The number of vertices. */
  readonly count: number;
  /** The neighbours of vertex `v` are `adjacent[start[v]]` up to `adjacent[start[v + 1]]`. */
  readonly start: Int32Array;
  readonly adjacent: Int32Array;
  /** The number of equations that each vertex stands for. */
  readonly weight: Int32Array;
}

/** The graph with a vertex for each group of equations and an edge for each block off the diagonal. */
export function graphOf({ blockCount: count, blockStart, columnStart, rowBlock }: BlockPattern): Graph {
  const next = new Int32Array(count + 2);
  const weight = new Int32Array(count);
  for (let v = 0; v < count; v++) {
    weight[v] = blockStart[v + 1] - blockStart[v];
    next[v + 2] += next[v + 1] + columnStart[v + 1] - columnStart[v] - 1;
    for (let k = columnStart[v] + 1; k < columnStart[v + 1]; k++) next[rowBlock[k] + 2]++;
  }
  const adjacent = new Int32Array(next[count + 1]);
  for (let v = 0; v < count; v++) {
    for (let k = columnStart[v] + 1; k < columnStart[v + 1]; k++) {
      adjacent[next[v + 1]++] = rowBlock[k];
      adjacent[next[rowBlock[k] + 1]++] = v;
    }
  }
  return { count, start: next.subarray(0, count + 1), adjacent, weight };
}

/** A vertex with more neighbours than this comes late in any good order, and only slows the search for one. */
export function denseDegree(count: number): number {
  return Math.max(16, 10 * Math.sqrt(count));
}

/** The inverse of a permutation. */
export function invert(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let k = 0; k < permutation.length; k++) inverse[permutation[k]] = k;
  return inverse;
}

/** The sum of the entries. */
export function total(values: Int32Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}
