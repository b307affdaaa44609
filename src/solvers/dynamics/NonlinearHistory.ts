import { invalid } from '../../domain/checks.js';
import type { State } from '../../domain/States.js';
import { PurlinError } from '../../math/PurlinError.js';
import { addScaled, scale } from '../../math/vector.js';
import { Assembler } from '../core/Assembler.js';
import { checkMembers } from '../core/checkMembers.js';
import { heldState } from '../core/LinearStatics.js';
import type { Pins } from '../core/Pins.js';
import { Stiffness } from '../core/Stiffness.js';
import type { IterationOptions } from '../core/smallDisplacement.js';
import { advanced } from '../nonlinear/increments.js';
import type { ExtraForces } from '../nonlinear/Linearisation.js';
import { isDivergence, Newton } from '../nonlinear/Newton.js';
import { Blocks } from './Blocks.js';
import { EnergyBalance } from './EnergyBalance.js';
import { finiteStart } from './finiteStart.js';
import { type History, type Integrator, loadFactorAt } from './History.js';
import { Ringing } from './Ringing.js';
import { type MovingState, ratesOnLinks } from './turningLinks.js';
import { watchTurningMass } from './turningMass.js';

/** A state, the length of the step to it, the mean velocity over that step, and the energy up to its end. */
interface Step {
  state: MovingState;
  dt: number;
  mean: Float64Array;
  energy: EnergyBalance;
}

/** How many times a step may be halved. */
const MAX_CUTS = 10;
/** Once the energy is off by the share `cut`, a step that adds `step` to that is halved, up to `cuts` times. */
const ENERGY = { cut: 0.01, step: 1e-5, cuts: 6 };
/** The damping follows the tangent for this many iterations, and then stays, so that yielding cannot make it cycle. */
const FOLLOWED = 3;

/**
 * Newmark's scheme on the Newton loop. Velocities and accelerations are on the whole layout, so that a mass on a
 * turning link is right. Stiffness damping uses the present tangent, which a rigid rotation does not strain.
 */
export class NonlinearHistory implements Integrator {
  private readonly pins: Pins;
  private readonly newton: Newton;
  private readonly assembler: Assembler;
  /** The motion of the supports for a unit of load factor. Its rates come from the series, not from the scheme. */
  private readonly imposed: Float64Array;
  private readonly massless: number[];
  private readonly watchMass: (u: Float64Array) => void;
  private readonly ringing: Ringing;
  private last: Step | undefined;

  constructor(
    private readonly history: History,
    private readonly options: IterationOptions,
  ) {
    const { structure, loads, dt, beta } = history;
    const { analysis, map } = structure;
    if (beta === 0) throw invalid('A nonlinear time history cannot be explicit. Give a beta above 0.');
    this.assembler = new Assembler(map);
    const effective = new Stiffness(
      map,
      structure.stiffness.assemble(map).addScaled(1 / (beta * dt * dt), structure.massMatrix()),
    );
    if (effective.caveat) analysis.warn(effective.caveat);
    effective.solve(map.reduce(this.assembler.residual(heldState(map, loads, 1))));
    this.pins = effective.pins;
    this.newton = new Newton(analysis, this.pins, options);
    this.imposed = map.expand(loads.supportValues(map, 1, false));
    const heavy = new Set(
      structure.mass.items.flatMap(({ places, dense }) => [...places].filter((_, i) => dense[i * (places.length + 1)])),
    );
    this.massless = [...this.imposed.keys()].filter((place) => !heavy.has(place) && map.direct[place] < map.freeCount);
    this.watchMass = watchTurningMass(structure);
    this.ringing = new Ringing(map.layout);
  }

  start(): State {
    const state = finiteStart(this.history, this.pins, this.options);
    this.last = { state, dt: 0, mean: state.velocity, energy: EnergyBalance.open(this.history.structure, state) };
    return state;
  }

  advance(time: number): State {
    const { analysis } = this.history.structure;
    const { state, energy } = this.reach(time, 0);
    if (this.ringing.heard || energy.doubtful) {
      analysis.warn(
        'The time steps do not keep the energy or cannot follow a stiff mode, so the results are doubtful, and forces most of all. Use a smaller dt, or damp the stiff modes with gamma 0.6 and beta 0.3025.',
      );
    }
    checkMembers(analysis.model, state);
    this.watchMass(state.u);
    return state;
  }

  /** Steps to a time, in halves if need be. */
  private reach(time: number, cuts: number): Step {
    const { analysis, map } = this.history.structure;
    const last = this.last as Step;
    try {
      const next = this.step(last, time);
      const { error, latest } = next.energy;
      if (cuts >= ENERGY.cuts || Math.abs(error) < ENERGY.cut || Math.sign(error) * latest < ENERGY.step) {
        this.last = next;
        // Cut steps count too: an even number of swings would not show between whole steps.
        this.ringing.listen(next.energy.internal(next.state.loadFactor));
        return next;
      }
    } catch (error) {
      if (!isDivergence(error)) throw error;
      if (cuts === MAX_CUTS) {
        throw new PurlinError(
          'no-convergence',
          `Step ${analysis.nextStep} did not converge, though cut ${2 ** MAX_CUTS}-fold. ${error.message} The last converged state is at time ${analysis.model.states().current.time}. Give every moving part mass, or add damping.`,
        );
      }
    }
    analysis.revert();
    this.reach((last.state.time + time) / 2, cuts + 1);
    for (const part of map.layout.parts) part.commit?.();
    return this.reach(time, cuts + 1);
  }

  private step(last: Step, time: number): Step {
    const { history, imposed, assembler } = this;
    const { structure, gamma, beta, damping, ground } = history;
    const from = last.state;
    const dt = time - from.time;
    const [, oldRate, oldCurvature] = loadFactorAt(history, from.time);
    const [loadFactor, rate, curvature] = loadFactorAt(history, time);
    const dl = loadFactor - from.loadFactor;
    const v = addScaled(from.velocity.slice(), -oldRate, imposed);
    const a = addScaled(from.acceleration.slice(), -oldCurvature, imposed);
    const du = addScaled(scale(v.slice(), dt), dl, imposed);
    const [toAcceleration, toVelocity] = [1 / (beta * dt * dt), gamma / (beta * dt)];
    const rates = (increment: Float64Array): Record<'velocity' | 'acceleration', Float64Array> => {
      const next = increment.map((value, i) => (value - du[i]) * toAcceleration - (0.5 / beta - 1) * a[i]);
      const velocity = v.map((value, i) => value + dt * ((1 - gamma) * a[i] + gamma * next[i]) + rate * imposed[i]);
      return { velocity, acceleration: addScaled(next, curvature, imposed) };
    };

    let [tangent, calls] = [new Blocks(), 0];
    const extra: ExtraForces = (increment, residual, sink) => {
      const { velocity, acceleration } = rates(increment);
      if (damping.stiffness > 0 && calls++ < FOLLOWED) {
        tangent = new Blocks();
        assembler.residual({ ...from, loadFactor, u: advanced(assembler.map.layout, from.u, increment) }, tangent.add);
      }
      tangent.addProduct(residual, damping.stiffness, velocity);
      tangent.sendTo(sink, damping.stiffness * toVelocity);
      structure.mass.addProduct(residual, 1, addScaled(acceleration, damping.mass, velocity));
      structure.mass.sendTo(sink, toAcceleration + damping.mass * toVelocity);
      if (ground) addScaled(residual, ground.series.at(time), ground.inertia);
    };
    this.newton.forget();
    const { state, increment } = this.newton.step(from, { loadFactor }, { predictor: { du, dl }, extra });

    // Where there is no mass the scheme's rates ring, so they come from a parabola through the last three states.
    const { velocity, acceleration } = rates(increment);
    const mean = scale(increment.slice(), 1 / dt);
    for (const place of this.massless) {
      acceleration[place] = (2 * (mean[place] - last.mean[place])) / (dt + last.dt);
      if (damping.stiffness === 0) velocity[place] = mean[place] + (acceleration[place] * dt) / 2;
    }
    const reaction = state.reaction as Float64Array;
    const to = ratesOnLinks(structure, { ...state, velocity, acceleration, reaction, time });
    return { state: to, dt, mean, energy: last.energy.after(from, to, increment) };
  }
}
