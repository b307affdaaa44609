import { ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { LoadSet } from '../../domain/LoadSet.js';
import { FaceLoad } from '../../domain/loads/FaceLoad.js';
import { HeatSource } from '../../domain/loads/HeatSource.js';
import { drawnLength, LineLoad, PointLoad, TemperatureLoad } from '../../domain/loads/memberLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import type { Model } from '../../domain/Model.js';
import type { State } from '../../domain/States.js';
import { Isoparametric } from '../../elements/continuum/Isoparametric.js';
import { type Axes, cross, GLOBAL_AXES, plus, times, toGlobal, type Vec3, vec3 } from '../../math/vec3.js';
import { type Geometry, sceneNodes } from './geometry.js';

/** A force and a moment at a node, in global axes, and a heat inflow. */
export interface NodeAction {
  /** Its place among the geometry's nodes. */
  node: number;
  force: Vec3;
  moment: Vec3;
  heat: number;
  /** The node's own axes, along which its components were given. */
  axes: Axes;
}

/** A force and a moment on a bar, in global axes. */
export interface PointAction {
  /** Its place among the geometry's bars. */
  bar: number;
  /** From 0 at the first node to 1 at the second. */
  along: number;
  force: Vec3;
  moment: Vec3;
}

/** A load per unit length on a bar, in global axes, linear between its two ends. */
export interface LineAction {
  /** Its place among the geometry's bars. */
  bar: number;
  along: [number, number];
  w: [Vec3, Vec3];
}

/** A load per unit area on an edge or face of a continuum. */
export interface FaceAction {
  /** The face's corners, as places among the geometry's nodes. */
  nodes: number[];
  /** The traction in global axes, any pressure included. */
  traction: Vec3;
  /** The face's unit normal, out of its element. */
  outward: Vec3;
}

/** The loads of a state, times its load factor. */
export interface SceneLoads {
  nodal: NodeAction[];
  points: PointAction[];
  lines: LineAction[];
  faces: FaceAction[];
  /** The kinds of load that act but have no arrows, in words. */
  unseen: string[];
}

const UNSEEN = [
  [SelfWeight, 'self weight'],
  [TemperatureLoad, 'temperature'],
  [FaceLoad, 'heat flux'],
  [HeatSource, 'heat sources'],
] as const;

/** The loads of a set, times a load factor. */
export function loadsOf(model: Model, geometry: Geometry, loads: LoadSet, loadFactor: number): SceneLoads {
  const found: SceneLoads = {
    nodal: nodeActions(model, loads.nodal, loadFactor),
    points: [],
    lines: [],
    faces: [],
    unseen: [],
  };
  const unseen = new Set(loads.prescribed.size > 0 ? ['prescribed values'] : []);
  const placeOf = new Map(sceneNodes(model).map((node, i) => [node, i]));
  const barOf = new Map(geometry.bars.map(({ element }, i) => [model.elements[element], i]));
  for (const [element, list] of loads.onElements) {
    const bar = barOf.get(element);
    for (const { load, factor } of list) {
      if (factor * loadFactor === 0) continue;
      if (bar !== undefined && (load instanceof LineLoad || load instanceof PointLoad)) {
        const axes = (load.axes === 'local' && geometry.bars[bar].axes) || GLOBAL_AXES;
        const global = (v: Readonly<Vec3>): Vec3 => times(toGlobal(axes, v), factor * loadFactor);
        const length = drawnLength(element);
        if (load instanceof PointLoad)
          found.points.push({ bar, along: load.at / length, force: global(load.force), moment: global(load.moment) });
        else
          found.lines.push({
            bar,
            along: [load.from / length, load.to / length],
            w: [global(load.w), global(load.wEnd)],
          });
      } else if (load instanceof FaceLoad && !load.thermal) {
        if (!(element instanceof Isoparametric)) {
          unseen.add('face loads');
          continue;
        }
        const outward = vec3(element.faces[load.faceIndex].normal());
        const traction = plus(plus(load.traction, outward, -load.pressure), cross([0, 0, 1], outward), load.shear);
        const nodes = load.nodes.map((node) => placeOf.get(node) as number);
        found.faces.push({ nodes, traction: times(traction, factor * loadFactor), outward });
      } else unseen.add(UNSEEN.find(([kind]) => load instanceof kind)?.[1] ?? load.constructor.name);
    }
  }
  return { ...found, unseen: [...unseen] };
}

/** What the supports put on the structure; nothing unless a solver found the state. */
export function reactionsOf(model: Model, { reaction }: State): NodeAction[] {
  return reaction ? nodeActions(model, reaction, 1) : [];
}

function nodeActions(model: Model, values: Float64Array, factor: number): NodeAction[] {
  const layout = model.layout();
  return sceneNodes(model).flatMap((node, i) => {
    if (node.follows || node.ownDofs.every((_, k) => factor * values[node.offset + k] === 0)) return [];
    const [force, moment, [heat]] = [TRANSLATIONS, ROTATIONS, ['T']].map((dofs) =>
      times(layout.vectorAt(values, node, dofs), factor),
    );
    return [{ node: i, force, moment, heat, axes: node.transformation?.axes ?? GLOBAL_AXES }];
  });
}
