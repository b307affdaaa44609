import { PurlinError } from '../../math/PurlinError.js';
import { addScaled, dot, norm, scale } from '../../math/vector.js';
import { arcControl, type Control, planeControl } from './controls.js';
import {
  type Critical,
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
import { isDivergence, type Newton } from './Newton.js';

/** The angle, between a step and the tangents at its ends, that steps aim for; twice it makes a step too long. */
const AIMED_TURN = 0.1;

/** One step along a path, not yet committed. */
export interface PathStep {
  point: PathPoint;
  criticals: Critical[];
}

/** Follows an equilibrium path in steps that adapt to its curvature. */
export class PathTracer {
  /** The last point reached. */
  point: PathPoint;
  /** The next arc length; undefined until the first, load-controlled, step has set it. */
  private length: number | undefined;
  private longest = 0;
  private highest = 0;
  /** The weight on the load factor that makes the path start at 45°: the space in which its turning is judged. */
  private readonly shape: number;
  /** The weight on the load factor in the arc length. Above `shape` it would fold a limit point into a hairpin. */
  private readonly weight: number;

  constructor(
    private readonly newton: Newton,
    start: LoadedState,
    private readonly loadIncrement: number,
    weight: number,
  ) {
    const converged = newton.step(start, { loadFactor: start.loadFactor });
    const point = pathPoint(newton, start, converged, weight);
    this.point = { ...point, tangent: stretched(point.tangent, Math.sign(loadIncrement * point.tangent.dl)) };
    // A rigid post, or a heated bar between walls, is stressed without moving: its path is measured by the load.
    const { layout, curved } = newton.map;
    const stressed = start.loads.onElements.size > 0 || (curved && !start.loads.empty);
    const still = stressed && Math.abs(loadIncrement) * motionSize(layout, point.tangent.du) < 1e-12;
    this.shape = still ? ((0.01 * layout.extent) / loadIncrement) ** 2 : dot(point.tangent.du, point.tangent.du);
    this.weight = still ? this.shape : Math.min(weight, this.shape);
    if (this.shape === 0)
      throw new PurlinError('invalid-model', 'The load moves nothing, so there is no path to trace. Load a free dof.');
  }

  /** The next step, with the critical points in it. It is cut until it converges and turns little. */
  next(): PathStep {
    const { point, weight } = this;
    const pace = Math.sqrt(inner(point.tangent, point.tangent, weight));
    let failure = 'The path turns too sharply.';
    for (let cut = 0, share = 1; cut < 24; cut++, share /= 2) {
      const length = share * (this.length ?? Math.abs(this.loadIncrement) * pace);
      // A kink, as where a bar yields, turns by the same angle however short the step.
      const kink = cut >= 12 || (this.length !== undefined && length < this.longest / 256);
      try {
        const reached =
          this.length === undefined
            ? this.ramp(share * this.loadIncrement, kink)
            : this.attempt(arcControl(point.state, length, weight), stretched(point.tangent, length / pace));
        if (!reached) continue;
        const turn = this.turn(point.tangent, reached.chord, reached.tangent);
        if (this.length !== undefined && inner(point.tangent, reached.chord, weight) <= 0) continue;
        if (turn > 2 * AIMED_TURN && this.length !== undefined && !kink) continue;
        const step = this.search(reached);
        this.adapt(reached, kink ? AIMED_TURN / 2 : turn);
        return step;
      } catch (error) {
        if (!isDivergence(error)) throw error;
        failure = error.message;
      }
    }
    const at = Number(point.state.loadFactor.toPrecision(6));
    throw new PurlinError(
      'no-convergence',
      `Step ${this.newton.analysis.nextStep} found no way on from load factor ${at}, where the last converged state is kept. ${failure} Try more divisions, an imperfection, or alpha above 0.`,
    );
  }

  /** The step that a control picks out, in place of the one that overshot it. */
  land(control: Control, predictor: Direction): PathStep {
    return this.search(this.attempt(control, predictor));
  }

  /** The first point of the branch that leaves the present point, a bifurcation, along a mode. */
  branch(mode: Float64Array, along: Direction): PathStep {
    const { layout } = this.newton.map;
    const across = addScaled(mode.slice(), -dot(mode, along.du) / inner(along, along, this.weight), along.du);
    const direction = scale(across, 1 / norm(across));
    for (let amount = 0.02 / motionSize(layout, direction), cut = 0; ; amount /= 2, cut++) {
      try {
        const point = this.attempt(planeControl(direction, amount), { du: scale(direction.slice(), amount), dl: 0 });
        this.longest = 0;
        this.adapt(point, AIMED_TURN);
        return { point, criticals: [] };
      } catch (error) {
        if (!isDivergence(error)) throw error;
        if (cut === 12)
          throw new PurlinError(
            'no-convergence',
            `The buckled branch was not found from load factor ${this.point.state.loadFactor}, which is kept. Apply the mode as an imperfection.`,
          );
      }
    }
  }

  /**
   * The first step, by load. Nothing yet tells how long a step may be, so it is approached through ever larger ones,
   * and given up if the path turns sharply between two of them: a single leap could clear a whole loop unseen.
   */
  private ramp(loadIncrement: number, kink: boolean): PathPoint | undefined {
    let last = this.point;
    for (const share of [1 / 256, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1]) {
      const loadFactor = this.point.state.loadFactor + share * loadIncrement;
      const next = this.attempt({ loadFactor }, last.chord);
      const between = { du: addScaled(next.chord.du.slice(), -1, last.chord.du), dl: next.chord.dl - last.chord.dl };
      // At rest every member counts as taut, so that tangent says nothing of a path on which some are slack.
      const before = last === this.point && this.newton.analysis.survey().switching ? between : last.tangent;
      if (this.turn(before, between, next.tangent) > 3 * AIMED_TURN && !kink) return undefined;
      last = next;
    }
    return last;
  }

  private attempt(control: Control, predictor?: Direction): PathPoint {
    const { newton, point } = this;
    return pathPoint(newton, point.state, newton.step(point.state, control, { predictor }), this.weight);
  }

  private search(point: PathPoint): PathStep {
    if (point.inertia === undefined) {
      this.newton.analysis.warn(
        'The tangent is unsymmetric, as under moments about fixed axes, so limit points are found but bifurcations are not.',
      );
    }
    return {
      point,
      criticals: straddle(this.point, point) ? locateCriticals(this.newton, this.point, point, this.weight) : [],
    };
  }

  /** Sets the next length from how far the last step turned, within bounds on its motion and on its load. */
  private adapt({ chord, tangent, state }: PathPoint, turn: number): void {
    const length = Math.sqrt(inner(chord, chord, this.weight));
    const pace = Math.sqrt(inner(tangent, tangent, this.weight));
    this.longest = Math.max(this.longest, length);
    this.highest = Math.max(this.highest, Math.abs(state.loadFactor));
    const byMotion = (0.1 * pace) / motionSize(this.newton.map.layout, tangent.du);
    const byLoad = Math.max(2 * Math.abs(this.loadIncrement), this.highest / 4) * pace;
    this.length = Math.min(length * Math.min(2, Math.max(0.5, AIMED_TURN / turn)), Math.max(byMotion, length), byLoad);
  }

  /** The larger of the angles between a chord and the tangents at its ends. */
  private turn(before: Direction, chord: Direction, after: Direction): number {
    return Math.max(this.angle(before, chord), this.angle(chord, after));
  }

  private angle(a: Direction, b: Direction): number {
    const { shape } = this;
    return Math.acos(Math.min(1, inner(a, b, shape) / Math.sqrt(inner(a, a, shape) * inner(b, b, shape))));
  }
}
