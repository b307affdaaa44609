import { PurlinError } from '../math/PurlinError.js';
import { plus, toGlobal, toLocal, type Vec3 } from '../math/vec3.js';
import { dot } from '../math/vector.js';
import { finite, invalid } from './checks.js';
import { type Dof, dofList, MOTIONS, ROTATIONS, TRANSLATIONS } from './dofs.js';
import type { Element } from './Element.js';
import { NodeBase, type NodeOptions } from './NodeBase.js';
import type { Field } from './States.js';

/** Whose components to read from a node. */
export interface NodeReadOptions {
  /** An element: its dofs, in the order it requested them, in global axes. */
  caller?: Element;
  /** Read the stored mode shape, not the displacement. */
  modeshape?: boolean;
}

/**
 * A point of a model in one, two or three dimensions. It has the dofs that its elements request.
 * Its displacement is a view on the system's state; reading it after the model has changed is an error.
 *
 * @example
 * ```ts
 * const base = new Node([0, 0], { id: 'base', fix: 'fixed' });
 * const tip = new Node(4, 0);
 * tip.addLoad([-1000], ['uy']);
 * ```
 */
export class Node extends NodeBase {
  /** @internal On a lead: where its dofs begin in the model's vectors. */
  offset = -1;
  /** @internal Values written before the node joined a model, by field and dof. */
  detached: Map<Field, Map<Dof, number>> | undefined;
  #stack: { u: number[]; dofs: readonly Dof[]; loadFactor: number }[] | undefined;
  #factor: { own: number; model: number | undefined; epoch: number | undefined } | undefined;
  /** The load factors of the last two converged states, where they were moved on by hand. */
  #factors: { last: number; before: number; epoch: number | undefined } | undefined;

  /** A node from its coordinates. */
  constructor(x: number, y?: number, z?: number);
  /** A node from a list of coordinates, with options. */
  constructor(at: ArrayLike<number>, options?: NodeOptions);
  constructor(x: number | ArrayLike<number>, y?: number | NodeOptions, z?: number) {
    super(
      typeof x !== 'number' ? x : ((z !== undefined ? [x, y, z] : y !== undefined ? [x, y] : [x]) as number[]),
      typeof x !== 'number' ? (y as NodeOptions) : undefined,
    );
  }

  /** The position plus `factor` times the translation, or the stored mode shape, in global axes. */
  getDeformedPos({ caller, factor = 1, modeshape = false }: NodeReadOptions & { factor?: number } = {}): number[] {
    return this.components(plus(this.position, this.triple(modeshape ? 'mode' : 'u', TRANSLATIONS), factor), caller);
  }

  /** The reference loads on `dofs` (default: its own), in its axes; times the load factor on request. */
  getLoad(dofs: readonly Dof[] = this.dofs, { applyLoadFactor = false }: { applyLoadFactor?: boolean } = {}): number[] {
    const { loads } = this.getLead();
    return dofList(dofs).map((dof) => (loads?.get(dof) ?? 0) * (applyLoadFactor ? this.loadFactor : 1));
  }

  /** One displacement, in the node's axes. */
  getDisp(dof: Dof, options?: NodeReadOptions): number;
  /** Displacements in the order of `dofs` (default: its own), 0 for a dof that it lacks. */
  getDisp(dofs?: readonly Dof[], options?: NodeReadOptions): number[];
  /** Displacements, chosen by the options alone. */
  getDisp(options: NodeReadOptions): number[];
  getDisp(dofs?: Dof | readonly Dof[] | NodeReadOptions, options?: NodeReadOptions): number | number[] {
    if (dofs && typeof dofs === 'object' && !Array.isArray(dofs))
      return this.getDisp(undefined, dofs as NodeReadOptions);
    return this.select(options?.modeshape ? 'mode' : 'u', dofs as Dof | Dof[] | undefined, options?.caller);
  }

  /** What the support puts on the structure in one dof; 0 if the dof is free. */
  getReaction(dof: Dof, options?: Pick<NodeReadOptions, 'caller'>): number;
  /** Reactions, chosen as for {@link getDisp}. */
  getReaction(dofs?: readonly Dof[], options?: Pick<NodeReadOptions, 'caller'>): number[];
  getReaction(dofs?: Dof | readonly Dof[], options?: NodeReadOptions): number | number[] {
    if (!this.home.solvedState().reaction && !this.home.solving) {
      throw new PurlinError('no-result', 'These displacements were set by hand, and have no reactions. Solve first.');
    }
    return this.select('reaction', dofs, options?.caller);
  }

  /** One velocity; 0 in statics. */
  getVelocity(dof: Dof, options?: Pick<NodeReadOptions, 'caller'>): number;
  /** Velocities, chosen as for {@link getDisp}. */
  getVelocity(dofs?: readonly Dof[], options?: Pick<NodeReadOptions, 'caller'>): number[];
  getVelocity(dofs?: Dof | readonly Dof[], options?: NodeReadOptions): number | number[] {
    return this.select('velocity', dofs, options?.caller);
  }

  /** One acceleration; 0 in statics. */
  getAcceleration(dof: Dof, options?: Pick<NodeReadOptions, 'caller'>): number;
  /** Accelerations, chosen as for {@link getDisp}. */
  getAcceleration(dofs?: readonly Dof[], options?: Pick<NodeReadOptions, 'caller'>): number[];
  getAcceleration(dofs?: Dof | readonly Dof[], options?: NodeReadOptions): number | number[] {
    return this.select('acceleration', dofs, options?.caller);
  }

  /** Overwrites the displacement, or the stored mode shape, whole or for `dofs`. It holds nothing: `setDOF` does. */
  setDisp(u: ArrayLike<number>, dofs?: readonly Dof[], { modeshape = false }: { modeshape?: boolean } = {}): void {
    this.model?.layout();
    const pairs = this.paired(u, dofs ?? this.dofs);
    for (const [dof, value] of pairs) {
      if (!this.dofs.includes(dof)) throw this.lacks(dof);
      finite(`${this.label}: the value for ${dof}`, value);
    }
    const field = modeshape ? 'mode' : 'u';
    const axes = this.getLead().transformation?.axes;
    for (const [dof, value] of pairs) {
      const group = MOTIONS.includes(dof) && (TRANSLATIONS.includes(dof) ? TRANSLATIONS : ROTATIONS);
      if (axes && group) {
        const local = toLocal(axes, group.map((code) => this.raw(field, code)) as Vec3);
        local[group.indexOf(dof)] = value;
        this.write(field, group, toGlobal(axes, local));
      } else this.write(field, [dof], [value]);
    }
  }

  /** `u − uₙ`, the change since the last converged state; with `previousStep`, `uₙ − uₙ₋₁`. */
  getDeltaU({ previousStep = false }: { previousStep?: boolean } = {}): number[] {
    const [later, earlier]: Field[] = previousStep ? ['last', 'before'] : ['u', 'last'];
    return this.dofs.map((dof) => this.inAxes(later, dof) - this.inAxes(earlier, dof));
  }

  /** The squared length of {@link getDeltaU}. A follower gives 0, so that a sum over nodes counts each dof once. */
  getNormDeltaU2(options?: { previousStep?: boolean }): number {
    const delta = this.follows ? [] : this.getDeltaU(options);
    return dot(delta, delta);
  }

  /** Moves this node's states on: `uₙ₋₁ ← uₙ`, then `uₙ ← u`. The system does so after each step, and calls any override. */
  onConverged(): void {
    if (this.follows || this.model?.solving) return;
    this.write('before', this.dofs, this.all('last'));
    this.write('last', this.dofs, this.all('u'));
    this.#factors = { last: this.loadFactor, before: this.convergedFactors().last, epoch: this.model?.epoch };
  }

  /** The predictor `u ← 2uₙ − uₙ₋₁`, and likewise for the factor that {@link getLoad} applies. */
  setTrialState(): void {
    const before = this.all('before');
    this.write(
      'u',
      this.dofs,
      this.all('last').map((value, i) => 2 * value - before[i]),
    );
    const factors = this.convergedFactors();
    this.setLoadFactor(2 * factors.last - factors.before);
  }

  /** Puts a copy of its displacement and load factor on a stack. */
  pushU(): void {
    this.#stack ??= [];
    this.#stack.push({ u: this.all('u'), dofs: this.dofs, loadFactor: this.loadFactor });
  }

  /** Takes back the latest {@link pushU}. */
  popU(): void {
    const saved = this.#stack?.pop();
    if (!saved) throw new PurlinError('no-result', `${this.label} has no saved state to pop. Call pushU first.`);
    this.write('u', saved.dofs, saved.u);
    this.setLoadFactor(saved.loadFactor);
  }

  /** Zeroes its current and both converged displacements. */
  resetDisp(): void {
    for (const field of ['u', 'last', 'before'] as const)
      this.write(
        field,
        this.dofs,
        this.dofs.map(() => 0),
      );
    this.#factors = { last: 0, before: 0, epoch: this.model?.epoch };
  }

  /** {@link resetDisp} and {@link resetLoad}. Supports stay. */
  resetAll(): void {
    this.resetDisp();
    this.resetLoad();
  }

  /** Sets the factor that {@link getLoad} applies, until the system's changes. To load a model, set it on the system. */
  setLoadFactor(loadFactor: number): void {
    this.#factor = {
      own: finite('The load factor', loadFactor),
      model: this.model?.loadFactor,
      epoch: this.model?.epoch,
    };
  }

  /** The numbers of `dofs` (default: all) in the system's public numbering; −1 for one that constraints derive. */
  getIdx4DOFs(dofs?: readonly Dof[]): number[] {
    const { numberOf } = this.home.numbering();
    const lead = this.getLead();
    return dofList(dofs ?? this.dofs).map((dof) => {
      if (!lead.ownDofs.includes(dof)) throw this.lacks(dof);
      return numberOf[lead.offset + lead.ownDofs.indexOf(dof)];
    });
  }

  /** {@link getIdx4DOFs} for the dofs that an element requested, in its order. */
  getIdx4Element(element: Element): number[] {
    return this.getIdx4DOFs(this.dofsOf(element));
  }

  /** Makes sure that the present state is in the running recorder's history. All that it records gets the row. */
  recordThisStep(_loadLevel?: number): void {
    this.model?.recordThisStep();
  }

  /** @internal The error for a dof that no element gives it. */
  lacks(dof: Dof): PurlinError {
    const has = this.dofs.length > 0 ? `its elements give it ${this.dofs.join(', ')}` : 'no element is attached to it';
    return invalid(`${this.label} has no dof ${dof}: ${has}. Use a dof that it has, or attach an element with ${dof}.`);
  }

  private get loadFactor(): number {
    const model = this.model?.loadFactor;
    const set = this.#factor;
    return set && set.model === model && set.epoch === this.model?.epoch ? set.own : (model ?? 1);
  }

  private convergedFactors(): { last: number; before: number } {
    if (this.#factors && this.#factors.epoch === this.model?.epoch) return this.#factors;
    const states = this.model?.states();
    return { last: states?.last.loadFactor ?? 0, before: states?.before.loadFactor ?? 0 };
  }

  private select(field: Field, dofs: Dof | readonly Dof[] | undefined, caller: Element | undefined): number | number[] {
    this.model?.checkReadable(field);
    const read = (dof: Dof): number => (caller ? this.raw(field, dof) : this.inAxes(field, dof));
    for (const dof of dofList(dofs ?? [])) this.model?.layout().checkCode(dof, this);
    return typeof dofs === 'string' ? read(dofs) : (dofs ?? (caller ? this.dofsOf(caller) : this.dofs)).map(read);
  }

  private triple(field: Field, group: readonly Dof[]): Vec3 {
    this.model?.checkReadable(field);
    return group.map((dof) => this.raw(field, dof)) as Vec3;
  }

  private inAxes(field: Field, dof: Dof): number {
    const axes = this.getLead().transformation?.axes;
    const place = MOTIONS.indexOf(dof);
    if (!axes || place < 0) return this.raw(field, dof);
    return dot(axes[place % 3], this.triple(field, place < 3 ? TRANSLATIONS : ROTATIONS));
  }

  private all(field: Field): number[] {
    this.model?.layout();
    return this.dofs.map((dof) => this.raw(field, dof));
  }

  /** A global component. */
  private raw(field: Field, dof: Dof): number {
    const lead = this.getLead();
    if (!lead.model) return lead.detached?.get(field)?.get(dof) ?? 0;
    const values = lead.model.states().read(field);
    const place = lead.ownDofs.indexOf(dof);
    return place < 0 || !values ? 0 : values[lead.offset + place];
  }

  private write(field: Field, dofs: readonly Dof[], values: readonly number[]): void {
    const lead = this.getLead();
    const target = lead.model?.states().edit(field);
    dofs.forEach((dof, i) => {
      const place = lead.ownDofs.indexOf(dof);
      if (place < 0) return;
      if (target) target[lead.offset + place] = values[i];
      else {
        lead.detached ??= new Map();
        lead.detached.set(field, (lead.detached.get(field) ?? new Map<Dof, number>()).set(dof, values[i]));
      }
    });
  }
}
