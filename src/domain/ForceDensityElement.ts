import { Element } from './Element.js';

/** An element that has a force density in place of a stiffness, and so takes part in form finding alone. */
export abstract class ForceDensityElement extends Element {
  /** Axial force over length. */
  abstract q: number;
}
