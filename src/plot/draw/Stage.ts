import { GLOBAL_AXES, plus, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import type { Figure } from '../Figure.js';
import type { View } from '../options.js';
import type { Deformation } from '../scene/deformation.js';
import type { Geometry } from '../scene/geometry.js';
import { edgesOf } from '../scene/surface.js';
import type { Point } from '../svg/markup.js';
import { between, gap, heading, step } from '../svg/plane.js';
import { INK, type Label, Sheet } from '../svg/Sheet.js';
import { Camera } from './Camera.js';

/** A model, displaced by some factor, as it lies on a sheet. */
export class Stage {
  readonly sheet = new Sheet();
  readonly camera: Camera;
  /** The nodes as displaced. */
  readonly positions: Vec3[];
  /** The same on the sheet. */
  readonly nodes: Point[];
  /** The bars as displaced, on the sheet. */
  readonly curves: Point[][];
  /** Labels to set when all else is drawn, the most needed first. */
  readonly labels: Label[] = [];
  /** From 1 down to 0.18: how heavy lines and symbols may be before they clog. */
  readonly weight: number;
  /** For each node, the directions in which something already leaves it. */
  readonly #spokes: Point[][];

  /** `vectors` are directions of arrows or diagrams that the default view must not hide. */
  constructor(
    readonly geometry: Geometry,
    readonly deformation: Deformation,
    readonly factor: number,
    view: View | undefined,
    vectors: readonly Vec3[] = [],
  ) {
    this.positions = geometry.nodes.map((node, i) => plus(node, deformation.nodes[i], factor));
    const curves = deformation.bars.map(({ rest, moved }) => rest.map((point, i) => plus(point, moved[i], factor)));
    this.camera = new Camera(geometry, [...geometry.nodes, ...this.positions, ...curves.flat()], vectors, view);
    this.nodes = this.positions.map(this.camera.at);
    this.curves = curves.map((curve) => curve.map(this.camera.at));
    const length = this.curves.reduce((sum, curve) => sum + gap(curve[0], curve[curve.length - 1]), 0);
    this.weight = Math.max(0.18, Math.min(1, Math.sqrt(5000 / length)));
    this.#spokes = this.nodes.map(() => []);
    const join = (nodes: number[], line: Point[]): void => {
      this.occupy(nodes[0], leaving(line));
      this.occupy(nodes[nodes.length - 1], leaving([...line].reverse()));
    };
    for (const [i, { nodes }] of geometry.bars.entries()) if (nodes.length > 0) join(nodes, this.curves[i]);
    for (const edge of geometry.facets.flatMap(edgesOf))
      for (let i = 1; i < edge.length; i++)
        join([edge[i - 1], edge[i]], [this.nodes[edge[i - 1]], this.nodes[edge[i]]]);
  }

  /** Notes that something leaves a node in a direction. */
  occupy(node: number, direction: Point): void {
    this.#spokes[node].push(direction);
  }

  /** The cosine of the angle from a direction to the nearest thing that leaves a node: 1 if it is taken, −1 if all is clear. */
  crowding(node: number, direction: Point): number {
    return this.#spokes[node].reduce((most, spoke) => Math.max(most, dot(spoke, direction)), -1);
  }

  /** The point of a bar at a share of its length. */
  pointOn(bar: number, share: number): Point {
    const { along } = this.deformation.bars[bar];
    const next = along.findIndex((place, i) => place >= share && place > along[i - 1]);
    const curve = this.curves[bar];
    if (next < 0) return curve[curve.length - 1];
    return between(curve[next - 1], curve[next], (share - along[next - 1]) / (along[next] - along[next - 1]));
  }

  /** Sets the labels and, in space, the axis triad; `beside` may then add to the sheet. */
  finish(title: string, notes: readonly string[], beside?: (sheet: Sheet) => void): Figure {
    const { sheet, camera } = this;
    sheet.labels(this.labels);
    if (this.geometry.dimension === 3) {
      const origin: Point = [sheet.bounds.left - 44, sheet.bounds.bottom - 14];
      GLOBAL_AXES.forEach((axis, i) => {
        const direction = camera.direction(axis);
        if (!direction) return;
        const tip = step(origin, camera.flatten(axis), 30);
        sheet.arrow([origin, tip], INK.grey, 1, 6);
        sheet.text('XYZ'[i], step(tip, direction, 8), { fill: INK.grey });
      });
    }
    beside?.(sheet);
    return sheet.finish(title, notes);
  }
}

/** The direction in which a line leaves its first point. */
function leaving(line: readonly Point[]): Point {
  return heading(line[0], line.find((point) => gap(line[0], point) > 4) ?? line[line.length - 1]);
}
