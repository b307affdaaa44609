import type { Vec3 } from '../math/vec3.js';
import type { DofValues } from './dofs.js';

/** A force, and a moment about the origin, in global axes. */
export interface Resultant {
  /** The force. */
  force: Vec3;
  /** The moment. */
  moment: Vec3;
}

/** The sums that balance in equilibrium. */
export interface Equilibrium {
  /** All loads. */
  loads: Resultant;
  /** All reactions, those of springs to ground included. */
  reactions: Resultant;
}

/** A node's entry in a state, in its own axes. */
export interface NodeResult {
  /** Its displacements. */
  disp: DofValues;
  /** What the support puts on the structure, for the held dofs. A follower's are listed on its lead. */
  reaction: DofValues;
  /** Its velocities, in a time history. */
  vel?: DofValues;
  /** Its accelerations, in a time history. */
  acc?: DofValues;
  /** Its found position, in form finding. */
  position?: number[];
  /** Element values such as stresses, averaged to this node. */
  values?: Record<string, number>;
}

/** Forces and moments on a member's section, in its local axes. */
export type SectionForces = Record<'Fx' | 'Fy' | 'Fz' | 'Mx' | 'My' | 'Mz', number>;

/** The translation of a point of a member, in its local axes. */
export type MemberDisplacement = Record<'ux' | 'uy' | 'uz', number>;

/** A point along a member: what the part beyond puts on the part before, and its displacement. */
export type Station = { x: number } & SectionForces & MemberDisplacement;

/** The least and greatest value along a member, and their distances from its first node. */
export type Extreme = Record<'min' | 'minAt' | 'max' | 'maxAt', number>;

/** The extremes of each force and displacement along a member. */
export type Extremes = Record<keyof SectionForces | keyof MemberDisplacement, Extreme>;

/** An element's entry in a state. Each kind fills what it has, and may add keys of its own. */
export interface ElementResult {
  /** What the first node puts on a frame. In tension `Fx` is negative. */
  start?: SectionForces;
  /** What the second node puts on a frame. */
  end?: SectionForces;
  /** Equally spaced points along a frame, ends included. */
  along?: Station[];
  /** The exact extremes along a frame. */
  extremes?: Extremes;
  /** The force in a truss, cable or axial spring; tension is positive. */
  axial?: number;
  /** What a spring puts on its first node. */
  force?: DofValues;
  /** Stress components, such as `sxx`. */
  stress?: Record<string, number>;
  /** Strain components, such as `epsxx`; shear strains are engineering ones. */
  strain?: Record<string, number>;
  /** The temperature gradient `qx`, `qy`, `qz`. */
  gradient?: Record<string, number>;
  /** What each node puts on an element that reports nothing of its own. */
  nodalForces?: DofValues[];
  /** Any further value. */
  [key: string]: unknown;
}

/** The structure under one load, as plain data. */
export interface StateResult {
  /** The nodes, by id. */
  nodes: Record<string, NodeResult>;
  /** The elements, by id. */
  elements: Record<string, ElementResult>;
  /** The sums of loads and reactions, in the result of a single static analysis. */
  equilibrium?: Equilibrium;
}

/** A mode or a mechanism: displacements by node id, in the nodes' own axes. */
export interface Shape {
  /** The nodes, by id. */
  nodes: Record<string, Pick<NodeResult, 'disp'>>;
}
