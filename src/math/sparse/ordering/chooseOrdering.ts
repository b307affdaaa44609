import { type EliminationTree, eliminationTree } from './eliminationTree.js';
import type { Graph } from './Graph.js';
import { minimumDegree } from './minimumDegree.js';
import { nestedDissection } from './nestedDissection.js';
import { frontWeight } from './separate.js';

/** The names of the orderings. */
export const ORDERINGS = ['minimum degree', 'nested dissection'] as const;

/** An elimination order, with its name and its tree. */
export interface Choice {
  name: (typeof ORDERINGS)[number];
  order: Int32Array;
  tree: EliminationTree;
}

/** Dissecting takes about as long as this many flops for each entry of the adjacency lists, plus a fixed amount. */
const DISSECTION_FLOPS_PER_ENTRY = 1e4;
const DISSECTION_FLOPS = 2e7;

/** Beside this many flops for each entry, minimum degree costs next to nothing, and is always worth a try. */
const NEGLIGIBLE_FLOPS_PER_ENTRY = 1e5;

/**
 * Orders by minimum degree or by nested dissection, and keeps the better where it pays to try both. A graph whose
 * first separator alone promises more work than dissecting takes is dissected first.
 */
export function chooseOrdering(graph: Graph): Choice {
  const entries = graph.start[graph.count];
  const worthDissecting = DISSECTION_FLOPS + DISSECTION_FLOPS_PER_ENTRY * entries;
  const choice = (name: Choice['name'], order: Int32Array): Choice => ({
    name,
    order,
    tree: eliminationTree(graph, order),
  });
  const greedy = (): Choice => choice('minimum degree', minimumDegree(graph));
  const dissected = (): Choice => choice('nested dissection', nestedDissection(graph));
  // A mesh with a separator of w unknowns takes some 10·w³ flops.
  const wide = entries > 6 * graph.count && 10 * frontWeight(graph) ** 3 > worthDissecting;
  const first = wide ? dissected() : greedy();
  if (first.tree.flops <= (wide ? NEGLIGIBLE_FLOPS_PER_ENTRY * entries : worthDissecting)) return first;
  const second = wide ? greedy() : dissected();
  return second.tree.flops < first.tree.flops ? second : first;
}
