import { describe, it } from 'vitest';
import { Inertia } from '../../../src/solvers/dynamics/Inertia.js';
import { assemble, chains, chainValue, outer } from '../../math/eigen/pencils.js';
import { near } from '../../support/index.js';

describe('Inertia', () => {
  it.each([1, 5, 3000])('finds the highest frequency of a chain of %d', (n) => {
    near(new Inertia(...chains(n)).highestFrequency() ** 2, chainValue(n, n - 1), n < 10 ? 1e-12 : 1.1e-3);
  });

  it('condenses out a massless motion that the diagonal does not show', () => {
    // With K = I and M = d dᵀ, the one mode is d, with ω² = 1 / |d|², and all across d is massless.
    const inertia = new Inertia(...assemble(2, [[[0, 1], [1, 0, 0, 1], outer(1, [3, 4])]]));
    near(inertia.highestFrequency(), 0.2);
    near(inertia.settle(Float64Array.of(25, 0)), [16, -12]);
    near(inertia.accelerate(Float64Array.of(75, 100)), [3, 4]);
  });
});
