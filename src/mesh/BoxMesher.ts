import { invalid } from '../domain/checks.js';
import type { Model } from '../domain/Model.js';
import type { Conductor } from '../elements/continuum/Conductor.js';
import type { Continuum } from '../elements/continuum/Continuum.js';
import { hex8 } from '../elements/continuum/shapes/hexahedra.js';
import { type Vec3, vec3 } from '../math/vec3.js';
import { type Mesh, pointIn } from './Mesher.js';
import { type GridOptions, RegionMesher } from './RegionMesher.js';
import { between } from './spline.js';

/**
 * Meshes a box in bricks or tetrahedra.
 *
 * @example
 * ```ts
 * new BoxMesher(system, [[0, 0, 0], [2, 0.2, 0.3]]).mesh([10, 2, 3], { type: 'hex20', material });
 * ```
 */
export class BoxMesher extends RegionMesher {
  readonly #corners: readonly Vec3[];

  /** @param points Two opposite corners of a box along the axes, or all eight of any block, in the order of a `hex8`. */
  constructor(system: Model, points: readonly ArrayLike<number>[]) {
    super(system, 3);
    if (points?.length !== 2 && points?.length !== 8)
      throw invalid('A box takes a list of two opposite corners, or of all eight.');
    const given = points.map((point, i) => pointIn(3, `Corner ${i + 1} of the box`, point));
    this.#corners =
      given.length === 8 ? given : hex8.nodes.map((at) => vec3(at.map((side, k) => given[(side + 1) / 2][k])));
  }

  /** Adds a mesh with these divisions along its three directions. Six tetrahedra fill each cell. */
  mesh(divisions: readonly number[], options: GridOptions): Mesh<Continuum | Conductor> {
    const corners = this.#corners;
    return this.fillGrid(divisions, options, ([r, s, t]) => {
      const level = (k: number): Vec3 =>
        between(between(corners[k], corners[k + 1], r), between(corners[k + 3], corners[k + 2], r), s);
      return between(level(0), level(4), t);
    });
  }
}
