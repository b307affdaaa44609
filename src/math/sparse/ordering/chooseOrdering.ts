import { type EliminationTree, eliminationTree } from './eliminationTree.js';
import type { Graph } from './Graph.js';
import { minimumDegree } from './minimumDegree.js';
import { nestedDissection } from './nestedDissection.js';

/** Dissecting takes about as long as this many flops for each entry of the adjacency lists, plus a fixed amount. */
const DISSECTION_FLOPS_PER_ENTRY = 1e4;
const DISSECTION_FLOPS = 2e7;

/** Orders by minimum degree. Where that leaves more work than dissecting takes, tries that too and keeps the better. */
export function chooseOrdering(graph: Graph): { name: string; tree: EliminationTree } {
  const greedy = eliminationTree(graph, minimumDegree(graph));
  if (greedy.flops > DISSECTION_FLOPS + DISSECTION_FLOPS_PER_ENTRY * graph.start[graph.count]) {
    const dissected = eliminationTree(graph, nestedDissection(graph));
    if (dissected.flops < greedy.flops) return { name: 'nested dissection', tree: dissected };
  }
  return { name: 'minimum degree', tree: greedy };
}
