import type { DofMap } from '../../domain/DofMap.js';
import { ROTATIONS } from '../../domain/dofs.js';
import { PurlinError } from '../../math/PurlinError.js';
import { addScaled, dot, maxAbs, scale } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { searchLine } from '../core/lineSearch.js';
import type { Pins } from '../core/Pins.js';
import type { IterationOptions } from '../core/smallDisplacement.js';
import type { Control, Progress } from './controls.js';
import { advanced, motionSize, roundOff, settleSupports } from './increments.js';
import { type ExtraForces, Linearisation, type LoadedState } from './Linearisation.js';
import { Tangent } from './Tangent.js';

/** What a step has besides its control. */
export interface StepOptions {
  /** A first guess at the increment and at the change of load factor. */
  predictor?: { du: Float64Array; dl: number };
  /** Further forces, such as inertia. */
  extra?: ExtraForces;
  /** How far the supports are to fall short of their values, and which forces on the unknowns stay unbalanced. */
  relief?: { lag: Float64Array; force: Float64Array };
  /** In place of the loop's own limit. */
  maxIter?: number;
}

/** A state in equilibrium. */
export interface Converged extends Progress {
  state: LoadedState;
  iterations: number;
  /** What was left of the residual and the control, relative. */
  residual: number;
  /** The size of the first correction. */
  predicted: number;
}

/** The one Newton loop, for every nonlinear solver. It commits nothing. */
export class Newton {
  readonly map: DofMap;
  /** The tangent of the latest state, with its unresisted rotations held. */
  readonly stiffness: Tangent;
  private latest: Linearisation | undefined;
  private reusable = false;

  constructor(
    readonly analysis: Analysis,
    private readonly pins: Pins,
    public options: IterationOptions = {},
  ) {
    this.map = analysis.model.dofMap();
    this.stiffness = new Tangent(this.map.pattern());
  }

  /** Finds the equilibrium that a control picks out, from a state. Throws `no-convergence` if it does not. */
  step(from: LoadedState, control: Control, options: StepOptions = {}): Converged {
    if (!('loadFactor' in control) || options.extra || !this.analysis.survey().switching)
      return this.iterate(from, control, options, false);
    // Members that go slack can make Newton's method cycle or fly off at any step size, but going downhill cannot.
    try {
      const converged = this.iterate(from, control, options, false);
      if (motionSize(this.map.layout, converged.increment) < 1) return converged;
    } catch (error) {
      if (!isDivergence(error)) throw error;
    }
    const predictor = options.predictor ?? {
      du: new Float64Array(from.u.length),
      dl: control.loadFactor - from.loadFactor,
    };
    return this.iterate(from, control, { ...options, predictor }, true);
  }

  private iterate(from: LoadedState, control: Control, options: StepOptions, downhill: boolean): Converged {
    const { analysis, map, pins } = this;
    const { layout } = map;
    const { tolerance = 1e-10 } = this.options;
    const maxIter = options.maxIter ?? this.options.maxIter ?? 25;
    const at: Converged = {
      state: from,
      increment: new Float64Array(layout.size),
      iterations: 0,
      residual: 0,
      predicted: 0,
    };
    if (options.predictor) this.move(at, options.predictor.du, options.predictor.dl, options);
    if (downhill && 'loadFactor' in control) at.state = { ...at.state, loadFactor: control.loadFactor };
    let [forces, startNoise, previous] = [0, 0, Number.POSITIVE_INFINITY];
    for (; ; at.iterations++) {
      const linear = this.linearise(at, options);
      if (at.iterations === 0) startNoise = this.stiffness.size(roundOff(map, from.u), 1);
      const b = scale(linear.map.reduce(addScaled(linear.residual.slice(), 1, linear.gap.force)), -1);
      pins.project(options.relief ? addScaled(b, 1, options.relief.force) : b);

      // Judged against the forces in play, with a floor for the round-off of stiff members moving far.
      const gross = this.stiffness.size(linear.grossOnUnknowns, -1);
      forces = at.iterations === 0 && !options.predictor ? gross : forces;
      const noise = Math.max(this.stiffness.size(roundOff(map, at.state.u), 1), startNoise);
      const unbalanced = this.stiffness.size(b, -1);
      const open = maxAbs(linear.gap.motion) / (maxAbs(at.state.u) + 1e-4 * layout.extent);
      const off = Math.max(
        open,
        'loadFactor' in control ? Number(at.state.loadFactor !== control.loadFactor) : control.error(at),
      );
      at.residual = Math.max(
        unbalanced && unbalanced / (Math.max(gross, forces) + noise / tolerance || unbalanced),
        off,
      );
      if (at.iterations > 0)
        analysis.iterated({ iteration: at.iterations, loadFactor: at.state.loadFactor, residual: at.residual });
      // Rigid arms and links round off in proportion to their length, however little they move.
      const stalled =
        unbalanced > 0.5 * previous && unbalanced < 1e3 * noise + this.stiffness.size(roundOff(map, at.state.u, 1), 1);
      if (off <= Math.max(tolerance, 1e-11) && (unbalanced <= tolerance * Math.max(gross, forces) + noise || stalled)) {
        at.state = { ...at.state, reaction: linear.map.reactions(linear.residual) };
        this.latest = Object.assign(linear, { state: at.state });
        return at;
      }
      if (at.iterations >= maxIter)
        throw new PurlinError(
          'no-convergence',
          `The residual was still ${at.residual.toPrecision(2)} after ${maxIter} iterations.`,
        );
      previous = unbalanced;
      if (downhill && off <= 1e-6) this.descend(at, linear, b, options);
      else this.correct(at, linear, b, control, options);
    }
  }

  /** The equations at a state, linearised. The latest is reused until {@link forget}. */
  linearise(
    { state, increment }: Pick<Converged, 'state' | 'increment'>,
    { extra, relief }: StepOptions = {},
  ): Linearisation {
    if (this.latest?.state === state && this.reusable && !extra && !relief) return this.latest;
    this.latest = undefined;
    const more =
      extra && ((residual: Float64Array, sink: Parameters<ExtraForces>[2]): void => extra(increment, residual, sink));
    this.reusable = !extra && !relief;
    this.latest = this.stiffness.refill((matrix) => {
      const linear = new Linearisation(this.map, state, matrix, relief?.lag, more);
      this.pins.apply(matrix, { follow: true });
      return linear;
    });
    return this.latest;
  }

  /** Forgets the latest linearisation, as after materials have been committed. */
  forget(): void {
    this.reusable = false;
  }

  /** The motion for a unit rise of the load factor, along the latest tangent. */
  tangent(spring?: number): Float64Array {
    const linear = this.latest as Linearisation;
    return addScaled(
      linear.map.expand(this.stiffness.solve(this.pins.project(linear.rate.slice()), spring)),
      1,
      linear.drift.motion,
    );
  }

  /** What holds the rotations that nothing resists, if that is more than a trace of the forces in play. */
  heldMoments(): Float64Array | undefined {
    const { map, residual, gross, state } = this.latest as Linearisation;
    const whole = map.reduce(residual);
    const held = addScaled(this.pins.project(whole.slice()), -1, whole);
    const { layout } = map;
    const largest = maxAbs(held);
    if (largest === 0) return undefined;
    const moments = gross.map((force, place) =>
      ROTATIONS.includes(layout.codeAt(place)) ? force : force * layout.extent,
    );
    return largest > 1e-3 * maxAbs(moments) && motionSize(layout, state.u) > 1e-9 ? map.expand(held) : undefined;
  }

  /** A motion of the unknowns at the latest state, on the layout. */
  expand(q: Float64Array): Float64Array {
    return (this.latest?.map ?? this.map).expand(q);
  }

  private correct(at: Converged, linear: Linearisation, b: Float64Array, control: Control, options: StepOptions): void {
    const unknown = 'loadFactor' in control ? undefined : control.unknown;
    // A spring on the controlled unknown, loaded by its known stretch, changes no answer but keeps a limit point regular.
    if (unknown) b[unknown.equation] += this.stiffness.weights[unknown.equation] * unknown.remaining(at);
    const du = addScaled(
      linear.map.expand(maxAbs(b) > 0 ? this.stiffness.solve(b, unknown?.equation) : b),
      1,
      linear.gap.motion,
    );
    let dl = 'loadFactor' in control ? control.loadFactor - at.state.loadFactor : 0;
    if (dl !== 0 || !('loadFactor' in control)) {
      const rate = this.tangent(unknown?.equation);
      if (!('loadFactor' in control)) dl = control.choose(at, du, rate);
      addScaled(du, dl, rate);
    }
    if (!Number.isFinite(maxAbs(du) + dl))
      throw new PurlinError('no-convergence', 'The loads do not move what is being controlled.');
    if (at.iterations === 0) at.predicted = maxAbs(du);
    this.move(at, du, dl, options);
    if ('loadFactor' in control) at.state = { ...at.state, loadFactor: control.loadFactor };
    const { layout } = this.map;
    if (motionSize(layout, du) > 1e8) throw new PurlinError('no-convergence', 'The tangent stiffness is singular.');
  }

  /** A correction on the tangent made definite, taken as far as the energy falls. */
  private descend(at: Converged, { map, gap }: Linearisation, b: Float64Array, options: StepOptions): void {
    const { step, shifted } = this.stiffness.downhill(b);
    const du = map.expand(step);
    const moved = (length: number, to: Converged = { ...at, increment: at.increment.slice() }): Converged => {
      this.move(to, addScaled(gap.motion.slice(), length, du), 0, options);
      return to;
    };
    const work = (length: number): number => {
      const linear = this.linearise(moved(length), options);
      return (options.relief ? dot(options.relief.force, step) : 0) - dot(linear.map.reduce(linear.residual), step);
    };
    const first = dot(b, step);
    const longest = Math.min(shifted ? 1e6 : 1, 0.1 / motionSize(map.layout, du));
    moved(longest === 1 && work(1) > -0.5 * first ? 1 : searchLine(work, first, longest), at);
    at.predicted = maxAbs(at.increment);
  }

  private move(at: Converged, du: Float64Array, dl: number, { relief }: StepOptions): void {
    const { loads } = at.state;
    const loadFactor = at.state.loadFactor + dl;
    const u = advanced(this.map.layout, at.state.u, du);
    const z = loads.supportValues(this.map, loadFactor);
    const supports = settleSupports(this.map, u, relief ? addScaled(z, -1, relief.lag) : z);
    addScaled(at.increment, 1, du);
    at.state = { u, loadFactor, loads, supports, kinematics: 'finite' };
  }
}

/** Whether an error only says that an attempt at a step has failed. */
export function isDivergence(error: unknown): error is PurlinError {
  return error instanceof PurlinError && error.code === 'no-convergence';
}
