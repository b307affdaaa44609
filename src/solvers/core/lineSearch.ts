/**
 * The step length at which the unbalanced forces stop doing work, or `longest` if they still do there.
 *
 * @param first Their work at the start.
 */
export function searchLine(work: (length: number) => number, first: number, longest = 1): number {
  let [low, high] = [0, Math.min(1, longest)];
  while (work(high) >= -1e-9 * first) {
    if (high === longest) return high;
    [low, high] = [high, Math.min(4 * high, longest)];
  }
  for (let halving = 0; halving < 60 && high - low > 1e-3 * high; halving++) {
    const middle = (low + high) / 2;
    if (work(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}
