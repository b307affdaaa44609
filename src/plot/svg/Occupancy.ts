import type { Point } from './markup.js';
import { type Box, between, gap } from './plane.js';

const CELL = 2;
/** Cells along each side, and how far the grid reaches above and left of the origin. */
const [SIDE, MARGIN] = [700, 300];
const [INK, TEXT] = [1, 2];

/** Which parts of a sheet hold lines or text, so that labels can keep clear of them. */
export class Occupancy {
  readonly #cells = new Uint8Array(SIDE * SIDE);

  /** Notes a line. */
  addLine(points: readonly Point[]): void {
    for (let i = 1; i < points.length; i++) {
      const steps = Math.min(SIDE, Math.ceil(gap(points[i - 1], points[i]) / CELL)) || 1;
      for (let k = 0; k <= steps; k++) {
        const [x, y] = between(points[i - 1], points[i], k / steps);
        this.#cells[cell(y) * SIDE + cell(x)] |= INK;
      }
    }
  }

  /** Notes a text. */
  addText(box: Box): void {
    this.visit(box, (at) => {
      this.#cells[at] |= TEXT;
    });
  }

  /** How many cells of a box lines pass through; infinite if it touches a text. */
  cost(box: Box): number {
    let cost = 0;
    this.visit(box, (at) => {
      cost += this.#cells[at] & TEXT ? Infinity : this.#cells[at];
    });
    return cost;
  }

  private visit({ left, top, right, bottom }: Box, act: (at: number) => void): void {
    for (let row = cell(top); row <= cell(bottom); row++)
      for (let column = cell(left); column <= cell(right); column++) act(row * SIDE + column);
  }
}

function cell(coordinate: number): number {
  return Math.max(0, Math.min(SIDE - 1, Math.floor((coordinate + MARGIN) / CELL)));
}
