import { PurlinError } from '../PurlinError.js';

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

/** The number of threads that the user allows. */
export function threadCount(): number {
  return requested === 'auto' ? 1 : requested;
}
