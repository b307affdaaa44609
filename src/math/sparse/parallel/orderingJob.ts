import { type Choice, chooseOrdering, ORDERINGS } from '../ordering/chooseOrdering.js';
import { eliminationTree } from '../ordering/eliminationTree.js';
import type { Graph } from '../ordering/Graph.js';
import { nap } from './Board.js';

/** A graph for a worker to order while the calling thread assembles. */
export interface OrderingJob {
  graph: Graph;
  /** In shared memory: whether the job is claimed, whether it is over, the ordering's number from 1, and the order. */
  board: Int32Array;
}

const [CLAIMED, OVER, NAME, ORDER] = [0, 1, 2, 3];
/** After this many naps the worker is taken for dead. */
const MOST_NAPS = 600;

/** A job that no thread has claimed. */
export function newOrderingJob(graph: Graph): OrderingJob {
  return { graph, board: new Int32Array(new SharedArrayBuffer(4 * (ORDER + graph.count))) };
}

/** The worker's side. */
export function doOrdering({ graph, board }: OrderingJob): void {
  if (Atomics.exchange(board, CLAIMED, 1)) return;
  try {
    const { name, order } = chooseOrdering(graph);
    board.set(order, ORDER);
    board[NAME] = 1 + ORDERINGS.indexOf(name);
  } finally {
    Atomics.store(board, OVER, 1);
    Atomics.notify(board, OVER);
  }
}

/** The worker's ordering; or the same one, found here, if the worker has not begun, has failed or has gone silent. */
export function collectOrdering({ graph, board }: OrderingJob): Choice {
  const begun = Atomics.exchange(board, CLAIMED, 1);
  for (let naps = 0; begun && naps < MOST_NAPS && !Atomics.load(board, OVER); naps++) nap(board, OVER);
  if (!Atomics.load(board, OVER) || !board[NAME]) return chooseOrdering(graph);
  const order = board.slice(ORDER);
  return { name: ORDERINGS[board[NAME] - 1], order, tree: eliminationTree(graph, order) };
}
