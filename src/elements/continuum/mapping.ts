// The map from a parent element to the element in hand. All elements share these arrays, so none allocates.
import { invalid } from '../../domain/checks.js';
import type { Node } from '../../domain/Node.js';
import type { Vec3 } from '../../math/vec3.js';
import type { ParentShape, ShapePoint } from './shapes/ParentShape.js';

/** The most dofs that any shape has. */
export const MOST_DOFS = 60;

/** After {@link mapPoint}: `∂N[a]/∂x[i]` at `a·dimension + i`. */
export const gradients = new Float64Array(MOST_DOFS);
/** After {@link mapPoint}: `∂ξ[k]/∂x[i]` at `3k + i`. */
export const inverseJacobian = new Float64Array(9);
/** After {@link mapFacePoint}: the outward normal, as long as the face's area per unit of its parent's. */
export const areaVector = new Float64Array(3);

const x = new Float64Array(MOST_DOFS);
const jacobian = new Float64Array(9);

/** Takes an element in hand. Its coordinates count from its first node, to keep their digits far from the origin. */
export function takeNodes(nodes: readonly Node[]): void {
  const { dimension, position: origin } = nodes[0];
  for (let a = 0; a < nodes.length; a++) {
    const { position } = nodes[a];
    for (let i = 0; i < dimension; i++) x[a * dimension + i] = position[i] - origin[i];
  }
}

/** `out[3i + k] = Σₐ p[a, i] · q[a, k]` over the first `size` numbers of two nodal fields of 2 or 3 components. */
export function sumOuter(out: Float64Array, p: Float64Array, q: Float64Array, size: number, dimension: number): void {
  for (let i = 0; i < dimension; i++) {
    let first = 0;
    let second = 0;
    let third = 0;
    for (let at = 0; at < size; at += dimension) {
      const value = p[at + i];
      first += value * q[at];
      second += value * q[at + 1];
      if (dimension === 3) third += value * q[at + 2];
    }
    out[3 * i] = first;
    out[3 * i + 1] = second;
    out[3 * i + 2] = third;
  }
}

/** The determinant of the leading 2 × 2 or 3 × 3 part of a 3 × 3 matrix. */
export function determinant(m: Float64Array, dimension: number): number {
  if (dimension === 2) return m[0] * m[4] - m[1] * m[3];
  return m[0] * (m[4] * m[8] - m[5] * m[7]) + m[1] * (m[5] * m[6] - m[3] * m[8]) + m[2] * (m[3] * m[7] - m[4] * m[6]);
}

/** The area or volume of the element in hand per unit of its parent's, at a point. */
export function volumeRatio({ dN }: ShapePoint, dimension: number): number {
  sumOuter(jacobian, x, dN, dN.length, dimension);
  return determinant(jacobian, dimension);
}

/** Fills {@link gradients} and {@link inverseJacobian} at a point, and returns its {@link volumeRatio}. */
export function mapPoint(point: ShapePoint, dimension: number): number {
  const ratio = volumeRatio(point, dimension);
  if (!(ratio > 0)) throw invalid('Its nodes were moved so far that it is inverted. Use a smaller imperfection.');
  const { dN } = point;
  const J = jacobian;
  const K = inverseJacobian;
  const scale = 1 / ratio;
  if (dimension === 2) {
    K[0] = J[4] * scale;
    K[1] = -J[1] * scale;
    K[3] = -J[3] * scale;
    K[4] = J[0] * scale;
    for (let at = 0; at < dN.length; at += 2) {
      gradients[at] = dN[at] * K[0] + dN[at + 1] * K[3];
      gradients[at + 1] = dN[at] * K[1] + dN[at + 1] * K[4];
    }
    return ratio;
  }
  for (let i = 0; i < 3; i++) {
    const p = 3 * ((i + 1) % 3);
    const q = 3 * ((i + 2) % 3);
    K[i] = (J[p + 1] * J[q + 2] - J[p + 2] * J[q + 1]) * scale;
    K[3 + i] = (J[p + 2] * J[q] - J[p] * J[q + 2]) * scale;
    K[6 + i] = (J[p] * J[q + 1] - J[p + 1] * J[q]) * scale;
    for (let at = 0; at < dN.length; at += 3)
      gradients[at + i] = dN[at] * K[i] + dN[at + 1] * K[3 + i] + dN[at + 2] * K[6 + i];
  }
  return ratio;
}

/** Fills {@link areaVector} at a point of a face of the element in hand, and returns its length. */
export function mapFacePoint(face: readonly number[], { dN }: ShapePoint, dimension: number): number {
  // The face's two tangents; an edge's second is the unit vector through the thickness.
  const t = jacobian.fill(0);
  if (dimension === 2) t[5] = 1;
  for (let a = 0; a < face.length; a++) {
    for (let k = 0; k < dimension - 1; k++) {
      for (let i = 0; i < dimension; i++) t[3 * k + i] += x[face[a] * dimension + i] * dN[a * (dimension - 1) + k];
    }
  }
  areaVector[0] = t[1] * t[5] - t[2] * t[4];
  areaVector[1] = t[2] * t[3] - t[0] * t[5];
  areaVector[2] = t[0] * t[4] - t[1] * t[3];
  return Math.sqrt(areaVector[0] ** 2 + areaVector[1] ** 2 + areaVector[2] ** 2);
}

/** The undeformed position of a point. */
export function positionAt(nodes: readonly Node[], { N }: ShapePoint): Vec3 {
  const along = (i: number): number => nodes.reduce((sum, { position }, a) => sum + N[a] * position[i], 0);
  return [along(0), along(1), along(2)];
}

/** The area or volume that some nodes enclose; negative if they are in mirrored order. */
export function signedSize(nodes: readonly Node[], { massPoints, dimension }: ParentShape): number {
  takeNodes(nodes);
  return massPoints.reduce((sum, point) => sum + point.weight * volumeRatio(point, dimension), 0);
}

/** Refuses an element that is inverted, folded or collapsed, at an integration point or at a node. */
export function checkGeometry(nodes: readonly Node[], shape: ParentShape): void {
  const { dimension } = shape;
  takeNodes(nodes);
  let size = 0;
  for (let i = 0; i < nodes.length * dimension; i++) size = Math.max(size, Math.abs(x[i]));
  const refuse = (fault: string, remedy: string): Error => {
    const corners = nodes.slice(0, shape.linear.nodes.length).map((node) => `(${node.getPos().join(', ')})`);
    return invalid(`It is ${fault}, with its corners at ${corners.join(' ')}. ${remedy}`);
  };
  for (let a = 0; a < nodes.length; a++) {
    for (let b = 0; b < a; b++) {
      let gap = 0;
      for (let i = 0; i < dimension; i++) gap += Math.abs(x[a * dimension + i] - x[b * dimension + i]);
      if (gap <= 1e-10 * size) throw refuse('collapsed', `Its nodes number ${b + 1} and ${a + 1} coincide: part them.`);
    }
  }
  const tiny = 1e-11 * size ** dimension;
  const inside = shape.samples.map((point) => volumeRatio(point, dimension));
  if (inside.every((ratio) => Math.abs(ratio) <= tiny)) {
    const remedy = dimension === 2 ? 'It has no area.' : 'It has no volume; a plane element needs a plane model.';
    throw refuse('collapsed', remedy);
  }
  if (inside.every((ratio) => ratio < 0)) {
    const remedy = dimension === 2 ? 'anticlockwise' : 'in VTK order: the base anticlockwise, seen from the top';
    throw refuse('inverted', `List its nodes ${remedy}.`);
  }
  // A zero at a node is sound: a quarter-point element has one.
  if (
    inside.some((ratio) => ratio <= tiny) ||
    shape.nodePoints.some((at) => volumeRatio(at, dimension) < -1e5 * tiny)
  ) {
    throw refuse(
      'partly inverted',
      'List its nodes in VTK order, keep it convex, and keep midside nodes near the middles of their edges.',
    );
  }
}
