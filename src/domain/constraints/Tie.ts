import { invalid } from '../checks.js';
import { type Dof, dofList } from '../dofs.js';
import type { Node } from '../Node.js';
import { Constraint, type LinearEquation } from './Constraint.js';

/**
 * Nodes that share one unknown in each listed dof, each in its own axes. There is no lever arm.
 *
 * @example
 * ```ts
 * system.addConstraint(new Tie([leftEave, rightEave], ['ux']));
 * ```
 */
export class Tie extends Constraint {
  /** The tied nodes. */
  readonly nodes: readonly Node[];
  /** The shared dofs. */
  readonly dofs: readonly Dof[];

  constructor(nodes: readonly Node[], dofs: Dof | readonly Dof[]) {
    super();
    this.nodes = [...nodes];
    this.dofs = [...dofList(dofs ?? [])];
    if (new Set(nodes).size < 2 || this.dofs.length === 0) {
      const names = nodes.map((node) => node.label).join(', ');
      throw invalid(`The tie on ${names || 'no node'} ties nothing. Give it two different nodes or more, and a dof.`);
    }
  }

  /** Each node after the first equals the first. */
  equations(): LinearEquation[] {
    const [first, ...others] = this.nodes;
    return others.flatMap((node) =>
      this.dofs.map((dof) => ({
        terms: [
          { node, dof, factor: 1 },
          { node: first, dof, factor: -1 },
        ],
      })),
    );
  }
}
