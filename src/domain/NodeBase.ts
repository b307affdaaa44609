import { PurlinError } from '../math/PurlinError.js';
import { distance, type Vec3 } from '../math/vec3.js';
import { blame, checkKeys, finite, invalid, notNegative, oneOf, vector } from './checks.js';
import {
  type Dof,
  type DofValues,
  dofList,
  dofsHeldBy,
  type Fixity,
  OUT_OF_PLANE,
  type Plane,
  ROTATIONS,
  TRANSLATIONS,
  union,
} from './dofs.js';
import type { Element } from './Element.js';
import type { Model, ModelChange } from './Model.js';
import type { Node } from './Node.js';
import { Transformation } from './Transformation.js';

/** A node's options: the fields of a node in the model file. */
export interface NodeOptions {
  /** Its id. Without one, the system gives it `N1`, `N2`, … as it is added. */
  id?: string | number;
  /** A label that many nodes may share. */
  tag?: string;
  /** Its supports. */
  fix?: Fixity;
  /** Its own axes: `[xAxis]` in a plane, `[xAxis, yAxis]` in space. */
  axes?: readonly (readonly number[])[];
  /** A mass on each translation. */
  mass?: number;
  /** Moments of inertia about global X, Y and Z. */
  inertia?: readonly number[];
  /** A lead node whose every dof it shares. */
  follows?: Node;
  /** Its numbers, from 0, in the public matrices and vectors. The same number on two nodes links them. */
  dofNumbers?: DofValues;
}

const KEYS = ['id', 'tag', 'fix', 'axes', 'mass', 'inertia', 'follows', 'dofNumbers'];
const NO_DOFS: readonly Dof[] = [];

/** What defines a node: its place, dofs, supports, loads and mass. {@link Node} adds how it has moved. */
export abstract class NodeBase {
  /** Its id; empty until it is given one or added to a system. */
  readonly id: string = '';
  /** A label that many nodes may share. */
  tag: string | undefined;
  /** The number of its coordinates. */
  readonly dimension: number;
  /** @internal The coordinates as drawn, padded with zeros. */
  readonly drawn: Readonly<Vec3>;
  /** @internal The undeformed coordinates, any imperfection included. */
  position: Readonly<Vec3>;
  /** @internal */
  model: Model | undefined;
  /** @internal The element that made this node inside itself, and how to name the place. */
  inside: { element: Element; place: string } | undefined;
  /** @internal The node that it follows directly. */
  follows: Node | undefined;
  /** @internal On a lead: its dofs, in the order in which they were first requested. */
  ownDofs: readonly Dof[] = NO_DOFS;
  /** @internal On a lead: `[v0, v1]` of each held dof, whose value is `v0 + λ·v1`. */
  held: Map<Dof, readonly [number, number]> | undefined;
  /** @internal On a lead: the reference loads, in its axes. */
  loads: Map<Dof, number> | undefined;
  /** @internal On a lead: masses, in global axes. */
  masses: Map<Dof, number> | undefined;
  /** @internal */
  transformation: Transformation | undefined;
  /** @internal */
  readonly dofNumbers: Readonly<DofValues> | undefined;

  constructor(at: ArrayLike<number>, options?: NodeOptions) {
    this.dimension = at?.length;
    if (options?.id !== undefined) this.id = String(options.id);
    try {
      this.drawn = this.position = vector('The position', at);
      if (!options) return;
      checkKeys('A node', options, KEYS);
      const { fix, axes, mass, inertia, follows } = options;
      this.tag = options.tag;
      this.dofNumbers = options.dofNumbers && { ...options.dofNumbers };
      if (axes && axes.length > 2) throw invalid('axes takes [xAxis] or [xAxis, yAxis].');
      if (axes) this.addTransformation(new Transformation(axes[0], axes[1]));
      if (fix !== undefined) this.setFixity(fix);
      if (mass !== undefined) this.addMass([mass, mass, mass], TRANSLATIONS);
      if (inertia) this.addMass(inertia, ROTATIONS);
      if (follows) this.makeFollower(follows);
    } catch (error) {
      throw this.id ? blame(this.label, error) : error;
    }
  }

  /** Its id. */
  getID(): string {
    return this.id;
  }

  /** The undeformed coordinates; with `caller`, those along the translations that this element requested. */
  getPos({ caller }: { caller?: Element } = {}): number[] {
    return this.components(this.position, caller);
  }

  /** The straight distance from the undeformed position to the point `x`. */
  distanceTo(x: ArrayLike<number>): number {
    return distance(this.position, vector('The point', x));
  }

  /** Whether {@link distanceTo} is at most `tol`. */
  isClose(x: ArrayLike<number>, { tol = 1e-5 }: { tol?: number } = {}): boolean {
    return this.distanceTo(x) <= tol;
  }

  /** Its dofs: those that its elements request, in the order in which they first did. */
  get dofs(): readonly Dof[] {
    return this.getLead().ownDofs;
  }

  /** An element declares dofs at this node. Returns their indices within the node. `Element`'s constructor calls it. */
  request(dofs: Dof | readonly Dof[], caller: Element): number[] {
    const codes = dofList(dofs);
    const lead = this.getLead();
    caller.remember(this as NodeBase as Node, codes);
    lead.ownDofs = union(lead.ownDofs, codes);
    return codes.map((dof) => lead.ownDofs.indexOf(dof));
  }

  /** Holds these dofs at zero. Repeating one, or fixing one that the node never gets, does no harm. */
  fixDOF(...dofs: (Dof | readonly Dof[])[]): void {
    for (const dof of dofs.flat()) this.getLead().hold(dof, [0, 0]);
  }

  /** Holds dofs at given values. A number stays as it is at any load factor λ; a pair `[v0, v1]` means `v0 + λ·v1`. */
  setDOF(dofs: readonly Dof[], values: readonly (number | readonly [number, number])[]): void {
    const pairs = this.paired(values, dofs).map(([dof, value]) => {
      const [v0, v1] = typeof value === 'number' ? [value, 0] : value;
      return [
        dof,
        [finite(`${this.label}: the value of ${dof}`, v0), finite(`${this.label}: the rate of ${dof}`, v1)],
      ] as const;
    });
    for (const [dof, value] of pairs) this.getLead().hold(dof, value);
  }

  /** Replaces its supports. */
  setFixity(fixity: Fixity): void {
    const dofs = dofsHeldBy(fixity);
    const lead = this.getLead();
    if (lead.held) this.changed('topology');
    lead.held = undefined;
    this.fixDOF(dofs);
  }

  /** Also fixes the motions that leave a plane. */
  planarize(plane: Plane = 'XY'): void {
    this.fixDOF(OUT_OF_PLANE[oneOf('The plane', plane, ['XY', 'XZ', 'YZ'])]);
  }

  /** Whether this dof is held. */
  isFixed(dof: Dof): boolean {
    return this.getLead().held?.has(dof) ?? false;
  }

  /** The codes of all held dofs. */
  getFixedDofs(): Dof[] {
    return [...(this.getLead().held?.keys() ?? [])];
  }

  /** The held dofs, as indices into {@link dofs}. */
  areFixed(): number[] {
    return this.dofs.flatMap((dof, i) => (this.isFixed(dof) ? [i] : []));
  }

  /** Adds `loads[i]` to the reference load on `dofs[i]`: a force, a moment or a heat inflow. */
  addLoad(loads: readonly number[], dofs: readonly Dof[]): void {
    this.enter('loads', loads, dofs, 1);
  }

  /** As {@link addLoad}, but replaces. Loads on other dofs stay. */
  setLoad(loads: readonly number[], dofs: readonly Dof[]): void {
    this.enter('loads', loads, dofs, 0);
  }

  /** Whether any load has been entered since the last reset. */
  hasLoad(): boolean {
    return this.getLead().loads !== undefined;
  }

  /** Drops its loads. */
  resetLoad(): void {
    this.getLead().loads = undefined;
    (this.model ?? this.getLead().model)?.dropLoads();
  }

  /** Adds `values[i]` to the mass or moment of inertia in the global dof `dofs[i]`. */
  addMass(values: readonly number[], dofs: readonly Dof[]): void {
    this.enter('masses', values, dofs, 1);
  }

  /** Gives the node its own axes, in which its supports, loads, prescribed values and results then are. */
  addTransformation(transformation: Transformation): void {
    if (this.follows) throw followerAxes(this);
    const [x, y, z] = transformation.axes;
    if ((this.dimension < 3 && (x[2] !== 0 || y[2] !== 0 || z[2] < 0)) || (this.dimension < 2 && x[1] !== 0)) {
      throw invalid(
        `${this.label}: its axes leave the model's ${this.dimension} dimensions. Give only an x axis within them.`,
      );
    }
    this.transformation = transformation;
    this.changed('topology');
  }

  /** Shares every dof with `lead`, without a lever arm. Its supports, loads and masses pass to the lead. */
  makeFollower(lead: Node): void {
    const head = lead.getLead();
    if ((head as NodeBase) === this) {
      throw invalid(
        `${this.label} cannot follow ${lead.label}: that closes a ring of followers. Leave one node as the lead.`,
      );
    }
    if (this.follows) {
      if (this.getLead() === head) return;
      throw invalid(
        `${this.label} already follows ${this.follows.label}, so it cannot follow ${lead.label}. Use a Tie.`,
      );
    }
    if (this.transformation) throw followerAxes(this);
    for (const [dof, [v0, v1]] of this.held ?? []) {
      const [w0, w1] = head.held?.get(dof) ?? [v0, v1];
      if (v0 !== w0 || v1 !== w1)
        throw invalid(`${this.label} and its lead ${head.label} hold ${dof} at different values. Keep one.`);
    }
    this.follows = lead;
    head.ownDofs = union(head.ownDofs, this.ownDofs);
    for (const [dof, value] of this.held ?? []) head.hold(dof, value);
    for (const kind of ['loads', 'masses'] as const) {
      const entries = this[kind];
      if (entries) head.enter(kind, [...entries.values()], [...entries.keys()], 1);
    }
    this.held = this.loads = this.masses = undefined;
    this.changed('topology');
  }

  /** The node at the head of its chain of leads; itself if it follows none. */
  getLead(): Node {
    let node = this as NodeBase as Node;
    while (node.follows) node = node.follows;
    return node;
  }

  /** The id of {@link getLead}. */
  getLeadID(): string {
    return this.getLead().id;
  }

  /** @internal How messages name it. */
  get label(): string {
    if (this.inside) return `${this.inside.element.label} at ${this.inside.place}`;
    return this.id ? `Node "${this.id}"` : `The node at (${this.drawn?.slice(0, this.dimension).join(', ')})`;
  }

  /** @internal The model, for calls that need one. */
  protected get home(): Model {
    if (!this.model) throw new PurlinError('no-result', `${this.label} is in no system. Add it with addNode.`);
    return this.model;
  }

  /** @internal The parts of a global vector that an element works with, or that the model has. */
  protected components(v: Readonly<Vec3>, caller: Element | undefined): number[] {
    const wanted = caller ? this.dofsOf(caller).filter((dof) => TRANSLATIONS.includes(dof)) : [];
    return wanted.length > 0 ? wanted.map((dof) => v[TRANSLATIONS.indexOf(dof)]) : v.slice(0, this.dimension);
  }

  /** @internal The dofs that an element requested here. */
  protected dofsOf(element: Element): readonly Dof[] {
    const place = element.nodes.indexOf(this as NodeBase as Node);
    if (place < 0) throw invalid(`${element.label} is not attached to ${this.label}. Ask one of its own nodes.`);
    return element.dofsAt(place);
  }

  /** @internal */
  protected paired<T>(values: ArrayLike<T>, dofs: readonly Dof[]): [Dof, T][] {
    this.checkPaired(values, dofs);
    return dofs.map((dof, i) => [dof, values[i]]);
  }

  private checkPaired(values: ArrayLike<unknown>, dofs: readonly Dof[]): void {
    if (!Array.isArray(dofs) || values?.length !== dofs.length) {
      throw invalid(
        `${this.label}: give two lists of one length, a value for each dof, not [${values}] for [${dofs}].`,
      );
    }
  }

  private hold(dof: Dof, value: readonly [number, number]): void {
    this.held ??= new Map();
    const before = this.held.get(dof);
    if (before?.[0] === value[0] && before[1] === value[1]) return;
    this.held.set(dof, value);
    this.changed(before ? 'load' : 'topology');
  }

  private enter(kind: 'loads' | 'masses', values: readonly number[], dofs: readonly Dof[], kept: number): void {
    this.checkPaired(values, dofs);
    for (let i = 0; i < dofs.length; i++) {
      if (Number.isFinite(values[i]) && (kind === 'loads' || values[i] >= 0)) continue;
      if (kind === 'loads') finite(`${this.label}: the load on ${dofs[i]}`, values[i]);
      notNegative(`${this.label}: the mass in ${dofs[i]}`, values[i]);
    }
    const lead = this.getLead();
    lead[kind] ??= new Map();
    for (let i = 0; i < dofs.length; i++) lead[kind].set(dofs[i], kept * (lead[kind].get(dofs[i]) ?? 0) + values[i]);
    this.changed(kind === 'loads' ? 'load' : 'mass');
  }

  private changed(change: ModelChange): void {
    (this.model ?? this.getLead().model)?.changed(change);
  }
}

function followerAxes(node: NodeBase): PurlinError {
  return invalid(`${node.label} cannot both follow a lead and have axes of its own. Give the axes to the lead.`);
}
