import { GAUSS } from '../../../math/gauss.js';

/** A quadrature rule: points in the parent element, with their weights. */
export type Rule = readonly { at: readonly number[]; weight: number }[];

/** `count` Gauss points each way on the line, square or cube from −1 to 1. */
export function gaussRule(dimension: number, count: 1 | 2 | 3 | 4): Rule {
  if (dimension === 0) return [{ at: [], weight: 1 }];
  const inner = gaussRule(dimension - 1, count);
  return GAUSS[count].flatMap(([x, w]) => inner.map(({ at, weight }) => ({ at: [...at, x], weight: w * weight })));
}

/** A Gauss rule folded onto the unit triangle or tetrahedron. It is exact to degree `2·count − dimension`. */
export function foldedRule(dimension: number, count: 1 | 2 | 3 | 4): Rule {
  return gaussRule(dimension, count).map((point) => {
    let [left, weight] = [1, point.weight];
    const at = point.at.map((x) => {
      const coordinate = (left * (1 + x)) / 2;
      weight *= left / 2;
      left -= coordinate;
      return coordinate;
    });
    return { at, weight };
  });
}

/** The symmetric rule of degree 1 or 2 on the unit triangle or tetrahedron: its centroid, or a point by each corner. */
export function simplexRule(dimension: 2 | 3, degree: 1 | 2): Rule {
  const corners = dimension + 1;
  const size = dimension === 2 ? 1 / 2 : 1 / 6;
  if (degree === 1) return [{ at: Array(dimension).fill(1 / corners), weight: size }];
  const far = (1 - 1 / Math.sqrt(dimension + 2)) / corners;
  return Array.from({ length: corners }, (_, corner) => ({
    at: Array.from({ length: dimension }, (_, i) => (i + 1 === corner ? 1 - dimension * far : far)),
    weight: size / corners,
  }));
}
