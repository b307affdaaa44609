// Both loops take two vectors of the block against four of the basis at a time, which quarters the memory traffic.
// Where either runs out, its last vector stands in for the missing ones.

/** The scalar products of each vector of `block` with all of `basis`: `result[j][i] = block[j] · basis[i]`. */
export function blockDot(block: readonly Float64Array[], basis: readonly Float64Array[]): Float64Array[] {
  const products = block.map(() => new Float64Array(basis.length + 3));
  for (let k = 0; k < basis.length; k += 4) {
    for (let j = 0; j < block.length; j += 2) {
      const next = Math.min(j + 1, block.length - 1);
      const sums = dotTile(block[j], block[next], fourFrom(basis, k));
      products[j].set(sums.slice(0, 4), k);
      products[next].set(sums.slice(4), k);
    }
  }
  return products.map((row) => row.subarray(0, basis.length));
}

/** `block[j] += sign · Σᵢ weights[j][i] · basis[i]`. */
export function blockAdd(
  block: readonly Float64Array[],
  sign: number,
  weights: readonly Float64Array[],
  basis: readonly Float64Array[],
): void {
  const four = (j: number, k: number): Float64Array => {
    const taken = new Float64Array(4);
    for (let i = 0; i < 4 && k + i < basis.length; i++) taken[i] = sign * weights[j][k + i];
    return taken;
  };
  for (let k = 0; k < basis.length; k += 4) {
    for (let j = 0; j < block.length; j += 2) {
      const next = Math.min(j + 1, block.length - 1);
      addTile(block[j], block[next], four(j, k), four(next, k), fourFrom(basis, k));
    }
  }
}

function fourFrom(basis: readonly Float64Array[], first: number): Float64Array[] {
  return [0, 1, 2, 3].map((i) => basis[Math.min(first + i, basis.length - 1)]);
}

function dotTile(a: Float64Array, b: Float64Array, [p, q, r, s]: Float64Array[]): number[] {
  let ap = 0;
  let aq = 0;
  let ar = 0;
  let as = 0;
  let bp = 0;
  let bq = 0;
  let br = 0;
  let bs = 0;
  for (let i = 0; i < a.length; i++) {
    ap += a[i] * p[i];
    aq += a[i] * q[i];
    ar += a[i] * r[i];
    as += a[i] * s[i];
    bp += b[i] * p[i];
    bq += b[i] * q[i];
    br += b[i] * r[i];
    bs += b[i] * s[i];
  }
  return [ap, aq, ar, as, bp, bq, br, bs];
}

function addTile(
  a: Float64Array,
  b: Float64Array,
  u: Float64Array,
  w: Float64Array,
  [p, q, r, s]: Float64Array[],
): void {
  const ap = u[0];
  const aq = u[1];
  const ar = u[2];
  const as = u[3];
  const bp = w[0];
  const bq = w[1];
  const br = w[2];
  const bs = w[3];
  for (let i = 0; i < a.length; i++) {
    // Both are read before either is written, since they may be one vector.
    const first = a[i] + (ap * p[i] + aq * q[i]) + (ar * r[i] + as * s[i]);
    const second = b[i] + (bp * p[i] + bq * q[i]) + (br * r[i] + bs * s[i]);
    a[i] = first;
    b[i] = second;
  }
}
