import { checkKeys, finite, invalid } from '../domain/checks.js';
import type { StepEvent } from '../domain/events.js';
import type { Loads } from '../domain/loads/Load.js';
import { checkSelection, type ResultSelection } from '../domain/snapshot.js';
import type { Analysis, ControlledDof } from './Analysis.js';
import type { IterationOptions } from './core/smallDisplacement.js';
import { reach, type Target } from './nonlinear/reach.js';
import { beginStatics, commitStatic, type LoadStep, stepResult } from './nonlinear/staticSteps.js';
import { checkOptions, checkStepCount, type SolveOptions, SteppingSolver, withPartial } from './Solver.js';

/** The options that the nonlinear static solvers share. */
export interface NonlinearOptions extends IterationOptions {
  /** The reference load. Default: the system's own. */
  load?: Loads;
  /** What each step of the result holds. Default: everything. */
  record?: ResultSelection;
}

/** What the nonlinear static solvers share: solving one step from the system's present state. */
export abstract class NonlinearSolver<Result, Options extends NonlinearOptions> extends SteppingSolver<Result> {
  constructor(
    /** Its options. */
    readonly options: Options,
  ) {
    super();
  }

  /** Goes from the present state to the system's load factor or controlled displacement. */
  override solve(analysis: Analysis, options: SolveOptions): void {
    const { newton, start } = beginStatics(analysis, this.options.load, { ...this.options, ...options });
    const target = analysis.target ?? { loadFactor: analysis.model.loadFactor };
    const state = reach(newton, start, target);
    if (state.u !== start.u || !start.reaction) commitStatic(newton, state);
    analysis.model.factor = state.loadFactor;
  }
}

/** The options of a {@link NewtonRaphsonSolver}. For a whole run, give `factors` or `control`. */
export interface NewtonRaphsonOptions extends NonlinearOptions {
  /** The load factor of each step. Default: one step, to 1, or to the system's factor for its own loads. */
  factors?: readonly number[];
  /** A dof, and its value at each step. The load factor is then found. */
  control?: ControlledDof & {
    /** The total values. */
    targets: readonly number[];
  };
}

/** The result of a {@link NewtonRaphsonSolver}. */
export interface NonlinearResult {
  /** The start, and then one step for each factor or target. */
  steps: LoadStep[];
}

/**
 * Statics at large displacement and rotation, with materials that yield, under load or displacement control.
 * Loads keep their direction. Steps are cut as needed, and it warns where the path snaps or turns unstable.
 *
 * @example
 * ```ts
 * system.setSolver(new NewtonRaphsonSolver());
 * for (const factor of [1, 2, 3]) {
 *   system.setLoadFactor(factor);
 *   system.solve();
 * }
 * ```
 */
export class NewtonRaphsonSolver extends NonlinearSolver<NonlinearResult, NewtonRaphsonOptions> {
  constructor(options: NewtonRaphsonOptions = {}) {
    const what = 'NewtonRaphsonSolver';
    super(checkOptions(what, options, ['load', 'factors', 'control', 'record', 'tolerance', 'maxIter']));
    const { factors, control } = options;
    if (factors && control) throw invalid(`${what} has both factors and control. Give one of them.`);
    if (control) checkKeys(`${what}: control`, control, ['node', 'dof', 'targets']);
    const values = control ? control.targets : (factors ?? [1]);
    if (!Array.isArray(values) || values.length === 0)
      throw invalid(`${what} has no step to take. List its factors or targets.`);
    checkStepCount(what, values.length);
    for (const value of values) finite(`${what}: a factor or target`, value);
  }

  /** The whole path from rest, a step at a time. */
  *steps(analysis: Analysis): Generator<StepEvent, NonlinearResult, void> {
    const { load, factors, control, record } = this.options;
    checkSelection(analysis.model, record);
    const targets: Target[] = control
      ? control.targets.map((value) => ({ node: control.node, dof: control.dof, value }))
      : (factors ?? [load ? 1 : analysis.model.loadFactor]).map((loadFactor) => ({ loadFactor }));
    const result: NonlinearResult = { steps: [] };
    analysis.restart();
    try {
      for (const target of [{ loadFactor: 0 }, ...targets]) {
        const { newton, start } = beginStatics(analysis, load, this.options);
        const event = commitStatic(newton, reach(newton, start, target));
        result.steps.push(stepResult(analysis, record));
        analysis.progress('load steps', event.step, targets.length);
        yield event;
      }
    } catch (error) {
      throw withPartial(error, result);
    }
    return result;
  }
}
