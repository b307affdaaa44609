import { oneOf } from '../domain/checks.js';
import type { Material, MaterialResponse } from '../domain/Material.js';

/** The one sign of force that a truss or spring can carry. Under the other it goes slack. */
export type ForceSign = 'tension' | 'compression';

/** `only`, if it is sound. */
export function checkOnly(only: ForceSign | undefined): ForceSign | undefined {
  return only === undefined ? only : oneOf<ForceSign>('only', only, ['tension', 'compression']);
}

/** Whether a force has the sign that the element cannot carry. At exactly zero it is still taut. */
export function isSlack(only: ForceSign | undefined, force: number): boolean {
  return only !== undefined && (only === 'tension' ? force < 0 : force > 0);
}

/** The history of one material point, as a trial and as last committed. */
export class UniaxialLaw {
  private readonly trial: Float64Array;
  private readonly committed: Float64Array;

  constructor(historySize: number) {
    this.trial = new Float64Array(historySize);
    this.committed = new Float64Array(historySize);
  }

  /** The answer to a strain, from the committed history. A slack element gains none. */
  respond(material: Material, strain: number, only: ForceSign | undefined): MaterialResponse {
    this.revert();
    const response = material.respond(strain, this.trial);
    if (!isSlack(only, response.stress)) return response;
    this.revert();
    return { stress: 0, tangent: 0 };
  }

  /** Keeps the trial history. */
  commit(): void {
    this.committed.set(this.trial);
  }

  /** Drops the trial history. */
  revert(): void {
    this.trial.set(this.committed);
  }
}
