import { type Dof, MOTIONS, MOTIONS_IN, ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Element } from '../../domain/Element.js';
import type { Model } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import { Cable } from '../../elements/Cable.js';
import { Frame } from '../../elements/frame/Frame.js';
import { hingeSprings } from '../../elements/frame/releases.js';
import { Member } from '../../elements/Member.js';
import { RigidLink } from '../../elements/RigidLink.js';
import { Spring } from '../../elements/Spring.js';
import { type Axes, GLOBAL_AXES, unit, type Vec3, vec3 } from '../../math/vec3.js';
import { type Facet, facetsOf } from './surface.js';

/** An element that is drawn as a line, or as a point if it has one node. */
export interface Bar {
  /** Its place in the model's list of elements. */
  element: number;
  /** `truss` is any pin-ended member; `line` is a cable or a user's element. */
  kind: 'frame' | 'truss' | 'spring' | 'link' | 'line' | 'point';
  /** Its nodes, as places in {@link Geometry.nodes}. */
  nodes: number[];
  /** A frame's or truss's local axes. */
  axes?: Axes;
  /** Whether a frame's bending is released at each end. */
  hinges?: [boolean, boolean];
  /** The lengths of a frame's rigid ends. */
  rigidEnds?: readonly [number, number];
  /** The fixed directions along which a spring acts. */
  directions?: Vec3[];
  /** Whether a spring resists a rotation. */
  turns?: boolean;
  /** Whether it is a cable of form finding. */
  cable?: boolean;
}

/** A node that is held. */
export interface Support {
  /** Its place in {@link Geometry.nodes}. */
  node: number;
  /** The axes that its dofs are read in. */
  axes: Axes;
  /** The dofs that it both has and holds. */
  held: Dof[];
  /** The translations and rotations that it has and leaves free. */
  free: Dof[];
}

/** What a model looks like at rest, as plain data. */
export interface Geometry {
  dimension: number;
  /** The positions of {@link sceneNodes}: the model's nodes in their order, then the ends of bridges. */
  nodes: Vec3[];
  /** The diagonal of the box round them; 1 for a point. */
  extent: number;
  bars: Bar[];
  facets: Facet[];
  supports: Support[];
  /** The nodes that no element touches. */
  loose?: number[];
}

/** The nodes that a picture shows: the model's own, then any inside members that other elements stand on. */
export function sceneNodes(model: Model): Node[] {
  const nodes = new Set(model.nodes);
  for (const element of model.elements) for (const node of element.nodes) nodes.add(node);
  return [...nodes];
}

/** The model at rest. */
export function geometryOf(model: Model): Geometry {
  const layout = model.layout();
  const nodes = sceneNodes(model);
  const placeOf = new Map(nodes.map((node, i) => [node, i]));
  const bars = model.elements.flatMap((element, i) =>
    element.shape === 'line' || element.shape === 'point' || element.nodes.length < 3
      ? [{ element: i, nodes: element.nodes.map((node) => placeOf.get(node) as number), ...styleOf(element) }]
      : [],
  );
  const supports = nodes.flatMap((node, i): Support[] => {
    const held = node.ownDofs.filter((dof) => node.held?.has(dof));
    if (node.follows || held.length === 0) return [];
    const free = node.ownDofs.filter((dof) => MOTIONS.includes(dof) && !held.includes(dof));
    return [{ node: i, axes: node.transformation?.axes ?? GLOBAL_AXES, held, free }];
  });
  const used = new Set(model.elements.flatMap((element) => element.nodes));
  return {
    dimension: nodes[0]?.dimension ?? 2,
    nodes: nodes.map(({ position }) => [...position]),
    extent: nodes.length > 0 ? layout.extent : 1,
    bars,
    facets: facetsOf(model.elements, placeOf),
    supports,
    loose: nodes.flatMap((node, i) => (used.has(node) ? [] : [i])),
  };
}

function styleOf(element: Element): Omit<Bar, 'element' | 'nodes'> {
  if (element instanceof Frame) {
    const { release, rigidEnds } = element.options;
    const { dimension } = element.nodes[0];
    const springs = hingeSprings(release, dimension);
    const hinged = (end: number): boolean =>
      ['ry', 'rz'].some(
        (dof) => MOTIONS_IN[dimension].includes(dof) && Number.isFinite(springs?.[6 * end + MOTIONS.indexOf(dof)]),
      );
    return { kind: 'frame', axes: element.localAxes(), hinges: [hinged(0), hinged(1)], rigidEnds };
  }
  if (element instanceof Member) return { kind: 'truss', axes: element.localAxes() };
  if (element instanceof Cable) return { kind: 'line', cable: true };
  if (element instanceof RigidLink) return { kind: 'link' };
  if (!(element instanceof Spring))
    return { kind: element.shape === 'point' || element.nodes.length < 2 ? 'point' : 'line' };
  const { stiffness = {}, direction } = element.options;
  const fixed = direction ? [unit(vec3(direction))] : GLOBAL_AXES.filter((_, i) => stiffness[TRANSLATIONS[i]] > 0);
  const directions =
    element.options.stiffness || direction || element.nodes[0].dimension > 1 ? fixed : [GLOBAL_AXES[0]];
  return { kind: 'spring', directions, turns: ROTATIONS.some((dof) => stiffness[dof] > 0) };
}
