import { lagrange, multilinear } from './functions.js';
import { ParentShape } from './ParentShape.js';
import { gaussRule } from './rules.js';

/** A straight edge. */
export const line2 = new ParentShape({ name: 'line2', nodes: [[-1], [1]], value: multilinear, rule: gaussRule(1, 2) });

/** A parabolic edge. */
export const line3 = new ParentShape({
  name: 'line3',
  nodes: [[-1], [1], [0]],
  value: lagrange,
  rule: gaussRule(1, 3),
  linear: line2,
});
