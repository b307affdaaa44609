import { checkKeys, finite, invalid } from '../domain/checks.js';
import type { Dof } from '../domain/dofs.js';
import type { StepEvent } from '../domain/events.js';
import type { Loads } from '../domain/loads/Load.js';
import type { Node } from '../domain/Node.js';
import type { StateResult } from '../domain/results.js';
import { PurlinError } from '../math/PurlinError.js';
import { Analysis } from '../solvers/Analysis.js';
import { solveSmall } from '../solvers/core/smallDisplacement.js';
import { LinearSolver, staticResult } from '../solvers/LinearSolver.js';
import { NonlinearSolver } from '../solvers/NewtonRaphsonSolver.js';
import { FixedArc, type InitArcLengthOptions } from '../solvers/nonlinear/FixedArc.js';
import { checkOptions, type SolveOptions, Solver, SteppingSolver } from '../solvers/Solver.js';
import { stabilityIndex, tangentModes } from '../solvers/stability.js';
import { ModelTools } from './ModelTools.js';

/** The options of a `System`. */
export interface SystemOptions {
  /** Print every iteration. */
  verbose?: boolean;
}

/** The options of a whole analysis. */
export interface RunOptions {
  /** Stops it at the next iteration, with the code `cancelled`. */
  signal?: AbortSignal;
}

/** The part of `System` that holds the solver and moves the state. */
export abstract class SolvableModel extends ModelTools {
  /** @internal */
  readonly analysis = new Analysis(this);
  readonly #verbose: boolean;
  #solver: Solver = new LinearSolver();
  #arc: FixedArc | undefined;

  /** An empty model with a linear solver. */
  constructor(options: SystemOptions = {}) {
    super();
    checkKeys('A system', options, ['verbose']);
    this.#verbose = options.verbose ?? false;
  }

  /** Swaps the solver. The new one goes on from the present load factor and states. */
  setSolver(solver: Solver): void {
    checkSolver(solver).attach?.(this.analysis);
    this.#solver = solver;
  }

  /** The present solver. */
  getSolver(): Solver {
    return this.#solver;
  }

  /** Sets the total load factor for the next {@link solve}, and returns the system to load control. */
  setLoadFactor(loadFactor: number): void {
    this.factor = finite('The load factor', loadFactor);
    this.analysis.target = { loadFactor };
  }

  /** Makes the next {@link solve} bring this dof to the total value `target`, and find the load factor. */
  setDisplacementControl(node: Node, dof: Dof, target: number): void {
    this.layout().indexOf(node, dof);
    this.analysis.target = { node, dof, value: finite('The target', target) };
  }

  /** Finds equilibrium with the present solver. On failure it throws, and the last converged state stands. */
  solve(options: SolveOptions = {}): void {
    const solver = this.#solver;
    checkOptions('solve', options, ['tolerance', 'maxIter', 'verbose']);
    this.step(options.verbose, () => (solver.solve ? solver.solve(this.analysis, options) : solver.run(this.analysis)));
  }

  /**
   * Runs one whole analysis from the unloaded structure, and returns its result. A static or time-history analysis
   * leaves the system in its last state; the others leave the state alone. The present solver stays.
   */
  run<Result>(solver: Solver<Result>, options: RunOptions = {}): Result {
    checkSolver(solver);
    return this.work(options, true, () => solver.run(this.analysis));
  }

  /**
   * As {@link run}, but one step for each turn of the iterator, so that a page can draw in between.
   * The result is the iterator's return value.
   */
  *steps<Result>(solver: SteppingSolver<Result>, options: RunOptions = {}): Generator<StepEvent, Result, void> {
    if (!(solver instanceof SteppingSolver)) throw invalid('That solver takes no steps. Pass it to run.');
    const steps = solver.steps(this.analysis);
    for (let first = true; ; first = false) {
      const next = this.work(options, first, () => steps.next());
      if (next.done) return next.value;
      const [revision, state] = [this.revision, this.states().current];
      yield next.value;
      if (revision !== this.revision || state !== this.states().current) {
        throw invalid('The system was changed between two steps of an analysis. Finish or drop the iterator first.');
      }
    }
  }

  /** The linear state under other loads, on the same factorisation. The system's loads and results stay as they were. */
  solveFor(loads: Loads, options: { stations?: number } = {}): StateResult {
    const { analysis } = this;
    checkKeys('solveFor', options, ['stations']);
    return analysis.during(() =>
      staticResult(this, solveSmall(analysis, analysis.loadSet(loads ?? []), 1, 'linear'), options),
    );
  }

  /**
   * Sets up arc-length steps: converges at the present load factor, then takes one load-controlled step, which stands
   * and sets the length. The tolerance defaults to 1e-12. It needs a nonlinear solver.
   */
  initArcLength(options: InitArcLengthOptions = {}): void {
    const solver = this.#solver;
    if (!(solver instanceof NonlinearSolver))
      throw invalid('Arc length needs a nonlinear solver. Call setSolver(new NewtonRaphsonSolver()) first.');
    this.#arc = this.step(undefined, () => new FixedArc(this.analysis, solver.options.load, options));
  }

  /** Advances by the arc length, through limit points too. Returns the last relative residual, the constraint's included. */
  stepArcLength(options: Omit<SolveOptions, 'tolerance'> = {}): number {
    const arc = this.#arc;
    if (!arc) throw invalid('There is no arc length yet. Call initArcLength first.');
    const { verbose, maxIter = 10 } = checkOptions('stepArcLength', options, ['verbose', 'maxIter']);
    return this.step(verbose, () => arc.step(maxIter));
  }

  /**
   * An index of the tangent stiffness on the free dofs: its determinant below 25 dofs, otherwise its smallest
   * eigenvalue. It passes zero at a critical point. `numEigen` prints that many eigenvalues nearest zero.
   */
  checkStability(options: { verbose?: boolean; numEigen?: number } = {}): number {
    checkKeys('checkStability', options, ['verbose', 'numEigen']);
    const index = stabilityIndex(this.analysis);
    if (options.verbose ?? this.#verbose) console.log(`stability index: ${index}`);
    if (options.numEigen) {
      console.log(
        `eigenvalues nearest zero: ${tangentModes(this.analysis, options.numEigen)
          .map(({ value }) => value)
          .join(', ')}`,
      );
    }
    return index;
  }

  /** Puts a copy of the displacements and the load factor on a stack. Material history is not part of it. */
  pushU(): void {
    this.states().push(this.factor);
  }

  /** Takes back the latest {@link pushU}. */
  popU(): void {
    const states = this.states();
    const saved = states.stack.pop();
    if (!saved) throw new PurlinError('no-result', 'There is no saved state to pop. Call pushU first.');
    [states.current, states.revision, this.factor] = [saved.state, saved.revision, saved.loadFactor];
    this.keepDisplacements();
    this.analysis.target = undefined;
  }

  /** Zeroes the current and both converged states, and forgets all material history. */
  resetDisp(): void {
    this.analysis.restart();
    this.#arc = undefined;
  }

  /** Drops all loads, on nodes and on elements. */
  resetLoad(): void {
    this.clearLoads();
  }

  /** {@link resetDisp} and {@link resetLoad}. Supports stay. */
  resetAll(): void {
    this.resetDisp();
    this.resetLoad();
  }

  /** One step from the present state. Its target stays pending until it is reached. */
  private step<Value>(verbose: boolean | undefined, solve: () => Value): Value {
    const { analysis } = this;
    analysis.beginSolve();
    const value = this.work({}, true, solve, verbose);
    analysis.target = undefined;
    return value;
  }

  private work<Value>(options: RunOptions, fresh: boolean, work: () => Value, verbose = this.#verbose): Value {
    const { analysis } = this;
    checkKeys('run', options, ['signal']);
    const outer = { signal: analysis.signal, verbose: analysis.verbose };
    Object.assign(analysis, { signal: options.signal, verbose });
    try {
      return analysis.during(work, fresh);
    } catch (error) {
      analysis.abandon();
      throw error;
    } finally {
      Object.assign(analysis, outer);
    }
  }
}

function checkSolver(solver: Solver): Solver {
  if (!(solver instanceof Solver)) throw invalid('That is no solver. Give one, such as new LinearSolver().');
  return solver;
}
