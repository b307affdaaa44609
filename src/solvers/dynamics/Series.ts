import { finite, invalid } from '../../domain/checks.js';

/** Points `[x, y]` by rising `x`, joined by straight lines. */
export type SeriesPoints = readonly (readonly [number, number])[];

/** A function that is linear between points, and holds its end values. Two points at one `x` make a jump. */
export class Series {
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  /** @param abscissa What `x` is, for messages. */
  constructor(what: string, points: SeriesPoints, abscissa = 'time') {
    if (!Array.isArray(points) || points.length === 0 || points.some((point) => point?.length !== 2))
      throw invalid(`${what} must be a list of one or more [${abscissa}, value] pairs.`);
    for (const [x, y] of points) {
      const before = this.xs.at(-1) ?? x;
      if (finite(`${what}: a ${abscissa}`, x) < before)
        throw invalid(`${what}: its ${abscissa}s go backwards, from ${before} to ${x}. List them in rising order.`);
      this.xs.push(x);
      this.ys.push(finite(`${what}: the value at ${x}`, y));
    }
  }

  /** Its first and last `x`. */
  get range(): [number, number] {
    return [this.xs[0], this.xs[this.xs.length - 1]];
  }

  /** The value at `x`; at a jump, the later one. */
  at(x: number): number {
    const { xs, ys } = this;
    let [low, high] = [0, xs.length - 1];
    if (x >= xs[high]) return ys[high];
    if (x < xs[0]) return ys[0];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= x) low = middle;
      else high = middle;
    }
    return ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
  }

  /** The most by which a point up to `end` is missed when values are read only every `step`, over the largest value. */
  missedBy(step: number, end: number): number {
    let [missed, largest] = [0, 0];
    this.xs.forEach((x, i) => {
      if (x < 0 || x > end) return;
      const before = Math.floor(x / step) * step;
      const [a, b, y] = [this.at(before), this.at(before + step), this.ys[i]];
      const jumps = x === this.xs[i + 1] || x === this.xs[i - 1];
      const seen = jumps ? [a, b, this.at(before - step)] : [a, b];
      missed = Math.max(missed, y - Math.max(...seen), Math.min(...seen) - y);
      largest = Math.max(largest, Math.abs(y));
    });
    return missed && missed / (largest || missed);
  }
}
