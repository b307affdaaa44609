import type { Material } from '../../domain/Material.js';
import type { Section } from '../../domain/Section.js';
import type { Axes } from '../../math/vec3.js';

/** One plane of bending. Its deflection has the slope `sign` times the rotation. */
export interface BendingPlane {
  /** The local index of its deflection. */
  readonly shift: 1 | 2;
  /** The local index of its rotation. */
  readonly turn: 4 | 5;
  readonly sign: 1 | -1;
  readonly EI: number;
  /** The shear parameter `12 EI / (G As l²)`; 0 without shear deformation. */
  readonly phi: number;
}

/** Where a {@link Beam} lies and how it is joined. */
export interface BeamGeometry {
  /** Its local axes. */
  readonly axes: Axes;
  /** The distance between its nodes. */
  readonly length: number;
  /** The stretch of the member, as drawn, that it stands for. */
  readonly from: number;
  readonly to: number;
  /** The rigid lengths at its ends. */
  readonly arms: readonly [number, number];
  /** The stiffness joining each local dof of the flexible part to its arm; undefined if all are rigid. */
  readonly springs: readonly number[] | undefined;
  readonly plane: boolean;
}

/**
 * One prismatic Timoshenko element of a frame. Its twelve local dofs are `ux uy uz rx ry rz` at each end; a plane
 * beam uses six of them.
 */
export class Beam {
  /** The flexible length. */
  readonly l: number;
  readonly EA: number;
  readonly GJ: number;
  /** The x–y plane, then in space the x–z plane. */
  readonly planes: readonly BendingPlane[];
  /** The square of the polar radius of gyration. */
  readonly gyration: number;
  /** The local dofs that hinge or slide. A spin that is free at both ends is kept with the first node. */
  readonly hinges: readonly number[];

  constructor(
    readonly geometry: BeamGeometry,
    readonly material: Material,
    readonly section: Section,
    shear = true,
  ) {
    const { length, arms, springs, plane } = geometry;
    const l = length - arms[0] - arms[1];
    const { E } = material;
    const phi = (I: number, As: number | undefined): number =>
      shear && As ? (12 * E * I) / (material.G * As * l * l) : 0;
    const xy: BendingPlane = { shift: 1, turn: 5, sign: 1, EI: E * section.Iz, phi: phi(section.Iz, section.Asy) };
    this.l = l;
    this.EA = E * section.A;
    this.GJ = plane ? 0 : material.G * section.J;
    this.gyration = plane ? 0 : section.Ip / section.A;
    this.planes = plane
      ? [xy]
      : [xy, { shift: 2, turn: 4, sign: -1, EI: E * section.Iy, phi: phi(section.Iy, section.Asz) }];
    this.hinges =
      springs?.flatMap((k, i) => (Number.isFinite(k) && !(i === 3 && spinsFreely(springs)) ? [i] : [])) ?? NO_HINGES;
  }

  /** Whether anything stands between its nodes and its flexible part. */
  get jointed(): boolean {
    return this.hinges.length > 0 || this.l !== this.geometry.length;
  }

  /**
   * Overwrites `moments` with those of six end rotations from the chord: `elastic` times the elastic ones, plus what
   * an axial force `N` adds through bowing, `N ∫ w′² dx / 2`, and through twist, `N Ip φ² / (2 A l)`. Returns it.
   */
  endMoments(theta: readonly number[], elastic: number, N: number, moments: number[]): number[] {
    const { l, planes } = this;
    moments[3] = ((elastic * this.GJ + N * this.gyration) * (theta[3] - theta[0])) / l;
    moments[0] = -moments[3];
    moments[1] = moments[4] = 0;
    for (let p = 0; p < planes.length; p++) {
      const { turn, EI, phi } = planes[p];
      const bending = (elastic * EI) / (l * (1 + phi));
      const bowing = (N * l) / ((1 + phi) * (1 + phi));
      const shear = (phi * (2 + phi)) / 12;
      const near = bending * (4 + phi) + bowing * (2 / 15 + shear);
      const far = bending * (2 - phi) - bowing * (1 / 30 + shear);
      moments[turn - 3] = near * theta[turn - 3] + far * theta[turn];
      moments[turn] = far * theta[turn - 3] + near * theta[turn];
    }
    return moments;
  }

  /** Overwrites `force` with the elastic forces of twelve small displacements of the flexible ends. Returns it. */
  elasticForces(u: Float64Array, force: Float64Array): Float64Array {
    const { l } = this;
    const pitch = (u[2] - u[8]) / l;
    const yaw = (u[7] - u[1]) / l;
    for (let end = 0; end < 2; end++) {
      THETA[3 * end] = u[6 * end + 3];
      THETA[3 * end + 1] = u[6 * end + 4] - pitch;
      THETA[3 * end + 2] = u[6 * end + 5] - yaw;
    }
    const m = this.endMoments(THETA, 1, 0, MOMENTS);
    force[6] = (this.EA * (u[6] - u[0])) / l;
    force[7] = -(m[2] + m[5]) / l;
    force[8] = (m[1] + m[4]) / l;
    for (let i = 0; i < 3; i++) {
      force[i] = -force[6 + i];
      force[3 + i] = m[i];
      force[9 + i] = m[3 + i];
    }
    return force;
  }

  /** Overwrites `k` with the flexible part's 12 × 12 elastic stiffness times `elastic`, plus the geometric one of `N`. */
  stiffness(k: Float64Array, elastic = 1, N = 0): Float64Array {
    const { l } = this;
    const m = this.endMoments(FIRST_END_TURNED, elastic, N, MOMENTS);
    k.fill(0);
    setPair(k, 0, (elastic * this.EA) / l);
    setPair(k, 3, m[0]);
    for (const plane of this.planes) setBending(k, plane, l, m[plane.turn - 3], m[plane.turn], N / l);
    return k;
  }
}

const FIRST_END_TURNED = [1, 1, 1, 0, 0, 0];
const [THETA, MOMENTS] = [Array.from(new Float64Array(6)), Array.from(new Float64Array(6))];
const NO_HINGES: readonly number[] = [];

/** Whether torsion is released at both ends. */
export function spinsFreely(springs: readonly number[] | undefined): boolean {
  return springs?.[3] === 0 && springs[9] === 0;
}

function setPair(k: Float64Array, i: number, value: number): void {
  k[13 * i] = k[13 * (i + 6)] = value;
  k[13 * i + 6] = k[13 * i + 72] = -value;
}

/** Spreads the 2 × 2 stiffness of the end rotations from the chord, and a string stiffness, over a plane's four dofs. */
function setBending(
  k: Float64Array,
  { shift, turn, sign }: BendingPlane,
  l: number,
  near: number,
  far: number,
  string: number,
): void {
  const coupling = (sign * (near + far)) / l;
  setPair(k, shift, (2 * (near + far)) / (l * l) + string);
  k[13 * turn] = k[13 * (turn + 6)] = near;
  k[13 * turn + 6] = k[13 * turn + 72] = far;
  for (let end = turn; end < 12; end += 6) {
    k[12 * shift + end] = k[12 * end + shift] = coupling;
    k[12 * (shift + 6) + end] = k[12 * end + shift + 6] = -coupling;
  }
}
