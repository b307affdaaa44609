import { describe, expect, it } from 'vitest';
import { bucklingModes } from '../../../src/math/eigen/bucklingModes.js';
import { seededRandom } from '../../../src/math/random.js';
import { Factor } from '../../../src/math/sparse/Factor.js';
import {
  assemble,
  beam,
  denseValues,
  diagonal,
  expectModes,
  expectValues,
  inOtherUnits,
  type Pair,
  type Part,
  randomPencil,
  range,
} from './pencils.js';

function solve(pair: Pair, count: number): number[] {
  const modes = bucklingModes(...pair, { count });
  expectModes(modes, pair, pair[0], -1);
  return modes.values;
}

const euler = (count: number): number[] => range(count, (k) => ((k + 1) * Math.PI) ** 2);

describe('bucklingModes', () => {
  it.each([1e-11, 1, 1e10])("gives Euler's loads for a reference load of %d", (load) => {
    expectValues(
      solve(
        beam(100, 'geometric', true, () => load),
        3,
      ),
      euler(3).map((value) => value / load),
      1e-6,
    );
  });

  it('solves a finely divided column to its round-off', () => {
    expectValues(bucklingModes(...beam(1000, 'geometric'), { count: 4 }).values, euler(4), 2e-5);
  });

  it('finds nothing in tension or without load', () => {
    for (const n of [1, 4, 300])
      for (const load of [-1, 0])
        expect(
          solve(
            beam(n, 'geometric', true, () => load),
            3,
          ),
        ).toEqual([]);
  });

  it.each([1, 1e3, 1e6, 1e9])('looks past negative values %d times nearer to zero', (ratio) => {
    const stiffness = range(600, (i) => (1 + Math.floor(i / 6)) ** 2);
    const pair = diagonal(
      stiffness,
      range(600, (i) => [-1, -1, -1, ratio, 0.7 * ratio, 0][i % 6]),
    );
    expectValues(solve(pair, 7), [1, 1, 1, 4, 4, 4, 9]);
  });

  it.each([1, 1e4])('finds just the modes of one short strut in a tie %d times stronger', (tension) => {
    const pair = beam(60, 'geometric', true, (e) => (e === 20 ? 1 : e > 30 ? -tension : 0));
    const values = solve(pair, 10);
    expectValues(values, denseValues(pair, -1).slice(0, 3), 1e-5);
  });

  it('tells apart values that are far from one another, among many negative ones', () => {
    expectValues(
      solve(
        diagonal(
          range(300, (i) => 1 + i),
          range(300, (i) => [-1, -2e-7][i] ?? 1),
        ),
        5,
      ),
      [1, 1e7],
    );
  });

  it.each([3, 40, 150])('takes the positive of ± twins when G has no diagonal and a null space, size %d', (n) => {
    const random = seededRandom(n);
    const springs = range(
      2 * n,
      (i): Part => [
        [i % n ? i - 1 : -1, i],
        [1, -1, -1, 1.1],
        [0, 0, 0, 0],
      ],
    );
    const couplings = range(Math.min(n - 1, 6), (i): Part => {
      const [a, b] = [
        [random(), random(), 0, 0],
        [0, 0, random(), random()],
      ];
      return [
        [i, i + 1, n + i, n + i + 1],
        range(16, () => 0),
        range(16, (k) => a[k >> 2] * b[k % 4] + b[k >> 2] * a[k % 4]),
      ];
    });
    const pair = assemble(2 * n, [...springs, ...couplings]);
    expectValues(solve(pair, 10), denseValues(pair, -1).slice(0, couplings.length), 1e-8);
  });

  it('agrees with the dense solver on random pencils, in any units', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      const upTo = (most: number): number => Math.ceil(Math.abs(random()) * most);
      const [n, bias, tension] = [upTo(50), random(), 10 ** (upTo(4) - 1)];
      const pair = randomPencil(random, n, upTo(n), () => (random() > bias ? tension : -1), upTo(3));
      const count = upTo(20);
      expectValues(solve(inOtherUnits(pair, random), count), denseValues(pair, -1).slice(0, count), 1e-7);
    }
  });

  it("uses the caller's factor and leaves it whole", () => {
    const [K, G] = diagonal(
      range(200, (i) => 1 + i),
      range(200, (i) => (i === 9 ? -1 : 1e6)),
    );
    const factor = new Factor(K.pattern).factorise(K);
    expectValues(bucklingModes(K, G, { count: 2, factor }).values, [10]);
    expectValues(
      [...factor.solve(K.diagonal())],
      range(200, () => 1),
    );
  });

  it('refuses a stiffness that is not definite', () => {
    expect(() => solve(diagonal([1, -1]), 1)).toThrow(/stable without the load/);
  });
});
