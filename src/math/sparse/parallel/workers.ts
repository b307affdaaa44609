import { WORKER_SOURCE } from '../kernel.generated.js';
import type { OrderingJob } from './orderingJob.js';
import type { Invitation } from './work.js';

/** What a worker can be asked to do: share in a factorisation, or find an ordering. */
export type Errand = Omit<Invitation, 'unread'> | OrderingJob;

/** What the workers of Node and of a browser have in common. */
interface AnyWorker {
  postMessage(errand: Errand & Pick<Invitation, 'unread'>): void;
  terminate(): unknown;
}

/** Idle workers are stopped after this time, which lets go of the memory that they last saw. */
const IDLE_MILLISECONDS = 2000;
/** A page's workers start only once its script yields. Until then each unread invitation keeps a factor in memory. */
const MOST_UNREAD = 3;

let running: { worker: AnyWorker; unread: Int32Array }[] = [];
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let refused = false;

/** Whether this platform has workers and memory to share with them. */
export function canStartWorkers(): boolean {
  if (refused || typeof SharedArrayBuffer === 'undefined') return false;
  return nodeThreads() !== undefined || (globalThis.crossOriginIsolated === true && typeof Worker !== 'undefined');
}

/** The number of cores that this process may use. */
export function coreCount(): number {
  const inNode = globalThis.process?.getBuiltinModule?.('node:os').availableParallelism();
  return inNode ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Sends each invitation to a worker of its own, started if need be. Workers never keep the process alive. */
export function invite(invitations: Errand[]): void {
  try {
    while (running.length < invitations.length)
      running.push({ worker: start(), unread: new Int32Array(new SharedArrayBuffer(4)) });
  } catch {
    refuse();
  }
  clearTimeout(idleTimer);
  idleTimer = setTimeout(stopWorkers, IDLE_MILLISECONDS);
  idleTimer.unref?.();
  for (const [k, { worker, unread }] of running.slice(0, invitations.length).entries()) {
    if (Atomics.load(unread, 0) >= MOST_UNREAD) continue;
    Atomics.add(unread, 0, 1);
    worker.postMessage({ ...invitations[k], unread });
  }
}

/** Stops the workers. New ones start when there is work for them. */
export function stopWorkers(): void {
  for (const { worker } of running) worker.terminate();
  running = [];
}

function start(): AnyWorker {
  const threads = nodeThreads();
  if (threads) {
    const worker = new threads.Worker(WORKER_SOURCE, { eval: true, execArgv: [] });
    worker.on('error', stopWorkers).unref();
    return worker;
  }
  const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.onerror = refuse;
  URL.revokeObjectURL(url);
  return worker;
}

/** Node's permissions or a page's content security policy may forbid workers. One thread then does the work. */
function refuse(): void {
  refused = true;
  stopWorkers();
}

function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}
