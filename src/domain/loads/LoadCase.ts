import { finite } from '../checks.js';
import { Load, type LoadTarget } from './Load.js';

/**
 * Loads that act together, under a name. A solver's `load` option takes one.
 *
 * @example
 * ```ts
 * system.run(new LinearSolver({ load: new LoadCase('wind', [new NodalLoad(eave, { ux: 4000 })]) }));
 * ```
 */
export class LoadCase extends Load {
  /** Its loads. */
  readonly loads: readonly Load[];

  constructor(
    /** Its name. */
    readonly id: string,
    loads: readonly Load[],
  ) {
    super();
    this.loads = [...loads];
  }

  /** Applies each of its loads. */
  applyTo(target: LoadTarget): void {
    for (const load of this.loads) target.include(load);
  }
}

/**
 * A sum of factored load cases.
 *
 * @example
 * ```ts
 * const uls = new Combination('uls', [[dead, 1.35], [live, 1.5]]);
 * ```
 */
export class Combination extends Load {
  /** Each case with its factor. */
  readonly terms: readonly (readonly [load: Load, factor: number])[];

  constructor(
    /** Its name. */
    readonly id: string,
    terms: readonly (readonly [load: Load, factor: number])[],
  ) {
    super();
    this.terms = terms.map(([load, factor]) => [load, finite(`Combination "${id}": a factor`, factor)]);
  }

  /** Applies each case, times its factor. */
  applyTo(target: LoadTarget): void {
    for (const [load, factor] of this.terms) target.include(load, factor);
  }
}
