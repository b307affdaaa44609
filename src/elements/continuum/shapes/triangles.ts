import { linearSimplex, quadraticSimplex, withMidsides } from './functions.js';
import { line2, line3 } from './lines.js';
import { ParentShape } from './ParentShape.js';
import { foldedRule, simplexRule } from './rules.js';

// biome-ignore format: a table
const CORNERS = [[0, 0], [1, 0], [0, 1]];
// biome-ignore format: a table
const EDGES = [[0, 1], [1, 2], [2, 0]];

/** The constant-strain triangle. */
export const tri3 = new ParentShape({
  name: 'tri3',
  nodes: CORNERS,
  value: linearSimplex,
  rule: simplexRule(2, 1),
  massRule: simplexRule(2, 2),
  faces: { shape: line2, corners: EDGES },
});

/** The quadratic triangle. */
export const tri6 = new ParentShape({
  name: 'tri6',
  nodes: withMidsides(CORNERS, EDGES),
  value: quadraticSimplex,
  rule: simplexRule(2, 2),
  massRule: foldedRule(2, 4),
  linear: tri3,
  faces: { shape: line3, corners: EDGES },
});
