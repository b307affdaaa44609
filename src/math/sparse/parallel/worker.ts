// The program of a worker thread, in Node or in a browser. The build turns it into the string `WORKER_SOURCE`.
import { instantiate } from '../kernel.js';
import { Board } from './Board.js';
import { doTasks, type Invitation } from './work.js';

function help({ module, memory, work, tasks, cells, unread }: Invitation): void {
  Atomics.sub(unread, 0, 1);
  doTasks(instantiate(module, memory), work, tasks, new Board(cells));
}

const parentPort = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
if (parentPort) parentPort.on('message', help);
else globalThis.onmessage = (event): void => help(event.data);
