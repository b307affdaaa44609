import type { CriticalPoint, StepEvent } from '../../domain/events.js';
import type { LoadSet } from '../../domain/LoadSet.js';
import type { Loads } from '../../domain/loads/Load.js';
import type { StateResult } from '../../domain/results.js';
import { restState, type State } from '../../domain/States.js';
import { normaliseShape, type ResultSelection, shapeOf, snapshot } from '../../domain/snapshot.js';
import { scale } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { Assembler } from '../core/Assembler.js';
import { checkMembers } from '../core/checkMembers.js';
import { heldState } from '../core/LinearStatics.js';
import { describeMotion, MechanismError } from '../core/MechanismError.js';
import type { Pins } from '../core/Pins.js';
import type { IterationOptions } from '../core/smallDisplacement.js';
import type { Critical } from './criticalPoints.js';
import { driftedSupport } from './increments.js';
import type { LoadedState } from './Linearisation.js';
import { Newton } from './Newton.js';

/** One step of a static path. */
export interface LoadStep extends StateResult {
  /** Its load factor. */
  loadFactor: number;
}

const loops = new WeakMap<Analysis, { revision: number; load: Loads | undefined; loads: LoadSet; newton: Newton }>();

/**
 * The Newton loop for statics under some loads, and the state to start from: the current one, unless that is a
 * small-displacement result. A mechanism at rest is refused, unless the structure is already stressed.
 */
export function beginStatics(
  analysis: Analysis,
  load: Loads | undefined,
  options: IterationOptions,
): { newton: Newton; start: LoadedState } {
  const { model } = analysis;
  const map = model.dofMap();
  const { current } = model.states();
  const stressed = current.kinematics === 'finite';
  let loop = loops.get(analysis);
  if (loop?.revision !== model.revision || loop.load !== load) {
    analysis.refuseCables();
    const loads = analysis.loadSet(load);
    loop = { revision: model.revision, load, loads, newton: new Newton(analysis, restPins(analysis, loads, stressed)) };
    loops.set(analysis, loop);
  }
  const { newton, loads } = loop;
  newton.options = options;
  if (map.layout.parts.some(({ response }) => response === 'general')) newton.forget();
  if (stressed && current.loads === loads) return { newton, start: current as LoadedState };
  const { u, loadFactor, supports }: State = stressed || !current.reaction ? current : restState(map.layout);
  return { newton, start: { u, loadFactor, supports, loads, kinematics: 'finite' } };
}

function restPins(analysis: Analysis, loads: LoadSet, stressed: boolean): Pins {
  const map = analysis.model.dofMap();
  const assembler = new Assembler(map);
  const held = heldState(map, loads, 1);
  try {
    const stiffness = analysis.statics.stiffness();
    if (stiffness.caveat) analysis.warn(stiffness.caveat);
    stiffness.solve(scale(map.reduce(assembler.residual(held)), -1));
    return stiffness.pins;
  } catch (error) {
    if (!(stressed && error instanceof MechanismError)) throw error;
    return analysis.statics.mechanismPins();
  }
}

/** Makes a converged state the system's. */
export function commitStatic(newton: Newton, state: LoadedState): StepEvent {
  const { analysis } = newton;
  const { model } = analysis;
  newton.linearise({ state, increment: new Float64Array(state.u.length) });
  checkMembers(model, state);
  const drifted = driftedSupport(model.layout(), state);
  if (drifted) {
    analysis.warn(
      `${drifted.label} holds one rotation and turns far about both other axes, so the result depends on the size of the steps. Check it with smaller ones, or fix all three and release the member's end.`,
    );
  }
  const held = newton.heldMoments();
  if (held) {
    analysis.warn(
      `Nothing resists the spin of ${describeMotion(model.layout(), held)}, so it is held at zero, but the displaced loads now twist it. Support that rotation, or remove a release.`,
    );
  }
  const remembers = model.layout().parts.some((part) => part.commit);
  analysis.lastTangent = remembers ? { state, matrix: newton.stiffness.matrix.clone() } : undefined;
  if (remembers) newton.forget();
  return analysis.commit(state);
}

/** The system's present state as a step of a path. */
export function stepResult({ model }: Analysis, record: ResultSelection | undefined): LoadStep {
  const { current } = model.states();
  return { loadFactor: current.loadFactor, ...snapshot(model, current, { record }) };
}

/** A critical point as plain data. Its mode becomes the system's stored mode shape. */
export function criticalResult(newton: Newton, { point, kind, multiplicity, mode }: Critical): CriticalPoint {
  const { model } = newton.analysis;
  const shape = normaliseShape(model.layout(), mode.slice());
  // Reporting updates the parts, so the loop's own view of them is no longer the last.
  newton.forget();
  model.storeMode(shape);
  return {
    loadFactor: point.state.loadFactor,
    kind,
    multiplicity,
    ...snapshot(model, point.state),
    mode: shapeOf(model, shape),
  };
}
