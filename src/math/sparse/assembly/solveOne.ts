// Triangular solves for one right-hand side, whose speed is that of reading `L`. `x` has four spare entries at its end.
// The diagonal of `L` and all above it in the same tile are stored as zeros.
import { diagonalTiles, integerAt, Job, lowerTiles, panelAt, realAt, rowAt, STEP, setReal } from './layout';
import { plusProduct, subtractLanes, subtractReal } from './product';

/** A panel's step of `x ← L⁻¹ x`. */
export function forwardOne(job: Job, index: usize, x: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const own = x + (panel.column << 3);
  let tile = diagonalTiles(job, panel);
  for (let first: usize = 0; first < width; first += 4, tile += width * STEP) {
    const at = own + (first << 3);
    // Rows past the panel's width are zero.
    subtractTimesVector(tile, first, own, at, at + 8, at + 16, at + 24);
    for (let i = first + 1, end = min(first + 4, width); i < end; i++) {
      for (let k = first; k < i; k++) subtractReal(own + (i << 3), realAt(tile + k * STEP, i & 3) * realAt(own, k));
    }
  }
  for (let i = panel.rows, end = i + panel.below; i < end; i += 4, tile += width * STEP) {
    const rows = job.rows + (i << 2);
    subtractTimesVector(tile, width, own, entry(x, rows, 0), entry(x, rows, 1), entry(x, rows, 2), entry(x, rows, 3));
  }
}

/** A panel's step of `x ← L⁻ᵀ D⁻¹ x`. `sums` is working space: for each column, a sum in two halves. */
export function backwardOne(job: Job, index: usize, x: usize, sums: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const own = x + (panel.column << 3);
  for (let k: usize = 0; k < width; k++) v128.store(sums + (k << 4), f64x2.splat(0));
  let tile = lowerTiles(job, panel);
  for (let i = panel.rows, end = i + panel.below; i < end; i += 4, tile += width * STEP) {
    const rows = job.rows + (i << 2);
    const top = f64x2(load<f64>(entry(x, rows, 0)), load<f64>(entry(x, rows, 1)));
    const low = f64x2(load<f64>(entry(x, rows, 2)), load<f64>(entry(x, rows, 3)));
    addTransposeTimes(tile, width, top, low, sums);
  }
  for (let end = width; end > 0; end = (end - 1) & ~3) {
    const first = (end - 1) & ~3;
    tile = rowAt(diagonalTiles(job, panel), width, first);
    for (let k = end; k-- > first; ) {
      let value =
        realAt(own, k) * realAt(job.inverses, panel.column + k) - realAt(sums, 2 * k) - realAt(sums, 2 * k + 1);
      for (let i = k + 1; i < end; i++) value -= realAt(tile + k * STEP, i & 3) * realAt(own, i);
      setReal(own, k, value);
    }
    addTransposeTimes(tile, first, v128.load(own + (first << 3)), v128.load(own + (first << 3), 16), sums);
  }
}

function entry(x: usize, rows: usize, i: usize): usize {
  return x + (integerAt(rows, i) << 3);
}

/** Subtracts the first `count` columns of a tile, times `x`, from the four numbers at `y0` to `y3`. */
function subtractTimesVector(tile: usize, count: usize, x: usize, y0: usize, y1: usize, y2: usize, y3: usize): void {
  let top = f64x2.splat(0);
  let low = top;
  let oddTop = top;
  let oddLow = top;
  for (const end = x + ((count & ~1) << 3); x < end; x += 16, tile += 2 * STEP) {
    const even = v128.load64_splat(x);
    const odd = v128.load64_splat(x, 8);
    top = plusProduct(top, v128.load(tile), even);
    low = plusProduct(low, v128.load(tile, 16), even);
    oddTop = plusProduct(oddTop, v128.load(tile, 32), odd);
    oddLow = plusProduct(oddLow, v128.load(tile, 48), odd);
  }
  if (count & 1) {
    top = plusProduct(top, v128.load(tile), v128.load64_splat(x));
    low = plusProduct(low, v128.load(tile, 16), v128.load64_splat(x));
  }
  subtractLanes(y0, y1, f64x2.add(top, oddTop));
  subtractLanes(y2, y3, f64x2.add(low, oddLow));
}

/** Adds to `sums` the products of the first `count` columns of a tile with the four numbers in `top` and `low`. */
function addTransposeTimes(tile: usize, count: usize, top: v128, low: v128, sums: usize): void {
  for (const end = tile + count * STEP; tile < end; tile += STEP, sums += 16) {
    v128.store(sums, plusProduct(plusProduct(v128.load(sums), v128.load(tile), top), v128.load(tile, 16), low));
  }
}
