// Consistent nodal loads on the element in hand. They are taken off `force`, and keep their direction and size.
import type { FaceLoad } from '../../domain/loads/FaceLoad.js';
import { areaVector, mapFacePoint, volumeRatio } from './mapping.js';
import type { ParentShape } from './shapes/ParentShape.js';

/** `∫ N · factor · density dV`, where `density` has a number for each dof of a node. */
export function takeBodyLoad(
  force: Float64Array,
  shape: ParentShape,
  density: ArrayLike<number>,
  factor: number,
): void {
  const dofs = force.length / shape.nodes.length;
  for (const point of shape.massPoints) {
    const weight = factor * point.weight * volumeRatio(point, shape.dimension);
    for (let a = 0; a < point.N.length; a++) {
      for (let i = 0; i < dofs; i++) force[a * dofs + i] -= weight * point.N[a] * density[i];
    }
  }
}

/** `∫ N · factor · t dA` over a face, where `t` is the traction, or the flux if nodes have one dof. */
export function takeFaceLoad(force: Float64Array, shape: ParentShape, load: FaceLoad, factor: number): void {
  const dofs = force.length / shape.nodes.length;
  const face = shape.faces[load.faceIndex];
  const { traction, pressure, shear, flux } = load;
  for (const point of shape.faceShape.massPoints) {
    const area = mapFacePoint(face, point, shape.dimension);
    for (let i = 0; i < dofs; i++) {
      const tangent = i === 0 ? -areaVector[1] : areaVector[0];
      const value = dofs === 1 ? flux * area : traction[i] * area - pressure * areaVector[i] + shear * tangent;
      for (let a = 0; a < face.length; a++) force[face[a] * dofs + i] -= factor * point.weight * point.N[a] * value;
    }
  }
}
