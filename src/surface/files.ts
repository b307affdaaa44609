export type { Imperfection, StudyAnalysis, StudyOptions } from '../io/model/Contents.js';
export type { AnalysisResult, StudyResult } from '../io/model/results.js';
export { readModel } from '../readModel.js';
export { Study } from '../Study.js';
