import type { Layout } from './Layout.js';
import type { LoadSet } from './LoadSet.js';

/** How displacements give forces: linearly, with the geometric terms of second order, or exactly. */
export type Kinematics = 'linear' | 'secondOrder' | 'finite';

/** The structure at one moment. Vectors follow the layout, in global axes. Solvers make new states, and change none. */
export interface State {
  /** The displacements. */
  readonly u: Float64Array;
  /** The factor on the loads. */
  readonly loadFactor: number;
  /** The reference loads; undefined at rest. */
  readonly loads?: LoadSet;
  readonly kinematics: Kinematics;
  /** What the supports put on the structure; undefined unless a solver found this state. */
  readonly reaction?: Float64Array;
  readonly velocity?: Float64Array;
  readonly acceleration?: Float64Array;
  readonly time?: number;
  /** Where the supports have been brought to, by place. A spin about a fixed axis cannot be read back from `u`. */
  readonly supports?: Float64Array;
}

/** A vector that a node can show. */
export type Field = 'u' | 'last' | 'before' | 'mode' | 'reaction' | 'velocity' | 'acceleration';

/** The unloaded structure. */
export function restState(layout: Layout): State {
  return { u: new Float64Array(layout.size), loadFactor: 0, kinematics: 'linear' };
}

/** A state's displacements on a new layout. Its loads and reactions belong to the old one, and stay behind. */
export function carryState({ u, loadFactor, kinematics, supports }: State, from: Layout, to: Layout): State {
  return { u: to.carry(u, from), loadFactor, kinematics, supports: supports && to.carry(supports, from) };
}

/** A model's current state, its last two converged ones, the stack of saved ones and the stored mode shape. */
export class States {
  current: State;
  last: State;
  before: State;
  mode: Float64Array | undefined;
  /** Saved states, each with the model's load factor and the revision that it is a result of. */
  stack: { state: State; loadFactor: number; revision: number | undefined }[] = [];
  /** The model's revision when `current` was found; undefined while it is no result. */
  revision: number | undefined;
  /** The model's revision when `mode` was stored. */
  modeRevision: number | undefined;
  /** Vectors that nothing else refers to, and so may be written in place. */
  readonly #own = new Set<Float64Array>();

  constructor(private layout: Layout) {
    this.current = this.last = this.before = restState(layout);
  }

  /** Makes a converged state the current one. */
  commit(state: State, revision: number): void {
    [this.before, this.last, this.current] = [this.last, state, state];
    this.revision = revision;
    this.#own.clear();
  }

  /** Goes back to rest. */
  reset(): void {
    this.current = this.last = this.before = restState(this.layout);
    this.revision = undefined;
  }

  /** Saves the current state. */
  push(loadFactor: number): void {
    this.stack.push({ state: this.current, loadFactor, revision: this.revision });
    this.#own.clear();
  }

  /** A vector to read. */
  read(field: Field): Float64Array | undefined {
    if (field === 'mode') return this.mode;
    return field === 'last' || field === 'before' ? this[field].u : this.current[field];
  }

  /** A displacement or the mode shape, to write to. A state that is written to is no longer a solver's result. */
  edit(field: Field): Float64Array {
    const present = this.read(field);
    if (present && this.#own.has(present)) return present;
    const u = present?.slice() ?? new Float64Array(this.layout.size);
    this.#own.add(u);
    if (field === 'mode') [this.mode, this.modeRevision] = [u, undefined];
    else if (field === 'last' || field === 'before') this[field] = { ...this[field], u };
    else [this.current, this.revision] = [{ ...this.current, u, reaction: undefined }, undefined];
    return u;
  }

  /** Moves every vector onto a new layout. */
  carryTo(layout: Layout): void {
    const earlier = this.layout;
    const carry = (state: State): State => carryState(state, earlier, layout);
    this.layout = layout;
    [this.current, this.last, this.before] = [this.current, this.last, this.before].map(carry);
    this.mode &&= layout.carry(this.mode, earlier);
    for (const saved of this.stack) saved.state = carry(saved.state);
    this.#own.clear();
  }

  /** Takes in what was written to nodes before they joined the model. */
  adoptDetached(): void {
    for (const node of this.layout.nodes) {
      for (const [field, values] of node.detached ?? []) {
        for (const [dof, value] of values)
          if (node.ownDofs.includes(dof)) this.edit(field)[this.layout.find(node, dof)] = value;
      }
      node.detached = undefined;
    }
  }
}
