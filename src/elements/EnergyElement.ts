import { invalid } from '../domain/checks.js';
import { Element } from '../domain/Element.js';
import type { ElementInput, ElementState } from '../domain/elementState.js';
import { Dual } from '../math/Dual.js';
import { toSpins } from './spins.js';

/**
 * An element that is written as its energy alone. Forces and tangent follow, exact to round-off, by automatic
 * differentiation.
 *
 * @example
 * ```ts
 * class CubicSpring extends EnergyElement {
 *   constructor(a: Node, b: Node, private readonly k: number) {
 *     super([a, b], ['ux']);
 *   }
 *
 *   energy(u: readonly Dual[]): Dual {
 *     const stretch = u[1].sub(u[0]);
 *     return stretch.pow(2).div(2).add(stretch.pow(4).div(4)).mul(this.k);
 *   }
 * }
 * ```
 */
export abstract class EnergyElement extends Element {
  /**
   * The potential energy at the displacements `u`, node by node in global axes. In space, a node's three rotations are
   * a rotation vector. `state` has the loads that the element accepts.
   */
  abstract energy(u: readonly Dual[], state: ElementInput): Dual;

  /** The first and second derivatives of {@link energy}. */
  update(state: ElementState): void {
    const energy = this.energy(Dual.variables(state.u), state);
    if (!(energy instanceof Dual)) {
      throw invalid(
        `Its energy is ${energy}, not a Dual. Build it from u with add, mul and the like, not with + and *.`,
      );
    }
    state.force.set(energy.gradient);
    state.stiffness.data.set(energy.hessian);
    if (state.finite) toSpins(this, state);
  }
}
