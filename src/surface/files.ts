export type { ModelFormat } from '../io/formats.js';
export type { Imperfection, StudyAnalysis, StudyOptions } from '../io/model/Contents.js';
export {
  type ElementDefinition,
  type FieldKind,
  type FieldOptions,
  type FieldValues,
  registerElement,
} from '../io/model/registerElement.js';
export type { AnalysisResult, StudyResult } from '../io/model/results.js';
export { readModel } from '../readModel.js';
export { Study } from '../Study.js';
export { writeModel } from '../writeModel.js';
