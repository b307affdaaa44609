import type { Element } from '../../domain/Element.js';
import type { Node } from '../../domain/Node.js';
import { SHAPES } from '../../elements/continuum/shapes/catalogue.js';
import type { ParentShape } from '../../elements/continuum/shapes/ParentShape.js';
import { cross, minus, plus, times, type Vec3 } from '../../math/vec3.js';

/** A plane element, or an outer face of a solid. Its numbers are places in the model's list of nodes. */
export interface Facet {
  /** Its element's place in the model's list. */
  element: number;
  /** `tri3`, `tri6`, `quad4`, `quad8`, `quad9` or `polygon`. */
  shape: string;
  /** Its nodes in VTK order. On a solid they run anticlockwise, seen from outside. */
  nodes: number[];
  /** How many of them are corners. */
  corners: number;
  /** Whether it belongs to a solid, and so is seen from one side only. */
  solid: boolean;
}

const PARENTS = new Map(Object.entries(SHAPES));

/** The parent element of a shape, if it is one of the continuum shapes. */
export function parentOf(shape: string): ParentShape | undefined {
  return PARENTS.get(shape);
}

/** All plane elements, and those faces of solids that no other solid covers. */
export function facetsOf(elements: readonly Element[], placeOf: Map<Node, number>): Facet[] {
  const plane: Facet[] = [];
  const open = new Map<string, Facet>();
  elements.forEach(({ shape, nodes }, element) => {
    if (shape === 'line' || shape === 'point' || nodes.length < 3) return;
    const places = nodes.map((node) => placeOf.get(node) as number);
    const parent = parentOf(shape);
    if (parent?.nodes.length !== nodes.length) {
      plane.push({ element, shape: 'polygon', nodes: places, corners: nodes.length, solid: false });
    } else if (parent.dimension === 2) {
      plane.push({ element, shape, nodes: places, corners: parent.linear.nodes.length, solid: false });
    } else {
      const corners = parent.faceShape.linear.nodes.length;
      for (const face of parent.faces) {
        const around = face.map((i) => places[i]);
        const key = around
          .slice(0, corners)
          .sort((a, b) => a - b)
          .join();
        if (!open.delete(key))
          open.set(key, { element, shape: parent.faceShape.name, nodes: around, corners, solid: true });
      }
    }
  });
  return [...plane, ...open.values()];
}

/** The mean of some points. */
export function centroid(points: readonly Readonly<Vec3>[]): Vec3 {
  return times(
    points.reduce<Vec3>((sum, point) => plus(sum, point), [0, 0, 0]),
    1 / points.length,
  );
}

/** A polygon's normal, as long as twice its area. */
export function areaVector(points: readonly Readonly<Vec3>[]): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (let i = 2; i < points.length; i++)
    sum = plus(sum, cross(minus(points[i - 1], points[0]), minus(points[i], points[0])));
  return sum;
}

/** A facet's edges, each as its two or three nodes in order. */
export function edgesOf({ nodes, corners }: Facet): number[][] {
  return nodes.slice(0, corners).map((first, i) => {
    const last = nodes[(i + 1) % corners];
    return nodes.length > corners ? [first, nodes[corners + i], last] : [first, last];
  });
}

/** Triangles between a facet's own nodes that cover it, turning as it does. */
export function trianglesOf(facet: Facet): [number, number, number][] {
  const { nodes, corners } = facet;
  const ring = edgesOf(facet).flatMap((edge) => edge.slice(0, -1));
  if (nodes.length > 2 * corners) return ring.map((node, i) => [nodes[2 * corners], node, ring[(i + 1) % ring.length]]);
  const inner = nodes.slice(nodes.length > corners ? corners : 0);
  const fan = inner.slice(2).map((node, i): [number, number, number] => [inner[0], inner[i + 1], node]);
  if (nodes.length === corners) return fan;
  return [
    ...fan,
    ...inner.map((node, i): [number, number, number] => [nodes[i], node, inner[(i + corners - 1) % corners]]),
  ];
}
