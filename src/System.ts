import { beamValuePlot } from './plot/beamValuePlot.js';
import type { Figure } from './plot/Figure.js';
import { historyPlot, plotDOF } from './plot/historyPlot.js';
import { plot, plotBucklingMode, plotSystem } from './plot/modelPlot.js';
import type {
  BeamValuePlotOptions,
  BucklingPlotOptions,
  HistoryPlotOptions,
  PlotOptions,
  SystemPlotOptions,
  ValuePlotOptions,
} from './plot/options.js';
import { valuePlot } from './plot/valuePlot.js';
import type { RecordKey } from './recorders/Recorder.js';
import { RecordedModel } from './system/RecordedModel.js';

/**
 * A structure with its solver, its recorder and its plots.
 * Listen to its {@link SystemEvents | events} with `on`, `once` and `off`.
 *
 * @example
 * ```ts
 * const system = new System();
 * system.on('warning', ({ message }) => console.log(message));
 * system.addNode(left, top, right);
 * system.addElement(new Truss(left, top, bar), new Truss(top, right, bar));
 * system.solve();
 * top.getDisp('uy');
 * ```
 */
export class System extends RecordedModel {
  /**
   * The undeformed model, and over it the deformed one, frames as curves, with arrows for loads and reactions.
   * With `shape` it draws any result, step, mode or mechanism in place of the present state.
   */
  plot(options: PlotOptions = {}): Figure {
    return plot(this, options);
  }

  /** The undeformed model with its supports and loads. It needs no solution. */
  plotSystem(options: SystemPlotOptions = {}): Figure {
    return plotSystem(this, options);
  }

  /**
   * Colour contours with a scale: of a dof in global axes, of `u` for the length of the translation, or of a value such
   * as `sxx`, averaged to the nodes. What lacks the variable shows 0.
   */
  valuePlot(variable: string, options: ValuePlotOptions = {}): Figure {
    return valuePlot(this, variable, options);
  }

  /**
   * A diagram across each member, with its extremes: `F` or `Fx`, `V` or `Vy`, `Vz`, `T` or `Mx`, `My`, `M` or `Mz`, in
   * either case. Moments are drawn on the tension side. `factor` defaults to 0. With an `EnvelopeSolver`'s result as
   * `shape` it draws the envelope.
   */
  beamValuePlot(variable: string, options: BeamValuePlotOptions = {}): Figure {
    return beamValuePlot(this, variable, options);
  }

  /**
   * Recorded data, one against another, with the critical points passed while recording. Keys are as for
   * {@link fetchRecord}; a bare code is read at `node` or `nodes`. An undefined `varX` is `lam`.
   */
  historyPlot(
    varX: RecordKey | undefined,
    varY: RecordKey | readonly RecordKey[],
    options: HistoryPlotOptions = {},
  ): Figure {
    return historyPlot(this.recorder, varX ?? 'lam', varY, options);
  }

  /** An eigenvector of the present tangent stiffness, with its eigenvalue: a negative one is past its critical load. */
  plotBucklingMode(options: BucklingPlotOptions = {}): Figure {
    return plotBucklingMode(this.analysis, options);
  }

  /** The load factor against these recorded dofs (default: all), and against the stability index if it was recorded. */
  plotDOF(options: { dofs?: readonly string[]; title?: string } = {}): Figure {
    return plotDOF(this.recorder, options);
  }
}
