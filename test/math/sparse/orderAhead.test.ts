import { afterEach, expect, test, vi } from 'vitest';
import { chooseOrdering } from '../../../src/math/sparse/ordering/chooseOrdering.js';
import { graphOf } from '../../../src/math/sparse/ordering/Graph.js';
import { collectOrdering, doOrdering, newOrderingJob } from '../../../src/math/sparse/parallel/orderingJob.js';
import { invite, stopWorkers } from '../../../src/math/sparse/parallel/workers.js';
import { gridEdges, patternOf } from './matrices.js';

const graph = graphOf(patternOf(Array(1000).fill(6), gridEdges(10, 10, 10)));
afterEach(stopWorkers);

test("a worker finds the calling thread's own ordering", async () => {
  const job = newOrderingJob(graph);
  invite([job]);
  await vi.waitFor(() => expect(job.board.slice(-graph.count)).toEqual(chooseOrdering(graph).order), {
    timeout: 30_000,
  });
  expect(collectOrdering(job)).toEqual(chooseOrdering(graph));
});

test('a worker that never starts, or fails, holds nothing up', () => {
  const [unclaimed, failed] = [newOrderingJob(graph), newOrderingJob(graph)];
  expect(() => doOrdering({ ...failed, graph: undefined })).toThrow();
  for (const job of [unclaimed, failed]) expect(collectOrdering(job)).toEqual(chooseOrdering(graph));
});
