import type { BlockMatrix } from './BlockMatrix.js';

/** `y ← A x`. Returns `y`. */
export type Product = (x: Float64Array, y: Float64Array) => Float64Array;

/**
 * The product with a matrix that will not change, for work that needs it many times. Members along the axes leave most
 * of their blocks zero, and then a copy without the zeros is read in a fraction of the time.
 */
export function repeatedProduct(matrix: BlockMatrix): Product {
  const { size, values } = matrix;
  const start = new Int32Array(size + 2);
  matrix.forEachLower((i, j, at) => {
    if (i > j && values[at] !== 0) start[i + 2]++;
  });
  for (let i = 0; i < size; i++) start[i + 2] += start[i + 1];
  if (matrix.skew || start[size + 1] > 0.4 * values.length) return (x, y) => matrix.multiply(x, y);

  const columns = new Int32Array(start[size + 1]);
  const entries = new Float64Array(start[size + 1]);
  matrix.forEachLower((i, j, at) => {
    if (i === j || values[at] === 0) return;
    columns[start[i + 1]] = j;
    entries[start[i + 1]++] = values[at];
  });
  const diagonal = matrix.diagonal();
  return (x, y) => {
    for (let i = 0, k = 0; i < size; i++) {
      const own = x[i];
      let sum = diagonal[i] * own;
      for (const end = start[i + 1]; k < end; k++) {
        sum += entries[k] * x[columns[k]];
        y[columns[k]] += entries[k] * own;
      }
      y[i] = sum;
    }
    return y;
  };
}
