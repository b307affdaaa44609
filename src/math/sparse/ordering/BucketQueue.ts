/** A priority queue of vertices with small whole keys, least first; among equals the latest comes first. */
export class BucketQueue {
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The key of each vertex plus one; zero if it is not queued. */
  private readonly bucket: Int32Array;
  private lowest: number;

  constructor(vertexCount: number, largestKey: number) {
    this.head = new Int32Array(largestKey + 2).fill(-1);
    this.next = new Int32Array(vertexCount);
    this.previous = new Int32Array(vertexCount);
    this.bucket = new Int32Array(vertexCount);
    this.lowest = this.head.length;
  }

  /** Queues a vertex that is not queued. */
  add(v: number, key: number): void {
    const first = this.head[key + 1];
    this.next[v] = first;
    this.previous[v] = -1;
    if (first >= 0) this.previous[first] = v;
    this.head[key + 1] = v;
    this.bucket[v] = key + 1;
    if (key + 1 < this.lowest) this.lowest = key + 1;
  }

  /** Takes a vertex out, if it is queued. */
  remove(v: number): void {
    if (this.bucket[v] === 0) return;
    const before = this.previous[v];
    const after = this.next[v];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.head[this.bucket[v]] = after;
    this.bucket[v] = 0;
  }

  /** Takes out a vertex of least key; −1 if there is none. */
  pop(): number {
    while (this.lowest < this.head.length && this.head[this.lowest] < 0) this.lowest++;
    if (this.lowest === this.head.length) return -1;
    const v = this.head[this.lowest];
    this.remove(v);
    return v;
  }
}
