import { PurlinError } from '../../math/PurlinError.js';
import { rotationTo, SpinMap } from '../../math/rotation.js';
import {
  type Axes,
  axesFrom,
  cross,
  GLOBAL_AXES,
  minus,
  plus,
  times,
  toGlobal,
  toLocal,
  triple,
  type Vec3,
} from '../../math/vec3.js';
import { dot, norm } from '../../math/vector.js';
import type { Beam } from './Beam.js';
import type { BeamLoading } from './BeamLoading.js';
import { rotateMatrix } from './localAxes.js';

/** The local direction in which each of the six end rotations deflects the beam; a twist deflects nothing. */
const DEFLECTS = [0, 2, 1, 0, 2, 1];

/**
 * The flexible part of a beam at any rigid motion. A frame follows its chord, with y towards the mean of the two
 * ends' y axes; inside that frame it is a shallow beam, whose axial strain includes its bowing and its twist.
 * All that goes in and comes out is in the beam's local axes at rest.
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
  /** The forces on the ends, in the following frame. */
  private readonly forces: [Vec3, Vec3, Vec3, Vec3];
  /** The ends' y axes in the following frame, and their mean. */
  private readonly y: [Vec3, Vec3, Vec3];
  private readonly maps: [SpinMap, SpinMap];
  /** The derivative of the bowing by the end rotations. */
  private readonly bow: number[];
  /** The forces that do work on the end rotations. */
  private readonly moments: number[];
  /** The moment that turns the frame, which the ends must carry. */
  private readonly torque: Vec3;
  /** The loading's vectors in the following frame, times the load factor. */
  private readonly load: { bending: Vec3[]; turning: Vec3[]; couple: Vec3; shares: Vec3[] } | undefined;

  /**
   * @param stretch The second end's displacement less the first's.
   * @param triads The axes of the two end sections.
   */
  constructor(
    private readonly beam: Beam,
    stretch: Vec3,
    triads: readonly [Axes, Axes],
    loading: BeamLoading | undefined,
    loadFactor: number,
  ) {
    const { l } = beam;
    const span = plus(stretch, [l, 0, 0]);
    const chord = norm(span);
    const axes = axesFrom(times(span, 1 / chord), plus(triads[0][1], triads[1][1]));
    if (!axes)
      throw new PurlinError('no-convergence', 'It bends or twists through half a turn. Give it more divisions.');
    const [first, second] = triads.map((triad) => triad.map((axis) => toLocal(axes, axis)) as unknown as Axes);
    const [theta1, theta2] = [rotationTo(first), rotationTo(second)];
    const theta = [...theta1, ...theta2];
    this.axes = axes;
    this.chord = chord;
    this.theta = theta;
    this.y = [first[1], second[1], times(plus(first[1], second[1]), 0.5)];
    this.maps = [SpinMap.fromSpin(theta1), SpinMap.fromSpin(theta2)];
    this.bow = this.bowing(theta);
    const elongation = (2 * l * stretch[0] + dot(stretch, stretch)) / (chord + l);
    this.N = beam.EA * ((elongation + dot(this.bow, theta) / 2) / l - loadFactor * (loading?.strain ?? 0));
    this.moments = this.elastic(theta).map((moment, j) => moment + this.N * this.bow[j]);

    let torque: Vec3 = [0, 0, 0];
    if (loading) {
      const follow = (v: Vec3): Vec3 => times(toLocal(axes, v), loadFactor);
      const { bending, turning, couple, shares } = loading;
      this.load = {
        bending: bending.map(follow),
        turning: turning.map(follow),
        couple: follow(couple),
        shares: shares.map(follow),
      };
      for (const { turn, EI } of beam.planes) {
        this.moments[turn - 3] += loadFactor * EI * loading.curvature[turn - 3];
        this.moments[turn] -= loadFactor * EI * loading.curvature[turn - 3];
      }
      torque = this.load.couple;
      for (let j = 0; j < 6; j++) {
        this.moments[j] -= this.load.bending[j][DEFLECTS[j]] + this.load.turning[j][j % 3];
        torque = plus(torque, cross(GLOBAL_AXES[DEFLECTS[j]], this.load.bending[j]), theta[j]);
      }
    }
    const m1 = this.maps[0].applyTransposed(triple(this.moments, 0));
    const m2 = this.maps[1].applyTransposed(triple(this.moments, 3));
    const S = plus(plus(m1, m2), torque);
    const [y1, y2, y] = this.y;
    const t = S[0] / y[1];
    const pull: Vec3 = [this.N, -S[2] / chord, (S[1] + t * y[0]) / chord];
    this.torque = S;
    this.forces = [times(pull, -1), plus(m1, [y1[1], -y1[0], 0], -t / 2), pull, plus(m2, [y2[1], -y2[0], 0], -t / 2)];
  }

  /** Overwrites `force` with the twelve forces on the ends. Returns it. */
  endForces(force: Float64Array): Float64Array {
    for (let k = 0; k < 4; k++) {
      const net = this.load && k % 2 === 0 ? minus(this.forces[k], this.load.shares[k / 2]) : this.forces[k];
      force.set(toGlobal(this.axes, net), 3 * k);
    }
    return force;
  }

  /** Overwrites `k` with the derivative of {@link endForces} by the ends' translations and spins. Returns it. */
  tangent(k: Float64Array): Float64Array {
    const still: Vec3 = [0, 0, 0];
    for (let i = 0; i < 3; i++) {
      if (!this.beam.geometry.plane || i < 2) {
        this.vary(k, 6 + i, GLOBAL_AXES[i], still, still);
      } else for (let row = 0; row < 12; row++) k[12 * row + 8] = 0;
      for (let row = 0; row < 12; row++) k[12 * row + i] = -k[12 * row + 6 + i];
      if (!this.beam.geometry.plane || i === 2) {
        this.vary(k, 3 + i, still, GLOBAL_AXES[i], still);
        this.vary(k, 9 + i, still, still, GLOBAL_AXES[i]);
      } else for (let row = 0; row < 12; row++) k[12 * row + 3 + i] = k[12 * row + 9 + i] = 0;
    }
    return rotateMatrix(this.axes, k);
  }

  /** Writes one column: the change of the forces under a relative translation `du` and the spins `w1`, `w2`. */
  private vary(k: Float64Array, column: number, du: Vec3, w1: Vec3, w2: Vec3): void {
    const { chord, maps, load, torque: S, forces } = this;
    const [y1, y2, y] = this.y;
    const pitch = -du[2] / chord;
    const roll = ((w1[0] * y1[1] - w1[1] * y1[0] + w2[0] * y2[1] - w2[1] * y2[0]) / 2 + y[0] * pitch) / y[1];
    const spin: Vec3 = [roll, pitch, du[1] / chord];
    const [r1, r2] = [minus(w1, spin), minus(w2, spin)];
    const [d1, d2] = [maps[0].apply(r1), maps[1].apply(r2)];
    const dTheta = [d1[0], d1[1], d1[2], d2[0], d2[1], d2[2]];
    const dN = (this.beam.EA * (du[0] + dot(this.bow, dTheta))) / this.beam.l;
    const dMoments = this.elastic(dTheta);
    const dBow = this.bowing(dTheta);
    for (let j = 0; j < 6; j++) dMoments[j] += dN * this.bow[j] + this.N * dBow[j];

    // A vector that keeps its direction turns backwards in the following frame.
    let dS: Vec3 = load ? cross(load.couple, spin) : [0, 0, 0];
    for (let j = 0; load && j < 6; j++) {
      const dBending = cross(load.bending[j], spin);
      dMoments[j] -= dBending[DEFLECTS[j]] + cross(load.turning[j], spin)[j % 3];
      dS = plus(dS, cross(GLOBAL_AXES[DEFLECTS[j]], plus(times(dBending, this.theta[j]), load.bending[j], dTheta[j])));
    }
    const dm1 = plus(
      maps[0].applyTransposed(triple(dMoments, 0)),
      maps[0].changeOfTransposed(triple(this.moments, 0), d1),
    );
    const dm2 = plus(
      maps[1].applyTransposed(triple(dMoments, 3)),
      maps[1].changeOfTransposed(triple(this.moments, 3), d2),
    );
    dS = plus(plus(dS, dm1), dm2);
    const [dy1, dy2] = [cross(r1, y1), cross(r2, y2)];
    const t = S[0] / y[1];
    const dt = (dS[0] - (t * (dy1[1] + dy2[1])) / 2) / y[1];
    const pull = forces[2];
    const dPull: Vec3 = [
      dN,
      (-dS[2] - pull[1] * du[0]) / chord,
      (dS[1] + dt * y[0] + (t * (dy1[0] + dy2[0])) / 2 - pull[2] * du[0]) / chord,
    ];
    const dF = plus(dPull, cross(spin, pull));
    const dM1 = plus(plus(dm1, [dt * y1[1] + t * dy1[1], -dt * y1[0] - t * dy1[0], 0], -0.5), cross(spin, forces[1]));
    const dM2 = plus(plus(dm2, [dt * y2[1] + t * dy2[1], -dt * y2[0] - t * dy2[0], 0], -0.5), cross(spin, forces[3]));
    for (let i = 0; i < 3; i++) {
      k[12 * i + column] = -dF[i];
      k[12 * (3 + i) + column] = dM1[i];
      k[12 * (6 + i) + column] = dF[i];
      k[12 * (9 + i) + column] = dM2[i];
    }
  }

  /** The elastic end moments of some end rotations. */
  private elastic(theta: readonly number[]): number[] {
    const { l, GJ, planes } = this.beam;
    const twist = (GJ * (theta[3] - theta[0])) / l;
    const moments = [-twist, 0, 0, twist, 0, 0];
    for (const { turn, EI, phi } of planes) {
      const c = EI / (l * (1 + phi));
      moments[turn - 3] = c * ((4 + phi) * theta[turn - 3] + (2 - phi) * theta[turn]);
      moments[turn] = c * ((2 - phi) * theta[turn - 3] + (4 + phi) * theta[turn]);
    }
    return moments;
  }

  /** The derivative, by the end rotations, of the length that bowing and twist add to the fibres. */
  private bowing(theta: readonly number[]): number[] {
    const { beam } = this;
    const twist = (beam.gyration * (theta[3] - theta[0])) / beam.l;
    const slopes = [-twist, 0, 0, twist, 0, 0];
    for (const plane of beam.planes) {
      const [near, far] = beam.bowing(plane);
      slopes[plane.turn - 3] = near * theta[plane.turn - 3] + far * theta[plane.turn];
      slopes[plane.turn] = far * theta[plane.turn - 3] + near * theta[plane.turn];
    }
    return slopes;
  }
}
