import { type ErrorCode, PurlinError } from '../../math/PurlinError.js';
import type { Path } from './fields.js';

/** How many problems one error lists. */
const LISTED = 100;

/** Finds the line in the file of each of some places in its description. */
export type LinesOf = (paths: readonly Path[]) => (number | undefined)[];

interface Problem {
  code: ErrorCode;
  message: string;
  /** Its line, or its place in the description. */
  at?: number | Path;
}

/** Gathers what is wrong with a file, so that the user hears of it all at once. */
export class Problems {
  readonly #found: Problem[] = [];
  #unlisted = 0;

  /** Whether there is any. */
  get any(): boolean {
    return this.#found.length > 0;
  }

  /** How many there are. */
  get count(): number {
    return this.#found.length + this.#unlisted;
  }

  /** Whether the list is full, so that looking further is of no use. */
  get full(): boolean {
    return this.#unlisted > 0;
  }

  /** Notes one. */
  add(code: ErrorCode, message: string, at?: number | Path): void {
    if (this.#found.length === LISTED) this.#unlisted++;
    else if (!this.#found.some((other) => other.message === message && String(other.at) === String(at)))
      this.#found.push({ code, message, at });
  }

  /** Notes a `PurlinError`. Any other exception is a fault in the code, and goes on its way. */
  caught(error: unknown, at?: number | Path): void {
    if (!(error instanceof PurlinError)) throw error;
    const [told = '', line] = /^line (\d+): /.exec(error.message) ?? [];
    this.add(error.code, error.message.slice(told.length), line ? Number(line) : at);
  }

  /** Throws one error that lists them all, one a line, if there is any. */
  raise(linesOf?: LinesOf): void {
    const found = this.#found;
    if (found.length === 0) return;
    const looked = linesOf?.(found.map(({ at }) => (typeof at === 'object' ? at : [])));
    const lines = found
      .map(({ at, message }, i) => ({ message, line: typeof at === 'object' ? looked?.[i] : at }))
      .sort((a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE))
      .map(({ message, line }) => (line === undefined ? message : atLine(line, message)));
    if (this.full) lines.push('There are more problems. Mend these first.');
    const code = (['too-large', 'syntax'] as const).find((worst) => found.some(({ code }) => code === worst));
    throw new PurlinError(code ?? found[0].code, lines.join('\n'));
  }
}

/** A message with its line before it. */
function atLine(line: number, message: string): string {
  return `line ${line}: ${message}`;
}

/** The error for a file that cannot be read. */
export function syntax(line: number, message: string): PurlinError {
  return new PurlinError('syntax', atLine(line, message));
}
