import { checkKeys, finite, positive } from '../domain/checks.js';
import { TRANSLATIONS_IN } from '../domain/dofs.js';
import type { ElementOptions, SmallResponse } from '../domain/Element.js';
import type { ElementState, ResultQuery } from '../domain/elementState.js';
import { ForceDensityElement } from '../domain/ForceDensityElement.js';
import type { Node } from '../domain/Node.js';
import type { ElementResult } from '../domain/results.js';
import { minus, plus, type Vec3, vec3 } from '../math/vec3.js';
import { norm } from '../math/vector.js';
import { addBarStiffness, addTension } from './bar.js';

/** The options of a {@link Cable}. */
export interface CableOptions extends ElementOptions {
  /** The force density: axial force over length. A negative one makes a strut. */
  q: number;
}

/**
 * A branch of a net whose form the `ForceDensitySolver` finds.
 *
 * @example
 * ```ts
 * system.addElement(new Cable(mast, ring, { q: 2000 }));
 * ```
 */
export class Cable extends ForceDensityElement {
  #q = 0;

  constructor(nodeA: Node, nodeB: Node, options: CableOptions) {
    super([nodeA, nodeB], TRANSLATIONS_IN[nodeA?.dimension], options);
    checkKeys(this.label, options, ['id', 'tag', 'q']);
    this.q = options.q;
  }

  /** The force density. */
  get q(): number {
    return this.#q;
  }
  set q(q: number) {
    this.#q = finite(`${this.label}: q`, q);
    this.changed();
  }

  /** It pulls with `q` times the vector between its displaced nodes, which is linear in their positions. */
  update(state: ElementState): void {
    const n = state.u.length / 2;
    const span = this.span(state);
    addTension(state, n, span, this.q);
    addBarStiffness(state, n, span, this.q, this.q);
  }

  /** `axial`, and the found `length`. */
  override results(query: ResultQuery): ElementResult {
    const length = norm(this.span(query.stateOf(this)));
    return { axial: this.q * length, length };
  }

  /** `q` times the found length. */
  axialForce(): number {
    return this.getResults().axial as number;
  }

  /** The unstressed length of a cable of modulus `E` and area `A` that takes the found form. */
  initialLength(E: number, A: number): number {
    const { axial, length } = this.getResults() as { axial: number; length: number };
    const stretch = 1 + axial / (positive(`${this.label}: E`, E) * positive(`${this.label}: A`, A));
    return length / positive(`${this.label}: 1 + q·l/(E·A)`, stretch);
  }

  /** `cable`. */
  override get type(): string {
    return 'cable';
  }

  /** Linear. */
  override get response(): SmallResponse {
    return this.update === Cable.prototype.update ? 'linear' : 'general';
  }

  private span({ u }: ElementState): Vec3 {
    const [a, b] = this.nodes;
    return plus(minus(b.position, a.position), minus(vec3(u.subarray(a.dimension)), vec3(u.subarray(0, a.dimension))));
  }
}
