import type { Loads } from '../domain/loads/Load.js';
import type { Node } from '../domain/Node.js';
import type { Shape } from '../domain/results.js';
import type { MechanismError } from '../solvers/core/MechanismError.js';
import type { EnvelopeResult } from '../solvers/EnvelopeSolver.js';

/**
 * Where a model is seen from, in parallel projection: square on to a coordinate plane, its first axis to the right, or
 * from a direction. At an `azimuth` of 0 radians X runs to the right, and a positive one takes the eye towards +X.
 * The `elevation` raises the eye towards the axis `up`.
 */
export type View = 'XY' | 'XZ' | 'YZ' | { azimuth?: number; elevation?: number; up?: 'Y' | 'Z' };

/** The options that all pictures of a model share. */
export interface FigureOptions {
  /** The heading, as plain text. */
  title?: string;
  /** By default a model that stays in one coordinate plane is seen square on, and any other from above a corner. */
  view?: View;
  /** Whether to mark the supports. Default true, but false under contours. */
  showBc?: boolean;
}

/** The options of pictures of a state. */
export interface StateFigureOptions extends FigureOptions {
  /** The magnification of displacements. `auto` picks a round one, which the figure states. */
  factor?: number | 'auto';
  /** What to draw in place of the present state: a result, one of its steps or modes, or a mechanism. */
  shape?: Shape | MechanismError;
  /** Draw the stored mode shape. */
  modeshape?: boolean;
}

/** The options of `plot`. Its `factor` defaults to 1, or with `shape` to `auto`. */
export interface PlotOptions extends StateFigureOptions {
  /** Default true. */
  showLoads?: boolean;
  /** Default true. */
  showReactions?: boolean;
  /** Loads and reactions below this get no arrow. Default 1e-6. */
  forceLimit?: number;
}

/** The options of `plotSystem`. */
export interface SystemPlotOptions extends FigureOptions {
  /** The loads to show, such as a load case. Default: the system's own, times its load factor. */
  load?: Loads;
}

/** The options of `beamValuePlot`. Its `factor` defaults to 0. */
export interface BeamValuePlotOptions extends Omit<StateFigureOptions, 'shape'> {
  /** What to draw in place of the present state: a result, one of its steps, or an envelope with `stations`. */
  shape?: StateFigureOptions['shape'] | EnvelopeResult;
}

/** The options of `valuePlot`. Its `factor` defaults to 0. */
export interface ValuePlotOptions extends StateFigureOptions {
  /** The two ends of the colour scale. Values beyond take the colour of the end. */
  limits?: readonly [number, number];
  /** The colour map; each can be read with any colour vision. Default `viridis`. `RdBu` and `PuOr` centre on zero. */
  cmap?: 'viridis' | 'cividis' | 'plasma' | 'inferno' | 'magma' | 'Greys' | 'RdBu' | 'PuOr';
  /** Whether to draw the edges of the elements. Default false. */
  showMesh?: boolean;
}

/** The options of `plotBucklingMode`. */
export interface BucklingPlotOptions extends FigureOptions {
  /** The largest translation as drawn. Default 1. */
  factor?: number | 'auto';
  /** Which eigenvector, from 0 for the eigenvalue nearest zero. */
  mode?: number;
}

/** The options of `historyPlot`. */
export interface HistoryPlotOptions {
  /** The node at which to read the variables. */
  node?: Node;
  /** A node for each variable, or several for one. Without either option: all recorded nodes. */
  nodes?: readonly Node[];
  /** The heading, as plain text. */
  title?: string;
  /** The caption of the horizontal axis. */
  xlabel?: string;
  /** The caption of the vertical axis. */
  ylabel?: string;
}
