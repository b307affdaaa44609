import { invalid, oneOf } from '../../../domain/checks.js';
import type { Node } from '../../../domain/Node.js';
import { hex8, hex20 } from './hexahedra.js';
import type { ParentShape } from './ParentShape.js';
import { quad4, quad8, quad9 } from './quadrilaterals.js';
import { tet4, tet10 } from './tetrahedra.js';
import { tri3, tri6 } from './triangles.js';

/** The shape of a plane or solid element, and its number of nodes. */
export type ContinuumType = 'tri3' | 'tri6' | 'quad4' | 'quad8' | 'quad9' | 'tet4' | 'tet10' | 'hex8' | 'hex20';

/** The shapes, by name. */
export const SHAPES: Record<ContinuumType, ParentShape> = { tri3, tri6, quad4, quad8, quad9, tet4, tet10, hex8, hex20 };

/** The names of the shapes. */
export const CONTINUUM_TYPES = Object.keys(SHAPES) as readonly ContinuumType[];

const ALL = Object.values(SHAPES);

/** The shape that some nodes make: the named one, which they must suit, or else the one with that many. */
export function shapeFor(nodes: readonly Node[], type: ContinuumType | undefined): ParentShape {
  const dimension = nodes[0]?.dimension;
  const shape =
    type === undefined
      ? ALL.find((other) => other.dimension === dimension && other.nodes.length === nodes.length)
      : SHAPES[oneOf('Its type', type, CONTINUUM_TYPES)];
  if (!shape) {
    throw invalid(
      `No shape has ${nodes.length} nodes of ${dimension ?? 'any'} coordinates. Give 3, 4, 6, 8 or 9 nodes in a plane model, or 4, 8, 10 or 20 in space.`,
    );
  }
  if (shape.nodes.length !== nodes.length)
    throw invalid(`A ${type} has ${shape.nodes.length} nodes, but it was given ${nodes.length}.`);
  if (shape.dimension !== dimension) {
    const reason = shape.dimension === 2 ? 'It is no shell: it lies in a plane model.' : 'It is a solid.';
    throw invalid(`A ${type} needs nodes of ${shape.dimension} coordinates, but these have ${dimension}. ${reason}`);
  }
  return shape;
}
