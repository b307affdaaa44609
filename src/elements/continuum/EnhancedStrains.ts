import { condense } from '../../math/dense.js';
import { PurlinError } from '../../math/PurlinError.js';
import { addForce, addMaterialStiffness, mirror } from './integrands.js';
import { enhancedModes, findModeRates, type Mode, orientModes, strainRates } from './kinematics.js';
import type { MaterialPoint } from './SolidLaw.js';
import type { ParentShape } from './shapes/ParentShape.js';

/** The share of their elastic stiffness that modes keep as a spring: once they yield without hardening, they may have no other. */
const RESIDUAL_STIFFNESS = 1e-7;

/** What the modes need of an element: the state at its integration points. */
interface Sampler {
  readonly point: MaterialPoint;
  visit(sample: number): number;
}

/** The enhanced strain modes of the element in hand: unknowns of its own, found and condensed within it. */
export class EnhancedStrains {
  readonly count: number;
  readonly amplitudes: Float64Array;
  /** Room for the stiffness of the dofs and the modes together. */
  readonly matrix: Float64Array;
  private readonly modes: readonly Mode[];
  private readonly dofs: number;
  private readonly unbalanced: Float64Array;
  private readonly correction: Float64Array;
  /** A measure of each mode's elastic stiffness, if the material may yield; else zero. */
  private readonly elastic: Float64Array;
  /** The imbalance that round-off accounts for. */
  private allowed = 0;

  constructor(private readonly shape: ParentShape) {
    this.modes = enhancedModes(shape);
    this.count = this.modes.length;
    this.dofs = shape.nodes.length * shape.dimension;
    this.matrix = new Float64Array((this.dofs + this.count) ** 2);
    [this.amplitudes, this.unbalanced, this.correction, this.elastic] = [0, 1, 2, 3].map(
      () => new Float64Array(this.count),
    );
  }

  /** Adds the modes to the strain at a sample with this volume ratio. */
  addStrain(strain: Float64Array, sample: number, ratio: number): void {
    const { count, amplitudes, dofs } = this;
    const B = strainRates;
    findModeRates(this.modes, sample, ratio, dofs);
    for (let m = 0; m < count; m++) for (let c = 0; c < 6; c++) strain[c] += amplitudes[m] * B[6 * (dofs + m) + c];
  }

  /** Fills the upper triangle of `stiffness` from that of {@link matrix}, with the modes eliminated. */
  condenseInto(stiffness: Float64Array): void {
    const { matrix, count, dofs: n } = this;
    const size = n + count;
    mirror(matrix, size, size);
    for (let m = 0; m < count; m++) matrix[(n + m) * (size + 1)] += RESIDUAL_STIFFNESS * this.elastic[m];
    condense(matrix, size, size, n);
    for (let i = 0; i < n; i++) for (let j = i; j < n; j++) stiffness[i * n + j] = matrix[i * size + j];
  }

  /**
   * Finds the amplitudes at which the modes do no work: in one step if elastic, else by Newton's method from
   * those that end the history.
   */
  balance(element: Sampler, G: number, history: Float64Array | undefined): void {
    const { count, matrix, amplitudes, unbalanced, correction } = this;
    orientModes(this.shape);
    for (let m = 0; m < count; m++) amplitudes[m] = history?.[history.length - count + m] ?? 0;
    // The work of the unbalanced forces along the last correction, where it began; the share of it that was
    // taken; and the step by which bisection changes that share.
    let descent = Number.POSITIVE_INFINITY;
    let share = 1;
    let step = 1;
    let first = 0;
    correction.fill(0);
    for (let iteration = 0; iteration < 1000; iteration++) {
      const error = this.linearise(element, G, history !== undefined);
      first ||= error;
      if (history && error <= Math.max(this.allowed, 1e-26 * first)) return;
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
      if (!history) return;
    }
    throw new PurlinError('no-convergence', 'Its enhanced strains found no balance.');
  }

  /** Fills `matrix` with the modes' stiffness and forces. Returns the energy of their imbalance. */
  private linearise(element: Sampler, G: number, plastic: boolean): number {
    const { shape, count, dofs, matrix, amplitudes, unbalanced, elastic } = this;
    const { point } = element;
    const width = count + 1;
    matrix.fill(0, 0, count * width);
    unbalanced.fill(0);
    elastic.fill(0);
    this.allowed = 0;
    for (let sample = 0; sample < shape.points.length; sample++) {
      const weight = element.visit(sample);
      addForce(unbalanced, dofs, count, point, weight, shape.dimension);
      addMaterialStiffness(matrix, width, dofs, count, point, weight, shape.dimension);
      for (let c = 0; plastic && c < 3 * shape.dimension - 3; c++) {
        const roundOff = 1e-14 * (Math.abs(point.lambda) + G) * point.strain[c];
        this.allowed += (weight * ((1e-12 * point.stress[c]) ** 2 + roundOff ** 2)) / G;
        for (let m = 0; m < count; m++) elastic[m] += weight * G * strainRates[6 * (dofs + m) + c] ** 2;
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
