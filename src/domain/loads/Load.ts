import type { Dof } from '../dofs.js';
import type { Element } from '../Element.js';
import type { Node } from '../Node.js';

/** Where a {@link Load} puts itself. The factor of its case or combination is applied on the way. */
export interface LoadTarget {
  /** The model's elements. */
  readonly elements: readonly Element[];
  /** Adds a force, moment or heat inflow, in the node's axes. */
  nodal(node: Node, dof: Dof, value: number): void;
  /** Adds to the value at which a support holds its dof. */
  prescribe(node: Node, dof: Dof, value: number): void;
  /** Hands a load to an element that `accepts` it. */
  onElement(element: Element, load: Load): void;
  /** Applies another load, times a factor. */
  include(load: Load, factor?: number): void;
}

/**
 * Anything that loads a model. Subclass it and write {@link applyTo}.
 *
 * @example
 * ```ts
 * class Wind extends Load {
 *   constructor(private readonly nodes: Node[], private readonly perMetre: number) {
 *     super();
 *   }
 *
 *   applyTo(target: LoadTarget): void {
 *     for (const node of this.nodes) target.nodal(node, 'ux', this.perMetre * node.getPos()[1]);
 *   }
 * }
 * ```
 */
export abstract class Load {
  /** Puts this load on the model. It is called anew for each analysis. */
  abstract applyTo(target: LoadTarget): void;
}

/** One load, or several that act together. */
export type Loads = Load | readonly Load[];

/** A load that lies on one element, which must accept it. */
export abstract class ElementLoad<Target extends Element = Element> extends Load {
  constructor(
    /** The loaded element. */
    readonly element: Target,
  ) {
    super();
  }

  /** Hands itself to its element. */
  applyTo(target: LoadTarget): void {
    target.onElement(this.element, this);
  }
}
