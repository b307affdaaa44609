import { jsonChunks } from '../io/json/jsonChunks.js';
import type { StudyResult } from '../io/model/results.js';
import { resultText } from '../io/text/resultText.js';
import { PurlinError } from '../math/PurlinError.js';
import { type Runnable, runAnalyses } from '../runAnalyses.js';
import { ModalSolver } from '../solvers/ModalSolver.js';
import { ResponseSpectrumSolver } from '../solvers/ResponseSpectrumSolver.js';
import { type OpenOptions, type OpenStudy, openStudy } from './openStudy.js';
import { fail, print, showProgress, showStatus, tell } from './terminal.js';

/** The options of `purlin run`. */
export interface RunOptions extends OpenOptions {
  format: 'text' | 'json';
  out?: string;
  shift?: number;
  tolerance?: number;
}

/** `purlin run`: whatever fails, it prints what finished. */
export async function run(path: string, options: RunOptions): Promise<void> {
  let study: OpenStudy | undefined;
  let result: StudyResult = { version: 1, warnings: [], analyses: {} };
  const failures: NonNullable<StudyResult['error']>[] = [];
  const attempt = async (work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof PurlinError)) throw error;
      failures.push(error);
      result.error ??= { code: error.code, message: error.message };
    }
  };
  const { out } = options;
  let folder: import('./OutFolder.js').OutFolder | undefined;
  await attempt(async () => {
    if (out !== undefined) folder = new (await import('./OutFolder.js')).OutFolder(out, path);
    study = await openStudy(path, options);
    overrideSearch(study, options);
    result = runAnalyses(study, {}, showProgress(study.system));
    explainDivisions(study, result);
    if (result.error) failures.push(result.error);
  });
  showStatus();
  for (const warning of result.warnings) tell('warning: ', warning);
  await attempt(async () => folder?.write(study, result));
  try {
    if (options.format === 'json') await print(jsonChunks(result));
    else if (study) await print(resultText(study.system, result, [...new Set(study.analyses.map(({ id }) => id))]));
  } finally {
    for (const failure of failures) fail(failure);
  }
}

/** Solvers advise `divisions`, which only a JSON model has. */
function explainDivisions({ format }: OpenStudy, { warnings, error }: StudyResult): void {
  if (format !== 'json' && [...warnings, error?.message].some((message) => message?.includes('divisions')))
    warnings.push(
      `A .${format} file has no divisions: its elements are those that it lists. Add nodes along a member to divide it, or convert the file to JSON and set divisions there.`,
    );
}

/** Puts `--shift` and `--tolerance` in place of the file's, in every analysis that seeks modes of vibration. */
function overrideSearch(study: Runnable, { shift, tolerance }: RunOptions): void {
  const given = { ...(shift !== undefined && { shift }), ...(tolerance !== undefined && { tolerance }) };
  if (Object.keys(given).length === 0) return;
  let used = false;
  for (const analysis of study.analyses) {
    const { solver } = analysis;
    if (solver instanceof ModalSolver) analysis.solver = new ModalSolver({ ...solver.options, ...given });
    if (solver instanceof ResponseSpectrumSolver)
      analysis.solver = new ResponseSpectrumSolver({ ...solver.options, ...given });
    used ||= analysis.solver !== solver;
  }
  if (!used) study.warnings.push('--shift and --tolerance are for modal analyses, and this model has none.');
}
