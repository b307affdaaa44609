import { plus } from '../math/vec3.js';
import { maxAbs, scale } from '../math/vector.js';
import { blame, checkKeys, invalid } from './checks.js';
import { type DofValues, MOTIONS, TRANSLATIONS } from './dofs.js';
import type { Element } from './Element.js';
import type { Layout } from './Layout.js';
import type { Model } from './Model.js';
import type { Node } from './Node.js';
import { nodalAverages } from './nodalAverages.js';
import type { NodeResult, Shape, StateResult } from './results.js';
import { carryState, type State } from './States.js';

/** Limits what each step of a result holds. A list that is left out means all. */
export interface ResultSelection {
  /** The nodes to keep. */
  nodes?: readonly Node[];
  /** The elements to keep. */
  elements?: readonly Element[];
}

/** What to put in a {@link StateResult}. */
export interface SnapshotOptions {
  stations?: number;
  record?: ResultSelection;
  /** Whether nodes get their displaced `position`. */
  positions?: boolean;
}

const behind = new WeakMap<object, { state: State; layout: Layout }>();

/** The state that a whole result or a shape was made from, inner nodes included, for pictures and imperfections. */
export function stateBehind(model: Model, result: StateResult | Shape): State | undefined {
  const found = behind.get(result?.nodes);
  const layout = model.layout();
  if (!found || found.layout.model !== model) return undefined;
  return found.layout === layout ? found.state : carryState(found.state, found.layout, layout);
}

/** A record in which any id, `__proto__` too, is an ordinary key. */
export function byId<Value>(): Record<string, Value> {
  return Object.create(null);
}

/** Refuses a selection that names anything outside the model. */
export function checkSelection(model: Model, record: ResultSelection | undefined): void {
  if (!record) return;
  checkKeys('record', record, ['nodes', 'elements']);
  for (const item of [...(record.nodes ?? []), ...(record.elements ?? [])]) {
    if (item?.model !== model)
      throw invalid(`record names ${item?.label ?? item}, which is no node or element of this system.`);
  }
}

/** A state as plain data. */
export function snapshot(
  model: Model,
  state: State,
  { stations, record, positions }: SnapshotOptions = {},
): StateResult {
  const layout = model.layout();
  const [u, reaction, velocity, acceleration] = [state.u, state.reaction, state.velocity, state.acceleration].map(
    (values) => values && inNodeAxes(layout, values),
  );
  const nodes = byId<NodeResult>();
  for (const node of record?.nodes ?? model.nodes) {
    const result: NodeResult = { disp: valuesAt(node, u as Float64Array), reaction: {} };
    if (node.held && reaction)
      for (const i of node.areFixed()) result.reaction[node.ownDofs[i]] = reaction[node.offset + i];
    if (velocity) result.vel = valuesAt(node, velocity);
    if (acceleration) result.acc = valuesAt(node, acceleration);
    if (positions)
      result.position = plus(node.position, layout.vectorAt(state.u, node, TRANSLATIONS)).slice(0, node.dimension);
    nodes[node.id] = result;
  }
  const query = model.evaluator().query(state, stations);
  const elements = byId<StateResult['elements'][string]>();
  for (const element of record?.elements ?? model.elements) {
    try {
      elements[element.id] = element.results(query);
    } catch (error) {
      throw blame(element.label, error);
    }
  }
  for (const [node, values] of nodalAverages(model.elements, query, record?.nodes)) {
    if (nodes[node.id]) nodes[node.id].values = values;
  }
  if (!record?.nodes) behind.set(nodes, { state, layout });
  return { nodes, elements };
}

/** A vector of the layout as a shape. */
export function shapeOf(model: Model, u: Float64Array): Shape {
  const values = inNodeAxes(model.layout(), u);
  const nodes: Shape['nodes'] = byId();
  for (const node of model.nodes) nodes[node.id] = { disp: valuesAt(node, values) };
  behind.set(nodes, { state: { u, loadFactor: 0, kinematics: 'linear' }, layout: model.layout() });
  return { nodes };
}

/** The longest translation in a vector, at any node, inner ones included. */
export function largestTranslation(layout: Layout, u: Float64Array): number {
  return layout.nodes.reduce((most, node) => Math.max(most, Math.hypot(...layout.vectorAt(u, node, TRANSLATIONS))), 0);
}

/** Scales a mode, in place, to a largest translation of 1; or to a largest entry of 1 if it only turns. */
export function normaliseShape(layout: Layout, u: Float64Array): Float64Array {
  const [translation, largest] = [largestTranslation(layout, u), maxAbs(u)];
  return scale(u, 1 / (translation > 1e-8 * largest ? translation : largest));
}

function inNodeAxes(layout: Layout, values: Float64Array): Float64Array {
  return layout.turned.length > 0 ? layout.turn(values.slice(), 'node') : values;
}

function valuesAt(node: Node, vector: Float64Array): DofValues {
  const { ownDofs, offset: at } = node.getLead();
  // Keyed stores are slow, so the commonest nodes are written out.
  if (ownDofs === TRANSLATIONS) return { ux: vector[at], uy: vector[at + 1], uz: vector[at + 2] };
  if (ownDofs === MOTIONS) {
    return {
      ux: vector[at],
      uy: vector[at + 1],
      uz: vector[at + 2],
      rx: vector[at + 3],
      ry: vector[at + 4],
      rz: vector[at + 5],
    };
  }
  const values: DofValues = {};
  for (let i = 0; i < ownDofs.length; i++) values[ownDofs[i]] = vector[at + i];
  return values;
}
