import { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import type { BlockPattern } from '../../math/sparse/BlockPattern.js';
import { Factor } from '../../math/sparse/Factor.js';
import { solveGeneral } from '../../math/sparse/gmres.js';
import { maxAbs } from '../../math/vector.js';
import { isSkewed } from '../core/singularity.js';

/** Above this many flops for each entry of the factor, iterating on an old factor costs less than a new one. */
const REUSE_ABOVE = 150;

/**
 * The changing tangent of a Newton loop, factorised no more often than pays. Where a call takes a `spring`, that is an
 * unknown which is restrained by as much again as its own diagonal.
 */
export class Tangent {
  readonly matrix: BlockMatrix;
  /** A factor of the matrix, or of an earlier one. */
  readonly factor: Factor;
  /** The largest that each diagonal entry has been: the scale that makes forces and moments alike. */
  readonly weights: Float64Array;
  /** The matrix that the factor belongs to, if it is of the present values. */
  private factored: { matrix: BlockMatrix; spring: number | undefined } | undefined;
  private everFactored = false;

  constructor(pattern: BlockPattern) {
    this.matrix = new BlockMatrix(pattern);
    this.factor = new Factor(pattern);
    this.weights = new Float64Array(pattern.size);
  }

  /** Lets `fill` give the matrix new values, and returns what it does. */
  refill<Value>(fill: (matrix: BlockMatrix) => Value): Value {
    this.factored = undefined;
    const value = fill(this.matrix);
    const diagonal = this.matrix.diagonal();
    for (let i = 0; i < diagonal.length; i++) this.weights[i] = Math.max(this.weights[i], Math.abs(diagonal[i]));
    return value;
  }

  /**
   * The number of negative eigenvalues. Undefined where that says nothing about stability, because loads that are not
   * conservative make the matrix unsymmetric.
   */
  inertia(spring?: number): number | undefined {
    this.factorise(spring);
    return isSkewed(this.matrix, this.weights) ? undefined : this.factor.negativePivots;
  }

  /** The motion under the forces `b`, closely enough for an iteration. */
  solve(b: Float64Array, spring?: number): Float64Array {
    const { factor } = this;
    const { flops, nonZeros } = factor.statistics;
    if (!this.factored && this.everFactored && spring === undefined && flops > REUSE_ABOVE * nonZeros) {
      const { x, converged } = solveGeneral(this.matrix, factor, b, 1e-6, 12);
      if (converged) return x;
    }
    const matrix = this.factorise(spring);
    return matrix.skew || factor.negativePivots > 0
      ? solveGeneral(matrix, factor, b, 1e-10).x
      : factor.solve(b.slice());
  }

  /** A motion along which the forces `b` do work, from the matrix with its diagonal raised until it is definite. */
  downhill(b: Float64Array): { step: Float64Array; shifted: boolean } {
    const { factor, weights } = this;
    const matrix = this.matrix.clone();
    let shift = 0;
    this.factored = undefined;
    while (factor.factorise(matrix).negativePivots + factor.held.length > 0 && shift < 1) {
      shift = 10 * shift || 1e-12;
      for (let i = 0; i < weights.length; i++) matrix.values[matrix.pattern.diagonalAt(i)] += shift * (weights[i] || 1);
    }
    return { step: factor.solve(b.slice()), shifted: shift > 0 };
  }

  /** The length of a motion (`power` 1) or of a force (−1), in units of the root of an energy. */
  size(vector: Float64Array, power: 1 | -1): number {
    let sum = 0;
    for (let i = 0; i < vector.length; i++) {
      const weight = this.weights[i] || 1;
      sum += power > 0 ? vector[i] ** 2 * weight : vector[i] ** 2 / weight;
    }
    return Math.sqrt(sum);
  }

  private factorise(spring: number | undefined): BlockMatrix {
    if (this.factored && this.factored.spring === spring) return this.factored.matrix;
    const { factor, weights } = this;
    let matrix = this.matrix;
    const stiffen = (equation: number, share: number): void => {
      if (matrix === this.matrix) matrix = matrix.clone();
      matrix.values[matrix.pattern.diagonalAt(equation)] += share * (weights[equation] || maxAbs(weights));
    };
    if (spring !== undefined) stiffen(spring, 1);
    // Where nothing resists, as on a plastic plateau, a trace of stiffness still shows which way the forces push.
    const held = [...factor.factorise(matrix).held];
    for (const equation of held) stiffen(equation, 1e-9);
    if (held.length > 0) factor.factorise(matrix);
    this.factored = { matrix, spring };
    this.everFactored = true;
    return matrix;
  }
}
