/** What went wrong, as the command reports it. */
export type ErrorCode =
  | 'syntax'
  | 'invalid-model'
  | 'too-large'
  | 'mechanism'
  | 'unstable'
  | 'no-convergence'
  | 'no-result'
  | 'cancelled'
  | 'io';

/**
 * Every error that purlin throws. The message names the item at fault and the remedy.
 *
 * @example
 * ```ts
 * try {
 *   system.solve();
 * } catch (error) {
 *   if (error instanceof PurlinError && error.code === 'unstable') console.log(error.message);
 * }
 * ```
 */
export class PurlinError extends Error {
  override name = 'PurlinError';

  constructor(
    /** The kind of fault. */
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
