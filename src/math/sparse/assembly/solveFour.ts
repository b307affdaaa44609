// Triangular solves for four right-hand sides, interleaved so that `x` is itself one long tile.
import { diagonalTiles, Job, lowerTiles, panelAt, realAt, rowAt, Scratch, STEP } from './layout';
import { plusProduct, subtractPair, subtractProduct } from './product';

/** A panel's step of `X ← L⁻¹ X`. */
export function forwardFour(job: Job, scratch: Scratch, index: usize, x: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const own = x + panel.column * STEP;
  const offsets = scratch.columnOffsets;
  v128.store(scratch.rowAddresses, i32x4.add(i32x4.splat(<i32>x), i32x4(0, 8, 16, 24)));
  let tile = diagonalTiles(job, panel);
  for (let first: usize = 0; first < width; first += 4, tile += width * STEP) {
    v128.store(offsets, ownOffsets(panel.column + first));
    if (first > 0) subtractProduct(own, tile, first, 1, scratch.rowAddresses, offsets);
    for (let i = first + 1, end = min(first + 4, width); i < end; i++) {
      for (let k = first; k < i; k++) subtractMultiple(own + i * STEP, realAt(tile + k * STEP, i & 3), own + k * STEP);
    }
  }
  for (let i: usize = 0; i < panel.below; i += 4) v128.store(offsets + (i << 2), listedOffsets(job, panel.rows + i));
  subtractProduct(own, tile, width, (panel.below + 3) >> 2, scratch.rowAddresses, offsets);
}

/** A panel's step of `X ← L⁻ᵀ D⁻¹ X`. */
export function backwardFour(job: Job, index: usize, x: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const own = x + panel.column * STEP;
  for (let k: usize = 0; k < width; k++) {
    const inverse = f64x2.splat(realAt(job.inverses, panel.column + k));
    v128.store(own + k * STEP, f64x2.mul(v128.load(own + k * STEP), inverse));
    v128.store(own + k * STEP, f64x2.mul(v128.load(own + k * STEP, 16), inverse), 16);
  }
  let tile = lowerTiles(job, panel);
  for (let i: usize = 0; i < panel.below; i += 4, tile += width * STEP) {
    subtractTransposeTimes(tile, width, x, listedOffsets(job, panel.rows + i), own);
  }
  for (let end = width; end > 0; end = (end - 1) & ~3) {
    const first = (end - 1) & ~3;
    tile = rowAt(diagonalTiles(job, panel), width, first);
    for (let i = end - 1; i > first; i--) {
      for (let k = first; k < i; k++) subtractMultiple(own + k * STEP, realAt(tile + k * STEP, i & 3), own + i * STEP);
    }
    subtractTransposeTimes(tile, first, x, ownOffsets(panel.column + first), own);
  }
}

/** The offsets in `x` of four consecutive rows. */
function ownOffsets(row: usize): v128 {
  return i32x4.shl(i32x4.add(i32x4.splat(<i32>row), i32x4(0, 1, 2, 3)), 5);
}

/** The offsets in `x` of four rows from the row lists. */
function listedOffsets(job: Job, at: usize): v128 {
  return i32x4.shl(v128.load(job.rows + (at << 2)), 5);
}

function subtractMultiple(target: usize, multiple: f64, source: usize): void {
  subtractPair(target, f64x2.mul(f64x2.splat(multiple), v128.load(source)));
  subtractPair(target + 16, f64x2.mul(f64x2.splat(multiple), v128.load(source, 16)));
}

/** Subtracts from `count` rows at `target` the transposed tile times the four rows of `x` at `offsets`. */
function subtractTransposeTimes(tile: usize, count: usize, x: usize, offsets: v128, target: usize): void {
  const row0 = x + <usize>i32x4.extract_lane(offsets, 0);
  const row1 = x + <usize>i32x4.extract_lane(offsets, 1);
  const row2 = x + <usize>i32x4.extract_lane(offsets, 2);
  const row3 = x + <usize>i32x4.extract_lane(offsets, 3);
  const left0 = v128.load(row0);
  const left1 = v128.load(row1);
  const left2 = v128.load(row2);
  const left3 = v128.load(row3);
  const right0 = v128.load(row0, 16);
  const right1 = v128.load(row1, 16);
  const right2 = v128.load(row2, 16);
  const right3 = v128.load(row3, 16);
  for (const end = tile + count * STEP; tile < end; tile += STEP, target += STEP) {
    const l0 = v128.load64_splat(tile);
    const l1 = v128.load64_splat(tile, 8);
    const l2 = v128.load64_splat(tile, 16);
    const l3 = v128.load64_splat(tile, 24);
    subtractPair(target, plusProduct(plusProduct(plusProduct(f64x2.mul(l0, left0), l1, left1), l2, left2), l3, left3));
    subtractPair(
      target + 16,
      plusProduct(plusProduct(plusProduct(f64x2.mul(l0, right0), l1, right1), l2, right2), l3, right3),
    );
  }
}
