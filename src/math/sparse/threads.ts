import { PurlinError } from '../PurlinError.js';
import type { Analysis } from './analyse.js';
import { canStartWorkers, coreCount } from './parallel/workers.js';

/** The least work that pays for starting a thread, which takes some 30 ms. */
const FLOPS_PER_THREAD = 5e8;
/** With less work in the mean panel, as in a long thin structure, threads would mostly wait for one another. */
const FLOPS_PER_PANEL = 2e5;

let requested: number | 'auto' = 'auto';

/**
 * Sets how many threads may share a large factorisation, the calling one included. The default, `'auto'`, is one for
 * each core, up to eight. Results are the same to the last bit for any count. Small models always use one thread, and
 * so does a web page that is not cross-origin isolated.
 *
 * @example
 * ```ts
 * setThreadCount(1); // leave the other cores to other programs
 * ```
 */
export function setThreadCount(count: number | 'auto'): void {
  if (count !== 'auto' && !(Number.isInteger(count) && count >= 1)) {
    throw new PurlinError('invalid-model', `The thread count is ${count}. Give a whole number from 1 up, or 'auto'.`);
  }
  requested = count;
}

/** The number of threads that pays for a factorisation, as far as the user and the platform allow. */
export function threadsFor({ flops, panels }: Analysis): number {
  if (flops < FLOPS_PER_PANEL * panels.count) return 1;
  const useful = Math.floor(flops / FLOPS_PER_THREAD);
  return useful < 2 ? 1 : Math.min(useful, threadsAllowed());
}

/** The number of threads that the user and the platform allow. */
export function threadsAllowed(): number {
  if (requested === 1 || !canStartWorkers()) return 1;
  return requested === 'auto' ? Math.min(coreCount(), 8) : requested;
}
