import ndarray from 'ndarray';
import { checkKeys, positive } from '../domain/checks.js';
import { TRANSLATIONS_IN } from '../domain/dofs.js';
import type { SmallResponse } from '../domain/Element.js';
import type { ElementState, MassState, Matrix, ResultQuery } from '../domain/elementState.js';
import type { Load } from '../domain/loads/Load.js';
import { TemperatureLoad } from '../domain/loads/memberLoads.js';
import { SelfWeight } from '../domain/loads/SelfWeight.js';
import type { MaterialResponse } from '../domain/Material.js';
import type { Node } from '../domain/Node.js';
import type { ElementResult } from '../domain/results.js';
import { type Axes, axesFrom } from '../math/vec3.js';
import { addBarStiffness, addTension, chordOf } from './bar.js';
import { defaultY, type EndForces, MEMBER_KEYS, Member, type MemberOptions } from './Member.js';
import { checkOnly, type ForceSign, isSlack, UniaxialLaw } from './UniaxialLaw.js';

/** The options of a {@link Truss}. */
export interface TrussOptions extends MemberOptions {
  /** The one sign of force that it can carry. */
  only?: ForceSign;
}

const KEYS = [...MEMBER_KEYS, 'only'];

/**
 * A pin-ended bar in one, two or three dimensions. At large displacement its strain is `(l − L)/L` on the original
 * area, and its material may yield. Its weight goes half to each node.
 *
 * @example
 * ```ts
 * const brace = new Truss(a, b, { material: steel, section: new Section({ A: 4e-4 }), only: 'tension' });
 * ```
 */
export class Truss extends Member<TrussOptions> {
  #history: UniaxialLaw | undefined;

  constructor(nodeA: Node, nodeB: Node, options: TrussOptions) {
    super([nodeA, nodeB], TRANSLATIONS_IN[nodeA?.dimension], options);
    this.prepare();
  }

  /** Its forces and tangent. */
  update(state: ElementState): void {
    const n = state.u.length / 2;
    const { direction, length, elongation } = chordOf(this.nodes, state.u, state.finite);
    const area = this.section.A;
    const rest = state.finite ? this.length : length;
    const { stress, tangent } = this.respond(state, elongation / rest);
    addTension(state, n, direction, stress * area);
    if (state.needsStiffness) {
      addBarStiffness(state, n, direction, (tangent * area) / rest, state.finite ? (stress * area) / length : 0);
    }
    for (const { load, factor } of state.loads) {
      if (!(load instanceof SelfWeight)) continue;
      const half = (state.loadFactor * factor * this.law.rho * area * rest) / 2;
      for (let i = 0; i < 2 * n; i++) state.force[i] -= half * load.g[i % n];
    }
  }

  /** `N/L` across the bar. */
  override geometricStiffness(state: ElementState): void {
    const { direction, length, elongation } = chordOf(this.nodes, state.u, false);
    const tension = this.respond(state, elongation / length).stress * this.section.A;
    addBarStiffness(state, state.u.length / 2, direction, 0, tension / length);
  }

  /** Its mass, the same in every direction. */
  override mass({ mass, lumped, warn }: MassState): void {
    const total = this.law.density(warn) * this.volume();
    const size = mass.shape[0];
    for (let i = 0; i < size; i++) {
      mass.set(i, i, lumped ? total / 2 : total / 3);
      mass.set(i, (i + size / 2) % size, lumped ? 0 : total / 6);
    }
  }

  /** It takes its own weight and a uniform temperature. */
  override accepts(load: Load): boolean {
    return (
      load instanceof SelfWeight || (load instanceof TemperatureLoad && load.gradientY === 0 && load.gradientZ === 0)
    );
  }

  /** `axial`, with `stress.sxx` and the total `strain.epsxx`. */
  override results(query: ResultQuery): ElementResult {
    const state = query.stateOf(this);
    const epsxx = chordOf(this.nodes, state.u, state.finite).elongation / this.length;
    const sxx = this.respond(state, epsxx).stress;
    return { axial: sxx * this.section.A, stress: { sxx }, strain: { epsxx } };
  }

  /** Its axial force at mid-length in the present state; tension is positive. */
  axialForce(): number {
    return this.getResults().axial as number;
  }

  /** What the nodes put on its ends in the present state. */
  endForces(): EndForces {
    const { u, force, finite } = this.query().stateOf(this);
    const { direction } = chordOf(this.nodes, u, finite);
    return this.inLocalAxes(force, axesFrom(direction, defaultY(direction)) as Axes);
  }

  /** `R` in `local = R · global`: 2 × 6 in space. */
  transformation(): Matrix {
    const x = this.localAxes()[0].slice(0, this.nodes[0].dimension);
    const none = x.map(() => 0);
    return ndarray(Float64Array.of(...x, ...none, ...none, ...x), [2, 2 * x.length]);
  }

  /** Its 2 × 2 stiffness along its axis. */
  localStiffness(): Matrix {
    const k = (this.law.E * this.section.A) / this.length;
    return ndarray(Float64Array.of(k, -k, -k, k), [2, 2]);
  }

  /** Keeps its material's history. */
  override commit(): void {
    this.#history?.commit();
  }

  /** Drops its material's trial history. */
  override revert(): void {
    this.#history?.revert();
  }

  /** Forgets its material's history. */
  override reset(): void {
    this.#history = undefined;
  }

  /** `truss`. */
  override get type(): string {
    return 'truss';
  }

  /** Linear, or switching if it can go slack. */
  override get response(): SmallResponse {
    if (this.given.only) return 'switching';
    return this.update === Truss.prototype.update ? 'linear' : 'general';
  }

  /** @internal */
  protected rebuild(): void {
    checkKeys('A truss', this.given, KEYS);
    checkOnly(this.given.only);
    positive('E·A', this.law.E * this.section.A);
  }

  private respond({ finite, loads, loadFactor }: ElementState, totalStrain: number): MaterialResponse {
    const { law } = this;
    let strain = totalStrain;
    for (const { load, factor } of loads) {
      if (load instanceof TemperatureLoad) strain -= loadFactor * factor * (load.alpha ?? law.alpha) * load.uniform;
    }
    if (finite) {
      this.#history ??= new UniaxialLaw(law.historySize);
      return this.#history.respond(law, strain, this.given.only);
    }
    const tangent = isSlack(this.given.only, strain) ? 0 : law.E;
    return { stress: tangent * strain, tangent };
  }
}
