import { EventEmitter } from 'eventemitter3';
import { PurlinError } from '../math/PurlinError.js';
import { invalid } from './checks.js';
import { Constraint } from './constraints/Constraint.js';
import { DofMap } from './DofMap.js';
import { Element } from './Element.js';
import { Evaluator } from './Evaluator.js';
import type { SystemEvents } from './events.js';
import { Layout } from './Layout.js';
import { ElementLoad, Load } from './loads/Load.js';
import { NodalLoad, PrescribedLoad } from './loads/nodalLoads.js';
import { SelfWeight } from './loads/SelfWeight.js';
import { Node } from './Node.js';
import { Numbering } from './Numbering.js';
import { propertyClock } from './Properties.js';
import { Registry } from './Registry.js';
import { type Field, type State, States } from './States.js';

/** What has changed: a `load` or `mass` keeps the factorisation, a `property` the ordering, the `topology` neither. */
export type ModelChange = 'load' | 'mass' | 'property' | 'topology';

/** The nodes, elements, constraints and loads of a structure, and its state. `System` adds the solvers. */
export abstract class Model extends EventEmitter<SystemEvents> {
  /** @internal The load factor of the next solve, and of the last once it is done. */
  factor = 1;
  /** @internal Counts converged steps and restarts, each of which outdates the load factors set on single nodes. */
  epoch = 0;
  /** @internal True while a solver works, so that elements may read their nodes. */
  solving = false;
  /** @internal The warnings given in the present analysis. */
  readonly warned = new Set<string>();
  readonly #nodes = new Registry<Node>('node', 'N');
  readonly #elements = new Registry<Element>('element', 'E');
  readonly #constraints = new Set<Constraint>();
  #loads: Load[] = [];
  #revision = 0;
  #stiffnessRevision = 0;
  #clock = propertyClock.now;
  #built: { layout: Layout; evaluator: Evaluator; map?: DofMap; numbering?: Numbering } | undefined;
  #states: States | undefined;
  /** The revision at which the nodes may still show displacements of an older one, since the user chose to keep them. */
  #keptAt: number | undefined;

  /** The nodes, in the order in which they were added. */
  get nodes(): readonly Node[] {
    return this.#nodes.items;
  }

  /** The elements, in the order in which they were added. */
  get elements(): readonly Element[] {
    return this.#elements.items;
  }

  /** The constraints. */
  get constraints(): readonly Constraint[] {
    return [...this.#constraints];
  }

  /** The loads entered with {@link addLoad}. With those entered on nodes, they are the reference pattern. */
  get loads(): readonly Load[] {
    return this.#loads;
  }

  /** The load factor λ: as set, or as the last step found it. It starts at 1. */
  get loadFactor(): number {
    return this.factor;
  }

  /** The node with this id. */
  node(id: string | number): Node {
    return this.#nodes.get(id);
  }

  /** The element with this id. */
  element(id: string | number): Element {
    return this.#elements.get(id);
  }

  /** All nodes with this tag. */
  nodesByTag(tag: string): Node[] {
    return this.nodes.filter((node) => node.tag === tag);
  }

  /** All elements with this tag. */
  elementsByTag(tag: string): Element[] {
    return this.elements.filter((element) => element.tag === tag);
  }

  /** Adds nodes, or lists of them. A node added twice counts once. */
  addNode(...nodes: (Node | readonly Node[])[]): void {
    for (const node of flatten(nodes)) {
      if (!this.isNew(node, Node, 'addNode')) continue;
      const first = this.nodes[0] ?? node;
      if (node.dimension !== first.dimension) {
        throw invalid(
          `${node.label} has ${node.dimension} coordinates, but ${first.label} has ${first.dimension}. Give all nodes the same count.`,
        );
      }
      this.#nodes.add(node);
      node.model = this;
      this.changed('topology');
    }
  }

  /** Adds elements, or lists of them. An element added twice counts once. */
  addElement(...elements: (Element | readonly Element[])[]): void {
    for (const element of flatten(elements)) {
      if (!this.isNew(element, Element, 'addElement')) continue;
      this.#elements.add(element);
      element.model = this;
      this.changed('topology');
    }
  }

  /** Adds constraints, or lists of them. */
  addConstraint(...constraints: (Constraint | readonly Constraint[])[]): void {
    for (const constraint of flatten(constraints)) {
      checkKind(constraint, Constraint, 'addConstraint');
      this.#constraints.add(constraint);
      this.changed('topology');
    }
  }

  /** Adds loads, or lists of them, to the reference pattern. */
  addLoad(...loads: (Load | readonly Load[])[]): void {
    for (const load of flatten(loads)) {
      checkKind(load, Load, 'addLoad');
      this.#loads.push(load);
      this.changed('load');
    }
  }

  /** Removes elements, with the loads that {@link addLoad} put on them. Their nodes stay. */
  removeElement(...items: (Element | readonly Element[])[]): void {
    const elements = flatten(items);
    for (const element of elements) this.checkOwn(element);
    const gone = new Set(elements);
    for (const other of this.elements) {
      const host = other.nodes.find(({ inside }) => inside && gone.has(inside.element))?.inside?.element;
      if (host && !gone.has(other)) throw invalid(`${host.label} carries ${other.label}. Remove that first.`);
    }
    this.#elements.remove(elements);
    for (const element of elements) element.model = undefined;
    this.replaceLoads((load) => {
      if (load instanceof SelfWeight && load.elements)
        return [
          new SelfWeight(
            load.g,
            load.elements.filter((item) => !gone.has(item)),
          ),
        ];
      return load instanceof ElementLoad && gone.has(load.element) ? [] : [load];
    });
    this.changed('topology');
  }

  /** Removes nodes. One that an element, a constraint, a follower or a load still uses is an error. */
  removeNode(...items: (Node | readonly Node[])[]): void {
    const nodes = flatten(items);
    for (const node of nodes) {
      this.checkOwn(node);
      const user =
        this.elements.find((element) => element.nodes.includes(node))?.label ??
        this.constraints.find((item) => item.equations().some(({ terms }) => terms.some((term) => term.node === node)))
          ?.label ??
        this.nodes.find((other) => other.follows === node && !nodes.includes(other))?.label ??
        this.loads.find((load) => (load instanceof NodalLoad || load instanceof PrescribedLoad) && load.node === node)
          ?.constructor.name;
      if (user) throw invalid(`${node.label} is in use by ${user}. Remove that first.`);
    }
    this.#nodes.remove(nodes);
    for (const node of nodes) node.model = undefined;
    this.changed('topology');
  }

  /** Removes constraints. */
  removeConstraint(...items: (Constraint | readonly Constraint[])[]): void {
    const constraints = flatten(items);
    checkAmong(constraints, this.constraints, 'constraint');
    for (const constraint of constraints) this.#constraints.delete(constraint);
    this.changed('topology');
  }

  /** Removes loads that {@link addLoad} entered. */
  removeLoad(...items: (Load | readonly Load[])[]): void {
    const gone = new Set(flatten(items));
    checkAmong([...gone], this.loads, 'load');
    this.replaceLoads((load) => (gone.has(load) ? [] : [load]));
  }

  /** Frees every node. */
  removeSupports(): void {
    for (const node of this.nodes) node.setFixity('free');
  }

  /** Adds a row for the present state to the running recorder, unless that step has one. */
  abstract recordThisStep(): void;

  /** @internal Whether an element has this id. */
  hasElement(id: string): boolean {
    return this.#elements.has(id);
  }

  /** @internal Rewrites the list of loads. */
  replaceLoads(replace: (load: Load) => readonly Load[]): void {
    this.#loads = this.#loads.flatMap(replace);
    this.changed('load');
  }

  /** @internal Notes a change, so that nothing stale is reused or read. */
  changed(change: ModelChange): void {
    if (change !== 'mass' || this.#states?.current.velocity) this.#revision++;
    if (change === 'property' || change === 'topology') this.#stiffnessRevision++;
    if (change === 'topology') this.#built = undefined;
  }

  /** @internal Runs work that changes the model and puts it back, so that results which were current stay so. */
  withoutTrace<Value>(work: () => Value): Value {
    const states = this.states();
    const current = states.revision === this.revision;
    try {
      return work();
    } finally {
      if (current) states.revision = this.revision;
    }
  }

  /** @internal Counts changes that outdate a result. */
  get revision(): number {
    if (this.#clock !== propertyClock.now) {
      const seen = this.#clock;
      this.#clock = propertyClock.now;
      if (this.elements.some(({ properties }) => properties.some(({ changedAt }) => changedAt > seen)))
        this.changed('property');
    }
    return this.#revision;
  }

  /** @internal Counts changes that outdate a factorisation. */
  get stiffnessRevision(): number {
    return this.revision && this.#stiffnessRevision;
  }

  /** @internal */
  layout(): Layout {
    return this.build().layout;
  }

  /** @internal The layout, if it is up to date. */
  get built(): Layout | undefined {
    return this.#built?.layout;
  }

  /** @internal */
  evaluator(): Evaluator {
    return this.build().evaluator;
  }

  /** @internal The map at rest. */
  dofMap(): DofMap {
    const built = this.build();
    built.map ??= new DofMap(built.layout);
    return built.map;
  }

  /** @internal */
  numbering(): Numbering {
    const built = this.build();
    built.numbering ??= new Numbering(this.dofMap(), this.nodes);
    return built.numbering;
  }

  /** @internal */
  states(): States {
    this.build();
    return this.#states as States;
  }

  /** @internal Keeps a mode for nodes and plots to show. */
  storeMode(mode: Float64Array | undefined): void {
    Object.assign(this.states(), { mode, modeRevision: this.revision });
  }

  /** @internal Drops all loads. */
  clearLoads(): void {
    for (const node of this.nodes) node.resetLoad();
    this.#loads = [];
    this.dropLoads();
  }

  /** @internal Notes that loads were reset. The nodes stay where they are, and may still be asked where that is. */
  dropLoads(): void {
    const current = [this.#states?.revision, this.#keptAt].includes(this.revision);
    this.changed('load');
    if (current) this.keepDisplacements();
  }

  /** @internal Lets the nodes show their displacements, with a warning if they are outdated, until the next change. */
  keepDisplacements(): void {
    this.#keptAt = this.revision;
  }

  /** @internal As {@link checkCurrent}, for a node's own values. */
  checkReadable(field: Field): void {
    const kept = field === 'u' && this.#keptAt === this.revision;
    if (!kept || this.solving || [undefined, this.revision].includes(this.#states?.revision)) this.checkCurrent(field);
    else
      this.warn('These displacements were found before the model or its loads last changed. Solve again for new ones.');
  }

  /** @internal Refuses to show a vector that was found for an older model. */
  checkCurrent(field: Field): void {
    const found = field === 'mode' ? this.#states?.modeRevision : this.#states?.revision;
    if (this.solving || found === undefined || found === this.revision) return;
    throw new PurlinError(
      'no-result',
      'The model has changed since it was solved, so its results are stale. Solve it again.',
    );
  }

  /** @internal The current state, which must be a result or have been set by hand. */
  solvedState(): State {
    this.checkCurrent('u');
    const { current } = this.states();
    if (current.loads || this.solving || current.u.some((value) => value !== 0)) return current;
    throw new PurlinError('no-result', 'There are no results yet. Call solve() or run() first.');
  }

  /** @internal Gives a warning, once an analysis. */
  warn(message: string): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    if (!this.emit('warning', { message })) console.warn(`purlin: ${message}`);
  }

  private build(): { layout: Layout; evaluator: Evaluator; map?: DofMap; numbering?: Numbering } {
    if (this.#built) return this.#built;
    const layout = new Layout(this);
    this.#built = { layout, evaluator: new Evaluator(layout, (message) => this.warn(message)) };
    if (this.#states) this.#states.carryTo(layout);
    else this.#states = new States(layout);
    this.#states.adoptDetached();
    return this.#built;
  }

  private isNew(item: Node | Element, kind: Kind, call: string): boolean {
    checkKind(item, kind, call);
    if (item.model && item.model !== this)
      throw invalid(`${item.label} is in another system. Make a new one for this system.`);
    return !item.model;
  }

  private checkOwn(item: Node | Element): void {
    if (item?.model !== this) throw invalid(`${item?.label ?? item} is not in this system, so it cannot be removed.`);
  }
}

type Kind = abstract new (...args: never[]) => object;

function checkAmong(items: readonly object[], own: readonly object[], kind: string): void {
  const known = new Set(own);
  if (!items.every((item) => known.has(item)))
    throw invalid(`That ${kind} is not in this system, so it cannot be removed. Pass the very object that was added.`);
}

function checkKind(item: unknown, kind: Kind, call: string): void {
  if (item instanceof kind) return;
  const remedy = item instanceof Element ? ' That is an element: use addElement.' : '';
  throw invalid(`${call} takes a ${kind.name}, not ${item?.constructor?.name ?? item}.${remedy}`);
}

/** As `flat()`, which is many times slower. */
function flatten<Item>(items: (Item | readonly Item[])[]): Item[] {
  return items.some(Array.isArray) ? ([] as Item[]).concat(...(items as Item[][])) : (items as Item[]);
}
