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

  /** Overwrites `k` with the 12 × 12 stiffness of the flexible part. Returns it. */
  elasticStiffness(k: Float64Array): Float64Array {
    const { l } = this;
    k.fill(0);
    setPair(k, 0, this.EA / l);
    setPair(k, 3, this.GJ / l);
    for (const plane of this.planes) {
      const c = plane.EI / (l * (1 + plane.phi));
      setBending(k, plane, l, c * (4 + plane.phi), c * (2 - plane.phi), 0);
    }
    return k;
  }

  /** Overwrites `k` with `N ∫ w′ᵀw′ dx` in each plane, and `N Ip / (A l)` in torsion. Returns it. */
  axialGeometricStiffness(k: Float64Array, N: number): Float64Array {
    k.fill(0);
    setPair(k, 3, (N * this.gyration) / this.l);
    for (const plane of this.planes) {
      const [near, far] = this.bowing(plane);
      setBending(k, plane, this.l, N * near, N * far, N / this.l);
    }
    return k;
  }

  /** `∫ w′² dx = near·(θ₁² + θ₂²) + 2·far·θ₁θ₂`, for end rotations from the chord. */
  bowing({ phi }: BendingPlane): [near: number, far: number] {
    const shear = phi / 6 + (phi * phi) / 12;
    const scale = this.l / (1 + phi) ** 2;
    return [scale * (2 / 15 + shear), -scale * (1 / 30 + shear)];
  }
}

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
