import type { Graph } from './Graph.js';

/** A graph whose vertices stand for one or two of a finer one. */
export interface CoarseGraph extends Graph {
  /** For each entry of `adjacent`, the number of original edges that it stands for. */
  readonly edgeWeight: Int32Array;
  /** The vertex that each vertex of the finer graph went into. */
  readonly coarseOf: Int32Array;
}

/** Joins each vertex to the free neighbour with the heaviest edge, unless they would weigh more than `heaviest`. */
export function coarsen(fine: Graph, fineEdgeWeight: Int32Array, heaviest: number): CoarseGraph {
  const { start, adjacent, weight } = fine;
  const coarseOf = new Int32Array(fine.count).fill(-1);
  const pairs = new Int32Array(2 * fine.count);
  let count = 0;
  for (let v = 0; v < fine.count; v++) {
    if (coarseOf[v] >= 0) continue;
    let mate = v;
    let strongest = 0;
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      const u = adjacent[k];
      if (coarseOf[u] >= 0 || fineEdgeWeight[k] <= strongest || weight[u] + weight[v] > heaviest) continue;
      mate = u;
      strongest = fineEdgeWeight[k];
    }
    pairs[2 * count] = v;
    pairs[2 * count + 1] = mate;
    coarseOf[v] = coarseOf[mate] = count++;
  }
  return contract(fine, fineEdgeWeight, count, pairs, coarseOf);
}

function contract(
  fine: Graph,
  fineEdgeWeight: Int32Array,
  count: number,
  pairs: Int32Array,
  coarseOf: Int32Array,
): CoarseGraph {
  const { start: fineStart, adjacent: fineAdjacent } = fine;
  const start = new Int32Array(count + 1);
  const weight = new Int32Array(count);
  const adjacent = new Int32Array(fineStart[fine.count]);
  const edgeWeight = new Int32Array(fineStart[fine.count]);
  const listedAt = new Int32Array(count).fill(-1);
  for (let c = 0, used = 0; c < count; c++) {
    const first = used;
    const members = pairs[2 * c] === pairs[2 * c + 1] ? 1 : 2;
    for (let m = 0; m < members; m++) {
      const v = pairs[2 * c + m];
      weight[c] += fine.weight[v];
      for (let k = fineStart[v], end = fineStart[v + 1]; k < end; k++) {
        const other = coarseOf[fineAdjacent[k]];
        if (other === c) continue;
        if (listedAt[other] < first) {
          listedAt[other] = used;
          adjacent[used++] = other;
        }
        edgeWeight[listedAt[other]] += fineEdgeWeight[k];
      }
    }
    start[c + 1] = used;
  }
  return { count, start, adjacent, weight, edgeWeight, coarseOf };
}
