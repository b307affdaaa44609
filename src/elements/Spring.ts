import { blame, checkKeys, direction, invalid, notNegative, oneOf } from '../domain/checks.js';
import { type Dof, type DofValues, ROTATIONS, STANDARD_DOFS, TRANSLATIONS_IN, union } from '../domain/dofs.js';
import { Element, type ElementOptions, type SmallResponse } from '../domain/Element.js';
import type { ElementState, ResultQuery } from '../domain/elementState.js';
import type { Material, MaterialResponse } from '../domain/Material.js';
import { Node } from '../domain/Node.js';
import type { Properties } from '../domain/Properties.js';
import type { ElementResult } from '../domain/results.js';
import { distance, unit, type Vec3 } from '../math/vec3.js';
import { addBarStiffness, addTension, type Chord, chordOf } from './bar.js';
import { toSpins } from './spins.js';
import { checkOnly, type ForceSign, isSlack, UniaxialLaw } from './UniaxialLaw.js';

/** The options of a {@link Spring}. Give one of `stiffness`, `k` and `material`. */
export interface SpringOptions extends ElementOptions {
  /** A stiffness for each of some global dofs. */
  stiffness?: DofValues;
  /** A stiffness along one direction. */
  k?: number;
  /** In place of `k`, a law whose strain is the elongation and whose stress is the force: `E` is `k`, `fy` a force. */
  material?: Material;
  /** A fixed direction, from the first node towards the second or the ground. Default: the line between the nodes. */
  direction?: ArrayLike<number>;
  /** The one sign of force that it can carry along its direction. */
  only?: ForceSign;
}

const KEYS = ['id', 'tag', 'stiffness', 'k', 'material', 'direction', 'only'];

/**
 * A spring between two nodes, which may coincide, or from one node to the ground.
 *
 * @example
 * ```ts
 * const footing = new Spring(base, { stiffness: { uy: 5e7, rz: 2e7 } });
 * const strut = new Spring(a, b, { k: 1e6, only: 'compression' });
 * ```
 */
export class Spring extends Element {
  /** The options that it was made with. */
  readonly options: Readonly<SpringOptions>;
  readonly #direction: Vec3 | undefined;
  #history: UniaxialLaw | undefined;

  /** A spring to the ground. */
  constructor(node: Node, options: SpringOptions);
  /** A spring between two nodes. */
  constructor(nodeA: Node, nodeB: Node, options: SpringOptions);
  constructor(nodeA: Node, second: Node | SpringOptions, third?: SpringOptions) {
    const options = (third ?? (second instanceof Node ? {} : second) ?? {}) as SpringOptions;
    super(second instanceof Node ? [nodeA, second] : [nodeA], dofsFor(nodeA?.dimension, options), options);
    this.options = Object.freeze({
      ...options,
      ...(options.stiffness && { stiffness: Object.freeze({ ...options.stiffness }) }),
    });
    try {
      checkKeys('A spring', options, KEYS);
      this.#direction = check(this.nodes, options);
    } catch (error) {
      throw blame(this.label, error);
    }
  }

  /** Its forces and tangent. */
  update(state: ElementState): void {
    const n = this.dofsAt(0).length;
    if (this.options.stiffness) {
      this.updateByDof(state, n, this.options.stiffness);
      return;
    }
    const chord = this.chord(state);
    const { stress, tangent } = this.respond(state, chord.elongation);
    addTension(state, n, chord.direction, stress);
    addBarStiffness(state, n, chord.direction, tangent, state.finite ? stress / chord.length : 0);
  }

  /** `N/L` across a spring that follows the line between its nodes; nothing for the others. */
  override geometricStiffness(state: ElementState): void {
    if (this.options.stiffness) return;
    const chord = this.chord(state);
    const across = this.respond(state, chord.elongation).stress / chord.length;
    addBarStiffness(state, this.dofsAt(0).length, chord.direction, 0, across);
  }

  /** `force`, what it puts on its first node; and `axial` if it has a direction. */
  override results(query: ResultQuery): ElementResult {
    const state = query.stateOf(this);
    const force = Object.fromEntries(this.dofsAt(0).map((dof, i) => [dof, 0 - state.force[i]]));
    return this.options.stiffness
      ? { force }
      : { axial: this.respond(state, this.chord(state).elongation).stress, force };
  }

  /** Keeps its material's history. */
  override commit(): void {
    this.#history?.commit();
  }

  /** Drops its material's trial history. */
  override revert(): void {
    this.#history?.revert();
  }

  /** Forgets its material's history. */
  override reset(): void {
    this.#history = undefined;
  }

  /** `spring`. */
  override get type(): string {
    return 'spring';
  }

  /** Linear, or switching if it can go slack. */
  override get response(): SmallResponse {
    if (this.options.only) return 'switching';
    return this.update === Spring.prototype.update ? 'linear' : 'general';
  }

  /** @internal */
  override get properties(): readonly Properties<object>[] {
    return this.options.material ? [this.options.material] : [];
  }

  /** @internal Off the line between its nodes, it takes a couple from outside. */
  override get grounded(): boolean {
    return this.#direction !== undefined || this.options.stiffness !== undefined;
  }

  private updateByDof(state: ElementState, n: number, rates: DofValues): void {
    const { u, force, stiffness } = state;
    this.dofsAt(0).forEach((dof, i) => {
      for (let a = i; a < u.length; a += n) {
        for (let b = i; b < u.length; b += n) {
          const k = (a === b ? 1 : -1) * (rates[dof] ?? 0);
          stiffness.set(a, b, k);
          force[a] += k * u[b];
        }
      }
    });
    if (state.finite) toSpins(this, state);
  }

  /** A fixed direction never turns, as if the spring were endlessly long. */
  private chord({ u, finite }: ElementState): Chord {
    const along = this.#direction;
    if (!along) return chordOf(this.nodes, u, finite);
    const n = this.dofsAt(0).length;
    const elongation = u.reduce((sum, value, i) => sum + (i < n ? -value : value) * along[i % n], 0);
    return { direction: along, length: Number.POSITIVE_INFINITY, elongation };
  }

  private respond({ finite }: ElementState, elongation: number): MaterialResponse {
    const { material, k, only } = this.options;
    if (material && finite) {
      this.#history ??= new UniaxialLaw(material.historySize);
      return this.#history.respond(material, elongation, only);
    }
    const tangent = isSlack(only, elongation) ? 0 : (material?.E ?? (k as number));
    return { stress: tangent * elongation, tangent };
  }
}

function dofsFor(dimension: number, { stiffness }: SpringOptions): readonly Dof[] {
  if (!stiffness) return TRANSLATIONS_IN[dimension];
  const dofs = Object.keys(stiffness);
  // In space a finite rotation has no meaning one component at a time.
  return dimension === 3 && dofs.some((dof) => ROTATIONS.includes(dof)) ? union(dofs, ROTATIONS) : dofs;
}

/** Checks the options, and gives the fixed direction if there is one. */
function check([a, b]: readonly Node[], options: SpringOptions): Vec3 | undefined {
  const { stiffness, k, material, only } = options;
  if ([stiffness, k, material].filter((given) => given !== undefined).length !== 1) {
    throw invalid('A spring needs exactly one of stiffness, k and material.');
  }
  if (a === b) throw invalid(`It joins ${a.label} to itself. For a spring to the ground, give one node.`);
  if (stiffness) {
    if (only !== undefined || options.direction) throw invalid('only and direction go with k, not with stiffness.');
    if (Object.keys(stiffness).length === 0) throw invalid('Its stiffness names no dof. Give one, as in { ux: 1000 }.');
    for (const dof in stiffness) notNegative(`Its stiffness in ${oneOf('A dof', dof, STANDARD_DOFS)}`, stiffness[dof]);
    return undefined;
  }
  checkOnly(only);
  notNegative('k', material?.E ?? (k as number));
  if (options.direction) {
    const along = unit(direction('Its direction', options.direction));
    if (along.slice(a.dimension).some((part) => part !== 0))
      throw invalid("Its direction leaves the model's axes. Set that part to 0.");
    return along;
  }
  if (b && distance(a.position, b.position) > 0) return undefined;
  if (a.dimension === 1) return [1, 0, 0];
  throw invalid('It has no line between two nodes to act along. Give it a direction.');
}
