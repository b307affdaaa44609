import { multilinear, serendipity, withMidsides } from './functions.js';
import { ParentShape } from './ParentShape.js';
import { quad4, quad8 } from './quadrilaterals.js';
import { gaussRule } from './rules.js';

const CORNERS = [-1, 1].flatMap((z) => quad4.nodes.map((corner) => [...corner, z]));
// biome-ignore format: a table
const EDGES = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]];
// biome-ignore format: a table
const FACES = [[0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [0, 3, 2, 1], [4, 5, 6, 7]];

/** The trilinear brick. */
export const hex8 = new ParentShape({
  name: 'hex8',
  nodes: CORNERS,
  value: multilinear,
  rule: gaussRule(3, 2),
  faces: { shape: quad4, corners: FACES },
});

/** The serendipity brick. */
export const hex20 = new ParentShape({
  name: 'hex20',
  nodes: withMidsides(CORNERS, EDGES),
  value: serendipity,
  rule: gaussRule(3, 3),
  linear: hex8,
  faces: { shape: quad8, corners: FACES },
});
