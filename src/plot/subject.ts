import { checkKeys, finite, invalid } from '../domain/checks.js';
import type { Model } from '../domain/Model.js';
import type { Shape, StateResult } from '../domain/results.js';
import type { State } from '../domain/States.js';
import { PurlinError } from '../math/PurlinError.js';
import { MechanismError } from '../solvers/core/MechanismError.js';
import type { StateFigureOptions } from './options.js';
import { autoFactor, type Deformation, stateOf } from './scene/deformation.js';
import { isEnvelope } from './scene/envelope.js';
import type { Geometry } from './scene/geometry.js';
import { formatNumber } from './svg/text.js';

/** The state that a figure shows. */
export interface Subject {
  state: State;
  /** The result that it came from, if it is not the present state. */
  result?: StateResult;
  /** The name of a mode or mechanism. Such a shape has no size of its own, and no loads. */
  mode?: string;
}

/** The keys of `FigureOptions` and of `StateFigureOptions`. */
export const FIGURE_KEYS = ['title', 'view', 'showBc'];
/** The keys of {@link StateFigureOptions}. */
export const STATE_KEYS = [...FIGURE_KEYS, 'factor', 'shape', 'modeshape'];

/** Refuses unknown options, and captions that are not text. */
export function checkFigureOptions(call: string, options: object, keys: readonly string[]): void {
  checkKeys(call, options, keys);
  for (const [key, value] of Object.entries(options)) {
    const kind = /^(title|.label)$/.test(key) ? 'string' : /^(show|modeshape)/.test(key) ? 'boolean' : undefined;
    if (kind && value !== undefined && typeof value !== kind)
      throw invalid(`${call}: ${key} must be a ${kind}, but is ${String(value)}.`);
  }
}

/** The state that some options ask for. With `solved`, the present one must be a result. */
export function subjectOf(model: Model, { shape, modeshape }: StateFigureOptions, solved: boolean): Subject {
  if (shape !== undefined && modeshape) throw invalid('A figure shows either shape or modeshape. Drop one.');
  if (shape instanceof MechanismError) return { state: stateOf(model, shape.shape), mode: 'Mechanism' };
  if (isEnvelope(shape))
    throw invalid('An envelope is no single state. Draw its forces with beamValuePlot, or solve one of its loads.');
  if (shape !== undefined) {
    const state = stateOf(model, shape);
    return 'elements' in shape ? { state, result: shape as StateResult } : { state, mode: modeName(shape) };
  }
  model.checkCurrent(modeshape ? 'mode' : 'u');
  const { mode, current } = model.states();
  if (!modeshape) return { state: solved ? model.solvedState() : current };
  if (!mode)
    throw new PurlinError('no-result', 'There is no stored mode shape. Run a buckling or modal analysis first.');
  return { state: { u: mode, loadFactor: 0, kinematics: 'linear' }, mode: 'Mode shape' };
}

function modeName({ frequency, factor }: Shape & { frequency?: number; factor?: number }): string {
  if (typeof frequency === 'number') return `Vibration mode at ${formatNumber(frequency)} Hz`;
  return typeof factor === 'number' ? `Buckling mode at load factor ${formatNumber(factor)}` : 'Mode shape';
}

/** The magnification that an option stands for. */
export function factorOf(
  factor: number | 'auto',
  { state }: Subject,
  { extent, bars }: Geometry,
  { largest }: Deformation,
): number {
  // A found form is no displacement: only its true size means anything.
  if (factor === 'auto') return state.loads && bars.some(({ cable }) => cable) ? 1 : autoFactor(extent, largest, state);
  if (Math.abs(finite('factor, unless it is "auto",', factor)) * largest > 1e12 * extent)
    throw invalid(`At a factor of ${factor} the model shrinks to nothing beside its displacements. Use "auto".`);
  return factor;
}

/** The line under a figure that says which state it shows, and at what magnification. */
export function stateNote({ state, mode }: Subject, factor: number, largest: number): string {
  const parts = [];
  if (state.time !== undefined) parts.push(`Time ${formatNumber(state.time)}.`);
  else if (state.loads && state.loadFactor !== 1) parts.push(`Load factor ${formatNumber(state.loadFactor)}.`);
  if (factor !== 0 && largest > 0) {
    parts.push(
      factor === 1 && !mode
        ? 'Displacements to scale.'
        : `${mode ? 'Shape' : 'Displacements'} × ${formatNumber(factor)}.`,
    );
    if (!mode) parts.push(`Largest displacement ${formatNumber(largest)}.`);
  }
  if (mode && largest === 0) parts.push('Its points only turn; none moves.');
  return parts.join(' ');
}
