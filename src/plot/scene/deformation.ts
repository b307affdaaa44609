import { invalid } from '../../domain/checks.js';
import { ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { ResultQuery } from '../../domain/elementState.js';
import { drawnLength } from '../../domain/loads/memberLoads.js';
import type { Model } from '../../domain/Model.js';
import type { ElementResult, SectionForces, Shape, StateResult } from '../../domain/results.js';
import type { State } from '../../domain/States.js';
import { stateBehind } from '../../domain/snapshot.js';
import { ALONG, type Segment } from '../../elements/frame/Diagram.js';
import { Frame } from '../../elements/frame/Frame.js';
import { PurlinError } from '../../math/PurlinError.js';
import { derivative, evaluate, signChanges } from '../../math/polynomial.js';
import { type Axes, plus, times, toGlobal, type Vec3 } from '../../math/vec3.js';
import { maxAbs, norm } from '../../math/vector.js';
import { type Bar, type Geometry, sceneNodes } from './geometry.js';

/** One of the six forces on a member's section. */
export type ForceKey = keyof SectionForces;

/** Points along a bar. Under a point load two share a place, one for each side of the jump. */
export interface BarCurve {
  /** Each point's place, from 0 at the first node to 1 at the last. */
  along: number[];
  /** Each point's position at rest. */
  rest: Vec3[];
  /** Each point's translation, in global axes. */
  moved: Vec3[];
  /** The forces that it has and that were asked for, at each point. The exact extremes are among them. */
  forces: Partial<Record<ForceKey, number[]>>;
}

/** How a model has moved in one state. */
export interface Deformation {
  /** The translation of each of the geometry's nodes. */
  nodes: Vec3[];
  /** A curve for each of its bars. */
  bars: BarCurve[];
  /** The longest translation of all; 0 if it is round-off beside the rotations, as in pure twist. */
  largest: number;
}

/** How finely to follow members, and which forces to read on them. */
export interface DeformationOptions {
  /** The straight pieces to a frame; by default 24, and fewer as frames grow many. */
  pieces?: number;
  forces?: readonly ForceKey[];
  /** The result of the state, if it is not the present one. Bars take their forces from it, and frames must agree with it. */
  result?: StateResult;
}

/** The state to draw for a result, a step, a mode or a mechanism. One that is only data is read node by node. */
export function stateOf(model: Model, shape: Shape): State {
  if (typeof shape?.nodes !== 'object' || shape.nodes === null)
    throw invalid(
      'That is no shape to draw. Give a state, one step or mode such as result.modes[0], or a MechanismError.',
    );
  const known = stateBehind(model, shape);
  if (known) return known;
  const layout = model.layout();
  const u = new Float64Array(layout.size);
  for (const [id, { disp }] of Object.entries(shape.nodes)) {
    const node = model.node(id);
    for (const [dof, value] of Object.entries(disp ?? {})) {
      if (!Number.isFinite(value))
        throw invalid(`${node.label}: the shape's ${dof} is ${value}. Give a finite number.`);
      u[layout.indexOf(node, dof)] = value;
    }
  }
  const lacking = layout.nodes.find((node) => node.inside || !Object.hasOwn(shape.nodes, node.id));
  if (lacking) {
    throw invalid(
      `The shape does not say how ${lacking.label} moves. Draw a result as this system returned it, with all nodes recorded.`,
    );
  }
  return { u: layout.turn(u, 'global'), loadFactor: 0, kinematics: 'linear' };
}

/** The displaced nodes and members, frames as they really bend. */
export function deformationOf(
  model: Model,
  geometry: Geometry,
  state: State,
  options: DeformationOptions = {},
): Deformation {
  const layout = model.layout();
  const query = model.evaluator().query(state);
  const { pieces = Math.max(4, Math.min(24, 2 * Math.round(5000 / geometry.bars.length))), forces = [] } = options;
  const nodes = sceneNodes(model).map((node) => layout.vectorAt(state.u, node, TRANSLATIONS));
  const bars = geometry.bars.map((bar) => {
    const element = model.elements[bar.element];
    const known = options.result?.elements[element.id];
    if (element instanceof Frame && known) checkAgrees(element, query, known);
    if (element instanceof Frame) return frameCurve(element, bar.axes as Axes, query, pieces, forces);
    return straightCurve(
      bar,
      geometry,
      nodes,
      forces.includes('Fx') ? axialOf(known ?? element.results(query)) : undefined,
    );
  });
  let largest = 0;
  for (const points of [nodes, ...bars.map(({ moved }) => moved)])
    for (const moved of points) largest = Math.max(largest, norm(moved));
  const turn = model.nodes.reduce((most, node) => Math.max(most, norm(layout.vectorAt(state.u, node, ROTATIONS))), 0);
  return { nodes, bars, largest: largest > 1e-9 * turn * geometry.extent ? largest : 0 };
}

/** A frame's curve is worked out anew from the state, which is sound only while the frame is as it was. */
function checkAgrees(frame: Frame, query: ResultQuery, known: ElementResult): void {
  const [then, now] = [known, frame.results(query)].map(({ start, end }) =>
    [start, end].flatMap((forces) => Object.values(forces ?? {})),
  );
  if (then.every((value, i) => Math.abs(value - now[i]) <= 1e-6 * maxAbs(then))) return;
  throw new PurlinError(
    'no-result',
    `${frame.label} no longer has the forces of this result: the model has changed since, or the result is a copy. Run the analysis again, and draw what it returns.`,
  );
}

function axialOf({ axial }: ElementResult): number | undefined {
  return typeof axial === 'number' ? axial : undefined;
}

function straightCurve({ nodes }: Bar, geometry: Geometry, moved: Vec3[], axial: number | undefined): BarCurve {
  return {
    along: nodes.map((_, i) => i / Math.max(1, nodes.length - 1)),
    rest: nodes.map((i) => geometry.nodes[i]),
    moved: nodes.map((i) => moved[i]),
    forces: axial === undefined ? {} : { Fx: nodes.map(() => axial) },
  };
}

function frameCurve(frame: Frame, axes: Axes, query: ResultQuery, pieces: number, keys: readonly ForceKey[]): BarCurve {
  const length = drawnLength(frame);
  const curve: BarCurve = { along: [], rest: [], moved: [], forces: Object.fromEntries(keys.map((key) => [key, []])) };
  const parts = frame.model?.layout().partsOf.get(frame) ?? [frame];
  let [part, start] = [0, 0];
  for (const segment of frame.diagram(query).segments) {
    if (segment.to === segment.from && keys.length === 0) continue;
    // An imperfection moves inner nodes off the straight line, so each part is followed by itself.
    while (part < parts.length - 1 && (segment.from + segment.to) / 2 > start + drawnLength(parts[part]))
      start += drawnLength(parts[part++]);
    const [a, b] = parts[part].nodes;
    const own = parts.length > 1 ? (parts[part] as Frame).localAxes() : axes;
    for (const s of placesOn(segment, pieces * Math.max(0.15, (segment.to - segment.from) / length), keys)) {
      const share = (segment.from + s - start) / drawnLength(parts[part]);
      curve.along.push((segment.from + s) / length);
      curve.rest.push(plus(times(a.position, 1 - share), b.position, share));
      curve.moved.push(toGlobal(own, [6, 7, 8].map((i) => evaluate(segment.values[i], s)) as Vec3));
      for (const key of keys) curve.forces[key]?.push(evaluate(segment.values[ALONG.indexOf(key)], s));
    }
  }
  return curve;
}

/** Equal steps over a segment, and the places where a force peaks. */
function placesOn({ from, to, values }: Segment, pieces: number, keys: readonly ForceKey[]): number[] {
  if (to === from) return [0];
  const count = Math.max(1, Math.ceil(pieces - 1e-9));
  const places = Array.from({ length: count + 1 }, (_, i) => ((to - from) * i) / count);
  for (const key of keys) places.push(...signChanges(derivative(values[ALONG.indexOf(key)]), to - from));
  return places.sort((a, b) => a - b);
}

/**
 * The direction in which a positive force is drawn from its member. Moments lie on the tension side: a positive `Mz`
 * stretches the face at −y, and a positive `My` the face at +z.
 */
export function diagramDirection(key: ForceKey, [, y, z]: Axes): Vec3 {
  return key === 'Mz' ? times(y, -1) : key === 'My' || key === 'Fz' ? z : y;
}

/** A round magnification, 1, 2 or 5 times a power of ten, that shows the largest translation at up to a tenth of the model. */
export function autoFactor(extent: number, largest: number, state?: State): number {
  const wanted = (0.1 * extent) / largest;
  if (!(wanted < 1e15) || (state?.kinematics === 'finite' && wanted < 5)) return 1;
  const power = 10 ** Math.floor(Math.log10(wanted));
  return Number((([5, 2].find((step) => step * power <= wanted) ?? 1) * power).toPrecision(1));
}
