import { finite } from '../checks.js';
import type { Element } from '../Element.js';
import { ElementLoad } from './Load.js';

/** Heat made evenly throughout a heat element: `new HeatSource(core, 2e4)`. */
export class HeatSource extends ElementLoad {
  /** The heat made per unit of volume and time. */
  readonly power: number;

  constructor(element: Element, power: number) {
    super(element);
    this.power = finite(`${element?.label}: a heat source's power`, power);
  }
}
