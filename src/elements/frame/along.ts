import { evaluate, integral, type Polynomial, sum } from '../../math/polynomial.js';
import { type Axes, GLOBAL_AXES, minus, plus, times, type Vec3 } from '../../math/vec3.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';
import type { Segment } from './Diagram.js';
import { deflection, effectiveAxial } from './deflection.js';
import { type Span, spansOf } from './spans.js';

/** What is known at the ends of a beam, in its working frame: its local axes, or at finite motion its chord's. */
export interface BeamEnds {
  /** The twelve forces on the nodes. */
  force: ArrayLike<number>;
  /** The twelve displacements of the flexible ends. */
  flexible: ArrayLike<number>;
  /** The translations of the first node, the tips of the two arms, and the second node. */
  rigid: readonly [Vec3, Vec3, Vec3, Vec3];
  /** The axial force whose lever counts; 0 in a first-order analysis. */
  N: number;
  /** At finite motion: the working frame, and the displacement of its origin, the first flexible end. */
  frame?: { axes: Axes; moved: Vec3 };
}

/** The forces and displacements along one beam, at distances along its member. */
export function segmentsOf(
  beam: Beam,
  ends: BeamEnds,
  loading: BeamLoading | undefined,
  loadFactor: number,
): Segment[] {
  const { N, spans: count } = effectiveAxial(beam, ends.N);
  const spans = spansOf(beam, loading, loadFactor, ends.frame?.axes ?? GLOBAL_AXES, count);
  const shifts = displacements(beam, ends, spans, N, times(loading?.curvature ?? [0, 0, 0], loadFactor));
  const { length, from, to } = beam.geometry;
  const point = (x: number, values: number[]): Segment => ({ from: x, to: x, values: values.map((value) => [value]) });

  let carried = Array.from({ length: 6 }, (_, i) => -ends.force[i]);
  let offset = ends.rigid[0];
  const segments = [point(0, [...carried, ...offset])];
  spans.forEach((span, s) => {
    const shift = shifts[s];
    const F = span.w.map((w, i) => integral(w, carried[i], -1));
    // M′ = −r′ × F. At finite motion an arm's own direction is r′; elsewhere only N works on the deflection.
    const onArm = ends.frame && span.zone !== 1;
    const r = onArm ? plus([1, 0, 0], shift.map((p) => p[1]) as Vec3) : [1, 0, 0];
    const M = [0, 1, 2].map((i) => {
      const [p, q] = [(i + 1) % 3, (i + 2) % 3];
      return integral(sum(sum([], F[q], -r[p]), F[p], r[q]), carried[3 + i]);
    });
    if (N !== 0 && !onArm) {
      M[1] = sum(M[1], sum(shift[2], [offset[2]], -1), -N);
      M[2] = sum(M[2], sum(shift[1], [offset[1]], -1), N);
    }
    if (span.to > span.from) segments.push({ from: span.from, to: span.to, values: [...F, ...M, ...shift] });
    const jump = [...span.force, ...span.moment];
    carried = [...F, ...M].map((p, i) => evaluate(p, span.to - span.from) - jump[i]);
    offset = shift.map((p) => evaluate(p, span.to - span.from)) as Vec3;
  });
  segments.push(point(length, [...carried, ...ends.rigid[3]]));

  // Beyond first order the ends are one element's estimate, and the inside is exact: a straight line joins the two.
  for (let i = 0; i < 6; i++) {
    const rate = (ends.force[6 + i] - carried[i]) / length;
    for (const segment of segments) segment.values[i] = sum(segment.values[i], [segment.from, 1], rate);
  }
  fitAxial(beam, ends, segments, loadFactor * (loading?.strain ?? 0));
  if (ends.frame) for (const segment of segments) leaveFrame(beam, ends.frame, segment);
  const stretch = length / (to - from);
  const place = (x: number): number => (x === length ? to : from + x / stretch);
  return segments.map((segment) => ({
    from: place(segment.from),
    to: place(segment.to),
    values: stretch === 1 ? segment.values : segment.values.map((p) => p.map((c, n) => c * stretch ** n)),
  }));
}

/** The three translations on each span; along the flexible part the axial one is still to come. */
function displacements(
  beam: Beam,
  { flexible, rigid }: BeamEnds,
  spans: readonly Span[],
  N: number,
  curvature: Vec3,
): Polynomial[][] {
  const { arms, length } = beam.geometry;
  const inner = spans.filter(({ zone }) => zone === 1);
  const bent = beam.planes.map((plane) =>
    deflection(beam, plane, inner, flexible, N, plane.sign * curvature[plane.turn - 3]),
  );
  return spans.map((span) => {
    if (span.zone === 1) return [[0], bent[0][inner.indexOf(span)], bent[1]?.[inner.indexOf(span)] ?? [0]];
    const [first, second] = [rigid[span.zone], rigid[span.zone + 1]];
    const slope = times(minus(second, first), 1 / arms[span.zone / 2]);
    const start = plus(first, slope, span.from - (span.zone ? length - arms[1] : 0));
    return start.map((value, i) => [value, slope[i]]);
  });
}

/** Integrates the axial strain along the flexible part, and spreads evenly what bowing takes from its chord. */
function fitAxial(beam: Beam, { flexible }: BeamEnds, segments: Segment[], strain: number): void {
  const [start, end] = [beam.geometry.arms[0], beam.geometry.length - beam.geometry.arms[1]];
  const inner = segments.filter(({ from, to }) => to > from && from >= start && to <= end);
  let reached = flexible[0];
  for (const { from, to, values } of inner) {
    values[6] = integral(sum([strain], values[0], 1 / beam.EA), reached);
    reached = evaluate(values[6], to - from);
  }
  for (const { from, values } of inner) values[6] = sum(values[6], [from - start, 1], (flexible[6] - reached) / beam.l);
}

/** Turns a segment's displacements from the chord's frame into total ones, in the local axes at rest. */
function leaveFrame(beam: Beam, { axes, moved }: { axes: Axes; moved: Vec3 }, { from, values }: Segment): void {
  const distance = [from - beam.geometry.arms[0], 1];
  const position = [sum(values[6], distance), values[7], values[8]];
  for (let i = 0; i < 3; i++) {
    values[6 + i] = position.reduce(
      (total, p, k) => sum(total, p, axes[k][i]),
      sum([moved[i]], distance, i === 0 ? -1 : 0),
    );
  }
}
