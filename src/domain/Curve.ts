import { finite, invalid } from './checks.js';

/**
 * A property that depends on temperature: linear between points, and undefined outside them.
 *
 * @example
 * ```ts
 * const steel = new Material({ E: new Curve([[20, 210e9], [600, 65e9]]), nu: 0.3 });
 * ```
 */
export class Curve {
  /** The `[temperature, value]` points, by rising temperature. */
  readonly points: readonly (readonly [number, number])[];

  constructor(points: readonly (readonly [number, number])[]) {
    this.points = points
      .map(([at, value]) => [finite("A curve's temperature", at), finite("A curve's value", value)] as const)
      .sort((a, b) => a[0] - b[0]);
    if (points.length === 0) throw invalid('A curve needs at least one point.');
    const twice = this.points.find(([at], i) => at === this.points[i - 1]?.[0]);
    if (twice) throw invalid(`A curve has two points at temperature ${twice[0]}. Remove one.`);
  }

  /** The value at a temperature within the curve's range. */
  at(temperature: number): number {
    const { points } = this;
    const next = points.findIndex(([at]) => at >= temperature);
    if (next >= 0 && points[next][0] === temperature) return points[next][1];
    if (next <= 0) {
      const range = `${points[0][0]} to ${points[points.length - 1][0]}`;
      throw invalid(`The temperature ${temperature} is outside the material's curve, ${range}. Extend the curve.`);
    }
    const [[t0, v0], [t1, v1]] = [points[next - 1], points[next]];
    return v0 + ((v1 - v0) * (temperature - t0)) / (t1 - t0);
  }
}
