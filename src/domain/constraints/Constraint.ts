import type { Dof } from '../dofs.js';
import type { GeometricForm } from '../elementState.js';
import type { Node } from '../Node.js';

/** One term of a constraint equation: `factor` times a node's dof, in that node's axes. */
export interface EquationTerm {
  /** The node. */
  node: Node;
  /** Its dof. */
  dof: Dof;
  /** The coefficient. */
  factor: number;
}

/** The equation `Σ factor · u = value`. The value takes no load factor. */
export interface LinearEquation {
  /** Its terms. */
  terms: readonly EquationTerm[];
  /** The right-hand side. Default 0. */
  value?: number;
  /** Whether the dofs are in each node's own axes (the default) or global. */
  axes?: 'node' | 'global';
}

/** Reads a global component of the present displacement. */
export type Displacement = (node: Node, dof: Dof) => number;

/** A small row-major matrix on some global dofs of one node. */
export interface NodeMatrix {
  node: Node;
  dofs: readonly Dof[];
  matrix: Float64Array;
}

/**
 * A relation between dofs, met exactly by elimination. Subclass it and write {@link equations}.
 *
 * @example
 * ```ts
 * class Lever extends Constraint {
 *   constructor(private readonly a: Node, private readonly b: Node, private readonly ratio: number) {
 *     super();
 *   }
 *
 *   equations(): LinearEquation[] {
 *     return [{ terms: [{ node: this.a, dof: 'uy', factor: 1 }, { node: this.b, dof: 'uy', factor: this.ratio }] }];
 *   }
 * }
 * ```
 */
export abstract class Constraint {
  /** Its equations. They are read when the model's topology has changed, so they must not change by themselves. */
  abstract equations(): readonly LinearEquation[];

  /** @internal At finite rotation: the same equations, term for term, on the next increment; `value` closes the gap. */
  linearise?(disp: Displacement): readonly LinearEquation[];

  /** @internal The stiffness of its curvature under the forces in its equations, at rest or at a finite state. */
  curvature?(forces: readonly number[], at: GeometricForm | Displacement): NodeMatrix;

  /** @internal Where it makes one node move with another: the lead and the follower. */
  get link(): readonly [Node, Node] | undefined {
    return undefined;
  }

  /** How messages name it. */
  get label(): string {
    const nodes = new Set(this.equations().flatMap(({ terms }) => terms.map(({ node }) => `"${node.id}"`)));
    return `the ${this.constructor.name} on ${nodes.size > 1 ? 'nodes' : 'node'} ${[...nodes].join(', ')}`;
  }
}
