import { BucketQueue } from './BucketQueue.js';
import { denseDegree, type Graph, total } from './Graph.js';

/**
 * An elimination order by approximate minimum degree (Amestoy, Davis and Duff, 1996), with the degree turned into the
 * mean fill for each equation eliminated (Rothberg and Eisenstat, 1998).
 *
 * @param last Vertices that end the order as they are given. They count in the degrees of the others.
 */
export function minimumDegree(graph: Graph, last: ArrayLike<number> = []): Int32Array {
  return new QuotientGraph(graph, last).eliminateAll();
}

/**
 * The graph during elimination. An eliminated vertex becomes an *element*, which lists the clique of *variables* that
 * it left behind. A variable lists its elements first, then the variables that it still touches directly.
 */
class QuotientGraph {
  private lists: Int32Array;
  private used: number;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly elementCount: Int32Array;
  /** Of a variable and those merged into it; zero once it is gone. */
  private readonly weight: Int32Array;
  /** Of a variable, a bound on the weight of its neighbours. Of an element, its weight; zero once absorbed. */
  private readonly degree: Int32Array;
  /** Of an element, the weight of its variables outside the pivot's clique. */
  private readonly outside: Int32Array;
  /** The latest pivot that reached each vertex. */
  private readonly reached: Int32Array;
  /** Merged variables form a ring. */
  private readonly nextMerged: Int32Array;
  private readonly hashHead: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly hash: Int32Array;
  private readonly listedBy: Int32Array;
  private readonly postponed: Uint8Array;
  private readonly queue: BucketQueue;
  private readonly order: Int32Array;
  private ordered = 0;
  private stamp = 0;
  private readonly lightest: number;
  private remaining: number;

  constructor({ count, start, adjacent, weight }: Graph, last: ArrayLike<number>) {
    const integers = (): Int32Array => new Int32Array(count);
    this.used = start[count];
    this.lists = new Int32Array(2 * this.used + count);
    this.lists.set(adjacent.subarray(0, this.used));
    this.start = start.slice();
    this.weight = weight.slice();
    this.length = integers();
    this.elementCount = integers();
    this.degree = integers();
    this.outside = integers();
    this.reached = integers().fill(-1);
    this.nextMerged = integers();
    this.hashHead = integers().fill(-1);
    this.hashNext = integers();
    this.hash = integers();
    this.listedBy = integers();
    this.postponed = new Uint8Array(count);
    this.order = integers();
    this.remaining = total(weight);
    this.lightest = weight.reduce((a, b) => Math.min(a, b), this.remaining);
    this.queue = new BucketQueue(count, this.remaining);

    let tail = count - last.length;
    this.order.set(last, tail);
    for (let k = 0; k < last.length; k++) this.postponed[last[k]] = 1;
    const dense = denseDegree(count);
    for (let v = 0; v < count; v++) {
      this.length[v] = start[v + 1] - start[v];
      this.nextMerged[v] = v;
      for (let k = start[v]; k < start[v + 1]; k++) this.degree[v] += weight[adjacent[k]];
      if (this.length[v] > dense) {
        this.weight[v] = 0;
        if (!this.postponed[v]) this.order[--tail] = v;
      } else if (!this.postponed[v]) this.enqueue(v, 0);
    }
  }

  eliminateAll(): Int32Array {
    for (let pivot = this.queue.pop(); pivot >= 0; pivot = this.queue.pop()) {
      this.emit(pivot);
      const from = this.formClique(pivot);
      this.measureElements(pivot, from);
      for (let k = from; k < this.used; k++) this.prune(this.lists[k], pivot);
      for (let k = from; k < this.used; k++) this.mergeTwins(this.lists[k]);
      this.requeue(pivot, from);
    }
    return this.order;
  }

  /** The fill is about `(d² − c²) / 2` where `c` of the `d` neighbours form a clique already. Its root is the key. */
  private enqueue(v: number, clique: number): void {
    const fill = Math.max(0, this.degree[v] * this.degree[v] - clique * clique);
    this.queue.add(v, Math.sqrt((fill * this.lightest) / this.weight[v]) | 0);
  }

  private emit(variable: number): void {
    let v = variable;
    do {
      this.order[this.ordered++] = v;
      v = this.nextMerged[v];
    } while (v !== variable);
    this.remaining -= this.weight[variable];
    this.weight[variable] = 0;
  }

  /** Appends the pivot's neighbours to the lists and absorbs its elements. Returns where they begin. */
  private formClique(pivot: number): number {
    if (this.used + this.order.length > this.lists.length) {
      const longer = new Int32Array(2 * this.lists.length);
      longer.set(this.lists);
      this.lists = longer;
    }
    const { lists, start, length } = this;
    const from = this.used;
    const variables = start[pivot] + this.elementCount[pivot];
    for (let k = start[pivot]; k < variables; k++) {
      const element = lists[k];
      if (this.degree[element] > 0) this.gather(start[element], start[element] + length[element], pivot);
      this.degree[element] = 0;
    }
    this.gather(variables, start[pivot] + length[pivot], pivot);
    return from;
  }

  private gather(from: number, to: number, pivot: number): void {
    const { lists, weight, reached } = this;
    for (let k = from; k < to; k++) {
      const v = lists[k];
      if (weight[v] === 0 || reached[v] === pivot) continue;
      reached[v] = pivot;
      lists[this.used++] = v;
      this.queue.remove(v);
    }
  }

  private measureElements(pivot: number, from: number): void {
    const { lists, start, elementCount, weight, degree, outside, reached } = this;
    for (let k = from; k < this.used; k++) {
      const v = lists[k];
      for (let at = start[v], end = at + elementCount[v]; at < end; at++) {
        const element = lists[at];
        outside[element] = (reached[element] === pivot ? outside[element] : degree[element]) - weight[v];
        reached[element] = pivot;
      }
    }
  }

  /** Drops from a variable's list all that the pivot's clique covers, and bounds its degree outside that clique. */
  private prune(v: number, pivot: number): void {
    const { lists, weight, degree, outside, reached } = this;
    const first = this.start[v];
    const variables = first + this.elementCount[v];
    let to = first;
    let beyond = 0;
    let hash = 0;
    for (let k = first; k < variables; k++) {
      const element = lists[k];
      if (outside[element] <= 0) degree[element] = 0;
      if (degree[element] === 0) continue;
      beyond += outside[element];
      hash = (hash + element) | 0;
      lists[to++] = element;
    }
    const elementsEnd = to;
    for (let k = variables, end = first + this.length[v]; k < end; k++) {
      const other = lists[k];
      if (weight[other] === 0 || reached[other] === pivot) continue;
      beyond += weight[other];
      hash = (hash + other) | 0;
      lists[to++] = other;
    }
    // There is room for the pivot: either it or one of its elements has just been dropped.
    lists[to] = lists[elementsEnd];
    lists[elementsEnd] = lists[first];
    lists[first] = pivot;
    this.elementCount[v] = elementsEnd - first + 1;
    this.length[v] = to - first + 1;
    if (this.postponed[v]) return;
    if (beyond === 0) {
      this.emit(v);
      return;
    }
    degree[v] = Math.min(degree[v], beyond);
    const bucket = (hash & 0x3fffffff) % this.hash.length;
    this.hash[v] = bucket;
    this.hashNext[v] = this.hashHead[bucket];
    this.hashHead[bucket] = v;
  }

  /** Merges the variables with equal lists among those that share the hash of `variable`. */
  private mergeTwins(variable: number): void {
    const { lists, start, length, weight, hashNext, listedBy, nextMerged } = this;
    const first = this.hashHead[this.hash[variable]];
    this.hashHead[this.hash[variable]] = -1;
    for (let v = first; v >= 0 && hashNext[v] >= 0; v = hashNext[v]) {
      if (weight[v] === 0) continue;
      const stamp = ++this.stamp;
      for (let k = start[v]; k < start[v] + length[v]; k++) listedBy[lists[k]] = stamp;
      for (let twin = hashNext[v]; twin >= 0; twin = hashNext[twin]) {
        if (weight[twin] === 0 || length[twin] !== length[v]) continue;
        let k = start[twin];
        const end = k + length[twin];
        while (k < end && listedBy[lists[k]] === stamp) k++;
        if (k < end) continue;
        weight[v] += weight[twin];
        weight[twin] = 0;
        const after = nextMerged[v];
        nextMerged[v] = nextMerged[twin];
        nextMerged[twin] = after;
      }
    }
  }

  /** Turns the pivot into an element and queues its variables under their new degrees. */
  private requeue(pivot: number, from: number): void {
    const { lists, weight, degree } = this;
    let to = from;
    let clique = 0;
    for (let k = from; k < this.used; k++) {
      clique += weight[lists[k]];
      if (weight[lists[k]] > 0) lists[to++] = lists[k];
    }
    for (let k = from; k < to; k++) {
      const v = lists[k];
      if (this.postponed[v]) continue;
      degree[v] = Math.min(degree[v] + clique, this.remaining) - weight[v];
      this.enqueue(v, clique - weight[v]);
    }
    this.used = to;
    this.start[pivot] = from;
    this.length[pivot] = to - from;
    degree[pivot] = clique;
  }
}
