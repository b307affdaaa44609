import { checkKeys, invalid } from '../domain/checks.js';
import type { Constraint } from '../domain/constraints/Constraint.js';
import { RigidMotion } from '../domain/constraints/RigidMotion.js';
import { MOTIONS_IN } from '../domain/dofs.js';
import { Element, type ElementOptions, type SmallResponse } from '../domain/Element.js';
import type { Node } from '../domain/Node.js';
import type { ElementResult } from '../domain/results.js';

/**
 * Makes a follower move with a lead as one rigid body: exactly, at large rotation too. Both get a frame's dofs.
 *
 * @example
 * ```ts
 * system.addElement(new RigidLink(columnTop, craneRail));
 * ```
 */
export class RigidLink extends Element {
  constructor(lead: Node, follower: Node, options: ElementOptions = {}) {
    super([lead, follower], MOTIONS_IN[lead?.dimension], options);
    checkKeys(this.label, options, ['id', 'tag']);
    if (lead === follower)
      throw invalid(`${this.label} links ${lead.label} to itself, which is circular. Give two nodes.`);
  }

  /** It has no stiffness: its constraint does the work. */
  update(): void {}

  /** Its constraint brings the geometric stiffness too. */
  override geometricStiffness(): void {}

  /** The rigid motion. */
  override constraints(): readonly Constraint[] {
    return [new RigidMotion(this.nodes[0], this.nodes[1], this)];
  }

  /** It reports nothing. */
  override results(): ElementResult {
    return {};
  }

  /** `rigidLink`. */
  override get type(): string {
    return 'rigidLink';
  }

  /** Linear. */
  override get response(): SmallResponse {
    return 'linear';
  }
}
