import { PurlinError } from '../../PurlinError.js';
import type { Analysis } from '../analyse.js';
import type { Storage } from '../Storage.js';
import { threadsFor } from '../threads.js';
import { Board } from './Board.js';
import { schedule } from './schedule.js';
import { doTasks, factorisePanels, type Work } from './work.js';
import { invite, stopWorkers } from './workers.js';

/**
 * Factorises the matrix in `storage` and returns the number of threads that took part. The calling thread works too and
 * waits only for panels that another has claimed, so a worker that starts late, or never, holds nothing up.
 */
export function factoriseOnThreads(analysis: Analysis, storage: Storage, holdBelow: number): number {
  const { panels, blocks, updates } = analysis;
  const { job, scratches } = storage;
  const { kernel, module, memory } = storage.arena;
  const work: Work = {
    job,
    scratch: scratches[0],
    holdBelow,
    blockStart: blocks.start,
    updateStart: updates.start,
    updates: storage.updates,
  };
  const threads = Math.min(scratches.length, threadsFor(analysis));
  if (threads === 1) {
    factorisePanels(kernel, work, 0, panels.count);
    return 1;
  }
  const tasks = schedule(analysis);
  const board = Board.create(panels.count);
  try {
    const common = { module, memory, tasks, cells: board.cells };
    invite(scratches.slice(1, threads).map((scratch) => ({ ...common, work: { ...work, scratch } })));
    doTasks(kernel, work, tasks, board);
    for (let panel = 0; panel < panels.count; panel++) board.waitFor(panel);
  } catch (cause) {
    board.fail();
    stopWorkers();
    const message = `The factorisation could not finish on ${threads} threads (${cause}). Try setThreadCount(1).`;
    throw new PurlinError('io', message, { cause });
  }
  return board.threads;
}
