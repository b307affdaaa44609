import { type Analysis, requireRoom } from './analyse.js';
import { type Arena, allocate } from './arena.js';
import { padded } from './panels.js';

/** The most right-hand sides that one pass over `L` serves; a multiple of four. */
export const BATCH = 16;

/** The place of one factor in WebAssembly memory. Plain numbers are addresses. */
export class Storage {
  readonly arena: Arena;
  /** The `Job` of assembly/layout.ts. */
  readonly job: number;
  /** A `Scratch` of assembly/layout.ts for each thread. */
  readonly scratches: readonly number[];
  /** The records of `Analysis.updates`, where every thread can read them. */
  readonly updates: Int32Array;
  readonly matrix: Float64Array;
  readonly factor: Float64Array;
  readonly diagonal: Float64Array;
  readonly pivots: Float64Array;
  readonly inverses: Float64Array;
  /** Right-hand sides in the order of the columns of `L`, each with four spare rows. */
  readonly vectors: Float64Array;
  /** Working space for the back substitution. */
  readonly sums: number;

  constructor({ equations, panels, rows, updates, blocks }: Analysis, valueCount: number, threads: number) {
    const size = equations.length;
    const widest = padded(panels.widest);
    const lists = [panels.records, rows, updates.records, blocks.records];
    const reals = [valueCount, panels.valueCount, size, size, size];
    const scratch = [4 * (size + 1), 16, 4 * Math.max(widest, padded(panels.tallest)), 8 * widest ** 2, 32 * widest];

    let bytes = 0;
    // Whole cache lines, so that no two threads write to the same one.
    const reserve = (length: number): number => {
      const offset = bytes;
      bytes += 64 * Math.ceil(length / 64);
      return offset;
    };
    const record = (lengths: number[]): number[] => [reserve(64), ...lengths.map(reserve)];
    const job = record([...lists.map((list) => list.byteLength), ...reals.map((length) => 8 * length)]);
    const scratches = Array.from({ length: threads }, () => record(scratch));
    const vectors = reserve(8 * BATCH * (size + 4));
    const sums = reserve(16 * widest);
    requireRoom(size, bytes);

    const { arena, address } = allocate(bytes, threads > 1);
    const { buffer } = arena.memory;
    const write = (offset: number, values: ArrayLike<number>): number => {
      new Int32Array(buffer, address + offset, values.length).set(values);
      return address + offset;
    };
    const fields = (offsets: number[]): number[] => offsets.slice(1).map((offset) => address + offset);
    for (const [k, list] of lists.entries()) write(job[k + 1], list);
    this.arena = arena;
    this.updates = new Int32Array(buffer, address + job[1 + lists.indexOf(updates.records)], updates.records.length);
    this.job = write(job[0], [size, ...fields(job)]);
    this.scratches = scratches.map((offsets) => write(offsets[0], fields(offsets)));
    [this.matrix, this.factor, this.diagonal, this.pivots, this.inverses] = reals.map(
      (length, k) => new Float64Array(buffer, address + job[1 + lists.length + k], length),
    );
    this.vectors = new Float64Array(buffer, address + vectors, BATCH * (size + 4));
    this.sums = address + sums;
  }
}
