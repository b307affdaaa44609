import { describe, expect, it } from 'vitest';
import { vibrationModes } from '../../../src/math/eigen/vibrationModes.js';
import { seededRandom } from '../../../src/math/random.js';
import {
  assemble,
  beam,
  beamElement,
  chains,
  chainValue,
  denseValues,
  diagonal,
  expectModes,
  expectValues,
  inOtherUnits,
  type Pair,
  type Part,
  randomPencil,
  range,
  spaceFrame,
} from './pencils.js';

describe.each(['lanczos', 'subspace', 'stodola'] as const)('vibrationModes by %s', (method) => {
  const solve = (pair: Pair, count: number, options = {}): number[] => {
    const modes = vibrationModes(...pair, { count, method, ...options });
    expectModes(modes, pair);
    return modes.values;
  };

  it.each([1, 2, 3, 10, 200])('solves a chain of %d masses', (n) => {
    expectValues(
      solve(chains(n), 6),
      range(Math.min(n, 6), (k) => chainValue(n, k)),
    );
  });

  it('gives the shapes of a chain, at its massless points too', () => {
    const { values, vectors } = vibrationModes(...chains(200, 1, 0, (i) => i % 2), { count: 5, method });
    expectValues(
      values,
      range(5, (k) => chainValue(100, k) / 2),
    );
    for (const [k, vector] of vectors.entries()) {
      const atMass = (j: number): number => (2 * Math.sin(((2 * k + 1) * Math.PI * j) / 201)) / Math.sqrt(201);
      const exact = range(200, (i) => (atMass(Math.floor((i + 1) / 2)) + atMass(Math.ceil((i + 1) / 2))) / 2);
      expectValues(
        [...vector].map((x) => x * Math.sign(vector[0])),
        exact,
        0,
        1e-8,
      );
    }
  });

  it.each([
    [6, 14],
    [13, 20],
    [200, 5],
  ])('finds values repeated %d times, cut at %d', (copies, count) => {
    expectValues(
      solve(chains(20, copies), count),
      range(count, (k) => chainValue(20, Math.floor(k / copies))),
    );
  });

  it('separates a tight cluster, also behind a lone mode', () => {
    const [K, M] = chains(400, 1, 100);
    expectValues(
      solve([K, M], 4),
      range(4, (k) => 100 + chainValue(400, k)),
      1e-12,
    );
    const values = [1, ...range(300, (k) => 100 + 1e-4 * k)];
    expectValues(solve(diagonal(values), 4), values.slice(0, 4), 1e-12);
  });

  it('spans twenty orders of magnitude', () => {
    const values = range(11, (k) => 100 ** k);
    expectValues(
      solve(
        diagonal(
          values.map(Math.sqrt),
          values.map((x) => x ** -0.5),
        ),
        20,
      ),
      values,
    );
  });

  it('solves a finely divided beam to its round-off', () => {
    expectValues(
      solve(beam(1000, 'mass'), 5),
      range(5, (k) => ((k + 1) * Math.PI) ** 4),
      1e-8,
      2e-3,
    );
    const roots = [0, 0, 4.730040744862704, 7.853204624095838, 10.995607838001671];
    expectValues(
      solve(beam(1000, 'mass', false), 5),
      roots.map((root) => root ** 4),
      1e-8,
      2e-2,
    );
  });

  it('puts the six rigid modes of a free frame first', () => {
    const [K, M] = spaceFrame(1, 2, true);
    const exact = denseValues([K.clone().addScaled(1, M), M]).map((value) => value - 1);
    for (const count of [1, 4, 6, 7, 16]) expectValues(solve([K, M], count), exact.slice(0, count), 1e-10, 1e-10);
  });

  it('returns negative values, and masses on no spring', () => {
    const [K, M] = chains(50);
    expectValues(
      solve([K.addScaled(-0.05, M), M], 6),
      range(6, (k) => chainValue(50, k) - 0.05),
    );
    expectValues(solve(diagonal([0, 0, 0]), 2), [0, 0], 0, 1e-20);
    expectValues(solve(diagonal([3, 0, 2, 0]), 4), [0, 0, 2, 3], 1e-10, 1e-20);
  });

  it('finds the zero values of a structure that is mostly mechanism', () => {
    for (let seed = 0; seed < 12; seed++) {
      const [M, K] = randomPencil(seededRandom(seed), 30, 2 + seed, () => 1);
      const exact = denseValues([K.clone().addScaled(1, M), M]).map((value) => value - 1);
      for (const count of [2, 9, 30]) {
        expectValues(vibrationModes(K, M, { count, method }).values, exact.slice(0, count), 1e-10, 1e-11);
      }
    }
  });

  it('finds repeated values that round-off has split', () => {
    const { stiffness, mass } = beamElement(1 / 500);
    const ends = (e: number): number[] => range(4, (dof) => (e % 500 === 0 && dof < 2 ? -1 : 2 * e - 2 + dof));
    const cantilevers = assemble(
      3000,
      range(1500, (e): Part => [ends(e), stiffness, mass]),
      2,
    );
    const exact = range(7, (k) => [1.8751040687, 4.694091133, 7.8547574382][Math.floor(k / 3)] ** 4);
    expectValues(solve(inOtherUnits(cantilevers, seededRandom(2)), 7), exact, 1e-4);
  });

  it('is not misled by a shift or a loose tolerance', () => {
    const exact = range(7, (k) => chainValue(30, Math.floor(k / 3)));
    for (const shift of [-1e30, -5, -1e-30, exact[0] / 2, exact[0], exact[0] * (1 - 1e-13), exact[3], 1, 1e30]) {
      expectValues(solve(chains(30, 3), 7, { shift }), exact);
    }
    expectValues(vibrationModes(...chains(30, 3), { count: 7, method, tolerance: 0.5 }).values, exact, 1e-8);
  });

  it('agrees with the dense solver on random pencils with hidden null spaces, in any units', () => {
    for (let seed = 0; seed < 25; seed++) {
      const random = seededRandom(seed);
      const upTo = (most: number): number => Math.ceil(Math.abs(random()) * most);
      const n = upTo(30);
      const pair = randomPencil(random, n, upTo(n), () => 10 ** random(), upTo(3));
      const count = upTo(25);
      expectValues(solve(inOtherUnits(pair, random), count), denseValues(pair).slice(0, count), 1e-8);
    }
  });
});

describe('vibrationModes', () => {
  it('finds more modes than one run holds, and reports its progress', () => {
    const reports: number[][] = [];
    const { values } = vibrationModes(...chains(400), { count: 130, onProgress: (...report) => reports.push(report) });
    expectValues(
      values,
      range(130, (k) => chainValue(400, k)),
    );
    expect(reports.at(-1)).toEqual([130, 130]);
  });

  it('gives the same answer every time', () => {
    expect(vibrationModes(...chains(9, 3), { count: 4 })).toEqual(vibrationModes(...chains(9, 3), { count: 4 }));
  });

  it('finds nothing without mass or without equations', () => {
    expect(vibrationModes(...diagonal([1, 2], [0, 0]), { count: 2 }).values).toEqual([]);
    expect(vibrationModes(...diagonal([]), { count: 2 }).values).toEqual([]);
  });

  it('refuses what has no modes', () => {
    const solve = (pair: Pair) => () => vibrationModes(...pair, { count: 1 });
    expect(solve(diagonal([1, 0], [1, 0]))).toThrow(/no stiffness/);
    expect(solve(diagonal([1, -1], [1, 0]))).toThrow(/negative stiffness/);
    expect(solve(diagonal([1, Number.NaN]))).toThrow(/finite/);
    expect(
      solve(
        assemble(2, [
          [
            [0, 1],
            [2, 1, 0, 2],
            [1, 0, 0, 1],
          ],
        ]),
      ),
    ).toThrow(/not symmetric/);
  });
});
