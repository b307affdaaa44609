import { checkKeys, invalid, notNegative } from '../../domain/checks.js';
import type { Element } from '../../domain/Element.js';
import type { Locus } from '../../domain/geometry.js';
import { dot } from '../../math/vector.js';
import type { Face } from './Face.js';
import { Isoparametric } from './Isoparametric.js';

/** How near a face must lie, and which way it must look. */
export interface FaceSearchOptions {
  /** The greatest distance of any of its nodes. Default 0.01 from a line, 0.001 from a plane. */
  tol?: number;
  /** `1` or `-1` keeps the faces that look one way, `0` (the default) both. */
  orientation?: -1 | 0 | 1;
}

/** The edges of plane elements on a line; `1` looks to its right. */
export function facesAlongLine(
  elements: readonly Element[],
  line: Locus,
  options: FaceSearchOptions,
): [Isoparametric, Face][] {
  const plane = elements.filter(({ nodes }) => nodes[0]?.dimension === 2);
  return facesOn(plane, line, [line.direction[1], -line.direction[0], 0], options, 1e-2);
}

/** The faces in a plane; `1` looks along its normal. */
export function facesOnPlane(
  elements: readonly Element[],
  plane: Locus,
  options: FaceSearchOptions,
): [Isoparametric, Face][] {
  return facesOn(elements, plane, plane.direction, options, 1e-3);
}

/**
 * The faces whose nodes all lie on a locus, and whose outward normal is along or against `side`. A face that stands
 * across the locus is left out, though in a fine mesh it may be shorter than `tol`.
 */
function facesOn(
  elements: readonly Element[],
  where: Locus,
  side: readonly number[],
  options: FaceSearchOptions,
  defaultTol: number,
): [Isoparametric, Face][] {
  checkKeys('A face search', options, ['tol', 'orientation']);
  const { tol = defaultTol, orientation = 0 } = options;
  notNegative('tol', tol);
  if (![-1, 0, 1].includes(orientation)) throw invalid(`orientation must be 1, -1 or 0, but is ${orientation}.`);
  const found: [Isoparametric, Face][] = [];
  for (const element of elements) {
    if (!(element instanceof Isoparametric)) continue;
    const gaps = element.nodes.map(({ position }) => where.gap(position));
    element.parent.faces.forEach((places, index) => {
      if (places.some((place) => gaps[place] > tol)) return;
      // Where the mesh is finer than the default `tol`, the next layer of faces is near too, but does not lie on the locus.
      if (options.tol === undefined && places.some((place) => gaps[place] > depth(gaps) / 2)) return;
      const face = element.faces[index];
      const facing = dot(face.normal(), side);
      if (Math.abs(facing) > Math.SQRT1_2 && facing * orientation >= 0) found.push([element, face]);
    });
  }
  return found;
}

/** How far an element reaches across a locus. */
function depth(gaps: readonly number[]): number {
  return Math.max(...gaps) - Math.min(...gaps);
}
