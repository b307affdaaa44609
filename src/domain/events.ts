import type { Shape, StateResult } from './results.js';

/** A step has converged, and the system holds it. */
export interface StepEvent {
  /** Its number in this analysis. A whole analysis begins with step 0, its start. */
  step: number;
  /** Its load factor. */
  loadFactor: number;
  /** Its time, in a time history. */
  time?: number;
}

/** An iteration has been made. */
export interface IterationEvent {
  /** Its number in this step, from 1. */
  iteration: number;
  /** The trial load factor. */
  loadFactor: number;
  /** What is left to correct, relative to the solution. */
  residual: number;
}

/** How far long work has come. */
export interface AnalysisProgress {
  /** What is being done. */
  task: string;
  /** How much of it is done. */
  done: number;
  /** How much there is in all, at most. */
  total: number;
}

/** A state in which the tangent stiffness is singular. */
export interface CriticalPoint extends StateResult {
  /** Its load factor. */
  loadFactor: number;
  /** `limit` where the load peaks, `bifurcation` where another branch crosses. */
  kind: 'limit' | 'bifurcation';
  /** How many modes become critical together. */
  multiplicity: number;
  /** The first of those modes, scaled to a largest translation of 1. */
  mode: Shape;
}

/** The events of a system, with what their listeners get. */
export interface SystemEvents {
  /** A step has converged. */
  step: [event: StepEvent];
  /** An iteration has been made. */
  iteration: [event: IterationEvent];
  /** A path has passed a critical point. */
  criticalPoint: [point: CriticalPoint];
  /** Long work has moved on. */
  progress: [event: AnalysisProgress];
  /** Something is doubtful. With no listener, it goes to `console.warn`. */
  warning: [event: { message: string }];
}
