import { blame, checkKeys, invalid } from './domain/checks.js';
import { equilibriumOf } from './domain/equilibrium.js';
import { imposeShape } from './domain/imperfection.js';
import type { Combination, LoadCase } from './domain/loads/LoadCase.js';
import type { Material } from './domain/Material.js';
import { propertyClock } from './domain/Properties.js';
import type { Section } from './domain/Section.js';
import { byId } from './domain/snapshot.js';
import { analysisKinds } from './io/model/analysisKinds.js';
import { buildModel } from './io/model/buildModel.js';
import type { Imperfection, StudyAnalysis, StudyOptions } from './io/model/Contents.js';
import type { Reading } from './io/model/description.js';
import { type AnalysisResult, findNonFinite, type StudyResult } from './io/model/results.js';
import { PurlinError } from './math/PurlinError.js';
import { System } from './System.js';
import { MechanismError } from './solvers/core/MechanismError.js';
import { NonlinearSolver } from './solvers/NewtonRaphsonSolver.js';
import { type Solver, SteppingError } from './solvers/Solver.js';
import type { RunOptions } from './system/SolvableModel.js';

/**
 * A system with its load cases, combinations and analyses: all that a model file holds.
 *
 * @example
 * ```ts
 * const study = new Study(system, { analyses: [{ id: 'static', solver: new LinearSolver({ load: uls }) }] });
 * const { analyses, error } = study.run();
 * ```
 */
export class Study {
  /** Its title. */
  title: string | undefined;
  /** Lines of free text: the `Doc` records of a `.ffin` file. */
  readonly notes: string[];
  /** Its load cases. */
  readonly loadCases: LoadCase[];
  /** Its combinations. */
  readonly combinations: Combination[];
  /** Its analyses, in the order in which they run. */
  readonly analyses: StudyAnalysis[];
  /** What was doubtful in the file that it was read from. Every result repeats it. */
  readonly warnings: string[] = [];
  /** @internal The file's materials and sections, used or not. */
  properties: readonly (Material | Section)[] = [];
  /** @internal Hears of each analysis as it begins. */
  onAnalysis: ((id: string) => void) | undefined;

  constructor(
    /** The structure. */
    readonly system: System,
    options: StudyOptions = {},
  ) {
    if (!(system instanceof System)) throw invalid('A study needs a System. Give one made with new System().');
    checkKeys('A study', options, ['title', 'notes', 'loadCases', 'combinations', 'analyses']);
    this.title = options.title;
    this.notes = [...(options.notes ?? [])];
    this.loadCases = [...(options.loadCases ?? [])];
    this.combinations = [...(options.combinations ?? [])];
    this.analyses = [...(options.analyses ?? [])];
  }

  /** @internal The study that a reader's description stands for. */
  static from(reading: Reading): Study {
    const system = new System();
    const { properties = [], ...contents } = buildModel(system, reading);
    const study = new Study(system, contents);
    study.properties = properties;
    study.warnings.push(...reading.warnings);
    return study;
  }

  /**
   * Runs the analyses in order, each from the unloaded structure, and returns what the command prints.
   * A failure is not thrown: it ends the run, and the result holds it as `error`, with whatever finished.
   */
  run(options: RunOptions = {}): StudyResult {
    const { system, title } = this;
    const result: StudyResult = { version: 1, ...(title && { title }), warnings: [...this.warnings], analyses: byId() };
    if (this.analyses.length === 0) result.warnings.push('The model has no analyses, so nothing was run. Add one.');
    for (const { id, solver, imperfection } of this.analyses) {
      const label = `Analysis "${id}"`;
      const listener = ({ message }: { message: string }): number => result.warnings.push(`${label}: ${message}`);
      system.on('warning', listener);
      try {
        if (id in result.analyses) throw invalid('Another analysis has this id. Give each its own.');
        this.onAnalysis?.(id);
        const solve = (): AnalysisResult => this.runOne(solver, options);
        result.analyses[id] = imperfection ? this.withImperfection(imperfection, result, solve) : solve();
      } catch (error) {
        if (!(error instanceof PurlinError)) throw error;
        if (error instanceof SteppingError) result.analyses[id] = typed(solver, error.partial);
        blame(label, error);
        result.error = { code: error.code, message: error.message, analysis: id };
        if (error instanceof MechanismError) result.error.shape = error.shape;
        break;
      } finally {
        system.off('warning', listener);
      }
    }
    return result;
  }

  private runOne(solver: Solver, options: RunOptions): AnalysisResult {
    const { system } = this;
    const result = typed(solver, system.run(solver, options));
    if (solver instanceof NonlinearSolver) result.equilibrium = equilibriumOf(system, system.states().current);
    const overflow = findNonFinite(result);
    if (overflow) throw invalid(`Its result overflows at ${overflow}. Check the size and the units of the input.`);
    return result;
  }

  private withImperfection(
    { analysis, mode = 1, amplitude }: Imperfection,
    { analyses }: StudyResult,
    solve: () => AnalysisResult,
  ): AnalysisResult {
    const { system } = this;
    const modes = analyses[analysis]?.modes ?? [];
    if (!modes[mode - 1]?.nodes)
      throw invalid(
        `Its imperfection is mode ${mode} of "${analysis}", which has given ${modes.length}. Name one of those.`,
      );
    const before = [...system.layout().nodes, ...system.nodes].map((node) => [node, node.position] as const);
    imposeShape(system, modes[mode - 1], amplitude);
    try {
      return solve();
    } finally {
      for (const [node, position] of before) node.position = position;
      propertyClock.now++;
      system.changed('topology');
    }
  }
}

/** The very object that the solver returned, since pictures find its full state by it, with the `type` added. */
function typed(solver: Solver, result: unknown): AnalysisResult {
  const type = analysisKinds.describe(solver)?.type ?? solver.constructor.name;
  const isRecord = typeof result === 'object' && result && [undefined, Object].includes(result.constructor as never);
  return isRecord ? Object.assign(result, { type }) : { type, value: result };
}
