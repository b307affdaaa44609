import { invalid } from '../domain/checks.js';
import { equilibriumOf } from '../domain/equilibrium.js';
import type { Loads } from '../domain/loads/Load.js';
import type { Model } from '../domain/Model.js';
import type { StateResult } from '../domain/results.js';
import type { State } from '../domain/States.js';
import { checkSelection, type ResultSelection, type SnapshotOptions, snapshot } from '../domain/snapshot.js';
import type { Analysis } from './Analysis.js';
import { type IterationOptions, solveSmall } from './core/smallDisplacement.js';
import { checkOptions, type SolveOptions, Solver } from './Solver.js';

/** The options of a {@link LinearSolver} or a `PDeltaSolver`. */
export interface StaticOptions extends IterationOptions {
  /** The loads, which act in full. Default: the system's own, times its load factor. */
  load?: Loads;
  /** How many points along each frame to report, with the extremes. */
  stations?: number;
  /** What the result holds. Default: everything. */
  record?: ResultSelection;
}

/** A static state as a result, with its equilibrium check. */
export function staticResult(model: Model, state: State, options: SnapshotOptions): StateResult {
  return {
    ...snapshot(model, state, options),
    equilibrium: equilibriumOf(model, state, options.positions || undefined),
  };
}

/** The factor that a static solve applies: 1 on loads of its own, or else the system's. */
export function factorToReach(analysis: Analysis, load: Loads | undefined): number {
  const { target, model } = analysis;
  if (target && 'node' in target) {
    throw invalid(
      'Displacement control needs a nonlinear solver. Call setSolver(new NewtonRaphsonSolver()), or prescribe the dof with setDOF.',
    );
  }
  return load ? 1 : (target?.loadFactor ?? model.loadFactor);
}

/**
 * First-order statics. All loads share one factorisation; members that can go slack are iterated on, load by load.
 *
 * @example
 * ```ts
 * const { nodes, elements } = system.run(new LinearSolver({ load: uls, stations: 11 }));
 * ```
 */
export class LinearSolver extends Solver<StateResult> {
  /** Its options. */
  readonly options: StaticOptions;

  constructor(options: StaticOptions = {}) {
    super();
    this.options = checkOptions(this.constructor.name, options, ['load', 'stations', 'record', 'tolerance', 'maxIter']);
  }

  /** Solves, and gives the state as plain data. */
  run(analysis: Analysis): StateResult {
    checkSelection(analysis.model, this.options.record);
    this.solve(analysis, {});
    return staticResult(analysis.model, analysis.model.states().current, this.options);
  }

  /** Solves, and leaves the state in the system. */
  override solve(analysis: Analysis, options: SolveOptions): void {
    const { load } = this.options;
    analysis.commit(
      solveSmall(analysis, analysis.loadSet(load), factorToReach(analysis, load), this.kinematics, {
        ...this.options,
        ...options,
      }),
    );
  }

  /** @internal */
  get kinematics(): 'linear' | 'secondOrder' {
    return 'linear';
  }
}
