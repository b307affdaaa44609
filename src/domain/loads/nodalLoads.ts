import { finite } from '../checks.js';
import type { DofValues } from '../dofs.js';
import type { Node } from '../Node.js';
import { Load, type LoadTarget } from './Load.js';

function checked(node: Node, values: DofValues): Readonly<DofValues> {
  for (const dof in values)
    if (!Number.isFinite(values[dof])) finite(`${node.label}: the value for ${dof}`, values[dof]);
  return { ...values };
}

/**
 * Forces, moments or a heat inflow on a node, in its axes.
 *
 * @example
 * ```ts
 * system.addLoad(new NodalLoad(tip, { uy: -1000, rz: 200 }));
 * ```
 */
export class NodalLoad extends Load {
  /** The load on each dof. */
  readonly values: Readonly<DofValues>;

  constructor(
    /** The loaded node. */
    readonly node: Node,
    values: DofValues,
  ) {
    super();
    this.values = checked(node, values);
  }

  /** Adds each value to its dof. */
  applyTo(target: LoadTarget): void {
    for (const dof in this.values) target.nodal(this.node, dof, this.values[dof]);
  }
}

/**
 * A movement of a support, or a fixed temperature, that takes the load factor. The node must fix those dofs.
 *
 * @example
 * ```ts
 * const settlement = new LoadCase('settlement', [new PrescribedLoad(footing, { uy: -0.01 })]);
 * ```
 */
export class PrescribedLoad extends Load {
  /** The value of each dof. */
  readonly values: Readonly<DofValues>;

  constructor(
    /** The supported node. */
    readonly node: Node,
    values: DofValues,
  ) {
    super();
    this.values = checked(node, values);
  }

  /** Adds each value to its support. */
  applyTo(target: LoadTarget): void {
    for (const dof in this.values) target.prescribe(this.node, dof, this.values[dof]);
  }
}
