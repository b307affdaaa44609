import { MOTIONS } from '../../domain/dofs.js';
import { condense, congruence } from '../../math/dense.js';
import { PurlinError } from '../../math/PurlinError.js';
import { SpinMap, turnedAxes } from '../../math/rotation.js';
import { type Axes, cross, GLOBAL_AXES, plus, times, toGlobal, toLocal, triple, type Vec3 } from '../../math/vec3.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';

/**
 * What stands between a node and one end of a beam's flexible part: a rigid arm, and at its tip a hinge that may slide
 * and turn. Vectors are in the beam's local axes at rest.
 */
export class Joint {
  /** From the node to the tip of its arm. */
  readonly arm: Vec3;
  /** From the node to the flexible end. */
  readonly reach: Vec3;
  /** The axes of the end section. */
  readonly triad: Axes;
  /** The displacement of the flexible end. */
  readonly moved: Vec3;
  private readonly axes: Axes;
  private readonly hinge: SpinMap;

  /**
   * @param u The twelve displacements of the nodes.
   * @param opening The twelve motions of the hinges, along the nodes' turned axes.
   */
  constructor(
    beam: Beam,
    private readonly end: 0 | 1,
    u: ArrayLike<number>,
    opening: ArrayLike<number>,
  ) {
    const rest: Vec3 = [end ? -beam.geometry.arms[1] : beam.geometry.arms[0], 0, 0];
    const turn = triple(opening, 6 * end + 3);
    this.axes = turnedAxes(triple(u, 6 * end + 3));
    this.arm = toGlobal(this.axes, rest);
    this.reach = plus(this.arm, toGlobal(this.axes, triple(opening, 6 * end)));
    this.triad = turnedAxes(turn).map((axis) => toGlobal(this.axes, axis)) as unknown as Axes;
    this.moved = plus(triple(u, 6 * end), plus(this.reach, rest, -1));
    this.hinge = SpinMap.toSpin(turn);
  }

  /** The translation and spin of the flexible end for a unit change of the node's dof `i`, or of the hinge's. */
  motion(i: number, ofHinge: boolean): number[] {
    const axis = GLOBAL_AXES[i % 3];
    if (i < 3) return [...(ofHinge ? this.axes[i] : axis), 0, 0, 0];
    return ofHinge ? [0, 0, 0, ...toGlobal(this.axes, this.hinge.apply(axis))] : [...cross(axis, this.reach), ...axis];
  }

  /** The force and moment that the loads on its arm put on the node. */
  armLoads(loading: BeamLoading): number[] {
    const [force, lever, moment] = loading.arms[this.end];
    return [...force, ...plus(moment, cross(this.axes[0], lever))];
  }

  /**
   * How the forces on the node (six) and on the hinge (six) change with that same unit change, by the turning of the
   * joint alone, while the flexible end's forces and the arm's loads keep their direction.
   */
  curvature(i: number, ofHinge: boolean, forces: Float64Array, armLever: Vec3): number[] {
    const [F, M] = [triple(forces, 6 * this.end), triple(forces, 6 * this.end + 3)];
    const { axes, hinge } = this;
    const axis = GLOBAL_AXES[i % 3];
    const none: Vec3 = [0, 0, 0];
    if (i < 3) return [...none, ...(ofHinge ? cross(axes[i], F) : none), ...none, ...none];
    if (ofHinge) return [...none, ...none, ...none, ...hinge.changeOfTransposed(toLocal(axes, M), axis)];
    const lever = plus(cross(cross(axis, this.reach), F), cross(cross(axis, axes[0]), armLever), -1);
    return [
      ...none,
      ...lever,
      ...toLocal(axes, cross(F, axis)),
      ...hinge.applyTransposed(toLocal(axes, cross(M, axis))),
    ];
  }
}

/** A beam's equations in its twelve nodal dofs and then its hinges, after the hinges were condensed out. */
export interface Condensed {
  /** The flexible ends' motion for each of those dofs: 12 rows. */
  motion: Float64Array;
  /** The rows, as `condense` leaves them. */
  rows: Float64Array;
  /** The length of a row. */
  width: number;
}

/**
 * The one condensation: carries the flexible part's stiffness and some force vectors through the joints, adds the
 * hinge springs, and eliminates the hinges.
 *
 * @param columns Force vectors of twelve on the flexible ends.
 * @param adjust Adds what is particular to a state, before the elimination.
 */
export function condenseJoints(
  beam: Beam,
  joints: readonly Joint[],
  stiffness: Float64Array,
  columns: readonly ArrayLike<number>[],
  adjust?: (rows: Float64Array, width: number) => void,
): Condensed {
  const { hinges, geometry } = beam;
  const n = 12 + hinges.length;
  const width = n + columns.length;
  const motion = new Float64Array(12 * n);
  for (let j = 0; j < n; j++) {
    const dof = j < 12 ? j : hinges[j - 12];
    const end = dof < 6 ? 0 : 1;
    for (const [i, value] of joints[end].motion(dof % 6, j >= 12).entries()) motion[(6 * end + i) * n + j] = value;
  }
  const carried = congruence(stiffness, motion, 12, n);
  const rows = new Float64Array(n * width);
  for (let i = 0; i < n; i++) {
    rows.set(carried.subarray(i * n, (i + 1) * n), i * width);
    if (i >= 12) rows[i * width + i] += geometry.springs?.[hinges[i - 12]] ?? 0;
    columns.forEach((column, c) => {
      for (let k = 0; k < 12; k++) rows[i * width + n + c] += motion[k * n + i] * column[k];
    });
  }
  adjust?.(rows, width);
  const [loose] = condense(rows, n, width, 12);
  if (loose !== undefined) {
    const dof = MOTIONS[hinges[loose - 12] % 6];
    // At rest that is a fault of the model; in a trial state, only a sign that the iteration has strayed.
    throw new PurlinError(
      adjust ? 'no-convergence' : 'mechanism',
      `Its releases leave it free to move in local ${dof}. Keep one more dof at one end.`,
    );
  }
  return { motion, rows, width };
}

/** The first moment of the loads on an arm, times the load factor. */
export function armLever(loading: BeamLoading | undefined, end: number, loadFactor: number): Vec3 {
  return times(loading?.arms[end][1] ?? [0, 0, 0], loadFactor);
}
