import { unit, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import { areaVector, centroid, edgesOf, type Facet } from '../scene/surface.js';
import type { Point } from '../svg/markup.js';
import { INK } from '../svg/Sheet.js';
import type { ColourScale } from './ColourScale.js';
import { addBands, type Bands, inOrder, type Sample } from './contours.js';
import type { Stage } from './Stage.js';

/** Faces that meet at more than about 35° have an edge between them. */
const CREASE = 0.82;

/** The plane elements and the outer faces of solids, as seen from the camera. */
export class Surface {
  /** Those in sight, in groups that cover the groups before them. */
  readonly #layers: Facet[][];
  readonly #normals = new Map<Facet, Vec3>();
  readonly #hiddenNodes = new Set<number>();
  /** The facets at each edge. */
  readonly #edges = new Map<number, Facet[]>();

  constructor(private readonly stage: Stage) {
    const { geometry, positions, camera } = stage;
    const depths = new Map<Facet, number>();
    for (const facet of geometry.facets) {
      const corners = facet.nodes.slice(0, facet.corners).map((node) => positions[node]);
      this.#normals.set(facet, unit(areaVector(corners)));
      depths.set(facet, camera.depth(centroid(corners)));
      for (const edge of edgesOf(facet))
        if (!this.#edges.get(this.key(edge))?.push(facet)) this.#edges.set(this.key(edge), [facet]);
    }
    for (const node of positions.keys()) this.#hiddenNodes.add(node);
    for (const node of [...(geometry.loose ?? []), ...geometry.bars.flatMap(({ nodes }) => nodes)])
      this.#hiddenNodes.delete(node);
    const seen = geometry.facets.filter((facet) => this.facesEye(facet));
    for (const facet of seen) for (const node of facet.nodes) this.#hiddenNodes.delete(node);
    const depthOf = (facet: Facet): number => depths.get(facet) as number;
    this.#layers =
      geometry.dimension < 3 ? [seen] : seen.sort((a, b) => depthOf(a) - depthOf(b)).map((facet) => [facet]);
  }

  /** Whether a node lies inside a solid or on its far side. */
  hides(node: number | undefined): boolean {
    return this.#hiddenNodes.has(node ?? -1);
  }

  /** Draws the edges of the body at rest, as a faint background; in a plane, the whole mesh. */
  drawResting(): void {
    const { geometry, camera, sheet } = this.stage;
    const rest = geometry.nodes.map(camera.at);
    const normal = ({ nodes, corners }: Facet): Vec3 =>
      unit(areaVector(nodes.slice(0, corners).map((node) => geometry.nodes[node])));
    const edges = geometry.facets.flatMap((facet) =>
      edgesOf(facet).filter((edge) => {
        const [first, second] = this.#edges.get(this.key(edge)) as Facet[];
        return first === facet && (!second || !facet.solid || dot(normal(first), normal(second)) < CREASE);
      }),
    );
    sheet.lines(
      edges.map((edge) => curved(edge.map((node) => rest[node]))),
      INK.faint,
      geometry.dimension < 3 ? 0.5 : 0.9,
      {},
      true,
    );
  }

  /** Draws the body, in one shaded colour or in the bands of some nodal values, with its outline. */
  draw(mesh: boolean, field?: { values: Float64Array; scale: ColourScale }): void {
    const { sheet, nodes, geometry, camera } = this.stage;
    const samples = field ? nodes.map(([x, y], i): Sample => [x, y, field.values[i]]) : [];
    const line = (edge: number[]): Point[] => curved(edge.map((node) => nodes[node]));
    const pen = Math.max(0.15, Math.min(0.6, 15 / Math.sqrt(geometry.facets.length)));
    for (const layer of this.#layers) {
      const bands: Bands = new Map();
      const outlines = layer.map((facet) => edgesOf(facet).flatMap((edge) => line(edge).slice(0, -1)));
      if (field) for (const [i, facet] of layer.entries()) addBands(bands, facet, outlines[i], samples, field.scale);
      else if (layer.length > 0) {
        const light = Math.abs(
          dot(
            camera.axes.map((axis) => dot(axis, this.#normals.get(layer[0]) as Vec3)),
            [-0.35, 0.65, 0.67],
          ),
        );
        const shade = geometry.dimension < 3 ? 0.9 : light || 0;
        const fill = `rgb(${[125 + 95 * shade, 170 + 65 * shade, 205 + 42 * shade].map(Math.round).join()})`;
        sheet.areas(outlines, { fill, 'fill-opacity': geometry.dimension < 3 ? 0.8 : undefined });
      }
      // A thin stroke of its own colour closes the seams between neighbours.
      for (const [band, pieces] of inOrder(bands)) {
        const fill = field?.scale.colours[band];
        sheet.areas(pieces, { fill, stroke: fill, 'stroke-width': 0.5 });
      }
      const [bold, fine]: Point[][][] = [[], []];
      for (const facet of layer) {
        for (const edge of edgesOf(facet)) {
          const other = this.#edges.get(this.key(edge))?.find((each) => each !== facet);
          if (this.isOutline(facet, other)) bold.push(line(edge));
          else if (mesh && (layer.length === 1 || (other as Facet).element > facet.element)) fine.push(line(edge));
        }
      }
      sheet.lines(fine, field?.scale.mesh ?? INK.blue, field ? 0.6 * pen : pen, {}, true);
      sheet.lines(bold, field ? INK.black : INK.blue, field ? 0.9 : 1.2);
    }
  }

  private isOutline(facet: Facet, other: Facet | undefined): boolean {
    if (!other || !this.facesEye(other)) return true;
    return facet.solid && dot(this.#normals.get(facet) as Vec3, this.#normals.get(other) as Vec3) < CREASE;
  }

  private facesEye(facet: Facet): boolean {
    return !facet.solid || this.stage.camera.depth(this.#normals.get(facet) as Vec3) > 1e-9;
  }

  private key(edge: readonly number[]): number {
    const [a, b] = [edge[0], edge[edge.length - 1]];
    return Math.min(a, b) * this.stage.nodes.length + Math.max(a, b);
  }
}

/** The parabola through an edge's three nodes; a straight edge as it is. */
function curved(points: Point[]): Point[] {
  if (points.length < 3) return points;
  const [a, middle, b] = points;
  const bow = Math.hypot(middle[0] - (a[0] + b[0]) / 2, middle[1] - (a[1] + b[1]) / 2);
  const pieces = Math.max(1, Math.min(16, Math.ceil(3 * Math.sqrt(bow))));
  return Array.from({ length: pieces + 1 }, (_, i) => {
    const t = i / pieces;
    const at = (k: number): number =>
      a[k] * (1 - t) * (1 - 2 * t) + 4 * middle[k] * t * (1 - t) + b[k] * t * (2 * t - 1);
    return [at(0), at(1)];
  });
}
