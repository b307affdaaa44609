import type { ParentShape } from '../../elements/continuum/shapes/ParentShape.js';

/** Points evenly spread over a parent element, each with the weight of every node, and the triangles between them. */
export interface Lattice {
  weights: Float64Array[];
  triangles: number[][];
}

const lattices = new Map<string, Lattice>();

/** The lattice of a triangle or quadrilateral, with `n` steps along each side. */
export function latticeOf(shape: ParentShape, n: number): Lattice {
  const key = `${shape.name} ${n}`;
  const known = lattices.get(key);
  if (known) return known;
  const corners = shape.linear.nodes;
  const [origin, first, last] = [corners[0], corners[1], corners[corners.length - 1]];
  const inside = (i: number, j: number): boolean => i <= n && j <= n && (corners.length === 4 || i + j <= n);
  const lattice: Lattice = { weights: [], triangles: [] };
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++) {
      const at = lattice.weights.length;
      lattice.weights.push(shape.values(origin.map((x, k) => x + (i * (first[k] - x) + j * (last[k] - x)) / n)));
      if (inside(i + 1, j) && inside(i, j + 1)) lattice.triangles.push([at, at + 1, at + n + 1]);
      if (inside(i + 1, j + 1)) lattice.triangles.push([at + 1, at + n + 2, at + n + 1]);
    }
  }
  lattices.set(key, lattice);
  return lattice;
}
