import type { DofMap } from '../../domain/DofMap.js';
import type { Element } from '../../domain/Element.js';
import type { Row } from '../../domain/Elimination.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { addScaled } from '../../math/vector.js';
import { Assembler, type BlockSink } from '../core/Assembler.js';

/** One small matrix, on some places of the layout. */
export interface Block {
  places: Int32Array;
  dense: Float64Array;
  part: Element | undefined;
}

/** A matrix on the whole layout, supports included, kept as the small matrices that it is the sum of. */
export class Blocks {
  private room = new Float64Array(0);

  constructor(readonly items: Block[] = []) {}

  /** Keeps a copy of a small matrix, unless it is zero. */
  readonly add: BlockSink = (places, dense, part) => {
    let first = 0;
    while (dense[first] === 0) first++;
    if (first === dense.length) return;
    // Each array with memory of its own is costly to make and to collect, so they share larger ones.
    if (this.room.length < dense.length)
      this.room = new Float64Array(dense.length * Math.min(this.items.length + 1, 256));
    this.room.set(dense);
    this.items.push({ places, dense: this.room.subarray(0, dense.length), part });
    this.room = this.room.subarray(dense.length);
  };

  /** `y += factor · A x`. Returns `y`. */
  addProduct(y: Float64Array, factor: number, x: Float64Array): Float64Array {
    if (factor === 0) return y;
    for (const { places, dense } of this.items) {
      for (let i = 0, n = places.length; i < n; i++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += dense[i * n + j] * x[places[j]];
        y[places[i]] += factor * sum;
      }
    }
    return y;
  }

  /** `A x`, as a new vector. */
  multiply(x: Float64Array): Float64Array {
    return this.addProduct(new Float64Array(x.length), 1, x);
  }

  /** Gives `sink` each small matrix, times a factor. */
  sendTo(sink: BlockSink, factor = 1): void {
    const scratch: Float64Array[] = [];
    for (const { places, dense, part } of this.items) {
      scratch[places.length] ??= new Float64Array(dense.length);
      sink(places, factor === 1 ? dense : addScaled(scratch[places.length].fill(0), factor, dense), part);
    }
  }

  /** `Tᵀ A T`, on the unknowns. */
  assemble(map: DofMap): BlockMatrix {
    const assembler = new Assembler(map);
    const matrix = assembler.newMatrix();
    this.sendTo(assembler.into(matrix));
    return matrix;
  }

  /** The part of it that reactions depend on. */
  atSupports({ direct, rows, freeCount }: DofMap): Blocks {
    const supported = (place: number): boolean =>
      direct[place] >= freeCount ||
      (direct[place] < 0 && [...(rows.get(place) as Row).terms.keys()].some((variable) => variable >= freeCount));
    return new Blocks(this.items.filter(({ places }) => places.some(supported)));
  }
}
