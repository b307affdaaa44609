import { ROTATIONS } from '../../domain/dofs.js';
import type { Node } from '../../domain/Node.js';
import { norm } from '../../math/vector.js';
import type { Structure } from './Structure.js';

/** Past this many radians, a mass matrix that has not turned along is a few percent off. */
const LARGE_TURN = 0.25;

/** A check that warns once a mass whose matrix depends on its direction has turned far, since the matrix stays as it was. */
export function watchTurningMass({ analysis, map: { layout }, mass }: Structure): (u: Float64Array) => void {
  const watched = new Set<Node>();
  for (const { places, dense, part } of mass.items) {
    places.forEach((place, i) => {
      const row = dense.subarray(i * places.length, (i + 1) * places.length);
      if (row[i] === 0 || !ROTATIONS.includes(layout.codeAt(place))) return;
      const node = layout.nodeAt(place);
      const spherical = !part && ROTATIONS.every((dof) => node.masses?.get(dof) === row[i]);
      const coupled = row.some((value, j) => j !== i && value !== 0);
      if (coupled || (layout.dimension === 3 && !spherical)) watched.add(node);
    });
  }
  return (u) => {
    for (const node of watched) {
      if (norm(layout.vectorAt(u, node, ROTATIONS)) <= LARGE_TURN) continue;
      analysis.warn(
        `${node.label} has turned by more than ${LARGE_TURN} rad, but consistent mass and rotary inertia keep their first directions and have no gyroscopic terms. Use lumped mass with divisions, and point masses on rigid links for a body.`,
      );
      watched.clear();
    }
  };
}
