import { type EliminationTree, eliminationTree } from './eliminationTree.js';
import type { Graph } from './Graph.js';
import { minimumDegree } from './minimumDegree.js';

/** A fill-reducing order, by name and by what it leads to. */
export function chooseOrdering(graph: Graph): { name: string; tree: EliminationTree } {
  return { name: 'minimum degree', tree: eliminationTree(graph, minimumDegree(graph)) };
}
