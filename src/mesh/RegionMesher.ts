import { count, invalid, oneOf, positive } from '../domain/checks.js';
import type { Node } from '../domain/Node.js';
import type { Conductor } from '../elements/continuum/Conductor.js';
import type { Continuum } from '../elements/continuum/Continuum.js';
import { signedSize } from '../elements/continuum/mapping.js';
import { type ContinuumFields, newContinuum } from '../elements/continuum/newContinuum.js';
import { CONTINUUM_TYPES, type ContinuumType, SHAPES } from '../elements/continuum/shapes/catalogue.js';
import type { Coordinates, ParentShape } from '../elements/continuum/shapes/ParentShape.js';
import type { Vec3 } from '../math/vec3.js';
import { type Mesh, Mesher } from './Mesher.js';

/** The options of the elements of a mesh. */
export interface MeshOptions extends Omit<ContinuumFields, 'id'> {
  /** Their shape. */
  type: ContinuumType;
}

/** The options of a mesh in rows. */
export interface GridOptions extends MeshOptions {
  /** For each direction, the length of the last element over that of the first. Default 1. */
  grading?: readonly number[];
}

/** The corners of one element on a lattice of whole numbers, on which its other nodes fall too. */
export type Cell = readonly Coordinates[];

/** How a square or cube splits into simplices round one diagonal, so that neighbours match. */
// biome-ignore format: a table
const SPLITS: Record<string, readonly (readonly number[])[]> = {
  tri3: [[0, 1, 2], [0, 2, 3]],
  tet4: [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]],
};

/** What the meshers of areas and volumes share. */
export abstract class RegionMesher extends Mesher {
  /** @internal The shape that the options ask for. */
  protected shapeOf(options: MeshOptions): ParentShape {
    const types = CONTINUUM_TYPES.filter((type) => SHAPES[type].dimension === this.dimension);
    if (options?.type === undefined)
      throw invalid(`A mesh needs a type in its options. Give one of: ${types.join(', ')}.`);
    return SHAPES[oneOf("This mesh's type", options.type, types)];
  }

  /** @internal Meshes the image of the unit square or cube in rows. */
  protected fillGrid(
    divisions: readonly number[],
    options: GridOptions,
    place: (at: Coordinates) => Vec3,
  ): Mesh<Continuum | Conductor> {
    const { dimension } = this;
    const { linear } = this.shapeOf(options);
    const { grading = Array(dimension).fill(1), ...fields } = options;
    for (const [name, list] of Object.entries({ divisions, grading }))
      if (list?.length !== dimension) throw invalid(`This mesh's ${name} must be a list of ${dimension} numbers.`);
    const split = SPLITS[linear.name] ?? [linear.nodes.map((_, i) => i)];
    this.checkRequest(
      divisions.reduce((total, n) => total * count("Each of a mesh's divisions", n), split.length),
      options,
    );
    const marks = divisions.map((n, k) => graded(n, positive("A mesh's grading", grading[k])));
    let centres: number[][] = [[]];
    for (const n of divisions)
      centres = Array.from({ length: n }, (_, i) => centres.map((at) => [...at, 2 * i + 1])).flat();
    const box = SHAPES[dimension === 2 ? 'quad4' : 'hex8'].nodes;
    const cells = centres.flatMap((at) => split.map((corners) => corners.map((c) => at.map((x, k) => x + box[c][k]))));
    const sizes = divisions.map((n) => 2 * n);
    return this.fill(cells, sizes, fields, (at) => place(at.map((i, k) => marks[k][i])));
  }

  /** @internal Meshes cells on a lattice that runs from 0 to `sizes`. Nodes are listed row by row. */
  protected fill(
    cells: readonly Cell[],
    sizes: readonly number[],
    options: MeshOptions,
    place: (at: Coordinates) => Vec3,
  ): Mesh<Continuum | Conductor> {
    const shape = this.shapeOf(options);
    const weights = shape.nodes.map((at) => shape.linear.values(at));
    const found = new Map<number, Node>();
    const lists = cells.map((corners) =>
      weights.map((N) => {
        const at = sizes.map((_, k) => corners.reduce((sum, corner, c) => sum + N[c] * corner[k], 0));
        const key = at.reduceRight((sum, x, k) => sum * (sizes[k] + 1) + x, 0);
        const node = found.get(key) ?? this.nodeAt(place(at));
        found.set(key, node);
        return node;
      }),
    );
    const mirrored = signedSize(lists[0], shape) < 0;
    const elements = lists.map((nodes) => newContinuum(mirrored ? shape.mirrored(nodes) : nodes, options));
    const nodes = Array.from(Float64Array.from(found.keys()).sort(), (key) => found.get(key) as Node);
    return this.deliver({ nodes, elements });
  }
}

/** From 0 to 1: the ends and middles of `n` lengths in geometric progression, the last `ratio` times the first. */
function graded(n: number, ratio: number): number[] {
  const marks = [0];
  for (let i = 0; i < n; i++) {
    const length = ratio ** (i / Math.max(n - 1, 1));
    marks.push(marks[2 * i] + length / 2, marks[2 * i] + length);
  }
  return marks.map((mark) => mark / marks[2 * n]);
}
