import { BucketQueue } from './BucketQueue.js';
import type { Graph } from './Graph.js';

/** The side of a vertex in the separator. The two parts are sides 0 and 1. */
export const SEPARATOR = 2;

/** Gains are queued in steps of a quarter of the mean vertex weight, up to this many steps either way. */
const GAIN_STEPS = 48;
const MOST_PASSES = 10;
/** A pass ends after this many moves without a gain, or when the cost has grown by this factor. */
const PATIENCE = 300;
const STEEPEST_CLIMB = 1.3;

/** Working space for refining bisections of graphs up to some size. */
export class Workspace {
  readonly queue: BucketQueue;
  /** For a vertex in the separator, the weight that would have to enter the separator if it left. */
  readonly pull: Int32Array;
  /** The moves of one pass: `v` for a vertex that left the separator, `~v` for one that entered it. */
  readonly moves: Int32Array;
  /** The queue of a breadth-first search. */
  readonly visited: Int32Array;

  constructor(count: number) {
    this.queue = new BucketQueue(count, 2 * GAIN_STEPS);
    this.pull = new Int32Array(count);
    this.moves = new Int32Array(2 * count);
    this.visited = new Int32Array(count);
  }
}

/** Two parts of a graph with no edge between them, and the separator that is left over. */
export class Bisection {
  private readonly weights = new Int32Array(3);
  private separator: number[] = [];

  constructor(
    private readonly graph: Graph,
    readonly side: Uint8Array,
  ) {
    for (let v = 0; v < graph.count; v++) {
      this.weights[side[v]] += graph.weight[v];
      if (side[v] === SEPARATOR) this.separator.push(v);
    }
  }

  /** Lower is better. */
  get cost(): number {
    return costOf(this.weights[0], this.weights[1], this.weights[SEPARATOR]);
  }

  /** Improves the bisection by passes towards either side in turn, until neither gains. */
  refine(workspace: Workspace): this {
    let to = this.weights[0] < this.weights[1] ? 0 : 1;
    for (let pass = 0, failures = 0; failures < 2 && pass < MOST_PASSES; pass++, to = 1 - to) {
      failures = this.sweep(to, workspace) ? 0 : failures + 1;
    }
    return this;
  }

  /**
   * One Fiduccia–Mattheyses pass: moves the best vertex of the separator to side `to`, again and again and uphill too,
   * then goes back to the best state that it met. Returns whether that is a new one.
   */
  private sweep(to: number, { queue, pull, moves }: Workspace): boolean {
    const { graph, side, weights } = this;
    const { start, adjacent, weight } = graph;
    const from = 1 - to;
    const steps = (4 * graph.count) / (weights[0] + weights[1] + weights[SEPARATOR]);
    for (const v of this.separator) {
      let sum = 0;
      for (let k = start[v], end = start[v + 1]; k < end; k++)
        if (side[adjacent[k]] === from) sum += weight[adjacent[k]];
      pull[v] = sum;
      queue.add(v, keyOf((sum - weight[v]) * steps));
    }
    const patience = Math.min(3 * this.separator.length, PATIENCE);
    let best = this.cost;
    let kept = 0;
    let made = 0;
    for (let idle = 0; idle < patience; idle++) {
      const v = queue.pop();
      if (v < 0) break;
      this.move(v, to);
      moves[made++] = v;
      for (let k = start[v], end = start[v + 1]; k < end; k++) {
        const u = adjacent[k];
        if (side[u] !== from) continue;
        this.move(u, SEPARATOR);
        moves[made++] = ~u;
        let sum = 0;
        for (let at = start[u], last = start[u + 1]; at < last; at++) {
          const w = adjacent[at];
          if (side[w] === from) sum += weight[w];
          else if (side[w] === SEPARATOR) {
            pull[w] -= weight[u];
            queue.remove(w);
            queue.add(w, keyOf((pull[w] - weight[w]) * steps));
          }
        }
        pull[u] = sum;
        queue.add(u, keyOf((sum - weight[u]) * steps));
      }
      const cost = this.cost;
      if (cost < best) {
        best = cost;
        kept = made;
        idle = -1;
      } else if (cost > STEEPEST_CLIMB * best) break;
    }
    while (queue.pop() >= 0);
    while (made-- > kept) {
      if (moves[made] < 0) this.move(~moves[made], from);
      else this.move(moves[made], SEPARATOR);
    }
    if (kept === 0) return false;
    for (let k = 0; k < kept; k++) if (moves[k] < 0) this.separator.push(~moves[k]);
    this.separator = this.separator.filter((v) => side[v] === SEPARATOR);
    return true;
  }

  private move(v: number, to: number): void {
    this.weights[this.side[v]] -= this.graph.weight[v];
    this.weights[to] += this.graph.weight[v];
    this.side[v] = to;
  }
}

/**
 * The separator's weight over the product of the parts', so that a smaller separator is worth some imbalance. A part
 * under a tenth of the other counts for less still, or the dissection could peel off one vertex at a time.
 */
export function costOf(first: number, second: number, separator: number): number {
  const smaller = Math.min(first, second);
  return smaller > 0 ? separator / (smaller * Math.min(Math.max(first, second), 10 * smaller)) : Infinity;
}

function keyOf(loss: number): number {
  return Math.max(0, Math.min(2 * GAIN_STEPS, (loss + GAIN_STEPS + 0.5) | 0));
}
