import { integerAt, STEP } from './layout';

/** `c + a b`, lane by lane. */
export function plusProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.add(c, f64x2.mul(a, b));
}

export function loadLanes(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function subtractReal(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) - value);
}

export function subtractPair(at: usize, value: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), value));
}

export function subtractLanes(first: usize, second: usize, value: v128): void {
  const difference = f64x2.sub(loadLanes(first, second), value);
  v128.store64_lane(first, difference, 0);
  v128.store64_lane(second, difference, 1);
}

/**
 * `C −= A Bᵀ`, where nearly all the time goes. `A` is one tile and `B` is `tiles` consecutive ones, all `depth` columns
 * wide. Entry `(i, j)` of `C` is at the address `rows[i] + columns[j]`. Each 4 × 4 sum stays in eight registers.
 */
export function subtractProduct(a: usize, b: usize, depth: usize, tiles: usize, rows: usize, columns: usize): void {
  const end = a + depth * STEP;
  const r0 = integerAt(rows, 0);
  const r1 = integerAt(rows, 1);
  const r2 = integerAt(rows, 2);
  const r3 = integerAt(rows, 3);
  const paired = r1 === r0 + 8 && r3 === r2 + 8;
  for (const last = columns + (tiles << 4); columns < last; columns += 16) {
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let low0 = top0;
    let low1 = top0;
    let low2 = top0;
    let low3 = top0;
    let at = a;
    do {
      const top = v128.load(at);
      const low = v128.load(at, 16);
      const b0 = v128.load64_splat(b);
      top0 = plusProduct(top0, top, b0);
      low0 = plusProduct(low0, low, b0);
      const b1 = v128.load64_splat(b, 8);
      top1 = plusProduct(top1, top, b1);
      low1 = plusProduct(low1, low, b1);
      const b2 = v128.load64_splat(b, 16);
      top2 = plusProduct(top2, top, b2);
      low2 = plusProduct(low2, low, b2);
      const b3 = v128.load64_splat(b, 24);
      top3 = plusProduct(top3, top, b3);
      low3 = plusProduct(low3, low, b3);
      at += STEP;
      b += STEP;
    } while (at !== end);
    const c0 = integerAt(columns, 0);
    const c1 = integerAt(columns, 1);
    const c2 = integerAt(columns, 2);
    const c3 = integerAt(columns, 3);
    if (paired) {
      subtractPair(r0 + c0, top0);
      subtractPair(r2 + c0, low0);
      subtractPair(r0 + c1, top1);
      subtractPair(r2 + c1, low1);
      subtractPair(r0 + c2, top2);
      subtractPair(r2 + c2, low2);
      subtractPair(r0 + c3, top3);
      subtractPair(r2 + c3, low3);
    } else {
      subtractLanes(r0 + c0, r1 + c0, top0);
      subtractLanes(r2 + c0, r3 + c0, low0);
      subtractLanes(r0 + c1, r1 + c1, top1);
      subtractLanes(r2 + c1, r3 + c1, low1);
      subtractLanes(r0 + c2, r1 + c2, top2);
      subtractLanes(r2 + c2, r3 + c2, low2);
      subtractLanes(r0 + c3, r1 + c3, top3);
      subtractLanes(r2 + c3, r3 + c3, low3);
    }
  }
}
