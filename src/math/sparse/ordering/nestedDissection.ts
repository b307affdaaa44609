import { SEPARATOR, Workspace } from './Bisection.js';
import { denseDegree, type Graph } from './Graph.js';
import { minimumDegree } from './minimumDegree.js';
import { better, separateByFronts, separateByLevels } from './separate.js';

/** Pieces of at most this many vertices, or this share of the graph, are left to minimum degree. */
const LEAF_COUNT = 60;
const LEAF_SHARE = 1 / 400;
/** The separators of pieces above this share of the graph decide nearly all the work, and get the thorough search. */
const THOROUGH_SHARE = 0.03;
/** Where the multilevel method costs this many times what a front does, it is not tried on the parts. */
const CLEAR_LOSS = 1.1;

/** A connected piece of the whole graph. */
interface Piece extends Graph {
  /** The number of each vertex in the whole graph. */
  readonly original: Int32Array;
}

/**
 * An elimination order by nested dissection: separators come after the parts that they separate. The small pieces
 * that remain are ordered by minimum degree, which sees the separators around them.
 */
export function nestedDissection(graph: Graph): Int32Array {
  const workspace = new Workspace(graph.count);
  const separators: number[] = [];
  const leaf = Math.max(LEAF_COUNT, LEAF_SHARE * graph.count);
  const whole = { ...graph, original: graph.weight.map((_, v) => v) };
  const pending: { piece: Piece; tryLevels: boolean }[] = [];
  const split = (piece: Piece, side: Uint8Array, tryLevels: boolean): void => {
    for (let v = 0; v < piece.count; v++) if (side[v] === SEPARATOR) separators.push(piece.original[v]);
    for (const part of largePieces(piece, side, leaf, workspace)) pending.push({ piece: part, tryLevels });
  };
  const dense = denseDegree(graph.count);
  const hubs = new Uint8Array(graph.count).map((_, v) => (graph.start[v + 1] - graph.start[v] > dense ? SEPARATOR : 0));
  split(whole, hubs, true);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { piece, tryLevels } = next;
    const thorough = piece.count > THOROUGH_SHARE * graph.count;
    const front = separateByFronts(piece, workspace, thorough);
    const levels = thorough && tryLevels ? separateByLevels(piece, workspace) : undefined;
    const { side, cost } = levels ? better(front, levels) : front;
    if (cost < Infinity) split(piece, side, levels !== undefined && levels.cost < CLEAR_LOSS * front.cost);
  }
  return minimumDegree(graph, separators.reverse());
}

/** The connected pieces of more than `leaf` vertices that a separator leaves, each numbered breadth first. */
function largePieces(piece: Piece, side: Uint8Array, leaf: number, { visited }: Workspace): Piece[] {
  const { count, start, adjacent } = piece;
  const pieces: Piece[] = [];
  const number = new Int32Array(count).fill(-1);
  const allStarts = new Int32Array(count + 1);
  const allAdjacent = new Int32Array(start[count]);
  for (let seed = 0, used = 0; seed < count; seed++) {
    if (number[seed] >= 0 || side[seed] === SEPARATOR) continue;
    const first = used;
    let size = 1;
    visited[0] = seed;
    number[seed] = 0;
    for (let head = 0; head < size; head++) {
      for (let k = start[visited[head]], end = start[visited[head] + 1]; k < end; k++) {
        const u = adjacent[k];
        if (side[u] === SEPARATOR) continue;
        if (number[u] < 0) {
          number[u] = size;
          visited[size++] = u;
        }
        allAdjacent[used++] = number[u];
      }
      allStarts[head + 1] = used - first;
    }
    if (size <= leaf) continue;
    const weight = new Int32Array(size);
    const original = new Int32Array(size);
    for (let v = 0; v < size; v++) {
      weight[v] = piece.weight[visited[v]];
      original[v] = piece.original[visited[v]];
    }
    pieces.push({
      count: size,
      start: allStarts.slice(0, size + 1),
      adjacent: allAdjacent.subarray(first, used),
      weight,
      original,
    });
  }
  return pieces;
}
