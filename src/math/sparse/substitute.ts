import type { Analysis } from './analyse.js';
import { BATCH, type Storage } from './Storage.js';

/** Overwrites `count` right-hand sides, stored one after another in `b`, with the solutions of `L D Lᵀ x = b`. */
export function substitute(analysis: Analysis, storage: Storage, b: Float64Array, count: number): void {
  const size = analysis.equations.length;
  for (let done = 0; done < count; done += BATCH) {
    const batch = Math.min(BATCH, count - done);
    if (batch === 1) substituteOne(analysis, storage, b.subarray(done * size));
    else substituteBatch(analysis, storage, b.subarray(done * size), batch);
  }
}

function substituteOne({ equations, panels }: Analysis, storage: Storage, b: Float64Array): void {
  const { arena, job, vectors, sums } = storage;
  const x = vectors.byteOffset;
  for (let i = 0; i < equations.length; i++) vectors[i] = b[equations[i]];
  vectors.fill(0, equations.length, equations.length + 4);
  for (let p = 0; p < panels.count; p++) arena.kernel.forwardOne(job, p, x);
  for (let p = panels.count - 1; p >= 0; p--) arena.kernel.backwardOne(job, p, x, sums);
  for (let i = 0; i < equations.length; i++) b[equations[i]] = vectors[i];
}

/** Works on groups of four interleaved vectors, each panel serving all the groups while it is in cache. */
function substituteBatch({ equations, panels }: Analysis, storage: Storage, b: Float64Array, count: number): void {
  const { arena, job, vectors, scratches } = storage;
  const size = equations.length;
  const groupLength = 4 * (size + 4);
  const groups = Math.ceil(count / 4);
  const firstEntry = (vector: number): number => (vector >> 2) * groupLength + (vector & 3);
  const address = (group: number): number => vectors.byteOffset + 8 * group * groupLength;
  vectors.fill(0, 0, groups * groupLength);
  for (let v = 0; v < count; v++) {
    for (let i = 0, at = firstEntry(v); i < size; i++, at += 4) vectors[at] = b[v * size + equations[i]];
  }
  for (let p = 0; p < panels.count; p++) {
    for (let group = 0; group < groups; group++) arena.kernel.forwardFour(job, scratches[0], p, address(group));
  }
  for (let p = panels.count - 1; p >= 0; p--) {
    for (let group = 0; group < groups; group++) arena.kernel.backwardFour(job, p, address(group));
  }
  for (let v = 0; v < count; v++) {
    for (let i = 0, at = firstEntry(v); i < size; i++, at += 4) b[v * size + equations[i]] = vectors[at];
  }
}
