import { condense } from '../../math/dense.js';
import { PurlinError } from '../../math/PurlinError.js';
import { addForce, addMaterialStiffness, addStressStiffness, mirror } from './integrands.js';
import {
  enhancedModes,
  findModeRates,
  findStrain,
  findStrainRates,
  MOST_MODES,
  type Mode,
  orientModes,
  strainRates,
} from './kinematics.js';
import { MOST_DOFS, mapPoint } from './mapping.js';
import { crushed, swelling } from './measures.js';
import { doubtAbout, HISTORY, MaterialPoint, type SolidLaw } from './SolidLaw.js';
import type { ParentShape } from './shapes/ParentShape.js';

/** The share of their elastic stiffness that modes keep as a spring: once they yield without hardening, they may have no other. */
const RESIDUAL_STIFFNESS = 1e-7;

const FOLDED =
  'Plane or solid elements are partly turned inside out, so the result means nothing there. Spread the load, or lessen it.';

const matrix = new Float64Array((MOST_DOFS + MOST_MODES) ** 2);
const [amplitudes, unbalanced, correction, elastic] = [0, 1, 2, 3].map(() => new Float64Array(MOST_MODES));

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
  private readonly modes: readonly Mode[];
  private now!: Situation;
  /** The imbalance of the modes that round-off accounts for. */
  private allowed = 0;

  constructor(
    readonly shape: ParentShape,
    enhanced: boolean,
  ) {
    this.modes = enhanced ? enhancedModes(shape) : [];
  }

  /** A history with no plastic strain, or with that of an earlier one. */
  newMemory(earlier?: Memory): Memory {
    const size = HISTORY * this.shape.samples.length;
    const committed = new Float64Array(size + this.modes.length);
    if (earlier) committed.set(earlier.committed.subarray(0, size));
    return { committed, trial: committed.slice() };
  }

  /** Turns to an element whose nodes are in hand, and brings its enhanced modes into balance. */
  begin(situation: Situation): void {
    this.now = situation;
    if (this.modes.length > 0) this.balanceModes();
  }

  /** Fills {@link point} at one of the shape's samples, and returns the volume that it stands for. */
  visit(sample: number): number {
    const { shape, modes, point } = this;
    const { law, thickness, u, finite, thermal, memory } = this.now;
    const { dimension } = shape;
    const ratio = mapPoint(shape.samples[sample], dimension);
    findStrain(point.strain, u, dimension, finite);
    if (modes.length > 0) {
      findModeRates(modes, sample, ratio, u.length);
      for (let m = 0; m < modes.length; m++) {
        for (let c = 0; c < 3 * dimension - 3; c++)
          point.strain[c] += amplitudes[m] * strainRates[6 * (u.length + m) + c];
      }
    }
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
    const size = n + modes.length;
    const K = stiffness && size > n ? matrix.fill(0, 0, size * size) : stiffness;
    this.doubt = undefined;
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
    if (memory) for (let m = 0; m < modes.length; m++) memory.trial[HISTORY * shape.samples.length + m] = amplitudes[m];
    if (!K || !stiffness) return;
    if (size > n) {
      mirror(K, size, size);
      if (memory) for (let m = 0; m < modes.length; m++) K[(n + m) * (size + 1)] += RESIDUAL_STIFFNESS * elastic[m];
      condense(K, size, size, n);
      for (let i = 0; i < n; i++) for (let j = i; j < n; j++) stiffness[i * n + j] = K[i * size + j];
    }
    mirror(stiffness, n, n);
  }

  /** Fills the initial stress stiffness. */
  stressStiffness(stiffness: Float64Array): void {
    const n = this.now.u.length;
    for (let sample = 0; sample < this.shape.points.length; sample++)
      addStressStiffness(stiffness, n, n, this.point, this.visit(sample), this.shape.dimension);
    mirror(stiffness, n, n);
  }

  /** Finds the amplitudes at which the modes do no work: in one step if elastic, else by Newton's method. */
  private balanceModes(): void {
    const count = this.modes.length;
    const { memory } = this.now;
    orientModes(this.shape);
    for (let m = 0; m < count; m++) amplitudes[m] = memory?.committed[HISTORY * this.shape.samples.length + m] ?? 0;
    // The work of the unbalanced forces along the last correction, where it began; the share of it that was
    // taken; and the step by which bisection changes that share.
    let descent = Number.POSITIVE_INFINITY;
    let share = 1;
    let step = 1;
    let first = 0;
    correction.fill(0);
    for (let iteration = 0; iteration < 1000; iteration++) {
      const error = this.lineariseModes();
      first ||= error;
      if (memory && error <= Math.max(this.allowed, 1e-26 * first)) return;
      let work = 0;
      for (let m = 0; m < count; m++) work += unbalanced[m] * correction[m];
      // The energy is convex. If the correction overshot its least value, close in on that: a point may unload there.
      if ((work > descent / 2 || (share < 1 && work < -descent / 2)) && Math.abs(step) > 1e-12) {
        step = (-Math.sign(work) * Math.abs(step)) / 2;
        share += step;
        for (let m = 0; m < count; m++) amplitudes[m] += step * correction[m];
        continue;
      }
      condense(matrix, count, count + 1, 0);
      descent = 0;
      share = step = 1;
      for (let m = 0; m < count; m++) {
        correction[m] = -matrix[m * (count + 1) + count];
        amplitudes[m] += correction[m];
        descent -= unbalanced[m] * correction[m];
      }
      if (!memory) return;
    }
    throw new PurlinError('no-convergence', 'Its enhanced strains found no balance.');
  }

  /** Fills `matrix` with the modes' stiffness and forces. Returns the energy of their imbalance. */
  private lineariseModes(): number {
    const { shape, point } = this;
    const { law, u, memory } = this.now;
    const count = this.modes.length;
    const width = count + 1;
    matrix.fill(0, 0, count * width);
    unbalanced.fill(0);
    elastic.fill(0);
    this.allowed = 0;
    for (let sample = 0; sample < shape.points.length; sample++) {
      const weight = this.visit(sample);
      addForce(unbalanced, u.length, count, point, weight, shape.dimension);
      addMaterialStiffness(matrix, width, u.length, count, point, weight, shape.dimension);
      for (let c = 0; memory && c < 3 * shape.dimension - 3; c++) {
        const roundOff = 1e-14 * (Math.abs(point.lambda) + law.G) * point.strain[c];
        this.allowed += (weight * ((1e-12 * point.stress[c]) ** 2 + roundOff ** 2)) / law.G;
        for (let m = 0; m < count; m++) elastic[m] += weight * law.G * strainRates[6 * (u.length + m) + c] ** 2;
      }
    }
    mirror(matrix, width, count);
    let error = 0;
    for (let m = 0; m < count; m++) {
      matrix[m * width + m] += RESIDUAL_STIFFNESS * elastic[m];
      unbalanced[m] += RESIDUAL_STIFFNESS * elastic[m] * amplitudes[m];
      matrix[m * width + count] = unbalanced[m];
      error += unbalanced[m] ** 2 / elastic[m];
    }
    return error;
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
