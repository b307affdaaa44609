import { count } from '../domain/checks.js';
import type { Model } from '../domain/Model.js';
import type { Conductor } from '../elements/continuum/Conductor.js';
import type { Continuum } from '../elements/continuum/Continuum.js';
import { quad4 } from '../elements/continuum/shapes/quadrilaterals.js';
import { plus, type Vec3 } from '../math/vec3.js';
import type { Mesh } from './Mesher.js';
import { type Cell, type MeshOptions, RegionMesher } from './RegionMesher.js';
import { outlineOf, type PatchPoint } from './sides.js';
import type { Path } from './spline.js';

/**
 * Meshes a three-sided patch of a plane model in triangles or quadrilaterals.
 *
 * @example
 * ```ts
 * const quarterDisc = new TriPatchMesher(system, [[0, 0], [1, 0], [0, 1], null, { centre: [0, 0] }]);
 * quarterDisc.mesh(6, { type: 'tri6', material, thickness: 0.01 });
 * ```
 */
export class TriPatchMesher extends RegionMesher {
  readonly #corners: readonly Vec3[];
  readonly #bows: readonly Path[];

  /** @param points The three corners in turn; then, optionally, a point for each side from the first on. */
  constructor(system: Model, points: readonly PatchPoint[]) {
    super(system, 2);
    ({ corners: this.#corners, bows: this.#bows } = outlineOf(points, 3, 6));
  }

  /** Adds a mesh with `divisions` elements along each side. Quadrilaterals need an even number. */
  mesh(divisions: number, options: MeshOptions): Mesh<Continuum | Conductor> {
    const quadrilaterals = this.shapeOf(options).linear === quad4;
    count("A triangular patch's divisions", divisions);
    if (quadrilaterals) count('Half the divisions of a triangular patch of quadrilaterals', divisions / 2);
    this.checkRequest(divisions ** 2 * (quadrilaterals ? 3 / 4 : 1), options);
    const size = quadrilaterals ? 6 * divisions ** 2 : 2 * divisions;
    const cells = quadrilaterals ? kites(divisions / 2) : triangles(divisions);
    return this.fill(cells, [size, size], options, ([i, j]) => this.place([size - i - j, i, j].map((x) => x / size)));
  }

  /** The point at some area coordinates. Each side's bow fades as the product of its two corners' coordinates. */
  private place(L: readonly number[]): Vec3 {
    let point: Vec3 = [0, 0, 0];
    this.#corners.forEach((corner, i) => {
      const [from, to] = [L[i], L[(i + 1) % 3]];
      const t = (1 + to - from) / 2;
      point = plus(point, corner, from);
      if (from * to > 0) point = plus(point, this.#bows[i](t), (from * to) / (t * (1 - t)));
    });
    return point;
  }
}

/** `n²` triangles on a lattice of size `2n`. */
function triangles(n: number): Cell[] {
  const cells: Cell[] = [];
  for (let y = 0; y < 2 * n; y += 2) {
    for (let x = 0; x + y < 2 * n; x += 2) {
      const [right, above] = [
        [x + 2, y],
        [x, y + 2],
      ];
      cells.push([[x, y], right, above]);
      if (x + y + 2 < 2 * n) cells.push([right, [x + 2, y + 2], above]);
    }
  }
  return cells;
}

/** Three blocks of `n × n` quadrilaterals, which meet at the centroid, on a lattice of size `24n²`. */
function kites(n: number): Cell[] {
  // biome-ignore format: a table
  const [corners, midsides] = [[[0, 0], [6, 0], [0, 6]], [[3, 0], [3, 3], [0, 3]]];
  return corners.flatMap((corner, k) => {
    const [next, last] = [midsides[k], midsides[(k + 2) % 3]];
    const at = (i: number, j: number): number[] =>
      corner.map((x, c) => 4 * ((n - i) * (n - j) * x + i * (n - j) * next[c] + i * j * 2 + (n - i) * j * last[c]));
    return Array.from({ length: n * n }, (_, cell) => {
      const [i, j] = [cell % n, Math.floor(cell / n)];
      return [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
    });
  });
}
