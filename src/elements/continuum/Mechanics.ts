import { condense } from '../../math/dense.js';
import { PurlinError } from '../../math/PurlinError.js';
import { addForce, addMaterialStiffness, addStressStiffness, mirror } from './integrands.js';
import {
  deformation,
  enhancedModes,
  findModeRates,
  findStrain,
  findStrainRates,
  MOST_MODES,
  type Mode,
  orientModes,
  strainRates,
} from './kinematics.js';
import { determinant, MOST_DOFS, mapPoint } from './mapping.js';
import { HISTORY, MaterialPoint, type SolidLaw } from './SolidLaw.js';
import type { ParentShape } from './shapes/ParentShape.js';

/** The share of their elastic stiffness that yielding modes keep in the tangent: without hardening they may have none. */
const RESIDUAL_STIFFNESS = 1e-8;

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
  private readonly modes: readonly Mode[];
  private now!: Situation;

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
    if (finite && !(determinant(deformation, dimension) > 0 && (dimension === 3 || point.strain[3] > -0.5))) {
      throw new PurlinError('no-convergence', 'It is crushed flat or turned inside out.');
    }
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
    // The centre has no weight, but keeps a history of its own for the results.
    for (let sample = 0; sample < (memory ? shape.samples : shape.points).length; sample++) {
      const weight = this.visit(sample);
      memory?.trial.set(point.history, HISTORY * sample);
      if (weight === 0) continue;
      findStrainRates(n, dimension);
      addForce(force, 0, n, point, weight, dimension);
      if (K) addMaterialStiffness(K, size, 0, size, point, weight, dimension);
      if (K && finite) addStressStiffness(K, size, n, point, weight, dimension);
    }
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
    // The work of the unbalanced forces along the last correction, where it began; and how much of it was taken.
    let descent = Number.POSITIVE_INFINITY;
    let share = 1;
    correction.fill(0);
    for (let iteration = 0; iteration < 200; iteration++) {
      const error = this.lineariseModes();
      if (memory && error <= 1) return;
      let work = 0;
      for (let m = 0; m < count; m++) work += unbalanced[m] * correction[m];
      // The energy is convex: where it climbs steeply, the correction went too far.
      if (work > descent / 2) {
        share /= 2;
        for (let m = 0; m < count; m++) amplitudes[m] -= share * correction[m];
        continue;
      }
      condense(matrix, count, count + 1, 0);
      descent = 0;
      share = 1;
      for (let m = 0; m < count; m++) {
        correction[m] = -matrix[m * (count + 1) + count];
        amplitudes[m] += correction[m];
        descent -= unbalanced[m] * correction[m];
      }
      if (!memory) return;
    }
    throw new PurlinError('no-convergence', 'Its enhanced strains found no balance.');
  }

  /** Fills `matrix` with the modes' stiffness and forces. Returns their imbalance, as a multiple of what is allowed. */
  private lineariseModes(): number {
    const { shape, point } = this;
    const { law, u, memory } = this.now;
    const count = this.modes.length;
    const width = count + 1;
    matrix.fill(0, 0, count * width);
    unbalanced.fill(0);
    elastic.fill(0);
    let allowed = 0;
    for (let sample = 0; sample < shape.points.length; sample++) {
      const weight = this.visit(sample);
      addForce(unbalanced, u.length, count, point, weight, shape.dimension);
      addMaterialStiffness(matrix, width, u.length, count, point, weight, shape.dimension);
      for (let c = 0; memory && c < 3 * shape.dimension - 3; c++) {
        const roundOff = 1e-14 * (Math.abs(point.lambda) + law.G);
        allowed += (weight * ((1e-11 * point.stress[c]) ** 2 + roundOff ** 2)) / law.G;
        for (let m = 0; m < count; m++) elastic[m] += weight * law.G * strainRates[6 * (u.length + m) + c] ** 2;
      }
    }
    mirror(matrix, width, count);
    let error = 0;
    for (let m = 0; m < count; m++) {
      matrix[m * width + m] += RESIDUAL_STIFFNESS * elastic[m];
      matrix[m * width + count] = unbalanced[m];
      error += unbalanced[m] ** 2 / elastic[m];
    }
    return error / allowed;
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
