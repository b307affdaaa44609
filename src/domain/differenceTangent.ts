import { symmetricEigen } from '../math/eigen/symmetricEigen.js';
import { distance } from '../math/vec3.js';
import { addScaled, dot, maxAbs } from '../math/vector.js';
import { ROTATIONS, TRANSLATIONS } from './dofs.js';
import type { Element } from './Element.js';

/** A natural size for each of an element's dofs: the element's own for a translation, otherwise 1. */
export function dofUnits(element: Element): Float64Array {
  const { nodes } = element;
  const size = Math.max(...nodes.map(({ position }) => distance(position, nodes[0].position))) || 1;
  return Float64Array.from(
    nodes.flatMap((_, i) => element.dofsAt(i)),
    (dof) => (TRANSLATIONS.includes(dof) ? size : 1),
  );
}

/**
 * The geometric stiffness of an element that gives none: `d/ds K(s·u, s·λ)` at `s = 0`, by central differences.
 * Rigid motion is first taken out of `u`. It causes no stress, but it turns the elastic stiffness, and that would count
 * the lever of the forces a second time.
 *
 * @param tangentAt The finite tangent at a displacement, under a share of the loads.
 */
export function differenceTangent(
  element: Element,
  u: Float64Array,
  tangentAt: (u: Float64Array, share: number) => Float64Array,
): Float64Array {
  const n = u.length;
  const units = dofUnits(element);
  const rest = tangentAt(new Float64Array(n), 0);
  const entry = (i: number, j: number): number => (rest[i * n + j] + rest[j * n + i]) * units[i] * units[j];
  const { values, vectors } = symmetricEigen(
    rest.map((_, at) => entry(Math.floor(at / n), at % n)),
    n,
  );
  const strain = u.map((value, i) => value / units[i]);
  values.forEach((value, k) => {
    const mode = vectors.subarray(k * n, (k + 1) * n);
    if (Math.abs(value) <= 1e-13 * maxAbs(values)) addScaled(strain, -dot(mode, strain), mode);
  });

  const free = maxAbs(strain) <= 1e-13 * maxAbs(u.map((value, i) => value / units[i]));
  const step = free ? 1e-3 : 1e-5 / maxAbs(strain);
  const [ahead, behind] = [step, -step].map((s) =>
    tangentAt(
      strain.map((value, i) => s * value * units[i]),
      s,
    ),
  );
  const noise = (i: number, j: number): number =>
    (1e-13 * Math.sqrt(Math.abs(rest[i * (n + 1)] * rest[j * (n + 1)]))) / step;
  const slope = ahead.map((value, at) => (value - behind[at]) / (2 * step));
  const turns = element.nodes.flatMap((_, i) => element.dofsAt(i)).map((dof) => ROTATIONS.includes(dof));
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const [a, b] = [slope[i * n + j], slope[j * n + i]];
      // A tangent by spins differs from its transpose by the moments on its nodes, which balance once assembled.
      const symmetric = (turns[i] && turns[j]) || Math.abs(a - b) <= 100 * noise(i, j) + 1e-8 * Math.abs(a);
      if (symmetric) slope[i * n + j] = slope[j * n + i] = Math.abs(a + b) <= noise(i, j) / 50 ? 0 : (a + b) / 2;
    }
  }
  return slope;
}
