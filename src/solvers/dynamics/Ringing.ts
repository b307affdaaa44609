import { TRANSLATIONS } from '../../domain/dofs.js';
import type { Layout } from '../../domain/Layout.js';
import { addScaled, dot, maxAbs } from '../../math/vector.js';

/** Forces ring once they have swung by this share of their peak, to and fro in so many steps running. */
const [SHARE, STEPS] = [0.05, 4];

/**
 * Finds forces that swing to and fro from one step to the next: a stiff mode that the steps cannot follow. In a stiff
 * body it holds too little energy for the energy balance to show it.
 */
export class Ringing {
  /** Whether the forces have rung. */
  heard = false;
  private readonly places: number[];
  private forces: Float64Array | undefined;
  private change: Float64Array | undefined;
  private bend: Float64Array | undefined;
  private peak = 0;
  private swings = 0;
  private taken = 0;
  /** The swing of the first steps. A sudden load sets off as much in the real structure, so only growth counts. */
  private first = 0;

  constructor(layout: Layout) {
    this.places = layout.nodeDofs.flat().flatMap((dof, place) => (TRANSLATIONS.includes(dof) ? [place] : []));
  }

  /** Takes the internal forces of the next step, on the layout. */
  listen(internal: Float64Array): void {
    const forces = Float64Array.from(this.places, (place) => internal[place]);
    const change = this.forces && addScaled(forces.slice(), -1, this.forces);
    const bend = change && this.change && addScaled(change.slice(), -1, this.change);
    this.peak = Math.max(this.peak, maxAbs(forces));
    const size = bend ? maxAbs(bend) : 0;
    if (this.taken++ < 2 + STEPS) this.first = Math.max(this.first, size);
    // A swing of ±A has second differences of ∓4 A.
    const swung =
      bend && this.bend && dot(bend, this.bend) < 0 && size > Math.max(4 * SHARE * this.peak, 2 * this.first);
    this.swings = swung ? this.swings + 1 : 0;
    [this.forces, this.change, this.bend] = [forces, change, bend];
    this.heard ||= this.swings >= STEPS;
  }
}
