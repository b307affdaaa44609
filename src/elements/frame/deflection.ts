import { evaluate, integral, type Polynomial } from '../../math/polynomial.js';
import type { Beam, BendingPlane } from './Beam.js';
import type { Span } from './spans.js';

/** The state of a section in one plane, in that plane's own sense: shear, moment, rotation and deflection. */
type Section = [F: number, M: number, theta: number, v: number];

/** The degree that carries a power series to round-off over a span with `kh ≤ 2.5`. */
const SERIES_DEGREE = 24;

/** The axial force that the deflection is solved with. Past `kl = 25`, shooting across the beam would lose its digits. */
export function effectiveAxial({ l, planes }: Beam, N: number): { N: number; spans: number } {
  const EI = Math.min(...planes.map((plane) => plane.EI));
  const bounded = Math.min(N, (625 * EI) / (l * l));
  return { N: bounded, spans: Math.max(1, Math.ceil((l * Math.sqrt(Math.abs(bounded) / EI)) / 2.5)) };
}

/**
 * The deflection of a beam's flexible part in one plane, span by span: the exact solution of
 * `F′ = −w`, `M′ = −F + N v′`, `θ′ = M/EI + κ`, `v′ = θ + (F − N v′)/(G As)`, by shooting from its first end.
 * Each end has its given deflection, and its given rotation unless it is hinged.
 *
 * @param ends The twelve displacements of the flexible ends.
 * @param curvature The free thermal curvature in this plane's own sense.
 */
export function deflection(
  beam: Beam,
  plane: BendingPlane,
  spans: readonly Span[],
  ends: ArrayLike<number>,
  N: number,
  curvature: number,
): Polynomial[] {
  const { shift, turn, sign, EI, phi } = plane;
  const softness = (phi * beam.l ** 2) / (12 * EI);
  const march = (start: Section, loaded: number): { shapes: Polynomial[]; end: Section } => {
    let section = start;
    const shapes = spans.map(({ from, to, w, force, moment }) => {
      const F = integral(w[shift], section[0], -loaded);
      const [M, theta, v] = [[section[1]], [section[2]], [section[3]]];
      for (let n = 0; n < (N === 0 ? 5 : SERIES_DEGREE); n++) {
        const slope = (theta[n] + softness * (F[n] ?? 0)) / (1 + N * softness);
        v.push(slope / (n + 1));
        M.push((N * slope - (F[n] ?? 0)) / (n + 1));
        theta.push((M[n] / EI + (n === 0 ? loaded * curvature : 0)) / (n + 1));
      }
      section = [F, M, theta, v].map((p) => evaluate(p, to - from)) as Section;
      section[0] -= loaded * force[shift];
      section[1] -= loaded * sign * moment[turn - 3];
      return v;
    });
    return { shapes, end: section };
  };

  const hinged = [turn, turn + 6].map((dof) => beam.geometry.springs?.[dof] === 0);
  const known: Section = [0, 0, hinged[0] ? 0 : sign * ends[turn], ends[shift]];
  const unknown = hinged[0] ? 2 : 1;
  const checked = hinged[1] ? 1 : 2;
  const loaded = march(known, 1).end;
  const byShear = march([1, 0, 0, 0], 0).end;
  const byOther = march([0, Number(unknown === 1), Number(unknown === 2), 0], 0).end;
  const gaps = [ends[shift + 6] - loaded[3], (hinged[1] ? 0 : sign * ends[turn + 6]) - loaded[checked]];
  const determinant = byShear[3] * byOther[checked] - byOther[3] * byShear[checked];
  known[0] = (gaps[0] * byOther[checked] - gaps[1] * byOther[3]) / determinant;
  known[unknown] = (gaps[1] * byShear[3] - gaps[0] * byShear[checked]) / determinant;
  return march(known, 1).shapes;
}
