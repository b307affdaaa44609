import type { ContinuumType } from '../../elements/continuum/shapes/catalogue.js';

/** One of Gmsh's types of element. */
export interface GmshType {
  dimension: number;
  /** Where Gmsh lists each node of the VTK order. */
  order: readonly number[];
  /** Its shape, unless it is a point or a line. */
  type?: ContinuumType;
}

const same = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** The types that can be read, by Gmsh's number. */
export const GMSH_TYPES: ReadonlyMap<number, GmshType> = new Map<number, GmshType>([
  [15, { dimension: 0, order: same(1) }],
  [1, { dimension: 1, order: same(2) }],
  [8, { dimension: 1, order: same(3) }],
  [2, { dimension: 2, order: same(3), type: 'tri3' }],
  [9, { dimension: 2, order: same(6), type: 'tri6' }],
  [3, { dimension: 2, order: same(4), type: 'quad4' }],
  [16, { dimension: 2, order: same(8), type: 'quad8' }],
  [10, { dimension: 2, order: same(9), type: 'quad9' }],
  [4, { dimension: 3, order: same(4), type: 'tet4' }],
  [11, { dimension: 3, order: [...same(8), 9, 8], type: 'tet10' }],
  [5, { dimension: 3, order: same(8), type: 'hex8' }],
  [17, { dimension: 3, order: [...same(8), 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15], type: 'hex20' }],
]);

/** What to do about a type that cannot be read. */
export function remedyFor(type: number): string {
  if (type === 12) return 'For bricks of 20 nodes, set Mesh.SecondOrderIncomplete = 1.';
  if ([6, 7, 13, 14, 18, 19].includes(type)) return 'Mesh in tetrahedra or bricks, without prisms or pyramids.';
  return 'Mesh at order 1 or 2.';
}
