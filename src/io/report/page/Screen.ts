import { triple } from '../../../math/vec3.js';
import type { Item } from '../data.js';
import type { Camera } from './Camera.js';
import type { Drawing } from './Drawing.js';
import type { Pixel } from './Pen.js';
import type { Pose } from './Pose.js';

/** Where a pose's points lie on the screen, and what is under the pointer. */
export class Screen {
  private readonly pixels: Float64Array;
  /** In a solid, 1 for each node on a face that is turned to the eye or on a bar. */
  private readonly front: Uint8Array | undefined;
  private readonly shown: Uint8Array;
  readonly pose: Pose;

  constructor(
    { pose, shown }: Drawing,
    places: Float32Array,
    readonly camera: Camera,
  ) {
    this.pose = pose;
    this.shown = shown;
    this.pixels = new Float64Array(places.length);
    for (let i = 0; i < places.length; i += 3) this.pixels.set(camera.project(places, i), i);
    const { solid, triangles, bars } = pose.structure;
    if (!solid) return;
    this.front = new Uint8Array(pose.size).fill(1, pose.starts[0]);
    for (const { nodes } of bars) for (const node of nodes) this.front[node] = 1;
    for (let i = 0; i < triangles.length; i += 3) {
      const corners = triangles.slice(i, i + 3);
      const [a, b, c] = corners.map((node) => this.at(node));
      if (area(a, b, c) < 0) for (const node of corners) this.front[node] = 1;
    }
  }

  /** A point's pixels and depth. */
  at(point: number): Pixel {
    return triple(this.pixels, 3 * point);
  }

  /** Whether a point is in the slice, and on the near side of any solid. */
  sees(point: number): boolean {
    return this.shown[point] === 1 && this.front?.[point] !== 0;
  }

  /** The node at a pixel, or else the bar, or else the nearest face. */
  pick(pixel: Pixel): Item | undefined {
    const { structure, starts } = this.pose;
    const { nodeIds, elementIds, bars, triangles, owners } = structure;
    let best: { item?: Item; score: number } = { score: Infinity };
    const offer = (about: Item['about'], id: string, score: number): void => {
      if (score < best.score) best = { item: { about, id }, score };
    };
    // Of things equally near the pointer, the one nearer the eye wins.
    nodeIds.forEach((id, node) => {
      const [x, y, depth] = this.at(node);
      const gap = Math.hypot(x - pixel[0], y - pixel[1]);
      if (gap < (triangles.length > 0 || bars.length > 200 ? 5 : 9) && this.sees(node))
        offer('node', id, gap + 100 * depth);
    });
    if (best.item) return best.item;
    bars.forEach(({ element }, bar) => {
      for (let point = starts[bar] + 1; point < starts[bar + 1]; point++) {
        const gap = gapTo(pixel, this.at(point - 1), this.at(point));
        if (gap < 7 && this.sees(point)) offer('element', elementIds[element], gap + 100 * this.at(point)[2]);
      }
    });
    if (best.item) return best.item;
    owners.forEach((element, i) => {
      const [a, b, c] = triangles.slice(3 * i, 3 * i + 3).map((node) => this.at(node));
      const shares = [area(pixel, b, c), area(a, pixel, c), area(a, b, pixel)].map((part) => part / area(a, b, c));
      if (shares.every((share) => share >= 0))
        offer('element', elementIds[element], shares[0] * a[2] + shares[1] * b[2] + shares[2] * c[2]);
    });
    return best.item;
  }
}

/** Twice a triangle's area; negative if it runs anticlockwise as seen. */
function area(a: Pixel, b: Pixel, c: Pixel): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

function gapTo([x, y]: Pixel, a: Pixel, b: Pixel): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(a[0] + share * dx - x, a[1] + share * dy - y);
}
