import { checkKeys, count, positive } from '../domain/checks.js';
import type { StepEvent } from '../domain/events.js';
import { PurlinError } from '../math/PurlinError.js';
import type { Analysis } from './Analysis.js';
import type { IterationOptions } from './core/smallDisplacement.js';

/** The options of `System.solve`. */
export interface SolveOptions extends IterationOptions {
  /** Print each iteration. */
  verbose?: boolean;
}

/**
 * A strategy of analysis. Subclass it and write {@link run}, on the calls of {@link Analysis}.
 *
 * @example
 * ```ts
 * class Compliance extends Solver<number> {
 *   run(analysis: Analysis): number {
 *     const load = analysis.loadVector();
 *     return analysis.stiffnessMatrix().solve(load).reduce((work, u, i) => work + u * load[i], 0);
 *   }
 * }
 * ```
 */
export abstract class Solver<Result = unknown> {
  /** One whole analysis, from the unloaded structure. `System.run` calls it. */
  abstract run(analysis: Analysis): Result;

  /** Finds equilibrium at the system's load factor. `System.solve` calls it, and without it calls {@link run}. */
  solve?(analysis: Analysis, options: SolveOptions): void;

  /** @internal Tells it which system it is set on. */
  attach?(analysis: Analysis): void;
}

/** A solver that goes step by step, so that `System.steps` can hand out the steps one at a time. */
export abstract class SteppingSolver<Result = unknown> extends Solver<Result> {
  /** The analysis, pausing after each converged step. */
  abstract steps(analysis: Analysis): Generator<StepEvent, Result, void>;

  /** Takes all the steps. */
  run(analysis: Analysis): Result {
    const steps = this.steps(analysis);
    for (;;) {
      const next = steps.next();
      if (next.done) return next.value;
    }
  }
}

/** A stepping analysis has failed or was cancelled. It carries the result as far as it got. */
export class SteppingError<Result = unknown> extends PurlinError {
  /** The steps that converged. */
  readonly partial: Result;

  /** @internal */
  constructor(cause: PurlinError, partial: Result) {
    super(cause.code, cause.message, { cause });
    this.partial = partial;
  }
}

/** The same failure, carrying what was found before it. Bad input and a mechanism at the start pass unchanged. */
export function withPartial(error: unknown, partial: { steps: readonly unknown[] }): unknown {
  return error instanceof PurlinError && error.constructor === PurlinError && partial.steps.length > 0
    ? new SteppingError(error, partial)
    : error;
}

/** Refuses unknown options, and unsound values of those on iterating. Returns a copy. */
export function checkOptions<Options extends object>(
  what: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): Options {
  checkKeys(what, options, known);
  const { tolerance, maxIter } = options as IterationOptions;
  if (tolerance !== undefined) positive(`${what}: tolerance`, tolerance);
  if (maxIter !== undefined) count(`${what}: maxIter`, maxIter);
  return { ...options };
}

/** The most steps that one analysis may take. */
export const MAX_STEPS = 10_000_000;

/** `steps`, if it is within the limit. */
export function checkStepCount(what: string, steps: number): number {
  if (steps <= MAX_STEPS) return steps;
  throw new PurlinError(
    'too-large',
    `${what} asks for ${steps} steps, more than the limit of ${MAX_STEPS}. Take fewer, larger steps.`,
  );
}
