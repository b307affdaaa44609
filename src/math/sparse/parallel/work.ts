import type { Kernel } from '../kernel.js';
import { UPDATE_LENGTH } from '../panels.js';
import type { Board } from './Board.js';

/** What one thread needs to factorise panels. */
export interface Work {
  /** The addresses of the factor and of this thread's working space. */
  readonly job: number;
  readonly scratch: number;
  readonly holdBelow: number;
  /** Where each panel's blocks and updates begin in their lists. */
  readonly blockStart: Int32Array;
  readonly updateStart: Int32Array;
  readonly updates: Int32Array;
}

/** The message that asks a worker to help. */
export interface Invitation {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly work: Work;
  readonly tasks: Int32Array;
  /** Those of the {@link Board}. */
  readonly cells: Int32Array;
  /** One shared cell: the invitations that this worker has yet to read. */
  readonly unread: Int32Array;
}

/**
 * Factorises the panels `from` up to `to`. One thread does all of a panel and takes its updates in a fixed order, so
 * the result cannot depend on the number of threads.
 */
export function factorisePanels(kernel: Kernel, work: Work, from: number, to: number, board?: Board): void {
  const { job, scratch, blockStart, updateStart, updates } = work;
  for (let panel = from; panel < to; panel++) {
    kernel.loadPanel(job, scratch, panel, blockStart[panel], blockStart[panel + 1]);
    for (let update = updateStart[panel]; update < updateStart[panel + 1]; update++) {
      board?.waitFor(updates[update * UPDATE_LENGTH]);
      kernel.updatePanel(job, scratch, panel, update);
    }
    kernel.finishPanel(job, scratch, panel, work.holdBelow);
    board?.finish(panel);
  }
}

/** Claims and does tasks until none is left. */
export function doTasks(kernel: Kernel, work: Work, tasks: Int32Array, board: Board): void {
  try {
    let task = board.claimTask();
    if (2 * task < tasks.length) board.join();
    for (; 2 * task < tasks.length; task = board.claimTask()) {
      factorisePanels(kernel, work, tasks[2 * task], tasks[2 * task + 1], board);
    }
  } catch (error) {
    board.fail();
    throw error;
  }
}
