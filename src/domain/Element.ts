import { PurlinError } from '../math/PurlinError.js';
import { invalid } from './checks.js';
import type { Constraint } from './constraints/Constraint.js';
import { type Dof, union } from './dofs.js';
import type { AxialLimits, ElementInput, ElementState, GeometricForm, MassState, ResultQuery } from './elementState.js';
import type { Load } from './loads/Load.js';
import type { Model, ModelChange } from './Model.js';
import { Node } from './Node.js';
import type { Properties } from './Properties.js';
import type { ElementResult, Resultant } from './results.js';

/** The options that every element takes. */
export interface ElementOptions {
  /** Its id. Without one, the system gives it `E1`, `E2`, … as it is added. */
  id?: string | number;
  /** A label that many elements may share. */
  tag?: string;
}

/**
 * How an element answers small displacements.
 * - `general`: linear analyses use its tangent at rest, and ask again at every solve in case it was changed.
 * - `linear`: `update` is linear in `u` unless `finite`, and the element calls `changed()` when its properties do.
 * - `switching`: as `linear`, but piecewise, like a bar that goes slack. Linear analyses iterate on it.
 */
export type SmallResponse = 'general' | 'linear' | 'switching';

/**
 * The base of every element. Give the constructor the nodes and their dofs, and write {@link update}; every other
 * member is an optional hook.
 *
 * @example
 * ```ts
 * class CubicSpring extends Element {
 *   constructor(a: Node, b: Node, private readonly k: number) {
 *     super([a, b], ['ux']);
 *   }
 *
 *   update({ u, force, stiffness }: ElementState): void {
 *     const stretch = u[1] - u[0];
 *     const tension = this.k * (stretch + stretch ** 3);
 *     const slope = this.k * (1 + 3 * stretch ** 2);
 *     force.set([-tension, tension]);
 *     for (const i of [0, 1]) for (const j of [0, 1]) stiffness.set(i, j, i === j ? slope : -slope);
 *   }
 * }
 * ```
 */
export abstract class Element {
  /** Its id; empty until it is given one or added to a system. */
  readonly id: string = '';
  /** A label that many elements may share. */
  tag: string | undefined;
  /** Its nodes. */
  readonly nodes: readonly Node[];
  /** @internal */
  model: Model | undefined;
  /** @internal The element that this one is a part of. */
  whole: Element | undefined;
  /** @internal Its place among the parts of the model's layout; −1 if its own parts stand in for it. */
  slot = -1;
  readonly #dofs: readonly Dof[];
  #dofsByNode: (readonly Dof[])[] | undefined;

  /**
   * @param nodes Its nodes.
   * @param dofs The dofs that it needs at every node. Where nodes differ, give those they share, and then call
   * `node.request(more, this)`.
   */
  constructor(nodes: readonly Node[], dofs: readonly Dof[], options?: ElementOptions) {
    if (options?.id !== undefined) this.id = String(options.id);
    this.tag = options?.tag;
    this.nodes = nodes;
    this.#dofs = dofs;
    for (const node of nodes) {
      if (!(node instanceof Node)) throw invalid(`${this.label} was given ${String(node)} in place of a Node.`);
      if (node.dimension !== nodes[0].dimension) {
        throw invalid(
          `${this.label} joins nodes with different numbers of coordinates. Give all nodes the same count.`,
        );
      }
      const lead = node.getLead();
      if (!lead.model) lead.ownDofs = union(lead.ownDofs, dofs);
    }
  }

  /** Fills `state.force` and `state.stiffness` for the displacements `state.u`. It must not commit any history. */
  abstract update(state: ElementState): void;

  /** Fills `state.mass`. Without it the element is massless. With it, self weight works too. */
  mass?(state: MassState): void;

  /**
   * Fills `state.stiffness` with the geometric stiffness of the linear state `state.u`, `state.force`.
   * Without it, the change of the finite tangent along `u` is found by differences.
   */
  geometricStiffness?(state: ElementState, form: GeometricForm): void;

  /** The step has converged: keep the history of the last {@link update}. */
  commit?(): void;

  /** The step is abandoned: go back to the history of the last {@link commit}. */
  revert?(): void;

  /** Forget all history. */
  reset?(): void;

  /** Whether {@link update} deals with this load from `state.loads`. Any other load on it is an error. */
  accepts?(load: Load): boolean;

  /** Values at its own nodes by variable name, such as `sxx`, for contours and nodal averages. */
  nodalValues?(query: ResultQuery): Record<string, number[]>;

  /** The sum of its loads by statics, for the equilibrium check. Without it, the sum of its nodal forces stands in. */
  loadResultant?(state: ElementInput): Resultant | undefined;

  /** How far its axial force is from what one element cannot show. Second-order and buckling analyses ask. */
  axialLimits?(state: ElementInput): AxialLimits;

  /** Its volume. */
  volume?(): number;

  /** Elements that stand in for it in the equations, on inner nodes; `inUse` tells which nodes other elements touch. */
  parts?(inUse: (node: Node) => boolean): readonly Element[] | undefined;

  /** Constraints that it brings with it. */
  constraints?(): readonly Constraint[];

  /** Its entry in a result. By default `nodalForces`: what each node puts on it, by dof. */
  results(query: ResultQuery): ElementResult {
    const { force } = query.stateOf(this);
    let at = 0;
    return {
      nodalForces: this.nodes.map((_, i) => Object.fromEntries(this.dofsAt(i).map((dof) => [dof, force[at++]]))),
    };
  }

  /** The name of its kind, for reports. */
  get type(): string {
    return this.constructor.name;
  }

  /** How to draw it: `point`, `line` or `polygon` through its nodes, or a continuum shape such as `quad8`. */
  get shape(): string {
    return this.nodes.length > 2 ? 'polygon' : this.nodes.length === 2 ? 'line' : 'point';
  }

  /** How it answers small displacements. */
  get response(): SmallResponse {
    return 'general';
  }

  /** @internal Whether its forces need not balance one another, so that the rest comes from the ground. */
  get grounded(): boolean {
    return this.nodes.length === 1;
  }

  /** @internal The materials and sections whose changes concern it. */
  get properties(): readonly Properties<object>[] {
    return [];
  }

  /** The dofs that it requested at its node number `place`. */
  dofsAt(place: number): readonly Dof[] {
    return this.#dofsByNode?.[place] ?? this.#dofs;
  }

  /** Its {@link results} in the system's present state. */
  getResults({ stations }: { stations?: number } = {}): ElementResult {
    return this.results(this.query(stations));
  }

  /** Access to the system's present state, for methods that report on it. */
  protected query(stations?: number): ResultQuery {
    if (!this.model)
      throw new PurlinError('no-result', `${this.label} is in no system. Add it with addElement, and solve.`);
    return this.model.evaluator().query(this.model.solvedState(), stations);
  }

  /** Tells the system that a property has changed, so that nothing stale is reused or read. */
  protected changed(change: ModelChange = 'property'): void {
    this.model?.changed(change);
  }

  /** @internal Notes a further request for dofs at one of its nodes. */
  remember(node: Node, dofs: readonly Dof[]): void {
    const place = this.nodes.indexOf(node);
    if (place < 0) throw invalid(`${this.label} is not attached to ${node.label}. Pass that node to its constructor.`);
    this.#dofsByNode ??= this.nodes.map(() => this.#dofs);
    this.#dofsByNode[place] = union(this.#dofsByNode[place], dofs);
    this.changed('topology');
  }

  /** @internal How messages name it. */
  get label(): string {
    if (this.whole) return this.whole.label;
    return this.id ? `Element "${this.id}"` : `The new ${this.type} element`;
  }
}
