import { PurlinError } from '../../math/PurlinError.js';
import { composeShortest, turnedAxes } from '../../math/rotation.js';
import { minus, plus, times, toLocal, triple, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';
import { Corotated } from './corotational.js';
import { corotationalTangent } from './corotationalTangent.js';
import { armLever, condenseJoints, Joint } from './joints.js';
import { rotateMatrix } from './localAxes.js';

/** A beam in a displaced state. */
export interface FiniteBeam {
  flexible: Corotated;
  /** Undefined where the flexible part meets the nodes rigidly. */
  joints?: readonly [Joint, Joint];
}

/**
 * Finds a beam's state at finite displacements `u`, and overwrites `force` and, if it is given, `tangent`; all in its
 * local axes at rest. Hinges are brought to equilibrium by Newton's method, from where the chord puts them, so they
 * need no history.
 */
export function finiteBeam(
  beam: Beam,
  u: Float64Array,
  loading: BeamLoading | undefined,
  loadFactor: number,
  force: Float64Array,
  tangent?: Float64Array,
): FiniteBeam {
  if (!beam.jointed) {
    const stretch = minus(triple(u, 6), triple(u, 0));
    const flexible = new Corotated(
      beam,
      stretch,
      [turnedAxes(triple(u, 3)), turnedAxes(triple(u, 9))],
      loading,
      loadFactor,
    );
    flexible.endForces(force);
    if (tangent) rotateMatrix(flexible.axes, corotationalTangent(flexible, tangent));
    return { flexible };
  }
  const { hinges } = beam;
  const n = 12 + hinges.length;
  const opening = straightOpening(beam, u);
  for (let iteration = 0; iteration < 100; iteration++) {
    const joints = jointsOf(beam, u, opening);
    const stretch = minus(joints[1].moved, joints[0].moved);
    const flexible = new Corotated(beam, stretch, [joints[0].triad, joints[1].triad], loading, loadFactor);
    const ends = flexible.endForces(new Float64Array(12));
    const unbalanced: number[] = [];
    const { rows, width } = condenseJoints(
      beam,
      joints,
      rotateMatrix(flexible.axes, corotationalTangent(flexible, new Float64Array(144))),
      [ends],
      (matrix, stride) => {
        const dofOf = (j: number): number => (j < 12 ? j : hinges[j - 12]);
        for (let j = 0; j < n; j++) {
          const end = dofOf(j) < 6 ? 0 : 1;
          const change = joints[end].curvature(dofOf(j) % 6, j >= 12, ends, armLever(loading, end, loadFactor));
          for (let i = 0; i < n; i++) {
            if (Math.floor(dofOf(i) / 6) === end) matrix[i * stride + j] += change[(dofOf(i) % 6) + (i < 12 ? 0 : 6)];
          }
          if (j >= 12) matrix[j * stride + n] += (beam.geometry.springs?.[dofOf(j)] ?? 0) * opening[dofOf(j)];
          else if (loading) matrix[j * stride + n] -= loadFactor * joints[end].armLoads(loading)[j % 6];
          if (j >= 12) unbalanced.push(matrix[j * stride + n]);
        }
      },
    );
    const steps = hinges.map((_, h) => -rows[(12 + h) * width + n]);
    const size = Math.max(0, ...steps.map((step, h) => Math.abs(step) / (hinges[h] % 6 < 3 ? beam.l : 1)));
    if (size < 1e-11) {
      for (let i = 0; i < 12; i++) {
        force[i] = rows[i * width + n];
        tangent?.set(rows.subarray(i * width, i * width + 12), 12 * i);
      }
      return { flexible, joints };
    }
    // Past the beam's own buckling load Newton's step may point uphill; going the other way finds the buckled shape.
    const sense = dot(steps, unbalanced) > 0 && size > 1e-6 ? -1 : 1;
    for (const [h, dof] of hinges.entries()) opening[dof] += sense * steps[h] * Math.min(1, 0.3 / size);
  }
  throw new PurlinError(
    'no-convergence',
    'Its released ends find no equilibrium, as when it buckles between them. Give it divisions.',
  );
}

function jointsOf(beam: Beam, u: Float64Array, opening: Float64Array): [Joint, Joint] {
  return [new Joint(beam, 0, u, opening), new Joint(beam, 1, u, opening)];
}

/** The hinge motions that would leave the flexible part straight, untwisted and unstretched, as far as they can. */
function straightOpening(beam: Beam, u: Float64Array): Float64Array {
  const opening = new Float64Array(12);
  const free = (dof: number): boolean => beam.hinges.includes(dof);
  if (beam.hinges.length === 0) return opening;
  const closed = jointsOf(beam, u, opening);
  const span = plus(minus(closed[1].moved, closed[0].moved), [beam.l, 0, 0]);
  for (const end of [0, 1]) {
    const [x, y, z] = toLocal(closed[end].triad, span);
    const [aboutY, aboutZ] = [free(6 * end + 4), free(6 * end + 5)];
    const off = Math.hypot(aboutY ? z : 0, aboutZ ? y : 0);
    const axis: Vec3 =
      off > 0 ? [0, aboutY ? -z / off : 0, aboutZ ? y / off : 0] : [0, Number(aboutY && !aboutZ), Number(aboutZ)];
    opening.set(times(axis, Math.atan2(off, x)), 6 * end + 3);
  }
  const end = free(9) ? 1 : 0;
  if (!free(6 * end + 3)) return opening;
  const swung = jointsOf(beam, u, opening);
  const [target, own] = [swung[1 - end].triad[1], swung[end].triad];
  const twist = Math.atan2(dot(target, own[2]), dot(target, own[1]));
  const turn = composeShortest([twist, 0, 0], triple(opening, 6 * end + 3));
  for (let i = 0; i < 3; i++) opening[6 * end + 3 + i] = free(6 * end + 3 + i) ? turn[i] : 0;
  return opening;
}
