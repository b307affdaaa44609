import { BEND_STEPS, type Picture, type Slice, type Structure } from '../data.js';

/** The points of one picture: the nodes, and after them the points along each bar in turn. */
export class Pose {
  /** Three coordinates for each point. */
  readonly rest: Float32Array;
  /** The translation of each point. */
  readonly moved: Float64Array;
  /** The first point of each bar, and last the number of points. */
  readonly starts: number[];

  constructor(
    readonly structure: Structure,
    readonly picture: Picture | undefined,
  ) {
    const { nodes, bars } = structure;
    const first = nodes.length / 3;
    this.starts = [first];
    for (let i = 0; i < bars.length; i++)
      this.starts.push(this.starts[i] + (picture?.counts[i] ?? bars[i].nodes.length));
    this.rest = new Float32Array(3 * this.starts[bars.length]);
    this.moved = new Float64Array(this.rest.length);
    this.rest.set(nodes);
    this.moved.set(picture?.moved ?? []);
    const unit = (picture?.largest ?? 0) / BEND_STEPS;
    bars.forEach((bar, i) => {
      const last = bar.nodes.length - 1;
      for (let point = this.starts[i]; point < this.starts[i + 1]; point++) {
        const place = picture ? picture.along[point - first] * last : point - this.starts[i];
        const before = Math.min(Math.floor(place), last);
        const [a, b, share] = [bar.nodes[before], bar.nodes[Math.min(before + 1, last)], place - before];
        for (let axis = 0; axis < 3; axis++) {
          for (const values of [this.rest, this.moved])
            values[3 * point + axis] = values[3 * a + axis] * (1 - share) + values[3 * b + axis] * share;
          this.moved[3 * point + axis] += unit * (picture?.bends[3 * (point - first) + axis] ?? 0);
        }
      }
    });
  }

  /** The number of points. */
  get size(): number {
    return this.rest.length / 3;
  }

  /** Where the points are, with their translations magnified. */
  at(factor: number): Float32Array {
    return this.rest.map((value, i) => value + factor * this.moved[i]);
  }

  /** Whether a place lies in a slice; in none, all do. */
  lies(place: ArrayLike<number>, slice: Slice | undefined): boolean {
    return !slice || Math.abs(place[slice.axis] - slice.at) < 1e-5 * this.structure.extent;
  }

  /** 1 for each node in a slice, and for each point of a bar that lies wholly in it. */
  within(slice: Slice | undefined): Uint8Array {
    const shown = new Uint8Array(this.size).fill(1);
    if (!slice) return shown;
    for (let node = 0; node < this.starts[0]; node++)
      shown[node] = Number(this.lies(this.rest.subarray(3 * node), slice));
    this.structure.bars.forEach(({ nodes }, bar) => {
      shown.fill(Number(nodes.every((node) => shown[node])), this.starts[bar], this.starts[bar + 1]);
    });
    return shown;
  }

  /** The two points of each straight piece of some bars. */
  pieces(wanted: (bar: number) => boolean = () => true): number[] {
    const ends: number[] = [];
    for (let bar = 0; bar < this.starts.length - 1; bar++) {
      if (!wanted(bar)) continue;
      for (let point = this.starts[bar] + 1; point < this.starts[bar + 1]; point++) ends.push(point - 1, point);
    }
    return ends;
  }
}
