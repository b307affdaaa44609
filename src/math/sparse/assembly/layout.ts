// The records that the TypeScript side writes into memory. A field of type `usize` is an address.

/** Bytes in one column of a tile: four rows of `f64`. */
export const STEP: usize = 32;

/** One factor. Written by ../Storage.ts. */
@unmanaged
export class Job {
  size!: usize;
  panels!: usize;
  rows!: usize;
  updates!: usize;
  blocks!: usize;
  /** The values of the matrix. */
  matrix!: usize;
  /** The values of `L`. */
  factor!: usize;
  /** The diagonal of the matrix, by column. */
  diagonal!: usize;
  /** `D`, with zero for a held pivot. */
  pivots!: usize;
  /** `D⁻¹`, with zero for a held pivot. */
  inverses!: usize;
}

/** The working space of one thread. Written by ../Storage.ts. */
@unmanaged
export class Scratch {
  /** For each row of `L`, its address in the first column of the panel in hand. */
  rowMap!: usize;
  /** The same for the four rows of one tile. */
  rowAddresses!: usize;
  /** For each column of one update, its offset from the first column of the panel in hand. */
  columnOffsets!: usize;
  /** Rows of `L D`, in tiles. */
  scaled!: usize;
  /** Takes what is written to the rows that only fill a tile. */
  sink!: usize;
}

/**
 * Consecutive columns of `L` with the same rows. They are stored in tiles of four rows, each tile column by column:
 * first the tiles of the square diagonal block, then those of the rows below. That is the order in which a product
 * reads them, so `L` is never repacked.
 */
@unmanaged
export class Panel {
  column!: usize;
  width!: usize;
  /** The number of rows under the diagonal block. */
  below!: usize;
  /** Where the numbers of those rows begin in `Job.rows`. */
  rows!: usize;
  /** Where the tiles begin in `Job.factor`. */
  values!: usize;
}

/** The rows `from` up to `to` under the diagonal block of panel `source` are columns of the panel to update. */
@unmanaged
export class Update {
  source!: usize;
  from!: usize;
  to!: usize;
}

/** A row-major block of the matrix, with its corner in the new numbering. That may be above the diagonal. */
@unmanaged
export class Block {
  values!: usize;
  row!: usize;
  column!: usize;
  height!: usize;
  width!: usize;
}

export function panelAt(job: Job, index: usize): Panel {
  return changetype<Panel>(job.panels + index * offsetof<Panel>());
}

/** The address of the first tile of the diagonal block. */
export function diagonalTiles(job: Job, panel: Panel): usize {
  return job.factor + (panel.values << 3);
}

/** The address of the first tile under the diagonal block. */
export function lowerTiles(job: Job, panel: Panel): usize {
  return diagonalTiles(job, panel) + ((panel.width + 3) >> 2) * panel.width * STEP;
}

/** The address of a row's first entry among tiles of this width. */
export function rowAt(tiles: usize, width: usize, row: usize): usize {
  return tiles + (row >> 2) * width * STEP + ((row & 3) << 3);
}

export function integerAt(list: usize, index: usize): usize {
  return load<usize>(list + (index << 2));
}

export function setInteger(list: usize, index: usize, value: usize): void {
  store<usize>(list + (index << 2), value);
}

export function realAt(list: usize, index: usize): f64 {
  return load<f64>(list + (index << 3));
}

export function setReal(list: usize, index: usize, value: f64): void {
  store<f64>(list + (index << 3), value);
}
