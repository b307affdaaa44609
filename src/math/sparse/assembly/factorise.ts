// Left-looking LDLᵀ: a panel is loaded from the matrix, updated by each earlier panel that reaches it, then factorised.
import {
  Block,
  diagonalTiles,
  integerAt,
  Job,
  lowerTiles,
  panelAt,
  realAt,
  rowAt,
  Scratch,
  STEP,
  setInteger,
  setReal,
  Update,
} from './layout';
import { loadLanes, subtractProduct, subtractReal } from './product';

/** The reciprocal of a smaller pivot would overflow. */
const SMALLEST_PIVOT: f64 = 1e-300;

/** Clears a panel, maps its rows, and copies in the blocks `from` up to `to` of the matrix. */
export function loadPanel(job: Job, scratch: Scratch, index: usize, from: usize, to: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const top = diagonalTiles(job, panel);
  const lower = lowerTiles(job, panel);
  const map = scratch.rowMap;
  memory.fill(top, 0, lower - top + ((panel.below + 3) >> 2) * width * STEP);
  for (let i: usize = 0; i < width; i++) setInteger(map, panel.column + i, rowAt(top, width, i));
  for (let i: usize = 0; i < panel.below; i++) {
    setInteger(map, integerAt(job.rows, panel.rows + i), rowAt(lower, width, i));
  }
  setInteger(map, job.size, scratch.sink);

  for (let k = from; k < to; k++) {
    const block = changetype<Block>(job.blocks + k * offsetof<Block>());
    const mirrored = block.row < block.column;
    const row = max(block.row, block.column);
    const offset = (min(block.row, block.column) - panel.column) * STEP;
    const rows = mirrored ? block.width : block.height;
    const columns = mirrored ? block.height : block.width;
    const rowStride: usize = mirrored ? 1 : block.width;
    const columnStride: usize = mirrored ? block.width : 1;
    const values = job.matrix + (block.values << 3);
    for (let i: usize = 0; i < rows; i++) {
      const target = integerAt(map, row + i) + offset;
      for (let j: usize = 0; j < columns; j++) {
        store<f64>(target + j * STEP, realAt(values, i * rowStride + j * columnStride));
      }
    }
  }
  for (let i: usize = 0; i < width; i++) {
    setReal(job.diagonal, panel.column + i, load<f64>(rowAt(top, width, i) + i * STEP));
  }
}

/** Subtracts `L D Lᵀ` of an earlier panel from the panel that this thread loaded last. */
export function updatePanel(job: Job, scratch: Scratch, index: usize, updateIndex: usize): void {
  const update = changetype<Update>(job.updates + updateIndex * offsetof<Update>());
  const source = panelAt(job, update.source);
  const depth = source.width;
  const lower = lowerTiles(job, source);
  const rows = job.rows + (source.rows << 2);
  const pivots = job.pivots + (source.column << 3);
  const left = panelAt(job, index).column;
  const from = update.from;
  const count = update.to - from;
  const tiles = (count + 3) >> 2;

  // Columns that only fill the last tile are sent to column 0, and subtract zero from it.
  for (let j: usize = 0; j < tiles << 2; j++) {
    setInteger(scratch.columnOffsets, j, j < count ? (integerAt(rows, from + j) - left) * STEP : 0);
  }
  for (let j: usize = 0; j < count; j += 4) {
    scaleRows(lower, depth, from + j, min<usize>(count - j, 4), pivots, rowAt(scratch.scaled, depth, j));
  }

  const addresses = scratch.rowAddresses;
  for (let first = from & ~3; first < source.below; first += 4) {
    for (let i: usize = 0; i < 4; i++) {
      setInteger(addresses, i, first + i < from ? scratch.sink : integerAt(scratch.rowMap, integerAt(rows, first + i)));
    }
    const upToDiagonal = min(tiles, ((first + 3 - from) >> 2) + 1);
    subtractProduct(rowAt(lower, depth, first), scratch.scaled, depth, upToDiagonal, addresses, scratch.columnOffsets);
  }
}

/** Writes one tile of `L D`: `count` rows from `first` on, which may straddle two tiles of `L`, then zeros. */
function scaleRows(tiles: usize, width: usize, first: usize, count: usize, pivots: usize, target: usize): void {
  const row0 = rowAt(tiles, width, first);
  const row1 = count > 1 ? rowAt(tiles, width, first + 1) : row0;
  const row2 = count > 2 ? rowAt(tiles, width, first + 2) : row0;
  const row3 = count > 3 ? rowAt(tiles, width, first + 3) : row0;
  const topMask = i64x2.gt_s(i64x2.splat(count), i64x2(0, 1));
  const lowMask = i64x2.gt_s(i64x2.splat(count), i64x2(2, 3));
  for (let k: usize = 0; k < width * STEP; k += STEP, pivots += 8) {
    const pivot = v128.load64_splat(pivots);
    v128.store(target + k, v128.and(f64x2.mul(loadLanes(row0 + k, row1 + k), pivot), topMask));
    v128.store(target + k, v128.and(f64x2.mul(loadLanes(row2 + k, row3 + k), pivot), lowMask), 16);
  }
}

/** Factorises a fully updated panel, one tile of rows after another. */
export function finishPanel(job: Job, scratch: Scratch, index: usize, holdBelow: f64): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const inverses = job.inverses + (panel.column << 3);
  const pivots = job.pivots + (panel.column << 3);
  for (let j: usize = 0; j < ((width + 3) & ~3); j++) setInteger(scratch.columnOffsets, j, j < width ? j * STEP : 0);

  let tile = diagonalTiles(job, panel);
  for (let first: usize = 0; first < width; first += 4, tile += width * STEP) {
    const scaled = rowAt(scratch.scaled, width, first);
    solveTile(scratch, tile, width, first, inverses);
    for (let k: usize = 0; k < first; k++) scaleColumn(tile + k * STEP, scaled + k * STEP, realAt(pivots, k));
    if (first > 0) subtractEarlierColumns(scratch, tile, width, first);
    const end = min(first + 4, width);
    for (let j = first; j < end; j++) {
      const column = tile + j * STEP;
      const pivot = realAt(column, j - first);
      const size = abs(pivot);
      const sound = size > holdBelow * abs(realAt(job.diagonal, panel.column + j)) && size > SMALLEST_PIVOT;
      const inverse = sound ? 1 / pivot : 0;
      // A pivot that is not finite is recorded as it is, for the caller to find.
      setReal(pivots, j, sound || !isFinite(pivot) ? pivot : 0);
      setReal(inverses, j, inverse);
      for (let i: usize = 0; i <= j - first; i++) setReal(column, i, 0);
      scaleColumn(column, scaled + j * STEP, sound ? 1 : 0);
      scaleColumn(column, column, inverse);
      for (let k = j + 1; k < end; k++) {
        for (let i = k - first; i < 4; i++) {
          subtractReal(tile + k * STEP + (i << 3), realAt(column, i) * realAt(scaled + j * STEP, k - first));
        }
      }
    }
  }
  for (let first: usize = 0; first < panel.below; first += 4, tile += width * STEP) {
    solveTile(scratch, tile, width, width, inverses);
  }
}

function scaleColumn(from: usize, to: usize, scale: f64): void {
  v128.store(to, f64x2.mul(v128.load(from), f64x2.splat(scale)));
  v128.store(to, f64x2.mul(v128.load(from, 16), f64x2.splat(scale)), 16);
}

/** Takes the share of a tile's columns before `first` from the four that begin there. */
function subtractEarlierColumns(scratch: Scratch, tile: usize, width: usize, first: usize): void {
  v128.store(scratch.rowAddresses, i32x4.add(i32x4.splat(<i32>tile), i32x4(0, 8, 16, 24)));
  const scaled = rowAt(scratch.scaled, width, first);
  subtractProduct(tile, scaled, first, 1, scratch.rowAddresses, scratch.columnOffsets + (first << 2));
}

/** Turns the first `count` columns of a tile into columns of `L`: `X ← X (D Lᵀ)⁻¹`, with `L D` from the scratch. */
function solveTile(scratch: Scratch, tile: usize, width: usize, count: usize, inverses: usize): void {
  for (let first: usize = 0; first < count; first += 4) {
    if (first > 0) subtractEarlierColumns(scratch, tile, width, first);
    for (let j = first, end = min(first + 4, count); j < end; j++) {
      const scaled = rowAt(scratch.scaled, width, j);
      let top = v128.load(tile + j * STEP);
      let low = v128.load(tile + j * STEP, 16);
      for (let k = first * STEP; k < j * STEP; k += STEP) {
        const entry = v128.load64_splat(scaled + k);
        top = f64x2.sub(top, f64x2.mul(v128.load(tile + k), entry));
        low = f64x2.sub(low, f64x2.mul(v128.load(tile + k, 16), entry));
      }
      const inverse = v128.load64_splat(inverses + (j << 3));
      v128.store(tile + j * STEP, f64x2.mul(top, inverse));
      v128.store(tile + j * STEP, f64x2.mul(low, inverse), 16);
    }
  }
}
