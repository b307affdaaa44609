import type { CriticalPoint } from '../../domain/events.js';
import type { ElementResult, Equilibrium, NodeResult, Shape, StateResult } from '../../domain/results.js';
import type { ErrorCode } from '../../math/PurlinError.js';

/** What an analysis gave: its `type`, and its solver's result. Each type has only some of these keys. */
export interface AnalysisResult {
  /** The type of the analysis, as in the model file. */
  type: string;
  /** The nodes of a single state, by id. */
  nodes?: Record<string, NodeResult>;
  /** The elements of a single state, by id. */
  elements?: Record<string, ElementResult>;
  /** The sums of loads and reactions, in a static state or at the end of a static path. */
  equilibrium?: Equilibrium;
  /** The states of a stepping analysis. */
  steps?: (StateResult & { loadFactor?: number; time?: number })[];
  /** The critical points of a path. */
  criticalPoints?: CriticalPoint[];
  /** The modes of buckling or of vibration. */
  modes?: (Shape & { factor?: number; frequency?: number })[];
  /** Any further value. */
  [key: string]: unknown;
}

/** The result file: what `purlin run --format json` prints. */
export interface StudyResult {
  /** The version of the file's form. */
  version: 1;
  /** The model's title. */
  title?: string;
  /** What is doubtful. */
  warnings: string[];
  /** The results by analysis id. After a failure it holds those that finished, and the steps that converged. */
  analyses: Record<string, AnalysisResult>;
  /** Why the run stopped, if it did. */
  error?: {
    /** The kind of fault. */
    code: ErrorCode;
    /** The item at fault and the remedy. */
    message: string;
    /** The id of the analysis that failed. */
    analysis?: string;
    /** How a mechanism moves. */
    shape?: Shape;
  };
}

/** The path to the first number in a value that is NaN or infinite, if there is one. */
export function findNonFinite(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : '';
  if (typeof value !== 'object' || value === null) return undefined;
  for (const key in value) {
    const path = findNonFinite(Reflect.get(value, key));
    if (path !== undefined) return `/${key}${path}`;
  }
  return undefined;
}
