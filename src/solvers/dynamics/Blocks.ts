import type { DofMap } from '../../domain/DofMap.js';
import type { Element } from '../../domain/Element.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { scale } from '../../math/vector.js';
import { Assembler, type BlockSink } from '../core/Assembler.js';

/** One small matrix, on some places of the layout. */
export interface Block {
  places: Int32Array;
  dense: Float64Array;
  part: Element | undefined;
}

/** A matrix on the whole layout, supports included, kept as the small matrices that it is the sum of. */
export class Blocks {
  constructor(readonly items: Block[] = []) {}

  /** Keeps a copy of a small matrix, unless it is zero. */
  readonly add: BlockSink = (places, dense, part) => {
    if (dense.some((value) => value !== 0)) this.items.push({ places, dense: dense.slice(), part });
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
    let scaled = new Float64Array(0);
    for (const { places, dense, part } of this.items) {
      if (scaled.length !== dense.length) scaled = new Float64Array(dense.length);
      scaled.set(dense);
      sink(places, scale(scaled, factor), part);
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
      [...(rows.get(place)?.terms.keys() ?? [direct[place]])].some((variable) => variable >= freeCount);
    return new Blocks(this.items.filter(({ places }) => places.some(supported)));
  }
}
