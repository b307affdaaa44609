import type { Model } from '../domain/Model.js';
import { printable } from '../io/text/textTable.js';
import { PurlinError } from '../math/PurlinError.js';
import { batches } from './files.js';

/** The least time between two showings of progress, in milliseconds. */
const PAUSE = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Prints to stdout, no faster than its reader takes it. If the reader has gone, it stops without a word. */
export async function print(chunks: Iterable<string>): Promise<void> {
  for (const batch of batches(chunks)) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(batch, done),
    );
    if (error?.code === 'EPIPE') return;
    if (error) throw new PurlinError('io', `Cannot print the results: ${error.message}.`, { cause: error });
  }
}

/** Tells the user something on stderr, with `prefix` before each of its lines. */
export function tell(prefix: string, message: string): void {
  process.stderr.write(printable(`${message.replace(/^/gm, () => prefix)}\n`));
}

/** Shows what is being done, in place of what was shown before, if stderr is a terminal. No text clears it. */
export function showStatus(text = ''): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY)
    process.stderr.write(
      CLEAR_LINE +
        printable(text)
          .replaceAll('\n', ' ')
          .slice(0, (columns || 80) - 1),
    );
}

/** Shows a model's progress while it is solved. Returns the function to tell which analysis begins. */
export function showProgress(model: Model): (id: string) => void {
  let [current, shownAt] = ['', 0];
  model.on('progress', ({ task, done, total }) => {
    if (performance.now() - shownAt < PAUSE) return;
    shownAt = performance.now();
    showStatus(`${current}: ${task}, ${done} of ${total}`);
  });
  return (id) => {
    current = `Analysis "${id}"`;
    showStatus(current);
  };
}

/** Tells of a failure, and sets the exit status: 3 if an analysis failed, and 2 for bad input. */
export function fail({ code, message }: Pick<PurlinError, 'code' | 'message'>): void {
  showStatus();
  tell(`error (${code}): `, message);
  process.exitCode = ['syntax', 'invalid-model', 'too-large', 'io'].includes(code) ? 2 : 3;
}
