import { EnhancedStrains } from './EnhancedStrains.js';
import {
  addForce,
  addGradientProducts,
  addMaterialStiffness,
  addStressStiffness,
  mirror,
  toElasticStiffness,
} from './integrands.js';
import { findStrain, findStrainRates } from './kinematics.js';
import { mapPoint } from './mapping.js';
import { crushed, swelling } from './measures.js';
import { doubtAbout, HISTORY, MaterialPoint, type SolidLaw } from './SolidLaw.js';
import type { ParentShape } from './shapes/ParentShape.js';

const FOLDED =
  'Plane or solid elements are partly turned inside out, so the result means nothing there. Spread the load, or lessen it.';

/** What a plastic element remembers: {@link HISTORY} numbers at each sample, then the amplitudes of its modes. */
export interface Memory {
  readonly committed: Float64Array;
  readonly trial: Float64Array;
}

/** The element in hand, in one state. */
export interface Situation {
  law: SolidLaw;
  thickness: number;
  u: Float64Array;
  finite: boolean;
  /** The free thermal strain. */
  thermal: number;
  /** Its history, if it may yield. */
  memory: Memory | undefined;
}

/** Total Lagrangian equilibrium over one shape, with or without enhanced strains. All its elements share it. */
export class Mechanics {
  /** The state at the sample last visited. */
  readonly point = new MaterialPoint();
  /** After {@link integrate}: a warning, if the strains are past what the material law is meant for. */
  doubt: string | undefined;
  private readonly modes: EnhancedStrains | undefined;
  private now!: Situation;

  constructor(
    readonly shape: ParentShape,
    enhanced: boolean,
  ) {
    this.modes = enhanced ? new EnhancedStrains(shape) : undefined;
  }

  /** A history with no plastic strain, or with that of an earlier one. */
  newMemory(earlier?: Memory): Memory {
    const size = HISTORY * this.shape.samples.length;
    const committed = new Float64Array(size + (this.modes?.count ?? 0));
    if (earlier) committed.set(earlier.committed.subarray(0, size));
    return { committed, trial: committed.slice() };
  }

  /** Turns to an element whose nodes are in hand, and brings its enhanced modes into balance. */
  begin(situation: Situation): void {
    this.now = situation;
    this.modes?.balance(this, situation.law.G, situation.memory?.committed);
  }

  /** Fills {@link point} at one of the shape's samples, and returns the volume that it stands for. */
  visit(sample: number): number {
    const { shape, modes, point } = this;
    const { law, thickness, u, finite, thermal, memory } = this.now;
    const { dimension } = shape;
    const ratio = mapPoint(shape.samples[sample], dimension);
    findStrain(point.strain, u, dimension, finite);
    modes?.addStrain(point.strain, sample, ratio);
    if (memory) for (let k = 0; k < HISTORY; k++) point.history[k] = memory.committed[HISTORY * sample + k];
    law.respond(point, thermal, memory !== undefined);
    return ratio * shape.samples[sample].weight * thickness;
  }

  /** Adds the internal forces, and the tangent if there is a matrix for it. Sets the trial history. */
  integrate(force: Float64Array, stiffness: Float64Array | undefined): void {
    const { shape, point, modes } = this;
    const { finite, memory } = this.now;
    const { dimension } = shape;
    const n = force.length;
    const size = n + (modes?.count ?? 0);
    this.doubt = undefined;
    if (!finite && !modes) {
      this.integrateLinear(force, stiffness);
      return;
    }
    const K = stiffness && modes ? modes.matrix.fill(0) : stiffness;
    let volume = 0;
    // The centre has no weight, but keeps a history of its own for the results.
    for (let sample = 0; sample < (memory ? shape.samples : shape.points).length; sample++) {
      const weight = this.visit(sample);
      memory?.trial.set(point.history, HISTORY * sample);
      if (weight === 0) continue;
      if (finite) {
        const ratio = swelling(point, dimension);
        volume += weight * ratio;
        this.doubt = ratio > 0 ? (this.doubt ?? doubtAbout(point, memory !== undefined)) : FOLDED;
      }
      findStrainRates(n, dimension);
      addForce(force, 0, n, point, weight, dimension);
      if (K) addMaterialStiffness(K, size, 0, size, point, weight, dimension);
      if (K && finite) addStressStiffness(K, size, n, point, weight, dimension);
    }
    // An iteration may fold a corner on its way, but not the whole element.
    if (finite && !(volume > 0)) throw crushed();
    if (modes) memory?.trial.set(modes.amplitudes, HISTORY * shape.samples.length);
    if (!stiffness) return;
    modes?.condenseInto(stiffness);
    mirror(stiffness, n, n);
  }

  /** Fills the initial stress stiffness. */
  stressStiffness(stiffness: Float64Array): void {
    const n = this.now.u.length;
    for (let sample = 0; sample < this.shape.points.length; sample++)
      addStressStiffness(stiffness, n, n, this.point, this.visit(sample), this.shape.dimension);
    mirror(stiffness, n, n);
  }

  /** {@link integrate} for small strain without modes, which is most of all assembly. At rest there are no forces. */
  private integrateLinear(force: Float64Array, stiffness: Float64Array | undefined): void {
    const { point } = this;
    const { points, dimension } = this.shape;
    const { law, u, thermal, thickness } = this.now;
    const n = u.length;
    let strained = thermal !== 0;
    for (let i = 0; i < n; i++) strained ||= u[i] !== 0;
    for (let sample = 0; sample < points.length; sample++) {
      const weight = strained
        ? this.visit(sample)
        : mapPoint(points[sample], dimension) * points[sample].weight * thickness;
      if (stiffness) addGradientProducts(stiffness, n, weight);
      if (!strained) continue;
      findStrainRates(n, dimension);
      addForce(force, 0, n, point, weight, dimension);
    }
    if (!stiffness) return;
    toElasticStiffness(stiffness, n, law, dimension);
    mirror(stiffness, n, n);
  }
}

const shared = [new Map<ParentShape, Mechanics>(), new Map<ParentShape, Mechanics>()];

/** The one {@link Mechanics} of a shape. */
export function mechanicsOf(shape: ParentShape, enhanced: boolean): Mechanics {
  const known = shared[Number(enhanced)];
  const mechanics = known.get(shape) ?? new Mechanics(shape, enhanced);
  known.set(shape, mechanics);
  return mechanics;
}
