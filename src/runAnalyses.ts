import { blame, invalid } from './domain/checks.js';
import { equilibriumOf } from './domain/equilibrium.js';
import { imposeShape } from './domain/imperfection.js';
import { propertyClock } from './domain/Properties.js';
import { byId } from './domain/snapshot.js';
import { analysisKinds } from './io/model/analysisKinds.js';
import type { Contents, Imperfection, StudyAnalysis } from './io/model/Contents.js';
import { type AnalysisResult, findNonFinite, type StudyResult } from './io/model/results.js';
import { PurlinError } from './math/PurlinError.js';
import { MechanismError } from './solvers/core/MechanismError.js';
import { NonlinearSolver } from './solvers/NewtonRaphsonSolver.js';
import { type Solver, SteppingError } from './solvers/Solver.js';
import type { RunOptions, SolvableModel } from './system/SolvableModel.js';

/** What running needs of a study. The command makes one without `System`, whose plots would slow its start. */
export interface Runnable extends Contents {
  system: SolvableModel;
  analyses: readonly StudyAnalysis[];
  warnings: string[];
}

/** Runs a study's analyses up to the first failure, and tells `onAnalysis` of each as it begins. */
export function runAnalyses(study: Runnable, options: RunOptions = {}, onAnalysis?: (id: string) => void): StudyResult {
  const { system, title, analyses, warnings } = study;
  const result: StudyResult = { version: 1, ...(title && { title }), warnings: [...warnings], analyses: byId() };
  if (analyses.length === 0) result.warnings.push('The model has no analyses, so nothing was run. Add one.');
  for (const { id, solver, imperfection } of analyses) {
    const label = `Analysis "${id}"`;
    const listener = ({ message }: { message: string }): number => result.warnings.push(`${label}: ${message}`);
    system.on('warning', listener);
    try {
      if (id in result.analyses) throw invalid('Another analysis has this id. Give each its own.');
      onAnalysis?.(id);
      const solve = (): AnalysisResult => runOne(system, solver, options);
      result.analyses[id] = imperfection ? withImperfection(system, imperfection, result, solve) : solve();
    } catch (caught) {
      if (!(caught instanceof PurlinError)) throw caught;
      // What a failure carries may have overflowed too, and then that is its true cause.
      const error = overflowIn({ shape: Reflect.get(caught, 'shape'), ...Reflect.get(caught, 'partial') }) ?? caught;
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

function runOne(system: SolvableModel, solver: Solver, options: RunOptions): AnalysisResult {
  const result = typed(solver, system.run(solver, options));
  if (solver instanceof NonlinearSolver) result.equilibrium = equilibriumOf(system, system.states().current);
  const overflow = overflowIn(result);
  if (overflow) throw overflow;
  return result;
}

function overflowIn(result: object): PurlinError | undefined {
  const path = findNonFinite(result);
  return path ? invalid(`Its result overflows at ${path}. Check the size and the units of the input.`) : undefined;
}

function withImperfection(
  system: SolvableModel,
  { analysis, mode = 1, amplitude }: Imperfection,
  { analyses }: StudyResult,
  solve: () => AnalysisResult,
): AnalysisResult {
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

/** The very object that the solver returned, since pictures find its full state by it, with the `type` added. */
function typed(solver: Solver, result: unknown): AnalysisResult {
  const type = analysisKinds.describe(solver)?.type ?? solver.constructor.name;
  const isRecord = typeof result === 'object' && result && [undefined, Object].includes(result.constructor as never);
  return isRecord ? Object.assign(result, { type }) : { type, value: result };
}
