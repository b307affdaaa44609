import { blame, finite, invalid, oneOf } from '../../domain/checks.js';
import { TRANSLATIONS_IN } from '../../domain/dofs.js';
import type { SmallResponse } from '../../domain/Element.js';
import type { ElementState, MassState, ResultQuery } from '../../domain/elementState.js';
import { FaceLoad } from '../../domain/loads/FaceLoad.js';
import type { Load } from '../../domain/loads/Load.js';
import { TemperatureLoad } from '../../domain/loads/memberLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import type { Node } from '../../domain/Node.js';
import type { ElementResult } from '../../domain/results.js';
import { takeBodyLoad, takeFaceLoad } from './distributedLoads.js';
import { byName, ISOPARAMETRIC_KEYS, Isoparametric, type IsoparametricOptions } from './Isoparametric.js';
import { type Mechanics, type Memory, mechanicsOf, type Situation } from './Mechanics.js';
import { takeNodes } from './mapping.js';
import { fillMass } from './massMatrix.js';
import { cauchyStress, crushed, namedStrain, namedStress, swelling } from './measures.js';
import { SolidLaw } from './SolidLaw.js';

/** The options of a {@link Continuum}. */
export interface ContinuumOptions extends IsoparametricOptions {
  /** Whether a plane element has no `stress` across its thickness (the default), or no `strain`. */
  plane?: 'stress' | 'strain';
  /** Gives a `quad4` or `hex8` enhanced strains, so that it locks neither in bending nor when nearly incompressible. */
  enhanced?: boolean;
  /** The temperature at which the material's curves are read. It causes no strain. */
  temperature?: number;
}

const KEYS = [...ISOPARAMETRIC_KEYS, 'plane', 'enhanced', 'temperature'];
const situation = {} as Situation;

/**
 * A plane stress, plane strain or solid element of any shape. In nonlinear analyses it is St Venant–Kirchhoff, total
 * Lagrangian, and yields by von Mises if its material has `fy`.
 *
 * @example
 * ```ts
 * const panel = new Continuum([a, b, c, d], { material: steel, thickness: 0.01, enhanced: true });
 * ```
 */
export class Continuum extends Isoparametric<ContinuumOptions> {
  #mechanics!: Mechanics;
  #law: SolidLaw | undefined;
  #lawDate = 0;
  #memory: Memory | undefined;
  /** What is doubtful about the last update. It is told only if that state is kept. */
  #doubt: string | undefined;
  #warn: ElementState['warn'] | undefined;

  constructor(nodes: readonly Node[], options: ContinuumOptions) {
    super(nodes, TRANSLATIONS_IN[nodes?.[0]?.dimension], options);
    this.prepare();
  }

  /** Its forces and tangent. */
  update(state: ElementState): void {
    const { force, loads } = state;
    const mechanics = this.begin(state);
    mechanics.integrate(force, state.needsStiffness ? state.stiffness.data : undefined);
    const { law } = situation;
    if (law.caveat) state.warn(law.caveat);
    this.#doubt = mechanics.doubt;
    this.#warn = state.warn;
    for (let i = 0; i < loads.length; i++) {
      const { load, factor } = loads[i];
      const scale = state.loadFactor * factor * this.thickness;
      if (load instanceof FaceLoad) takeFaceLoad(force, this.parent, load, scale);
      if (load instanceof SelfWeight) takeBodyLoad(force, this.parent, load.g, scale * law.material.rho);
    }
  }

  /** The initial stress stiffness. */
  override geometricStiffness(state: ElementState): void {
    this.begin(state).stressStiffness(state.stiffness.data);
  }

  /** Its consistent mass, or the diagonal of that scaled to the whole mass. */
  override mass({ mass, lumped, warn }: MassState): void {
    takeNodes(this.nodes);
    fillMass(mass.data, this.parent, this.material.density(warn) * this.thickness, lumped);
  }

  /** It takes its own weight, forces on its faces, and a uniform temperature. */
  override accepts(load: Load): boolean {
    if (load instanceof TemperatureLoad) return load.gradientY === 0 && load.gradientZ === 0;
    return load instanceof SelfWeight || (load instanceof FaceLoad && !load.thermal);
  }

  /**
   * Cauchy `stress` and total `strain` at its centre, with von Mises and principal values. Where it may yield,
   * `strain.plastic` is the accumulated equivalent plastic strain.
   */
  override results(query: ResultQuery): ElementResult {
    this.begin(query.stateOf(this));
    return named(this.sample(this.parent.points.length));
  }

  /** The values of {@link results} at each integration point in the present state, with its undeformed `position`. */
  integrationPoints(): (ElementResult & { position: number[] })[] {
    return this.atPoints(this.query()).map((values, i) => ({ position: this.pointPosition(i), ...named(values) }));
  }

  /** The values of {@link results}, extrapolated from the integration points to its nodes. */
  override nodalValues(query: ResultQuery): Record<string, number[]> {
    const atNodes = this.recover(this.atPoints(query)).map(named);
    return Object.assign(byName(atNodes.map(({ stress }) => stress)), byName(atNodes.map(({ strain }) => strain)));
  }

  /** Keeps its plastic strains. */
  override commit(): void {
    this.#memory?.committed.set(this.#memory.trial);
    if (this.#doubt) this.#warn?.(this.#doubt);
  }

  /** Drops its trial plastic strains. */
  override revert(): void {
    this.#memory?.trial.set(this.#memory.committed);
  }

  /** Forgets its plastic strains. */
  override reset(): void {
    this.#memory = undefined;
  }

  /** Linear. */
  override get response(): SmallResponse {
    return this.update === Continuum.prototype.update ? 'linear' : 'general';
  }

  /** @internal */
  protected get keys(): readonly string[] {
    return KEYS;
  }

  /** @internal */
  protected rebuild(): void {
    const { plane, thickness, enhanced = false, temperature } = this.given;
    const { dimension, name } = this.parent;
    if (plane !== undefined && dimension === 3) throw invalid('A solid has no plane. Leave it out.');
    if (dimension === 2 && oneOf('plane', plane ?? 'stress', ['stress', 'strain']) === 'stress' && !thickness)
      throw invalid('Plane stress needs a thickness. Give one.');
    if (typeof enhanced !== 'boolean') throw invalid(`enhanced must be true or false, but is "${enhanced}".`);
    if (enhanced && name !== 'quad4' && name !== 'hex8')
      throw invalid(`Only quad4 and hex8 can be enhanced, not ${name}.`);
    if (temperature !== undefined) finite('Its temperature', temperature);
    const mechanics = mechanicsOf(this.parent, enhanced);
    if (this.#memory && mechanics !== this.#mechanics) this.#memory = mechanics.newMemory(this.#memory);
    this.#mechanics = mechanics;
    this.#law = undefined;
    this.currentLaw();
  }

  private currentLaw(): SolidLaw {
    const { material, temperature, plane } = this.given;
    if (!this.#law || this.#lawDate !== material.changedAt) {
      const planeStress = this.parent.dimension === 2 && plane !== 'strain';
      this.#law = new SolidLaw(temperature === undefined ? material : material.at(temperature), planeStress);
      this.#lawDate = material.changedAt;
    }
    return this.#law;
  }

  /** Takes this element in hand, in a state. */
  private begin({ u, finite, loads, loadFactor }: ElementState): Mechanics {
    const law = this.currentLaw();
    if (finite && law.uniaxial) {
      throw invalid(
        `${law.material.label} has a uniaxial law of its own, which a plane or solid element cannot follow. Give it a plain Material.`,
      );
    }
    situation.law = law;
    situation.thickness = this.thickness;
    situation.u = u;
    situation.finite = finite;
    situation.thermal = 0;
    for (let i = 0; i < loads.length; i++) {
      const { load, factor } = loads[i];
      if (load instanceof TemperatureLoad)
        situation.thermal += loadFactor * factor * (load.alpha ?? law.material.alpha) * load.uniform;
    }
    if (finite && law.fy !== undefined) this.#memory ??= this.#mechanics.newMemory();
    situation.memory = finite ? this.#memory : undefined;
    takeNodes(this.nodes);
    this.#mechanics.begin(situation);
    return this.#mechanics;
  }

  /** Six stresses, six strains and any plastic strain, at a sample of the element in hand. */
  private sample(index: number): number[] {
    const { point } = this.#mechanics;
    this.#mechanics.visit(index);
    if (situation.finite && !(swelling(point, this.parent.dimension) > 0)) throw blame(this.label, crushed());
    const values = cauchyStress(point, this.parent.dimension, situation.finite);
    for (let c = 0; c < 6; c++) values.push(point.strain[c]);
    if (situation.memory) values.push(point.history[6]);
    return values;
  }

  private atPoints(query: ResultQuery): number[][] {
    this.begin(query.stateOf(this));
    return this.parent.points.map((_, index) => this.sample(index));
  }
}

function named(values: readonly number[]): Record<'stress' | 'strain', Record<string, number>> {
  const strain = namedStrain(values.slice(6));
  if (values.length > 12) strain.plastic = Math.max(0, values[12]);
  return { stress: namedStress(values), strain };
}
