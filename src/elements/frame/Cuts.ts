import { invalid } from '../../domain/checks.js';
import type { Element } from '../../domain/Element.js';
import { drawnLength } from '../../domain/loads/memberLoads.js';
import { Node } from '../../domain/Node.js';
import { minus, plus } from '../../math/vec3.js';
import type { FrameOptions } from './frameOptions.js';

/** A node of a frame and its distance from the first. */
export type Cut = readonly [x: number, node: Node];

/** The nodes inside a frame: those of its divisions, and those that bridges rest on. They outlast other changes. */
export class Cuts {
  private readonly seats: Cut[] = [];
  private readonly divisions = new Map<number, Node>();

  constructor(private readonly frame: Element) {}

  /** The node for a bridge at a fraction of the length. */
  seat(fraction: number, { rigidEnds = [0, 0] }: FrameOptions): Node {
    const length = drawnLength(this.frame);
    const x = fraction * length;
    if (!(x > rigidEnds[0] + 1e-9 * length && x < length - rigidEnds[1] - 1e-9 * length)) {
      throw invalid(
        `It rests on ${this.frame.label} at ${fraction}. Give a fraction strictly between 0 and 1, clear of any rigid end.`,
      );
    }
    const seat = this.seats.find(([other]) => Math.abs(other - x) <= 1e-9 * length) ?? ([x, this.nodeAt(x)] as const);
    if (!this.seats.includes(seat)) this.seats.push(seat);
    return seat[1];
  }

  /** All nodes in order, its ends included. A division that falls almost on a seat gives way to it. */
  list({ divisions = 1, rigidEnds = [0, 0] }: FrameOptions, inUse: (node: Node) => boolean): Cut[] {
    const length = drawnLength(this.frame);
    const step = (length - rigidEnds[0] - rigidEnds[1]) / divisions;
    const seats = this.seats.filter(([, node]) => inUse(node));
    if (seats.some(([x]) => x <= rigidEnds[0] || x >= length - rigidEnds[1])) {
      throw invalid(`${this.frame.label} has a bridge on one of its rigid ends. Shorten that end.`);
    }
    const cuts: Cut[] = [[0, this.frame.nodes[0]], ...seats, [length, this.frame.nodes[1]]];
    for (let i = 1; i < divisions; i++) {
      const x = rigidEnds[0] + i * step;
      if (seats.some(([seat]) => Math.abs(seat - x) < 0.02 * step)) continue;
      const node = this.divisions.get(x) ?? this.nodeAt(x);
      this.divisions.set(x, node);
      cuts.push([x, node]);
    }
    return cuts.sort((a, b) => a[0] - b[0]);
  }

  private nodeAt(x: number): Node {
    const [a, b] = this.frame.nodes;
    const fraction = x / drawnLength(this.frame);
    const node = new Node(plus(a.drawn, minus(b.drawn, a.drawn), fraction).slice(0, a.dimension));
    if (a.position !== a.drawn || b.position !== b.drawn)
      node.position = plus(a.position, minus(b.position, a.position), fraction);
    node.inside = { element: this.frame, place: `${Number(fraction.toPrecision(4))} of its length` };
    return node;
  }
}
