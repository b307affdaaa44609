import type { ElementState } from '../domain/elementState.js';
import type { Node } from '../domain/Node.js';
import { magnitude, type Vec3 } from '../math/vec3.js';

/** The line between two nodes, as they now are. */
export interface Chord {
  /** The unit vector from the first node to the second. */
  direction: Vec3;
  /** The length that it is measured over. */
  length: number;
  /** How much longer it has grown. */
  elongation: number;
}

/** The chord of a two-node element that has translations alone: displaced if `finite`, or else as at rest. */
export function chordOf(nodes: readonly Node[], u: Float64Array, finite: boolean): Chord {
  const a = nodes[0].position;
  const b = nodes[1].position;
  const n = u.length / 2;
  const direction: Vec3 = [0, 0, 0];
  let squared = 0;
  let linear = 0;
  let quadratic = 0;
  for (let i = 0; i < n; i++) {
    const span = b[i] - a[i];
    const moved = u[n + i] - u[i];
    direction[i] = finite ? span + moved : span;
    squared += span * span;
    linear += span * moved;
    quadratic += moved * moved;
  }
  const rest = Math.sqrt(squared);
  const length = finite ? magnitude(direction) : rest;
  for (let i = 0; i < n; i++) direction[i] /= length;
  // (l² − L²) / (l + L) keeps the digits that l − L would lose.
  return { direction, length, elongation: (2 * linear + (finite ? quadratic : 0)) / (length + rest) };
}

/** Adds the forces of a tension along `direction`. With one node, the other end is the ground. */
export function addTension({ force }: ElementState, n: number, direction: Readonly<Vec3>, tension: number): void {
  for (let i = 0; i < force.length; i++) force[i] += i < n ? -tension * direction[i] : tension * direction[i - n];
}

/** Adds the stiffness `along` in the bar's direction and `across` normal to it, for `n` translations a node. */
export function addBarStiffness(
  { stiffness }: ElementState,
  n: number,
  direction: Readonly<Vec3>,
  along: number,
  across: number,
): void {
  const { data } = stiffness;
  const size = stiffness.shape[0];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const k = (along - across) * (direction[i] * direction[j]) + (i === j ? across : 0);
      data[i * size + j] += k;
      if (size === n) continue;
      data[i * size + n + j] -= k;
      data[(n + i) * size + j] -= k;
      data[(n + i) * size + n + j] += k;
    }
  }
}
