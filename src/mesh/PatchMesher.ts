import type { Model } from '../domain/Model.js';
import type { Conductor } from '../elements/continuum/Conductor.js';
import type { Continuum } from '../elements/continuum/Continuum.js';
import { minus, plus, type Vec3 } from '../math/vec3.js';
import { type Mesh, pointIn } from './Mesher.js';
import { type GridOptions, RegionMesher } from './RegionMesher.js';
import { outlineOf, type PatchPoint } from './sides.js';
import { between, type Path } from './spline.js';

/**
 * Meshes a four-sided patch of a plane model in quadrilaterals or triangles.
 *
 * @example
 * ```ts
 * const wall = new PatchMesher(system, [[0, 0], [4, 0], [4, 3], [0, 3]]);
 * const { nodes, elements } = wall.mesh([8, 6], { type: 'quad8', material, thickness: 0.2 });
 * ```
 */
export class PatchMesher extends RegionMesher {
  readonly #corners: readonly Vec3[];
  readonly #bows: readonly Path[];
  readonly #bulge: Vec3 = [0, 0, 0];

  /** @param points The four corners in turn; then, optionally, a point for each side from the first on, and the centre. */
  constructor(system: Model, points: readonly PatchPoint[]) {
    super(system, 2);
    ({ corners: this.#corners, bows: this.#bows } = outlineOf(points, 4, 9));
    if (points[8]) this.#bulge = minus(pointIn(2, 'The centre of the patch', points[8]), this.place(0.5, 0.5));
  }

  /** Adds a mesh with these divisions along the first and the second side. Triangles halve each cell. */
  mesh(divisions: readonly number[], options: GridOptions): Mesh<Continuum | Conductor> {
    return this.fillGrid(divisions, options, ([s, t]) => this.place(s, t));
  }

  /** Coons's patch: each side's bow fades linearly towards the opposite side. */
  private place(s: number, t: number): Vec3 {
    const [a, b, c, d] = this.#corners;
    const [bottom, right, top, left] = this.#bows;
    const flat = between(between(a, b, s), between(d, c, s), t);
    const bow = plus(between(bottom(s), top(1 - s), t), between(left(1 - t), right(t), s));
    return plus(plus(flat, bow), this.#bulge, 16 * s * (1 - s) * t * (1 - t));
  }
}
