import type { NdArray } from 'ndarray';
import type { Element } from './Element.js';
import type { Load } from './loads/Load.js';

/** A dense matrix of the `ndarray` package: `get(i, j)`, `set(i, j, value)`, and row-major `data`. */
export type Matrix = NdArray<Float64Array>;

/** A load on an element, with the factor of its case or combination. */
export interface FactoredLoad {
  /** The load. */
  readonly load: Load;
  /** Its factor in the reference pattern. The load factor multiplies it further. */
  readonly factor: number;
}

/**
 * What an element is given, and what it fills in. Vectors run node by node through the dofs that it requested, in
 * global axes. The framework owns and zeroes the arrays; keep no reference to them.
 */
export interface ElementState {
  /** The displacements. At finite rotation in space, the three rotations of a node are a rotation vector. */
  readonly u: Float64Array;
  /** To fill: the forces that the nodes put on the element, its own loads taken off. Moments are true moments. */
  readonly force: Float64Array;
  /** To fill: the derivative of `force` by `u`; at finite rotation in space, by small further spins. */
  readonly stiffness: Matrix;
  /** Whether the analysis is nonlinear: large displacements, and materials that yield. */
  readonly finite: boolean;
  /** False when only `force` will be read. Filling `stiffness` all the same does no harm. */
  readonly needsStiffness: boolean;
  /** The loads on this element that it `accepts`. */
  readonly loads: readonly FactoredLoad[];
  /** The load factor λ. */
  readonly loadFactor: number;
  /** Tells the user of something doubtful, once an analysis. */
  readonly warn: (message: string) => void;
}

/** An element's displacements and loads, without its forces. */
export type ElementInput = Pick<ElementState, 'u' | 'finite' | 'loads' | 'loadFactor'>;

/** What an element is given to fill in its mass. */
export interface MassState {
  /** To fill: the mass matrix, ordered as the stiffness. */
  readonly mass: Matrix;
  /** Whether mass is lumped at the nodes, not consistent. */
  readonly lumped: boolean;
  /** Whether a section's rotary inertia counts. */
  readonly rotaryInertia: boolean;
  /** Whether a beam's consistent mass ignores its shear deformation. */
  readonly cubic?: boolean;
  /** Tells the user of something doubtful, once an analysis. */
  readonly warn: (message: string) => void;
}

/** Which terms a geometric stiffness has: `axial` for second order and prestress, `full` for buckling. */
export type GeometricForm = 'axial' | 'full';

/** What is asked of an element's results. */
export interface ResultQuery {
  /** How many points along a member to report, if any. */
  readonly stations: number | undefined;
  /** Whether the forces include the terms of a second-order analysis. */
  readonly secondOrder: boolean;
  /** The element, or one of its parts, brought up to date. Each call may overwrite the last one's arrays. */
  readonly stateOf: (part: Element) => ElementState;
}

/** Factors on an element's present axial force, for what happens between its nodes, unseen by the assembled matrix. */
export interface AxialLimits {
  /** Past this, one element is too coarse for the bending that the axial force adds. */
  readonly accurate: number;
  /** At this, it buckles with its nodes held. */
  readonly stable: number;
}
