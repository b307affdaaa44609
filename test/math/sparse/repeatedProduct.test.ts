import { expect, test } from 'vitest';
import { repeatedProduct } from '../../../src/math/sparse/repeatedProduct.js';
import { dominantMatrix, randomPattern, randomVector, relativeError, toRows } from './matrices.js';

test.each([1, 7])('the product is the dense one when one entry in %i is kept', (kept) => {
  const matrix = dominantMatrix(randomPattern(3, 40), 1);
  const { blockOf } = matrix.pattern;
  matrix.forEachLower((i, j, at) => {
    if (blockOf[i] !== blockOf[j] && at % kept !== 0) matrix.values[at] = 0;
  });
  const x = randomVector(matrix.size, 2);
  const dense = toRows(matrix).map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
  expect(relativeError(repeatedProduct(matrix)(x, randomVector(matrix.size, 5)), dense)).toBeLessThan(1e-14);
});
