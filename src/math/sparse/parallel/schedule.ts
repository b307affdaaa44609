import type { Analysis } from '../analyse.js';
import { PANEL, UPDATE_LENGTH } from '../panels.js';

/** A subtree with less than this share of the work is one task. */
const SUBTREE_SHARE = 1 / 200;

/**
 * Ranges of panels, as pairs of first and end, in the order in which threads are to claim them: whole subtrees, then the
 * panels above them one by one, deepest first. Each needs only earlier ones, so no wait can be circular. The panels of
 * a big front overlap in time, as each takes the updates that are ready while the one before it is being finished.
 */
export function schedule({ panels, updates, flops }: Analysis): Int32Array {
  const { count, records } = panels;
  const parent = new Int32Array(count).fill(-1);
  for (let p = count - 1; p >= 0; p--) {
    for (let u = updates.start[p]; u < updates.start[p + 1]; u++) parent[updates.records[u * UPDATE_LENGTH]] = p;
  }
  const work = new Float64Array(count);
  const size = new Int32Array(count).fill(1);
  for (let p = 0; p < count; p++) {
    const width = records[p * PANEL.length + PANEL.width];
    work[p] += width * (width / 2 + records[p * PANEL.length + PANEL.below]) ** 2;
    if (parent[p] < 0) continue;
    work[parent[p]] += work[p];
    size[parent[p]] += size[p];
  }
  const subtrees: number[] = [];
  const upper: number[] = [];
  const depth = new Int32Array(count);
  for (let p = count - 1; p >= 0; ) {
    depth[p] = parent[p] < 0 ? 0 : depth[parent[p]] + 1;
    const isSmall = work[p] < SUBTREE_SHARE * flops;
    (isSmall ? subtrees : upper).push(p);
    p -= isSmall ? size[p] : 1;
  }
  subtrees.sort((a, b) => work[b] - work[a]);
  upper.sort((a, b) => depth[b] - depth[a]);
  return new Int32Array([...subtrees.flatMap((p) => [p + 1 - size[p], p + 1]), ...upper.flatMap((p) => [p, p + 1])]);
}
