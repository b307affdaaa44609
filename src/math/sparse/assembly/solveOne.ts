// Triangular solves for one right-hand side, whose speed is that of reading `L`. Memory serves several streams faster
// than one, so a panel is read at four places at once, a quarter of its height apart.
// `x` has four spare entries at its end. The diagonal of `L` and all above it in the same tile are stored as zeros.
import { diagonalTiles, integerAt, Job, lowerTiles, panelAt, realAt, rowAt, STEP, setReal } from './layout';
import { loadLanes, plusProduct, subtractLanes, subtractPair, subtractReal } from './product';

/** A panel's step of `x ← L⁻¹ x`. */
export function forwardOne(job: Job, index: usize, x: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const own = x + (panel.column << 3);
  let tile = diagonalTiles(job, panel);
  for (let first: usize = 0; first < width; first += 4, tile += width * STEP) {
    // Rows past the panel's width are zero.
    let top = f64x2.splat(0);
    let low = top;
    for (let k: usize = 0; k < first; k++) {
      const known = v128.load64_splat(own + (k << 3));
      top = plusProduct(top, v128.load(tile + k * STEP), known);
      low = plusProduct(low, v128.load(tile + k * STEP, 16), known);
    }
    subtractPair(own + (first << 3), top);
    subtractPair(own + (first << 3) + 16, low);
    for (let i = first + 1, end = min(first + 4, width); i < end; i++) {
      for (let k = first; k < i; k++) subtractReal(own + (i << 3), realAt(tile + k * STEP, i & 3) * realAt(own, k));
    }
  }

  const tiles = (panel.below + 3) >> 2;
  const quarter = (tiles + 3) >> 2;
  const rows = job.rows + (panel.rows << 2);
  for (let t0: usize = 0; t0 < quarter; t0++) {
    // A stream that has run out reads the first one's tile again, and its sums are dropped.
    const t1 = streamTile(t0, quarter, tiles);
    const t2 = streamTile(t0, 2 * quarter, tiles);
    const t3 = streamTile(t0, 3 * quarter, tiles);
    let a0 = tile + t0 * width * STEP;
    let a1 = tile + t1 * width * STEP;
    let a2 = tile + t2 * width * STEP;
    let a3 = tile + t3 * width * STEP;
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let low0 = top0;
    let low1 = top0;
    let low2 = top0;
    let low3 = top0;
    for (let at = own, end = own + (width << 3); at < end; at += 8, a0 += STEP, a1 += STEP, a2 += STEP, a3 += STEP) {
      const known = v128.load64_splat(at);
      top0 = plusProduct(top0, v128.load(a0), known);
      low0 = plusProduct(low0, v128.load(a0, 16), known);
      top1 = plusProduct(top1, v128.load(a1), known);
      low1 = plusProduct(low1, v128.load(a1, 16), known);
      top2 = plusProduct(top2, v128.load(a2), known);
      low2 = plusProduct(low2, v128.load(a2, 16), known);
      top3 = plusProduct(top3, v128.load(a3), known);
      low3 = plusProduct(low3, v128.load(a3, 16), known);
    }
    scatter(x, rows + (t0 << 4), top0, low0);
    if (t1 !== t0) scatter(x, rows + (t1 << 4), top1, low1);
    if (t2 !== t0) scatter(x, rows + (t2 << 4), top2, low2);
    if (t3 !== t0) scatter(x, rows + (t3 << 4), top3, low3);
  }
}

/** A panel's step of `x ← L⁻ᵀ D⁻¹ x`. `sums` is working space: for each column, a sum in two halves. */
export function backwardOne(job: Job, index: usize, x: usize, sums: usize): void {
  const panel = panelAt(job, index);
  const width = panel.width;
  const own = x + (panel.column << 3);
  const zero = f64x2.splat(0);
  for (let k: usize = 0; k < width; k++) v128.store(sums + (k << 4), zero);

  const lower = lowerTiles(job, panel);
  const tiles = (panel.below + 3) >> 2;
  const quarter = (tiles + 3) >> 2;
  const rows = job.rows + (panel.rows << 2);
  for (let t0: usize = 0; t0 < quarter; t0++) {
    const t1 = streamTile(t0, quarter, tiles);
    const t2 = streamTile(t0, 2 * quarter, tiles);
    const t3 = streamTile(t0, 3 * quarter, tiles);
    let a0 = lower + t0 * width * STEP;
    let a1 = lower + t1 * width * STEP;
    let a2 = lower + t2 * width * STEP;
    let a3 = lower + t3 * width * STEP;
    const top0 = gather(x, rows + (t0 << 4));
    const low0 = gather(x, rows + (t0 << 4) + 8);
    const top1 = t1 === t0 ? zero : gather(x, rows + (t1 << 4));
    const low1 = t1 === t0 ? zero : gather(x, rows + (t1 << 4) + 8);
    const top2 = t2 === t0 ? zero : gather(x, rows + (t2 << 4));
    const low2 = t2 === t0 ? zero : gather(x, rows + (t2 << 4) + 8);
    const top3 = t3 === t0 ? zero : gather(x, rows + (t3 << 4));
    const low3 = t3 === t0 ? zero : gather(x, rows + (t3 << 4) + 8);
    for (let at = sums, end = sums + (width << 4); at < end; at += 16, a0 += STEP, a1 += STEP, a2 += STEP, a3 += STEP) {
      const half = plusColumn(plusColumn(v128.load(at), a0, top0, low0), a1, top1, low1);
      v128.store(at, plusColumn(plusColumn(half, a2, top2, low2), a3, top3, low3));
    }
  }

  const inverses = job.inverses + (panel.column << 3);
  for (let end = width; end > 0; end = (end - 1) & ~3) {
    const first = (end - 1) & ~3;
    const tile = rowAt(diagonalTiles(job, panel), width, first);
    for (let k = end; k-- > first; ) {
      let value = realAt(own, k) * realAt(inverses, k) - realAt(sums, 2 * k) - realAt(sums, 2 * k + 1);
      for (let i = k + 1; i < end; i++) value -= realAt(tile + k * STEP, i & 3) * realAt(own, i);
      setReal(own, k, value);
    }
    const top = v128.load(own + (first << 3));
    const low = v128.load(own + (first << 3), 16);
    for (let k: usize = 0; k < first; k++) {
      v128.store(sums + (k << 4), plusColumn(v128.load(sums + (k << 4)), tile + k * STEP, top, low));
    }
  }
}

function streamTile(first: usize, ahead: usize, tiles: usize): usize {
  return first + ahead < tiles ? first + ahead : first;
}

function entry(x: usize, rows: usize, i: usize): usize {
  return x + (integerAt(rows, i) << 3);
}

/** The entries of `x` in two listed rows. */
function gather(x: usize, rows: usize): v128 {
  return loadLanes(entry(x, rows, 0), entry(x, rows, 1));
}

/** Subtracts from the entries of `x` in four listed rows. */
function scatter(x: usize, rows: usize, top: v128, low: v128): void {
  subtractLanes(entry(x, rows, 0), entry(x, rows, 1), top);
  subtractLanes(entry(x, rows, 2), entry(x, rows, 3), low);
}

/** Adds the products of one column of a tile with the four numbers in `top` and `low`. */
function plusColumn(sum: v128, column: usize, top: v128, low: v128): v128 {
  return plusProduct(plusProduct(sum, v128.load(column), top), v128.load(column, 16), low);
}
