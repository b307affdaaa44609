import type { Vec3 } from '../../math/vec3.js';
import { invalid, vector } from '../checks.js';
import type { Element } from '../Element.js';
import { Load, type LoadTarget } from './Load.js';

/**
 * Gravity on the elements' own mass, never on added masses.
 *
 * @example
 * ```ts
 * system.addLoad(new SelfWeight([0, 0, -9.81]));
 * ```
 */
export class SelfWeight extends Load {
  /** The acceleration of gravity, in global axes. */
  readonly g: Readonly<Vec3>;
  /** The elements that it acts on; all if undefined. */
  readonly elements: readonly Element[] | undefined;

  constructor(g: ArrayLike<number>, elements?: readonly Element[]) {
    super();
    this.g = vector('Self weight: g', g);
    this.elements = elements && [...elements];
  }

  /** Hands itself to every element that has mass. */
  applyTo(target: LoadTarget): void {
    const heavy = this.elements ?? target.elements.filter((element) => element.mass || element.accepts?.(this));
    if (heavy.length === 0 && !this.elements)
      throw invalid('Self weight acts on nothing: no element has mass. Use nodal loads.');
    for (const element of heavy) {
      if (this.g.slice(element.nodes[0].dimension).some((part) => part !== 0)) {
        throw invalid(
          `Self weight g = [${this.g.join(', ')}] points out of the model's axes. A plane model lies in XY: use [0, -g].`,
        );
      }
      target.onElement(element, this);
    }
  }
}
