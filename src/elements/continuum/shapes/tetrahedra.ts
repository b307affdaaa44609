import { linearSimplex, quadraticSimplex, withMidsides } from './functions.js';
import { ParentShape } from './ParentShape.js';
import { foldedRule, simplexRule } from './rules.js';
import { tri3, tri6 } from './triangles.js';

// biome-ignore format: a table
const CORNERS = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
// biome-ignore format: a table
const EDGES = [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]];
// biome-ignore format: a table
const FACES = [[0, 1, 3], [1, 2, 3], [2, 0, 3], [0, 2, 1]];

/** The constant-strain tetrahedron. */
export const tet4 = new ParentShape({
  name: 'tet4',
  nodes: CORNERS,
  value: linearSimplex,
  rule: simplexRule(3, 1),
  massRule: simplexRule(3, 2),
  faces: { shape: tri3, corners: FACES },
});

/** The quadratic tetrahedron. */
export const tet10 = new ParentShape({
  name: 'tet10',
  nodes: withMidsides(CORNERS, EDGES),
  value: quadraticSimplex,
  rule: simplexRule(3, 2),
  massRule: foldedRule(3, 4),
  linear: tet4,
  faces: { shape: tri6, corners: FACES },
});
