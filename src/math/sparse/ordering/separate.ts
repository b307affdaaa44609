import { Bisection, costOf, SEPARATOR, Workspace } from './Bisection.js';
import { coarsen } from './coarsen.js';
import { type Graph, total } from './Graph.js';

/** Coarsening stops at about this many vertices. */
const COARSEST = 60;

/**
 * A small vertex separator of a connected graph that is numbered breadth first, so that its last vertex is remote.
 * It is a front grown from there and, if asked, from the far end too. That is cheap, and finds the slanted cuts that
 * suit frames and trusses.
 */
export function separateByFronts(graph: Graph, workspace: Workspace, bothEnds: boolean): Bisection {
  const grown = grow(graph, graph.count - 1, workspace).refine(workspace);
  return bothEnds ? better(grown, grow(graph, workspace.visited[graph.count - 1], workspace).refine(workspace)) : grown;
}

/** A small vertex separator of a connected graph by the multilevel method, which does better on irregular meshes. */
export function separateByLevels(graph: Graph, workspace: Workspace): Bisection {
  return multilevel(graph, new Int32Array(graph.start[graph.count]).fill(1), workspace);
}

/** The weight of a separator grown from the last vertex: a quick, generous measure of how wide a graph is. */
export function frontWeight(graph: Graph): number {
  const { side } = grow(graph, graph.count - 1, new Workspace(graph.count));
  return graph.weight.reduce((sum, weight, v) => (side[v] === SEPARATOR ? sum + weight : sum), 0);
}

/** The bisection of lower cost. */
export function better(a: Bisection, b: Bisection): Bisection {
  return b.cost < a.cost ? b : a;
}

/** Separates a coarser graph, then refines that separator on this one. */
function multilevel(graph: Graph, edgeWeight: Int32Array, workspace: Workspace): Bisection {
  const coarse = graph.count > COARSEST && coarsen(graph, edgeWeight, (3 * total(graph.weight)) / COARSEST);
  if (!coarse || coarse.count > 0.9 * graph.count) {
    const seeds = [0, 1, 2, 3].map((k) => Math.floor((k * (graph.count - 1)) / 3));
    return seeds.map((seed) => grow(graph, seed, workspace).refine(workspace)).reduce(better);
  }
  const coarseSide = multilevel(coarse, coarse.edgeWeight, workspace).side;
  const side = new Uint8Array(graph.count);
  for (let v = 0; v < graph.count; v++) side[v] = coarseSide[coarse.coarseOf[v]];
  return new Bisection(graph, side).refine(workspace);
}

/** Grows one part breadth first from `seed`; its front is the separator. Stops where that is best. */
function grow(graph: Graph, seed: number, { visited }: Workspace): Bisection {
  const { count, start, adjacent, weight } = graph;
  const side = new Uint8Array(count).fill(1);
  visited[0] = seed;
  side[seed] = SEPARATOR;
  let inside = 0;
  let front = weight[seed];
  let outside = total(weight) - front;
  let [best, bestHead, bestTail] = [Infinity, 0, 1];
  for (let head = 0, tail = 1; head < tail; ) {
    const v = visited[head++];
    inside += weight[v];
    front -= weight[v];
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      const u = adjacent[k];
      if (side[u] !== 1) continue;
      side[u] = SEPARATOR;
      visited[tail++] = u;
      front += weight[u];
      outside -= weight[u];
    }
    const cost = costOf(inside, outside, front);
    if (cost < best) {
      best = cost;
      bestHead = head;
      bestTail = tail;
    }
  }
  for (let k = 0; k < count; k++) side[visited[k]] = k < bestHead ? 0 : k < bestTail ? SEPARATOR : 1;
  return new Bisection(graph, side);
}
