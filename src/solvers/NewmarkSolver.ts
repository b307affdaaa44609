import { checkKeys, direction, invalid, notNegative, positive } from '../domain/checks.js';
import type { StepEvent } from '../domain/events.js';
import type { Loads } from '../domain/loads/Load.js';
import type { Model } from '../domain/Model.js';
import type { StateResult } from '../domain/results.js';
import type { State } from '../domain/States.js';
import { checkSelection, type ResultSelection, snapshot } from '../domain/snapshot.js';
import { PurlinError } from '../math/PurlinError.js';
import { dot } from '../math/vector.js';
import { type Analysis, massForm } from './Analysis.js';
import type { IterationOptions } from './core/smallDisplacement.js';
import { type History, type RayleighDamping, rayleighFactors } from './dynamics/History.js';
import { type InitialConditions, InitialValues } from './dynamics/initialValues.js';
import { LinearHistory } from './dynamics/LinearHistory.js';
import { NonlinearHistory } from './dynamics/NonlinearHistory.js';
import { Series, type SeriesPoints } from './dynamics/Series.js';
import { DYNAMIC_KEYS, type DynamicOptions, Structure } from './dynamics/Structure.js';
import { checkOptions, checkStepCount, SteppingSolver, withPartial } from './Solver.js';

/** A shaking of all supports together. */
export interface GroundMotion {
  /** Its direction in global axes, of any length. */
  direction: readonly number[];
  /** Its acceleration, as `[time, value]`: linear between points, with the end values held. */
  series: SeriesPoints;
}

/** The options of a {@link NewmarkSolver}. */
export interface NewmarkOptions extends DynamicOptions, IterationOptions {
  /** The time step. */
  dt: number;
  /** How long to run: `round(duration / dt)` steps. */
  duration: number;
  /** Default 0.5. More damps the high frequencies. */
  gamma?: number;
  /** Default 0.25, the average acceleration. 1/6 is the linear acceleration, and 0 the central difference. */
  beta?: number;
  /** The reference load. Default: the system's own. */
  load?: Loads;
  /** Its factor, as `[time, factor]`: linear between points, with the end values held. Default: 1 throughout. */
  series?: SeriesPoints;
  /** The motion of the ground. All results are relative to it. */
  ground?: GroundMotion;
  /** Default: none. */
  damping?: RayleighDamping;
  /** Default: undeformed and at rest. */
  initial?: InitialConditions;
  /** Whether displacements are large, materials yield and members go slack. Default false. */
  nonlinear?: boolean;
  /** What each step of the result holds. Default: everything. */
  record?: ResultSelection;
}

/** One step of a time history. Its nodes have `vel` and `acc`, and its reactions include inertia and damping. */
export interface TimeStep extends StateResult {
  /** Its time. */
  time: number;
}

/** The result of a {@link NewmarkSolver}. */
export interface NewmarkResult {
  /** The start, and then every step. */
  steps: TimeStep[];
}

const WHAT = 'NewmarkSolver';
const SCHEME_KEYS = ['dt', 'duration', 'gamma', 'beta', 'nonlinear', 'tolerance', 'maxIter'] as const;
const KEYS = [...SCHEME_KEYS, ...DYNAMIC_KEYS, 'load', 'series', 'ground', 'damping', 'initial', 'record'] as const;
/** The most bytes that the steps of a result may take. */
const MAX_BYTES = 2e9;

/**
 * A time history by Newmark's method: linear on one factorisation, or nonlinear.
 *
 * @example
 * ```ts
 * const { steps } = system.run(
 *   new NewmarkSolver({ dt: 0.01, duration: 10, ground: { direction: [1, 0], series }, record: { nodes: [roof] } }),
 * );
 * ```
 */
export class NewmarkSolver extends SteppingSolver<NewmarkResult> {
  /** Its options. */
  readonly options: NewmarkOptions;
  readonly #count: number;
  readonly #scheme: Pick<History, 'dt' | 'end' | 'gamma' | 'beta' | 'damping' | 'series'>;
  readonly #shaking: Series | undefined;

  constructor(options: NewmarkOptions) {
    super();
    this.options = checkOptions(WHAT, options, KEYS);
    const { dt, duration, ground, initial = {} } = options;
    massForm(options);
    this.#count = checkStepCount(
      WHAT,
      Math.round(notNegative(`${WHAT}: duration`, duration) / positive(`${WHAT}: dt`, dt)),
    );
    this.#scheme = {
      dt,
      end: this.#count * dt,
      gamma: notNegative(`${WHAT}: gamma`, options.gamma ?? 0.5),
      beta: notNegative(`${WHAT}: beta`, options.beta ?? 0.25),
      damping: rayleighFactors(options.damping ?? {}),
      series: new Series('The load series', options.series ?? [[0, 1]]),
    };
    if (ground) {
      checkKeys('ground', ground, ['direction', 'series']);
      direction('ground: direction', ground.direction);
    }
    this.#shaking = ground && new Series('The ground series', ground.series);
    checkKeys('initial', initial, ['disp', 'vel', 'acc', 'static']);
    if (initial.static && initial.disp) throw invalid('initial has both static and disp. Give one of them.');
    if (options.nonlinear && options.prestress) {
      throw invalid(
        'A nonlinear time history finds its own stresses, so it takes no prestress. Give that as its load, with initial: { static: true }.',
      );
    }
  }

  /** The whole history, a step at a time. */
  *steps(analysis: Analysis): Generator<StepEvent, NewmarkResult, void> {
    const { model } = analysis;
    const { record, nonlinear, tolerance, maxIter, dt, duration } = this.options;
    if (duration > 0 && this.#count === 0)
      analysis.warn(`A duration of ${duration} is too short for one step of ${dt}, so only the start is given.`);
    checkSelection(model, record);
    checkMemory(model, record, this.#count);
    const history = this.history(analysis);
    const integrator = nonlinear ? new NonlinearHistory(history, { tolerance, maxIter }) : new LinearHistory(history);
    const result: NewmarkResult = { steps: [] };
    analysis.restart();
    try {
      for (let step = 0; step <= this.#count; step++) {
        const time = step * dt;
        const state = checkBounded(step === 0 ? integrator.start() : integrator.advance(time), step, dt);
        if (step === 0) warnOfStart(history, state);
        const event = analysis.commit(state);
        result.steps.push({ time, ...snapshot(model, state, { record }) });
        analysis.progress('time steps', step, this.#count);
        yield event;
      }
    } catch (error) {
      throw withPartial(error, result);
    }
    return result;
  }

  private history(analysis: Analysis): History {
    const { load, series, ground, initial = {} } = this.options;
    const structure = new Structure(analysis, this.options);
    const loads = analysis.loadSet(load);
    if (series && loads.empty) analysis.warn('The time history has a series, but no load for it to scale.');
    const { dt, end } = this.#scheme;
    for (const [name, each] of Object.entries({ load: this.#scheme.series, ground: this.#shaking })) {
      if (each && each.missedBy(dt, end) > 0.1)
        analysis.warn(`Steps of ${dt} miss peaks of the ${name} series, which is read once a step. Use a smaller dt.`);
    }
    const [disp, vel, acc] = (['disp', 'vel', 'acc'] as const).map(
      (kind) => new InitialValues(structure.map, kind, initial[kind]),
    );
    return {
      ...this.#scheme,
      structure,
      loads,
      ground: ground &&
        this.#shaking && {
          series: this.#shaking,
          inertia: structure.groundInertia('ground: direction', ground.direction),
        },
      initial: { disp, vel, acc, static: initial.static ?? false },
    };
  }
}

function warnOfStart({ initial, structure }: History, { u, velocity = u, acceleration = u }: State): void {
  for (const message of [
    initial.disp.overruled(u),
    initial.vel.overruled(velocity),
    initial.acc.overruled(acceleration),
  ])
    if (message) structure.analysis.warn(message);
}

function checkBounded(state: State, step: number, dt: number): State {
  const { u, acceleration = u } = state;
  if (Number.isFinite(dot(u, u) + dot(acceleration, acceleration))) return state;
  throw new PurlinError(
    'no-convergence',
    `The motion grew without bound at step ${step}; the last state is at time ${Math.max(step - 1, 0) * dt}. Use a smaller dt, or gamma 0.5 with beta 0.25, and check that the structure is stable.`,
  );
}

/** The sizes are those of plain objects in V8. A step with every node also keeps its state, for pictures. */
function checkMemory(model: Model, record: ResultSelection | undefined, steps: number): void {
  const [nodes, elements] = [record?.nodes ?? model.nodes, record?.elements ?? model.elements];
  const state = record?.nodes ? 0 : 1000 + 32 * model.layout().size;
  const bytes = (steps + 1) * (450 + 650 * nodes.length + 400 * elements.length + state);
  if (bytes <= MAX_BYTES) return;
  throw new PurlinError(
    'too-large',
    `Keeping ${nodes.length} nodes and ${elements.length} elements for ${steps} steps takes about ${(bytes / 1e9).toFixed(1)} GB, more than the limit of ${MAX_BYTES / 1e9} GB. List fewer nodes and elements in record, or take fewer steps.`,
  );
}
