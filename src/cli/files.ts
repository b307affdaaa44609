import { closeSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { checkLimit } from '../io/model/limits.js';
import { PurlinError } from '../math/PurlinError.js';

/** How many characters go into one write. */
const BATCH = 1 << 16;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is no folder',
  EEXIST: 'a file has that name',
  ENOSPC: 'the disk is full',
};

/** Does some work on a file, and turns the system's errors into one that names the file. */
export function onFile<Value>(verb: string, path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new PurlinError('io', `Cannot ${verb} ${path}: ${REASONS[code ?? ''] ?? message}.`, { cause: error });
  }
}

/** The bytes of a file. One past the limit is refused unread. */
export function readBytes(path: string): Uint8Array {
  return onFile('read', path, () => {
    checkLimit('bytes', statSync(path).size);
    return readFileSync(path);
  });
}

/** Refuses to write a path that is the input, by whatever name or link. */
export function protectInput(input: string, path: string): void {
  const [a, b] = [input, path].map((name) =>
    onFile('open', name, () => statSync(name, { bigint: true, throwIfNoEntry: false })),
  );
  if (a && b && a.dev === b.dev && a.ino === b.ino)
    throw new PurlinError('io', `Writing ${path} would replace the input. Choose another place for the output.`);
}

/** Small pieces of text, joined into ones worth a write. */
export function* batches(chunks: Iterable<string>): Generator<string> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = '';
  }
  if (batch) yield batch;
}

/** Writes a file whole or not at all: under another name first, which it leaves only when it is complete. */
export function writeWhole(path: string, chunks: Iterable<string>): void {
  const partial = `${path}.${process.pid}.part`;
  onFile('write', path, () => {
    const file = openSync(partial, 'wx');
    try {
      try {
        for (const batch of batches(chunks)) writeFileSync(file, batch);
      } finally {
        closeSync(file);
      }
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}
