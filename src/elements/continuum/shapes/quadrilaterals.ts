import { lagrange, multilinear, serendipity, withMidsides } from './functions.js';
import { line2, line3 } from './lines.js';
import { ParentShape } from './ParentShape.js';
import { gaussRule } from './rules.js';

// biome-ignore format: a table
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
// biome-ignore format: a table
const EDGES = [[0, 1], [1, 2], [2, 3], [3, 0]];

/** The bilinear quadrilateral. */
export const quad4 = new ParentShape({
  name: 'quad4',
  nodes: CORNERS,
  value: multilinear,
  rule: gaussRule(2, 2),
  faces: { shape: line2, corners: EDGES },
});

const quadratic = { rule: gaussRule(2, 3), linear: quad4, faces: { shape: line3, corners: EDGES } };

/** The serendipity quadrilateral. */
export const quad8 = new ParentShape({
  ...quadratic,
  name: 'quad8',
  nodes: withMidsides(CORNERS, EDGES),
  value: serendipity,
});

/** The biquadratic quadrilateral. */
export const quad9 = new ParentShape({ ...quadratic, name: 'quad9', nodes: [...quad8.nodes, [0, 0]], value: lagrange });
