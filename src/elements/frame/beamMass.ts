import type { MassState } from '../../domain/elementState.js';
import { congruence } from '../../math/dense.js';
import { GAUSS } from '../../math/gauss.js';
import { Beam } from './Beam.js';
import { jointMatrices } from './LinearBeam.js';
import { addQuadratic, fieldRows } from './shapes.js';

/**
 * A beam's mass in local axes: over its whole length, arms included, with shapes that follow its releases, and its shear
 * unless they are to be cubic. Lumped mass is the same integral by the trapezoidal rule.
 *
 * @param twists Whether its spin carries inertia. That of a member released in torsion at both ends is held at zero.
 */
export function beamMass(
  { geometry, material, section }: Beam,
  { lumped, rotaryInertia, cubic, warn }: MassState,
  twists: boolean,
): Float64Array {
  const beam = new Beam({ ...geometry, arms: [0, 0] }, material, section, !cubic && !lumped);
  const rho = material.density(warn);
  const { plane } = geometry;
  const inertia = [
    twists && !plane && (rotaryInertia || !lumped) ? section.Ip : 0,
    rotaryInertia && !plane ? section.Iy : 0,
    rotaryInertia ? section.Iz : 0,
  ];
  const m = new Float64Array(144);
  for (const [point, weight] of lumped ? ENDS : GAUSS[4]) {
    const { shift, turn } = fieldRows(beam.planes, beam.l, (1 + point) / 2);
    const half = (rho * weight * beam.l) / 4;
    for (let i = 0; i < 3; i++) {
      addQuadratic(m, half * section.A, shift[i], shift[i]);
      addQuadratic(m, half * inertia[i], turn[i], turn[i]);
    }
  }
  return beam.jointed ? congruence(m, jointMatrices(beam).follow, 12, 12) : m;
}

const ENDS = [
  [-1, 1],
  [1, 1],
];
