/** Coefficients, the constant first. */
export type Polynomial = number[];

/** The value at `x`. */
export function evaluate(p: Readonly<Polynomial>, x: number): number {
  let value = 0;
  for (let i = p.length - 1; i >= 0; i--) value = value * x + p[i];
  return value;
}

/** The derivative. */
export function derivative(p: Readonly<Polynomial>): Polynomial {
  return p.slice(1).map((c, i) => c * (i + 1));
}

/** `start + factor · ∫ p` from 0. */
export function integral(p: Readonly<Polynomial>, start: number, factor = 1): Polynomial {
  return [start, ...p.map((c, i) => (factor * c) / (i + 1))];
}

/** `p + factor · q`. */
export function sum(p: Readonly<Polynomial>, q: Readonly<Polynomial>, factor = 1): Polynomial {
  const result = p.slice();
  for (let i = 0; i < q.length; i++) result[i] = (p[i] ?? 0) + factor * q[i];
  return result;
}

/** The places between 0 and `end` where `p` changes sign, ascending. It is monotone between those of its derivative. */
export function signChanges(p: Readonly<Polynomial>, end: number): number[] {
  if (p.length < 2) return [];
  const fence = [0, ...signChanges(derivative(p), end), end];
  const roots: number[] = [];
  for (let i = 1; i < fence.length; i++) {
    let [low, high] = [fence[i - 1], fence[i]];
    const negativeFirst = evaluate(p, low) < 0;
    if (negativeFirst === evaluate(p, high) < 0) continue;
    for (let halving = 0; halving < 52; halving++) {
      const middle = (low + high) / 2;
      if (evaluate(p, middle) < 0 === negativeFirst) low = middle;
      else high = middle;
    }
    roots.push((low + high) / 2);
  }
  return roots;
}
