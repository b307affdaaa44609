import { cross, minus, unit, type Vec3 } from '../math/vec3.js';
import { dot, norm } from '../math/vector.js';
import { direction, notNegative, vector } from './checks.js';
import type { Node } from './Node.js';

/** The least and the greatest coordinates of some nodes; the origin if there are none. */
export function boundsOf(nodes: readonly Node[]): [min: Vec3, max: Vec3] {
  const first = nodes[0]?.position ?? [0, 0, 0];
  const [min, max]: Vec3[] = [[...first], [...first]];
  for (const { position } of nodes) {
    for (let i = 0; i < 3; i++) {
      min[i] = Math.min(min[i], position[i]);
      max[i] = Math.max(max[i], position[i]);
    }
  }
  return [min, max];
}

/** A point, line or plane to search at. */
export interface Locus {
  /** How far a position is off it. */
  gap(position: Readonly<Vec3>): number;
  /** The distance that a search reports for a position. */
  distance(position: Readonly<Vec3>): number;
  /** The unit direction of a line, or normal of a plane. */
  direction: Vec3;
}

/**
 * The locus of a search in a model of some dimensions. Coordinates that the model lacks are dropped; those that `pos`
 * lacks are ignored, so in space two numbers stand for a vertical line.
 */
export function locus(
  kind: 'point' | 'line' | 'plane',
  dimension: number,
  pos: ArrayLike<number>,
  dir: ArrayLike<number> = [1],
): Locus {
  const within = (v: Readonly<Vec3>, count: number): Vec3 => v.map((x, i) => (i < count ? x : 0)) as Vec3;
  const origin = vector('The position to search at', pos);
  const count = Math.min(dimension, pos.length);
  const along = unit(direction('The direction to search in', within(vector('The direction to search in', dir), count)));
  const offset = (position: Readonly<Vec3>): Vec3 => within(minus(position, origin), count);
  const radial = (position: Readonly<Vec3>): number => norm(offset(position));
  if (kind === 'point') return { gap: radial, distance: radial, direction: along };
  if (kind === 'line')
    return { gap: (position) => norm(cross(offset(position), along)), distance: radial, direction: along };
  const height = (position: Readonly<Vec3>): number => Math.abs(dot(offset(position), along));
  return { gap: height, distance: height, direction: along };
}

/** The nodes within `tol` of a locus, each with its distance. */
export function nodesOn(nodes: readonly Node[], where: Locus, tol: number): [Node, number][] {
  notNegative('tol', tol);
  return nodes
    .filter(({ position }) => where.gap(position) <= tol)
    .map((node) => [node, where.distance(node.position)]);
}
