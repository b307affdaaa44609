import { addProduct } from '../../math/dense.js';
import { PurlinError } from '../../math/PurlinError.js';
import { GLOBAL_AXES } from '../../math/vec3.js';
import { addScaled, maxAbs } from '../../math/vector.js';
import { type Beam, spinsFreely } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';
import { Corotated } from './corotational.js';
import { condenseJoints, Joint } from './joints.js';

const REST = new Float64Array(12);
const UNIT_FORCES = Array.from(REST, (_, i) => REST.map((_zero, k) => Number(i === k)));

/** A beam's joints at rest, as 12 × 12 matrices in local axes. */
export interface JointMatrices {
  /** The stiffness between the nodes. */
  stiffness: Float64Array;
  /** From the nodes' displacements to those of the flexible ends. Its transpose carries fixed-end forces back. */
  follow: Float64Array;
  /** From fixed-end forces to the motion that they cause in the hinges. */
  give: Float64Array;
}

function jointsAtRest(beam: Beam): Joint[] {
  return [new Joint(beam, 0, REST, REST), new Joint(beam, 1, REST, REST)];
}

/** Condenses a beam's joints at rest. */
export function jointMatrices(beam: Beam): JointMatrices {
  const { rows, width } = condenseJoints(beam, jointsAtRest(beam), beam.stiffness(new Float64Array(144)), UNIT_FORCES);
  const forces = 12 + beam.hinges.length;
  const matrix = (entry: (i: number, j: number) => number): Float64Array =>
    Float64Array.from({ length: 144 }, (_, k) => entry(Math.floor(k / 12), k % 12));
  return {
    stiffness: matrix((i, j) =>
      rows[i * width + j] === 0 || rows[j * width + i] === 0 ? 0 : (rows[i * width + j] + rows[j * width + i]) / 2,
    ),
    follow: matrix((i, j) => rows[j * width + forces + i]),
    give: matrix((i, j) => (beam.hinges.includes(i) ? -rows[(12 + beam.hinges.indexOf(i)) * width + forces + j] : 0)),
  };
}

/** A beam under small displacements, in its local axes. */
export class LinearBeam {
  /** Undefined where the flexible part meets the nodes rigidly. */
  readonly joints: JointMatrices | undefined;
  private held: { loading: BeamLoading; flexible: Float64Array; nodal: Float64Array } | undefined;

  constructor(readonly beam: Beam) {
    this.joints = beam.jointed ? jointMatrices(beam) : undefined;
  }

  /** Overwrites `k` with the stiffness between the nodes. Returns it. */
  stiffness(k: Float64Array): Float64Array {
    if (!this.joints) return this.beam.stiffness(k);
    k.set(this.joints.stiffness);
    return k;
  }

  /** Overwrites `force` with the elastic forces on the nodes. */
  forces(u: Float64Array, force: Float64Array): void {
    if (this.joints) addProduct(force.fill(0), this.joints.stiffness, u);
    else this.beam.elasticForces(u, force);
  }

  /** What a loading causes while the nodes are held: on the flexible ends if they are held too, and on the nodes. */
  fixedEndForces(loading: BeamLoading): { flexible: Float64Array; nodal: Float64Array } {
    if (this.held?.loading === loading) return this.held;
    const { beam, joints } = this;
    const flexible = new Corotated(beam, [0, 0, 0], [GLOBAL_AXES, GLOBAL_AXES], loading, 1).endForces(
      new Float64Array(12),
    );
    const unresisted = spinsFreely(beam.geometry.springs) ? Math.abs(flexible[3] + flexible[9]) : 0;
    if (unresisted > 1e-10 * Math.max(0, ...loading.points.map(({ moment }) => maxAbs(moment)))) {
      throw new PurlinError(
        'mechanism',
        'It carries a torque, but is free to spin in rx at both ends. Keep rx at one end.',
      );
    }
    const nodal = joints
      ? flexible.map((_, i) => flexible.reduce((sum, f, k) => sum + joints.follow[12 * k + i] * f, 0))
      : flexible;
    if (joints)
      addScaled(
        nodal,
        -1,
        jointsAtRest(beam).flatMap((joint) => joint.armLoads(loading)),
      );
    this.held = { loading, flexible, nodal };
    return this.held;
  }

  /** The displacements of the flexible ends and the forces on them, and the mean axial force between them. */
  flexible(
    u: Float64Array,
    loading: BeamLoading | undefined,
    loadFactor: number,
  ): { u: Float64Array; force: Float64Array; N: number } {
    const { beam, joints } = this;
    const force = loading ? this.fixedEndForces(loading).flexible.map((f) => f * loadFactor) : new Float64Array(12);
    const ends = joints
      ? addProduct(addProduct(new Float64Array(12), joints.follow, u), joints.give, force)
      : u.slice();
    const N = beam.EA * ((ends[6] - ends[0]) / beam.l - loadFactor * (loading?.strain ?? 0));
    return { u: ends, force: addScaled(force, 1, beam.elasticForces(ends, SCRATCH)), N };
  }
}

const SCRATCH = new Float64Array(12);
