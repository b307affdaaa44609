import { restState, type State } from '../../domain/States.js';
import { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { type Product, repeatedProduct } from '../../math/sparse/repeatedProduct.js';
import { addScaled, maxAbs, scale } from '../../math/vector.js';
import { Assembler } from '../core/Assembler.js';
import { heldState } from '../core/LinearStatics.js';
import { Stiffness, solveWith } from '../core/Stiffness.js';
import type { Blocks } from './Blocks.js';
import { checkStability, type History, type Integrator, loadFactorAt } from './History.js';
import { Inertia } from './Inertia.js';

/** Round-off builds up slowly in the rates of massless dofs, and is taken out after this many steps. */
const CLEAN_EVERY = 100;

/** A force of fixed shape, on the layout and on the unknowns, and which of the factors of a moment scales it. */
interface Forcing {
  whole: Float64Array;
  free: Float64Array;
  index: number;
}

/**
 * Newmark's scheme for `M a + C v + K u = F(t)`, on one factorisation.
 *
 * The motion is `u = T w + g + λ(t) h + y(t) s`. Supports and constraints impose `g` and `h`, and the load gives the
 * massless dofs the deflection `s`. These are known, so the scheme steps only `w`, and no corner of the series can set
 * a massless dof ringing.
 */
export class LinearHistory implements Integrator {
  private readonly K: Product;
  private readonly M: Product;
  private readonly inertia: Inertia;
  private readonly effective: Stiffness;
  private readonly forcings: Forcing[];
  private readonly shapes: Record<'g' | 'h' | 's', Float64Array>;
  /** Whether `g`, `h` or `s` moves anything. */
  private readonly imposed: boolean;
  private readonly atSupports: Record<'stiffness' | 'mass', Blocks>;
  private readonly w: Float64Array;
  private readonly v: Float64Array;
  private readonly scratch: [Float64Array, Float64Array];
  private a: Float64Array;
  /** `y − λ`: how far stiffness damping holds the massless dofs back. */
  private lag = 0;

  constructor(private readonly history: History) {
    const { structure, loads, dt, gamma, beta, damping, ground } = history;
    const { analysis, map, stiffness, mass } = structure;
    structure.checkSlack('Set nonlinear: true.');
    const [K, M] = [stiffness.assemble(map), structure.massMatrix()];
    // An explicit scheme solves on the mass alone; the stiffness then only shows what is free.
    const matrix = new BlockMatrix(K.pattern)
      .addScaled(1 + gamma * dt * damping.mass, M)
      .addScaled(beta * dt * dt + gamma * dt * damping.stiffness || dt * dt, K);
    this.effective = new Stiffness(map, matrix);
    const { pins, caveat } = this.effective;
    if (caveat) analysis.warn(caveat);
    this.K = repeatedProduct(pins.apply(K));
    this.M = repeatedProduct(pins.apply(M, { stiffness: 0 }));
    this.inertia = new Inertia(K, M);
    checkStability(history, this.inertia);

    const assembler = new Assembler(map);
    const rest = restState(map.layout);
    const constant = scale(assembler.residual(rest), -1);
    const load = addScaled(scale(assembler.residual({ ...rest, loads, loadFactor: 1 }), -1), -1, constant);
    for (const force of [constant, load]) this.effective.solve(map.reduce(force));
    const follow = (motion: Float64Array, force: Float64Array): Float64Array => {
      const unbalanced = map.reduce(stiffness.addProduct(force.slice(), -1, motion));
      return addScaled(map.expand(this.inertia.settle(pins.project(unbalanced))), 1, motion);
    };
    heldState(map, loads, 1);
    const g = follow(heldState(map, loads, 0).u, constant);
    const h = follow(map.expand(loads.supportValues(map, 1, false)), rest.u);
    const s = follow(rest.u, load);
    this.shapes = { g, h, s };
    this.imposed = [g, h, s].some((shape) => maxAbs(shape) > 0);
    // In the order of `factorsAt`.
    this.forcings = [
      stiffness.addProduct(constant, -1, g),
      stiffness.addProduct(load, -1, addScaled(s.slice(), 1, h)),
      stiffness.addProduct(scale(mass.multiply(h), -damping.mass), -damping.stiffness, h),
      scale(mass.multiply(h), -1),
      scale((ground?.inertia ?? rest.u).slice(), -1),
    ]
      .map((whole, index) => ({ whole, free: pins.project(map.reduce(whole)), index }))
      .filter(({ whole }) => maxAbs(whole) > 0);
    this.atSupports = { stiffness: stiffness.atSupports(map), mass: mass.atSupports(map) };
    const zeros = (): Float64Array => new Float64Array(K.size);
    [this.w, this.v, this.a, this.scratch] = [zeros(), zeros(), zeros(), [zeros(), zeros()]];
  }

  start(): State {
    const { history, inertia, w, v } = this;
    const { initial, loads, structure } = history;
    const { map } = structure;
    const factors = this.factorsAt(0);
    const [, loadFactor, rate] = factors;
    if (initial.static) {
      const statics = new Stiffness(map, structure.stiffness.assemble(map));
      w.set(statics.solve(this.unbalanced([1, loadFactor, 0, 0, 0])));
    }
    inertia.relax(initial.disp.overwrite(w, heldState(map, loads, loadFactor).u));
    inertia.relax(initial.vel.overwrite(v, scale(map.expand(loads.supportValues(map, 1, false)), rate)));
    const solved = inertia.accelerate(this.unbalanced(factors));
    this.a = inertia.relax(initial.acc.overwrite(solved, new Float64Array(map.layout.size)));
    return this.stateAt(0, factors, rate);
  }

  advance(time: number): State {
    const { w, v, effective, inertia } = this;
    const { dt, gamma, beta, damping, series } = this.history;
    addScaled(addScaled(w, dt, v), (0.5 - beta) * dt * dt, this.a);
    addScaled(v, (1 - gamma) * dt, this.a);
    const factors = this.factorsAt(time);
    const force = this.unbalanced(factors);
    if (beta + gamma * damping.stiffness === 0) {
      this.a = scale(inertia.accelerate(force), 1 / (1 + gamma * dt * damping.mass));
    } else {
      this.a = solveWith(effective.matrix, effective.factor, force);
      // A massless motion has an infinite frequency, at which these schemes would magnify round-off.
      if (2 * beta < gamma || gamma < 0.5) inertia.relax(this.a);
    }
    addScaled(w, beta * dt * dt, this.a);
    addScaled(v, gamma * dt, this.a);
    if (Math.round(time / dt) % CLEAN_EVERY === 0) for (const rate of [v, this.a]) inertia.relax(rate);

    // τ y′ + y = λ, solved exactly over the step.
    const [tau, slope] = [damping.stiffness, (factors[1] - series.at(time - dt)) / dt];
    this.lag = (this.lag + tau * slope) * Math.exp(-dt / tau) - tau * slope;
    return this.stateAt(time, factors, slope);
  }

  /** The factors on the forcings: 1, λ, λ′, λ″ and the acceleration of the ground. */
  private factorsAt(time: number): number[] {
    return [1, ...loadFactorAt(this.history, time), this.history.ground?.series.at(time) ?? 0];
  }

  /** `F − C v − K w`, on the unknowns. */
  private unbalanced(factors: readonly number[]): Float64Array {
    const { mass, stiffness } = this.history.damping;
    const [strained, product] = this.scratch;
    strained.set(this.w);
    const force = scale(this.K(addScaled(strained, stiffness, this.v), this.a), -1);
    if (mass !== 0) addScaled(force, -mass, this.M(this.v, product));
    for (const { free, index } of this.forcings) addScaled(force, factors[index], free);
    return force;
  }

  private stateAt(time: number, factors: readonly number[], slope: number): State {
    const { structure, loads, damping } = this.history;
    const { map } = structure;
    const { stiffness, mass } = this.atSupports;
    const [u, velocity, acceleration] = [this.w, this.v, this.a].map((q) => map.expand(q));
    const residual = stiffness.addProduct(stiffness.multiply(u), damping.stiffness, velocity);
    mass.addProduct(mass.addProduct(residual, 1, acceleration), damping.mass, velocity);
    for (const { whole, index } of this.forcings) addScaled(residual, -factors[index], whole);

    const [, loadFactor, rate, curvature] = factors;
    if (this.imposed) {
      const { g, h, s } = this.shapes;
      const tau = damping.stiffness;
      const speed = tau > 0 ? -this.lag / tau : rate;
      addScaled(addScaled(addScaled(u, 1, g), loadFactor, h), loadFactor + this.lag, s);
      addScaled(addScaled(velocity, rate, h), speed, s);
      addScaled(addScaled(acceleration, curvature, h), tau > 0 ? (slope - speed) / tau : curvature, s);
    }
    const reaction = map.reactions(residual);
    return { u, velocity, acceleration, reaction, time, loadFactor, loads, kinematics: 'linear' };
  }
}
