import type { Combination, LoadCase } from '../../domain/loads/LoadCase.js';
import type { Material } from '../../domain/Material.js';
import type { Section } from '../../domain/Section.js';
import type { Solver } from '../../solvers/Solver.js';

/** A mode of an earlier analysis, as the stress-free shape that another starts from. */
export interface Imperfection {
  /** The id of an earlier buckling or modal analysis. */
  analysis: string;
  /** Which of its modes, counted from 1. Default 1. */
  mode?: number;
  /** The largest translation. */
  amplitude: number;
}

/** One analysis of a study. */
export interface StudyAnalysis {
  /** The key of its result. */
  id: string;
  /** Its solver, which holds its options. */
  solver: Solver;
  /** A shape that the structure has in this analysis alone. */
  imperfection?: Imperfection;
}

/** What a model file holds beside the structure. */
export interface StudyOptions {
  /** A title. */
  title?: string;
  /** Lines of free text: the `Doc` records of a `.ffin` file. */
  notes?: readonly string[];
  /** The load cases. */
  loadCases?: readonly LoadCase[];
  /** The combinations. */
  combinations?: readonly Combination[];
  /** The analyses, in the order in which they run. */
  analyses?: readonly StudyAnalysis[];
}

/** All that the builder makes beside the structure, and that a writer needs. */
export interface Contents extends StudyOptions {
  /** Materials and sections to keep though no element may use them. */
  properties?: readonly (Material | Section)[];
}

/** The fields that an object was made from, where it does not keep them itself. */
export const madeFrom = new WeakMap<object, Record<string, unknown>>();
