import { PurlinError } from '../../math/PurlinError.js';
import { rotationTo, SpinMap } from '../../math/rotation.js';
import {
  type Axes,
  axesFrom,
  cross,
  GLOBAL_AXES,
  magnitude,
  minus,
  plus,
  times,
  toGlobal,
  toLocal,
  triple,
  type Vec3,
} from '../../math/vec3.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';

/** The local direction in which each of the six end rotations deflects the beam; a twist deflects nothing. */
export const DEFLECTS: readonly number[] = [0, 2, 1, 0, 2, 1];

/**
 * The flexible part of a beam at any rigid motion. A frame follows its chord, with y towards the mean of the two
 * ends' y axes; inside that frame it is a shallow beam, whose axial strain includes its bowing and its twist.
 * What goes in, and {@link endForces}, are in the beam's local axes at rest; the fields are in the following frame.
 */
export class Corotated {
  /** The frame that follows the chord. */
  readonly axes: Axes;
  /** The present length of the chord. */
  readonly chord: number;
  /** The six end rotations from that frame. */
  readonly theta: number[];
  /** The axial force. */
  readonly N: number;
  /** The force on the second end, before the loads' own shares. The first end has its opposite. */
  readonly pull: Vec3;
  /** The moments on the two ends. */
  readonly couples: [Vec3, Vec3];
  /** The ends' y axes. */
  readonly y: [Vec3, Vec3];
  /** From each end's spin to the change of its rotation. */
  readonly maps: [SpinMap, SpinMap];
  /** The derivative of the bowing by the end rotations. */
  readonly bow: number[];
  /** The forces that do work on the end rotations. */
  readonly moments: number[];
  /** The torque about the chord that the ends must carry between them, over the length of their mean y axis. */
  readonly torque: number;
  /** The loading's vectors, times the load factor. */
  readonly load: { bending: Vec3[]; turning: Vec3[]; couple: Vec3; shares: Vec3[] } | undefined;

  /**
   * @param stretch The second end's displacement less the first's.
   * @param triads The axes of the two end sections.
   */
  constructor(
    readonly beam: Beam,
    stretch: Vec3,
    triads: readonly [Axes, Axes],
    loading: BeamLoading | undefined,
    loadFactor: number,
  ) {
    const { l } = beam;
    const span: Vec3 = [l + stretch[0], stretch[1], stretch[2]];
    const chord = magnitude(span);
    const axes = axesFrom(times(span, 1 / chord), plus(triads[0][1], triads[1][1]));
    if (!axes)
      throw new PurlinError('no-convergence', 'It bends or twists through half a turn. Give it more divisions.');
    const first = seenFrom(axes, triads[0]);
    const second = seenFrom(axes, triads[1]);
    const a = rotationTo(first);
    const b = rotationTo(second);
    const theta = [a[0], a[1], a[2], b[0], b[1], b[2]];
    this.axes = axes;
    this.chord = chord;
    this.theta = theta;
    this.y = [first[1], second[1]];
    this.maps = [SpinMap.fromSpin(a), SpinMap.fromSpin(b)];
    this.bow = beam.endMoments(theta, 0, 1, [0, 0, 0, 0, 0, 0]);
    let elongation = (2 * l * stretch[0] + magnitude(stretch) ** 2) / (chord + l);
    for (let j = 0; j < 6; j++) elongation += (this.bow[j] * theta[j]) / 2;
    this.N = beam.EA * (elongation / l - loadFactor * (loading?.strain ?? 0));
    this.moments = beam.endMoments(theta, 1, this.N, [0, 0, 0, 0, 0, 0]);

    let turning: Vec3 = [0, 0, 0];
    if (loading) {
      const follow = (v: Vec3): Vec3 => times(toLocal(axes, v), loadFactor);
      const load = {
        bending: loading.bending.map(follow),
        turning: loading.turning.map(follow),
        couple: follow(loading.couple),
        shares: loading.shares.map(follow),
      };
      for (const { turn, EI } of beam.planes) {
        this.moments[turn - 3] += loadFactor * EI * loading.curvature[turn - 3];
        this.moments[turn] -= loadFactor * EI * loading.curvature[turn - 3];
      }
      turning = load.couple;
      for (let j = 0; j < 6; j++) {
        this.moments[j] -= load.bending[j][DEFLECTS[j]] + load.turning[j][j % 3];
        turning = plus(turning, cross(GLOBAL_AXES[DEFLECTS[j]], load.bending[j]), theta[j]);
      }
      this.load = load;
    }
    // S turns the frame. Its bending parts are carried by shear, and its torque by the two ends, which steer y.
    const m1 = this.maps[0].applyTransposed(triple(this.moments, 0));
    const m2 = this.maps[1].applyTransposed(triple(this.moments, 3));
    const S = plus(plus(m1, m2), turning);
    const { 0: y1, 1: y2 } = this.y;
    const t = (2 * S[0]) / (y1[1] + y2[1]);
    this.torque = t;
    this.pull = [this.N, -S[2] / chord, (S[1] + (t * (y1[0] + y2[0])) / 2) / chord];
    this.couples = [plus(m1, [y1[1], -y1[0], 0], -t / 2), plus(m2, [y2[1], -y2[0], 0], -t / 2)];
  }

  /** Overwrites `force` with the twelve forces on the ends. Returns it. */
  endForces(force: Float64Array): Float64Array {
    for (let end = 0; end < 2; end++) {
      const pull = times(this.pull, end ? 1 : -1);
      const net = toGlobal(this.axes, this.load ? minus(pull, this.load.shares[end]) : pull);
      const couple = toGlobal(this.axes, this.couples[end]);
      for (let i = 0; i < 3; i++) {
        force[6 * end + i] = net[i];
        force[6 * end + 3 + i] = couple[i];
      }
    }
    return force;
  }
}

function seenFrom(axes: Axes, triad: Axes): Axes {
  return [toLocal(axes, triad[0]), toLocal(axes, triad[1]), toLocal(axes, triad[2])];
}
