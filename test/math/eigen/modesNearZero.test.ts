import { describe, expect, it } from 'vitest';
import { identityLike } from '../../../src/math/eigen/matrices.js';
import { modesNearZero } from '../../../src/math/eigen/modesNearZero.js';
import { symmetricEigen } from '../../../src/math/eigen/symmetricEigen.js';
import { lowestEigenvalue } from '../../../src/math/eigen/vibrationModes.js';
import { seededRandom } from '../../../src/math/random.js';
import type { BlockMatrix } from '../../../src/math/sparse/BlockMatrix.js';
import { Factor } from '../../../src/math/sparse/Factor.js';
import {
  assemble,
  chains,
  chainValue,
  dense,
  diagonal,
  expectModes,
  expectValues,
  type Part,
  randomPencil,
  range,
  spaceFrame,
} from './pencils.js';

/** Checks both solvers against all the eigenvalues of `K`. The sign of a value is checked through its vector. */
function check(K: BlockMatrix, count: number, all = [...symmetricEigen(dense(K), K.size).values]): void {
  const floor = 1e-14 * Math.max(1e-6, ...all.map(Math.abs));
  const modes = modesNearZero(K, { count });
  expectModes(modes, [K, identityLike(K)]);
  expectValues(
    modes.values.map(Math.abs),
    all
      .map(Math.abs)
      .sort((a, b) => a - b)
      .slice(0, count),
    1e-10,
    floor,
  );
  expectValues([lowestEigenvalue(K)], [Math.min(...all)], 1e-10, floor);
}

describe('modesNearZero and lowestEigenvalue', () => {
  it.each([0, 0.01, chainValue(100, 0), chainValue(100, 3), chainValue(100, 3) + 1e-12, 1, 2, -50, 50])(
    'solve three equal chains shifted by %d',
    (shift) => {
      const [K, M] = chains(100, 3);
      check(
        K.addScaled(-shift, M),
        5,
        range(300, (k) => chainValue(100, k % 100) - shift),
      );
    },
  );

  it('solve diagonal matrices with zeros and ± twins', () => {
    for (const values of [[0], [-2], [0, 0, 0], [1, -1, 0, 2, -2, 1e9], [-1e-9, 1e6, 3]])
      check(diagonal(values)[0], 4, values);
  });

  it('solve matrices that have no factor without pivoting', () => {
    for (const n of [2, 3, 40, 41]) {
      check(
        assemble(
          n,
          range(
            n - 1,
            (i): Part => [
              [i, i + 1],
              [0, 1, 1, 0],
              [0, 0, 0, 0],
            ],
          ),
        )[0],
        3,
      );
    }
  });

  it('find the rigid modes of a free frame', () => {
    for (const count of [1, 6, 9]) check(spaceFrame(1, 2, true)[0], count);
  });

  it('agree with the dense solver on random matrices, singular or indefinite', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = seededRandom(seed);
      const upTo = (most: number): number => Math.ceil(Math.abs(random()) * most);
      const n = upTo(40);
      const [K, G] = randomPencil(random, n, upTo(2 * n), random, upTo(3));
      check(seed % 3 ? K.addScaled(1, G) : G, upTo(10));
    }
  });

  it("leave the caller's factor whole", () => {
    const [K] = diagonal(range(200, (i) => (-1) ** i * (1 + 1e-5 * i)));
    const factor = new Factor(K.pattern).factorise(K);
    expectValues(modesNearZero(K, { count: 3, factor }).values, [1, -1.00001, 1.00002]);
    expect(factor.negativePivots).toBe(100);
  });
});
