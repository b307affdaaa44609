import { finite, invalid, notNegative } from '../../domain/checks.js';
import type { Loads } from '../../domain/loads/Load.js';
import { PurlinError } from '../../math/PurlinError.js';
import { composeShortest } from '../../math/rotation.js';
import type { Vec3 } from '../../math/vec3.js';
import { addScaled, norm } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { checkOptions } from '../Solver.js';
import { arcControl } from './controls.js';
import {
  type Direction,
  inner,
  locateCriticals,
  type PathPoint,
  pathPoint,
  straddle,
  stretched,
} from './criticalPoints.js';
import { motionSize } from './increments.js';
import type { LoadedState } from './Linearisation.js';
import { type Converged, isDivergence, type Newton } from './Newton.js';
import { reach } from './reach.js';
import { beginStatics, commitStatic, criticalResult } from './staticSteps.js';

/** The options of `System.initArcLength`. */
export interface InitArcLengthOptions {
  /** The rise of the load factor in the first step, which sets the arc length. Default 1. */
  loadIncrement?: number;
  /** The weight α in `α‖P‖Δλ² + Δu·Δu = Δs²`. Default 0, which measures displacement only. */
  alpha?: number;
  /** What may be left of the residual, relative to the forces. Round-off is allowed for. */
  tolerance?: number;
}

/** Checks the options that set an arc length. */
export function checkArc({ loadIncrement = 1, alpha = 0 }: InitArcLengthOptions): {
  loadIncrement: number;
  alpha: number;
} {
  if (finite('loadIncrement', loadIncrement) === 0)
    throw invalid('loadIncrement is 0, which sets no arc length. Give the load factor of a first step.');
  return { loadIncrement, alpha: notNegative('alpha', alpha) };
}

/** The weight `α‖P‖` on the load factor, with the loads on members and moving supports as they act at `start`. */
export function arcWeight(newton: Newton, start: LoadedState, alpha: number): number {
  return alpha && alpha * norm(newton.linearise({ state: start, increment: new Float64Array(start.u.length) }).rate);
}

/** Arc-length steps of one fixed length, taken one call at a time. */
export class FixedArc {
  private readonly length: number;
  private readonly weight: number;
  private readonly tolerance: number;
  /** The last step's end, if the system is still there. */
  private point: PathPoint | undefined;

  /** Converges at the present load factor, and takes the load-controlled step that sets the length. */
  constructor(
    private readonly analysis: Analysis,
    private readonly load: Loads | undefined,
    options: InitArcLengthOptions,
  ) {
    this.tolerance = checkOptions('initArcLength', options, ['loadIncrement', 'alpha', 'tolerance']).tolerance ?? 1e-12;
    const { loadIncrement, alpha } = checkArc(options);
    const { newton, start } = beginStatics(analysis, load, { tolerance: this.tolerance });
    const { target, model } = analysis;
    const loadFactor =
      target && 'loadFactor' in target ? target.loadFactor : load ? start.loadFactor : model.loadFactor;
    let from = start;
    if (!start.reaction || start.loadFactor !== loadFactor) {
      from = reach(newton, start, { loadFactor });
      commitStatic(newton, from);
    }
    this.weight = arcWeight(newton, from, alpha);
    commitStatic(newton, reach(newton, from, { loadFactor: loadFactor + loadIncrement }));
    const chord = this.lastChord();
    this.length = Math.sqrt(inner(chord, chord, this.weight));
    if (this.length === 0) throw invalid('The load moves nothing, so it sets no arc length. Load a free dof.');
  }

  /** Advances by the arc length, tells of any critical point passed, and gives what was left of the residual. */
  step(maxIter: number): number {
    const { analysis } = this;
    const { newton, start } = beginStatics(analysis, this.load, { tolerance: this.tolerance, maxIter });
    const chord = this.lastChord();
    if (inner(chord, chord, this.weight) === 0)
      throw invalid('There is no last step to go on from. Call initArcLength again.');
    // Directions are told by the motion alone where there is any, since a heavy load term folds the path back on itself.
    const weight = this.moves(chord) ? 0 : this.weight;
    const from =
      this.point?.state === start
        ? this.point
        : pathPoint(newton, start, newton.step(start, { loadFactor: start.loadFactor }), weight, chord);
    const converged = this.converge(newton, start, chord);
    const point = pathPoint(newton, start, converged, weight);
    let criticals: ReturnType<typeof locateCriticals> = [];
    try {
      newton.options = {};
      if (straddle(from, point)) criticals = locateCriticals(newton, { ...from, state: start }, point, weight);
    } catch (error) {
      if (!isDivergence(error)) throw error;
      analysis.warn(
        `The step to load factor ${point.state.loadFactor} changed stability, but no critical point was found in it: it may have left its branch. Use a shorter arc length.`,
      );
    }
    for (const critical of criticals) analysis.model.emit('criticalPoint', criticalResult(newton, critical));
    commitStatic(newton, point.state);
    this.point = point;
    return converged.residual;
  }

  /** Reaches the sphere at once or, if that fails, by way of smaller ones. */
  private converge(newton: Newton, start: LoadedState, chord: Direction): Converged {
    const { length, weight } = this;
    let cause = 'It turned back on itself.';
    for (const parts of [1, 4, 16, 64]) {
      try {
        let [reached, heading] = [stretched(chord, 0), chord];
        for (let part = 1; part <= parts; part++) {
          const ahead = stretched(heading, length / parts / Math.sqrt(inner(heading, heading, weight)));
          const predictor = { du: addScaled(ahead.du, 1, reached.du), dl: ahead.dl + reached.dl };
          const converged = newton.step(start, arcControl(start, (length * part) / parts, weight), { predictor });
          const next = { du: converged.increment, dl: converged.state.loadFactor - start.loadFactor };
          const moved = { du: addScaled(next.du.slice(), -1, reached.du), dl: next.dl - reached.dl };
          if (inner(moved, heading, weight) <= 0) break;
          const leapt = weight > 0 && this.moves(chord) && norm(next.du) > 3 * norm(chord.du);
          if (leapt) break;
          if (part === parts) return converged;
          [reached, heading] = [next, moved];
        }
      } catch (error) {
        if (!isDivergence(error)) throw error;
        cause = error.message;
      }
      const around = parts === 1 && weight > 0 && this.moves(chord) && this.walk(newton, start, chord);
      if (around) return around;
    }
    throw new PurlinError(
      'no-convergence',
      `Arc-length step ${this.analysis.nextStep} failed. ${cause} The last converged state, at load factor ${start.loadFactor}, is kept. Raise maxIter, or call initArcLength with a smaller loadIncrement.`,
    );
  }

  /** Follows the path in short steps of motion alone, round any hairpin, to where it first meets the sphere. */
  private walk(newton: Newton, start: LoadedState, chord: Direction): Converged | undefined {
    const { length, weight } = this;
    let [state, reached, heading] = [start, stretched(chord, 0), chord];
    for (let tries = 0, stride = norm(chord.du) / 4, near = false; tries < 200; tries++) {
      try {
        const predictor = stretched(heading, stride / norm(heading.du));
        const next = newton.step(state, arcControl(state, stride, 0), { predictor });
        const moved = { du: next.increment, dl: next.state.loadFactor - state.loadFactor };
        const total = { du: addScaled(moved.du.slice(), 1, reached.du), dl: moved.dl + reached.dl };
        const beyond = Math.sqrt(inner(total, total, weight)) / length - 1;
        if (inner(moved, heading, 0) <= 0) return undefined;
        if (Math.abs(beyond) < 0.01) return newton.step(start, arcControl(start, length, weight), { predictor: total });
        near ||= beyond > 0;
        if (beyond < 0) [state, reached, heading] = [next.state, total, moved];
        stride *= beyond > 0 ? 0.5 : near ? 1 : 1.2;
      } catch (error) {
        if (!isDivergence(error)) throw error;
        stride /= 2;
      }
    }
    return undefined;
  }

  /** Whether a step moved the structure by more than round-off. */
  private moves({ du }: Direction): boolean {
    return motionSize(this.analysis.model.layout(), du) > 1e-12;
  }

  /** `uₙ − uₙ₋₁`, with rotations in space as the spin between them. */
  private lastChord(): Direction {
    const { model } = this.analysis;
    const { last, before } = model.states();
    const du = addScaled(last.u.slice(), -1, before.u);
    for (const spin of model.layout().spins) {
      const turn = composeShortest(
        spin.map((place) => -before.u[place]) as Vec3,
        spin.map((place) => last.u[place]) as Vec3,
      );
      for (const [i, place] of spin.entries()) du[place] = turn[i];
    }
    return { du, dl: last.loadFactor - before.loadFactor };
  }
}
