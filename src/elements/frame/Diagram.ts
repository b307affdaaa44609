import type { Extreme, Extremes, Station } from '../../domain/results.js';
import { derivative, evaluate, type Polynomial, signChanges } from '../../math/polynomial.js';

/** The nine values along a member, in the order of a {@link Segment}'s polynomials. */
export const ALONG = ['Fx', 'Fy', 'Fz', 'Mx', 'My', 'Mz', 'ux', 'uy', 'uz'] as const;

/** A stretch of a member with no load edge inside it. One of no length holds the value just outside a point load. */
export interface Segment {
  from: number;
  to: number;
  /** The values of {@link ALONG}, as polynomials in `x − from`. */
  values: Polynomial[];
}

/** The forces and displacements along a whole member. */
export class Diagram {
  constructor(readonly segments: readonly Segment[]) {}

  /** The values at a distance from the first node. Under a point load inside the member, those just before it. */
  at(x: number): Station {
    const { segments } = this;
    const last = segments[segments.length - 1];
    const slack = 1e-12 * last.to;
    const { from, values } = (x < last.to - slack && segments.find(({ to }) => x <= to + slack)) || last;
    const station = { x } as Station;
    ALONG.forEach((key, i) => {
      station[key] = evaluate(values[i], x - from);
    });
    return station;
  }

  /** Equally spaced stations, ends included. */
  stations(count: number): Station[] {
    const { to } = this.segments[this.segments.length - 1];
    return Array.from({ length: count }, (_, i) => this.at((to * i) / (count - 1)));
  }

  /** The true extremes: at the ends of segments or where a derivative vanishes. Of equal ones, the first. */
  extremes(): Extremes {
    const entries = ALONG.map((key, i): [string, Extreme] => {
      const candidates = this.segments.flatMap(({ from, to, values }) =>
        [0, ...signChanges(derivative(values[i]), to - from), to - from].map((s) => [from + s, evaluate(values[i], s)]),
      );
      const [min, max] = [Math.min, Math.max].map((pick) =>
        candidates.reduce((best, [, value]) => pick(best, value), candidates[0][1]),
      );
      const placeOf = (extreme: number): number =>
        (candidates.find(([, value]) => Math.abs(value - extreme) <= 1e-12 * Math.max(-min, max)) ?? candidates[0])[0];
      return [key, { min, minAt: placeOf(min), max, maxAt: placeOf(max) }];
    });
    return Object.fromEntries(entries) as Extremes;
  }
}
