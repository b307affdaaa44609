// The program of a worker thread, in Node or in a browser. The build turns it into the string `WORKER_SOURCE`.
import { instantiate } from '../kernel.js';
import { Board } from './Board.js';
import { doOrdering } from './orderingJob.js';
import { doTasks, type Invitation } from './work.js';
import type { Errand } from './workers.js';

function help(errand: Errand & Pick<Invitation, 'unread'>): void {
  Atomics.sub(errand.unread, 0, 1);
  if ('graph' in errand) doOrdering(errand);
  else doTasks(instantiate(errand.module, errand.memory), errand.work, errand.tasks, new Board(errand.cells));
}

const parentPort = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
if (parentPort) parentPort.on('message', help);
else globalThis.onmessage = (event): void => help(event.data);
