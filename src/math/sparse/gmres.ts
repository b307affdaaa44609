import { addScaled, dot, norm, scale } from '../vector.js';
import type { BlockMatrix } from './BlockMatrix.js';
import type { Factor } from './Factor.js';

/** The most basis vectors kept between restarts. */
const RESTART = 50;
/** A residual below this share of `|A| |x|` is the round-off of forming it. */
const ROUND_OFF = 8 * Number.EPSILON;

/**
 * Solves `A x = b` for a matrix that may be unsymmetric, by restarted GMRES with `factor` as right preconditioner.
 * That should be the factor of the symmetric part, or of a matrix near it. Its held equations stay zero.
 *
 * Residuals are measured as `rᵢ / √|aᵢᵢ|`, which makes forces and moments alike in any units.
 */
export function solveGeneral(
  matrix: BlockMatrix,
  factor: Factor,
  b: Float64Array,
  tolerance = 1e-12,
  maxIterations = 200,
): { x: Float64Array; converged: boolean; iterations: number } {
  const weights = rowWeights(matrix);
  for (const equation of factor.held) weights[equation] = 0;
  const weigh = (r: Float64Array): Float64Array => {
    for (let i = 0; i < r.length; i++) r[i] *= weights[i];
    return r;
  };
  const step = (v: Float64Array): [Float64Array, Float64Array] => {
    const direction = new Float64Array(v.length);
    for (let i = 0; i < v.length; i++) if (weights[i] > 0) direction[i] = v[i] / weights[i];
    return [factor.solve(direction), weigh(matrix.multiply(direction))];
  };

  let x: Float64Array = new Float64Array(b.length);
  let residual = weigh(b.slice());
  let iterations = 0;
  const target = tolerance * norm(residual);
  let converged = norm(residual) === 0;
  while (!converged && iterations < maxIterations) {
    const before = norm(residual);
    const trial = x.slice();
    iterations += cycle(step, residual, trial, target, Math.min(RESTART, maxIterations - iterations));
    residual = weigh(addScaled(scale(matrix.multiply(trial), -1), 1, b));
    const after = norm(residual);
    // A cycle that gains nothing would only repeat itself.
    if (!(after < before)) break;
    x = trial;
    converged = after <= target || after <= ROUND_OFF * norm(weigh(absoluteProduct(matrix, x)));
  }
  return { x, converged, iterations };
}

/**
 * Adds to `x` the correction of least residual from one Krylov space, and returns that space's dimension.
 * `step` gives the preconditioned direction for a basis vector, and its image under the matrix.
 */
function cycle(
  step: (v: Float64Array) => [Float64Array, Float64Array],
  residual: Float64Array,
  x: Float64Array,
  target: number,
  limit: number,
): number {
  const right = [norm(residual)];
  const basis = [scale(residual, 1 / right[0])];
  const directions: Float64Array[] = [];
  // The Hessenberg matrix by columns, made triangular by Givens rotations as it grows.
  const columns: number[][] = [];
  const rotations: [number, number][] = [];
  for (let j = 0; j < limit && Math.abs(right[j]) > target; j++) {
    const [direction, image] = step(basis[j]);
    const column = basis.map((v) => {
      const share = dot(v, image);
      addScaled(image, -share, v);
      return share;
    });
    for (const [i, [cos, sin]] of rotations.entries()) {
      [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
    }
    const rest = norm(image);
    const diagonal = Math.hypot(column[j], rest);
    if (!(diagonal > 0)) break;
    const [cos, sin] = [column[j] / diagonal, rest / diagonal];
    rotations.push([cos, sin]);
    column[j] = diagonal;
    [right[j], right[j + 1]] = [cos * right[j], -sin * right[j]];
    columns.push(column);
    directions.push(direction);
    basis.push(scale(image, 1 / rest));
  }
  for (let j = columns.length - 1; j >= 0; j--) {
    const amount = right[j] / columns[j][j];
    addScaled(x, amount, directions[j]);
    for (let i = 0; i < j; i++) right[i] -= amount * columns[j][i];
  }
  return columns.length;
}

/** `1 / √|aᵢᵢ|`. A zero on the diagonal is replaced by `Σ aᵢⱼ² / |aⱼⱼ|`, which has the same unit. */
function rowWeights(matrix: BlockMatrix): Float64Array {
  const diagonal = matrix.diagonal().map(Math.abs);
  const sizes = diagonal.slice();
  if (diagonal.includes(0)) {
    matrix.forEachLower((i, j, at) => {
      if (diagonal[i] === 0 && diagonal[j] > 0) sizes[i] += matrix.values[at] ** 2 / diagonal[j];
      if (diagonal[j] === 0 && diagonal[i] > 0) sizes[j] += matrix.values[at] ** 2 / diagonal[i];
    });
  }
  return sizes.map((size) => (size > 0 ? 1 / Math.sqrt(size) : 1));
}

/** `|A| |x|`, with the symmetric and skew parts taken apart. */
function absoluteProduct(matrix: BlockMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  const { values, skew } = matrix;
  matrix.forEachLower((i, j, at) => {
    const size = Math.abs(values[at]) + (skew ? Math.abs(skew[at]) : 0);
    y[i] += size * Math.abs(x[j]);
    if (i !== j) y[j] += size * Math.abs(x[i]);
  });
  return y;
}
