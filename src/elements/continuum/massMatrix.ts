import { mirror } from './integrands.js';
import { volumeRatio } from './mapping.js';
import type { ParentShape } from './shapes/ParentShape.js';

/**
 * Fills `∫ density · Nₐ Nᵦ dV` for the element in hand. Lumped, the diagonal is scaled to the whole mass (Hinton, Rock and
 * Zienkiewicz): row sums would give the corners of quadratic shapes no mass, or a negative one.
 */
export function fillMass(mass: Float64Array, shape: ParentShape, density: number, lumped: boolean): void {
  const { dimension } = shape;
  const size = dimension * shape.nodes.length;
  let total = 0;
  let diagonal = 0;
  for (const point of shape.massPoints) {
    const { N } = point;
    const weight = density * point.weight * volumeRatio(point, dimension);
    total += weight;
    for (let a = 0; a < N.length; a++) {
      diagonal += weight * N[a] * N[a];
      for (let b = a; b < (lumped ? a + 1 : N.length); b++) {
        for (let i = 0; i < dimension; i++)
          mass[(a * dimension + i) * size + b * dimension + i] += weight * N[a] * N[b];
      }
    }
  }
  if (!lumped) mirror(mass, size, size);
  else if (total > 0) for (let i = 0; i < size; i++) mass[i * size + i] *= total / diagonal;
}
