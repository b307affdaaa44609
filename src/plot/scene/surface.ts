import type { Element } from '../../domain/Element.js';
import type { Node } from '../../domain/Node.js';
import { cross, minus, plus, times, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';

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

/** A solid's faces: corners, then midside nodes. */
const TET_FACES = [
  [0, 2, 1, 6, 5, 4],
  [0, 1, 3, 4, 8, 7],
  [1, 2, 3, 5, 9, 8],
  [2, 0, 3, 6, 7, 9],
];
const HEX_FACES = [
  [0, 3, 2, 1, 11, 10, 9, 8],
  [4, 5, 6, 7, 12, 13, 14, 15],
  [0, 1, 5, 4, 8, 17, 12, 16],
  [1, 2, 6, 5, 9, 18, 13, 17],
  [2, 3, 7, 6, 10, 19, 14, 18],
  [3, 0, 4, 7, 11, 16, 15, 19],
];
const SOLIDS = new Map([
  ['tet4', { shape: 'tri3', faces: TET_FACES, size: 3 }],
  ['tet10', { shape: 'tri6', faces: TET_FACES, size: 6 }],
  ['hex8', { shape: 'quad4', faces: HEX_FACES, size: 4 }],
  ['hex20', { shape: 'quad8', faces: HEX_FACES, size: 8 }],
]);
const CORNERS = new Map(Object.entries({ tri3: 3, tri6: 3, quad4: 4, quad8: 4, quad9: 4 }));

/** All plane elements, and those faces of solids that no other solid covers. */
export function facetsOf(elements: readonly Element[], nodes: readonly Node[], placeOf: Map<Node, number>): Facet[] {
  const plane: Facet[] = [];
  const open = new Map<string, Facet>();
  elements.forEach(({ shape, nodes: own }, element) => {
    if (shape === 'line' || shape === 'point' || own.length < 3) return;
    const places = own.map((node) => placeOf.get(node) as number);
    const solid = SOLIDS.get(shape);
    if (!solid) {
      const corners = CORNERS.get(shape);
      plane.push({
        element,
        shape: corners ? shape : 'polygon',
        nodes: places,
        corners: corners ?? own.length,
        solid: false,
      });
      return;
    }
    const corners = solid.faces[0].length / 2;
    for (const face of solid.faces) {
      const around = face.slice(0, solid.size).map((i) => places[i]);
      const key = around
        .slice(0, corners)
        .sort((a, b) => a - b)
        .join();
      if (!open.delete(key)) open.set(key, { element, shape: solid.shape, nodes: around, corners, solid: true });
    }
  });
  for (const facet of open.values()) {
    const points = facet.nodes.slice(0, facet.corners).map((i) => nodes[i].position);
    const inside = centroid(elements[facet.element].nodes.map(({ position }) => position));
    if (dot(areaVector(points), minus(centroid(points), inside)) < 0) facet.nodes = mirrored(facet);
  }
  return [...plane, ...open.values()];
}

function mirrored({ nodes, corners }: Facet): number[] {
  return [nodes[0], ...nodes.slice(1, corners).reverse(), ...nodes.slice(corners).reverse()];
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
