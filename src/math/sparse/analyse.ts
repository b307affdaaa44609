import { PurlinError } from '../PurlinError.js';
import type { BlockPattern } from './BlockPattern.js';
import { chooseOrdering } from './ordering/chooseOrdering.js';
import { graphOf } from './ordering/Graph.js';
import { cutPanels, type Lists, listBlocks, listRows, listUpdates, type Panels } from './panels.js';
import { collectOrdering, newOrderingJob, type OrderingJob } from './parallel/orderingJob.js';
import { invite } from './parallel/workers.js';
import { findSupernodes } from './supernodes.js';
import { threadsAllowed } from './threads.js';

/** All that WebAssembly can address, less one page so that no address wraps round. */
const MEMORY_LIMIT = 2 ** 32 - 2 ** 16;

/** All that the factorisation needs to know of a pattern. */
export interface Analysis {
  /** The original equation of each column of `L`. */
  readonly equations: Int32Array;
  readonly panels: Panels;
  readonly rows: Int32Array;
  readonly updates: Lists;
  readonly blocks: Lists;
  readonly nonZeros: number;
  readonly flops: number;
  readonly ordering: string;
  readonly seconds: number;
}

const analyses = new WeakMap<BlockPattern, Analysis>();

const jobs = new WeakMap<BlockPattern, OrderingJob>();

/** From this many groups on, ordering takes long enough to pay for a thread. */
const ORDER_AHEAD_FROM = 10_000;

/** Lets a worker order a large pattern that is about to be factorised, while this thread fills in the values. */
export function orderAhead(pattern: BlockPattern): void {
  if (pattern.blockCount < ORDER_AHEAD_FROM || analyses.has(pattern) || jobs.has(pattern) || threadsAllowed() < 2)
    return;
  const job = newOrderingJob(graphOf(pattern));
  jobs.set(pattern, job);
  invite([job]);
}

/** The ordering and the symbolic factorisation of a pattern, worked out once. */
export function analyse(pattern: BlockPattern): Analysis {
  const known = analyses.get(pattern);
  if (known) return known;
  const began = performance.now();
  const job = jobs.get(pattern);
  jobs.delete(pattern);
  const graph = job?.graph ?? graphOf(pattern);
  const { name: ordering, tree } = job ? collectOrdering(job) : chooseOrdering(graph);
  const supernodes = findSupernodes(graph, tree);
  const panels = cutPanels(graph, supernodes);
  requireRoom(pattern.size, 8 * (panels.valueCount + pattern.valueCount));
  const rows = listRows(graph, supernodes, panels);
  const updates = listUpdates(panels, rows);
  const blocks = listBlocks(pattern, supernodes.order, panels);
  const equations = new Int32Array(pattern.size);
  let column = 0;
  for (const block of supernodes.order) {
    for (let i = pattern.blockStart[block]; i < pattern.blockStart[block + 1]; i++) equations[column++] = i;
  }
  const { nonZeros, flops } = tree;
  const seconds = (performance.now() - began) / 1000;
  const analysis = { equations, panels, rows, updates, blocks, nonZeros, flops, ordering, seconds };
  analyses.set(pattern, analysis);
  return analysis;
}

/** Refuses a factor of `size` equations that needs more bytes than WebAssembly has. */
export function requireRoom(size: number, bytes: number): void {
  if (bytes <= MEMORY_LIMIT) return;
  throw new PurlinError(
    'too-large',
    `Factorising these ${size} equations needs ${(bytes / 2 ** 30).toFixed(2)} GiB, and the solver can address 4 GiB. ` +
      'Use a coarser mesh, or analyse a part of the structure.',
  );
}
