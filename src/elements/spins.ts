import { ROTATIONS } from '../domain/dofs.js';
import type { Element } from '../domain/Element.js';
import type { ElementState } from '../domain/elementState.js';
import { congruence } from '../math/dense.js';
import { SpinMap } from '../math/rotation.js';
import { GLOBAL_AXES, type Vec3 } from '../math/vec3.js';

/** The places of `rx`, `ry` and `rz` in an element's vectors, for each node at which it has all three. */
export function rotationPlaces(element: Element): number[][] {
  let start = 0;
  return element.nodes.flatMap((_, i) => {
    const dofs = element.dofsAt(i);
    const places = ROTATIONS.map((dof) => start + dofs.indexOf(dof));
    start += dofs.length;
    return ROTATIONS.every((dof) => dofs.includes(dof)) ? [places] : [];
  });
}

/** Turns derivatives by rotation vectors into true moments, and their derivatives by spins. */
export function toSpins(element: Element, { u, force, stiffness }: ElementState): void {
  const triples = rotationPlaces(element);
  if (triples.length === 0) return;
  const n = u.length;
  const chain = new Float64Array(n * n);
  const curvature = new Float64Array(n * n);
  for (let i = 0; i < n; i++) chain[i * n + i] = 1;
  for (const places of triples) {
    const map = SpinMap.fromSpin(places.map((at) => u[at]) as Vec3);
    const gradient = places.map((at) => force[at]) as Vec3;
    const moment = map.applyTransposed(gradient);
    places.forEach((column, j) => {
      const step = map.apply(GLOBAL_AXES[j]);
      const change = map.changeOfTransposed(gradient, step);
      force[column] = moment[j];
      places.forEach((row, i) => {
        chain[row * n + column] = step[i];
        curvature[row * n + column] = change[i];
      });
    });
  }
  stiffness.data.set(congruence(stiffness.data, chain, n, n).map((value, k) => value + curvature[k]));
}
