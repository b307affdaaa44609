// The families of shape functions. Each gives the function that is 1 at `node`, at the point `at`.
import { dot } from '../../../math/vector.js';
import { type Coordinates, middle } from './ParentShape.js';

/** The corners, then the middle of each edge. */
export function withMidsides(corners: readonly Coordinates[], edges: readonly (readonly number[])[]): Coordinates[] {
  return [...corners, ...edges.map(([a, b]) => middle([corners[a], corners[b]]))];
}

/** `Π (1 + ξₐξ)/2`. */
export function multilinear(node: Coordinates, at: Coordinates): number {
  return node.reduce((product, x, k) => (product * (1 + x * at[k])) / 2, 1);
}

/** A product of parabolas through −1, 0 and 1. */
export function lagrange(node: Coordinates, at: Coordinates): number {
  return node.reduce((product, x, k) => product * (x === 0 ? 1 - at[k] ** 2 : (at[k] * (at[k] + x)) / 2), 1);
}

/** Quadratic along the edges, with no inner nodes. */
export function serendipity(node: Coordinates, at: Coordinates): number {
  const along = node.indexOf(0);
  return multilinear(node, at) * (along < 0 ? dot(node, at) - node.length + 1 : 2 * (1 - at[along] ** 2));
}

/** The area or volume coordinate `L` of a corner. */
export function linearSimplex(node: Coordinates, at: Coordinates): number {
  return dot(barycentric(node), barycentric(at));
}

/** `L(2L − 1)` at a corner, `4·L₁·L₂` at the middle of an edge. */
export function quadraticSimplex(node: Coordinates, at: Coordinates): number {
  const own = barycentric(node);
  return barycentric(at).reduce((product, L, k) => product * (own[k] === 1 ? L * (2 * L - 1) : own[k] ? 2 * L : 1), 1);
}

function barycentric(at: Coordinates): number[] {
  return [at.reduce((rest, x) => rest - x, 1), ...at];
}
