import { checkKeys, invalid } from './domain/checks.js';
import type { Combination, LoadCase } from './domain/loads/LoadCase.js';
import type { Material } from './domain/Material.js';
import type { Section } from './domain/Section.js';
import type { StudyAnalysis, StudyOptions } from './io/model/Contents.js';
import type { StudyResult } from './io/model/results.js';
import { runAnalyses } from './runAnalyses.js';
import { System } from './System.js';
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

  /**
   * Runs the analyses in order, each from the unloaded structure, and returns what the command prints.
   * A failure is not thrown: it ends the run, and the result holds it as `error`, with whatever finished.
   */
  run(options: RunOptions = {}): StudyResult {
    return runAnalyses(this, options);
  }
}
