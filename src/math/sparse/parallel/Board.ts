const [NEXT_TASK, FAILED, THREADS, PROGRESS, FIRST_PANEL] = [0, 1, 2, 3, 4];

/** A wait is made of naps, which are counted rather than timed so that a suspended computer is no failure. */
const NAP_MILLISECONDS = 100;
/** After this many naps in which no thread finishes a panel, one of them is taken for dead. */
const MOST_NAPS = 600;
/** Most waits are over sooner than a thread can fall asleep. */
const SPINS = 2000;

/** What the threads of one factorisation tell one another, in shared memory. */
export class Board {
  constructor(readonly cells: Int32Array) {}

  /** A board on which no panel is finished. */
  static create(panelCount: number): Board {
    return new Board(new Int32Array(new SharedArrayBuffer(4 * (FIRST_PANEL + panelCount))));
  }

  /** The number of threads that have called {@link join}. */
  get threads(): number {
    return Atomics.load(this.cells, THREADS);
  }

  /** Counts the calling thread as taking part. */
  join(): void {
    Atomics.add(this.cells, THREADS, 1);
  }

  /** The number of a task that no other thread will get. */
  claimTask(): number {
    return Atomics.add(this.cells, NEXT_TASK, 1);
  }

  /** Lets the other threads read a panel. */
  finish(panel: number): void {
    Atomics.store(this.cells, FIRST_PANEL + panel, 1);
    Atomics.add(this.cells, PROGRESS, 1);
    Atomics.notify(this.cells, FIRST_PANEL + panel);
  }

  /** Makes every wait throw. */
  fail(): void {
    Atomics.store(this.cells, FAILED, 1);
  }

  /** Returns once a panel is finished. Throws if a thread has failed or gone silent. */
  waitFor(panel: number): void {
    const { cells } = this;
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(cells, FIRST_PANEL + panel)) return;
    for (let naps = 0; !Atomics.load(cells, FIRST_PANEL + panel); ) {
      if (Atomics.load(cells, FAILED)) throw new Error('a worker thread failed');
      if (naps === MOST_NAPS) throw new Error('a worker thread stopped responding');
      const progress = Atomics.load(cells, PROGRESS);
      nap(cells, FIRST_PANEL + panel);
      naps = Atomics.load(cells, PROGRESS) === progress ? naps + 1 : 0;
    }
  }
}

/** Waits a short while for a cell to be set. */
export function nap(cells: Int32Array, index: number): void {
  try {
    Atomics.wait(cells, index, 0, NAP_MILLISECONDS);
  } catch {
    // The main thread of a web page may not sleep.
    const end = performance.now() + NAP_MILLISECONDS;
    while (!Atomics.load(cells, index) && performance.now() < end);
  }
}
