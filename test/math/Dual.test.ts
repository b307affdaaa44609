import { describe, expect, it } from 'vitest';
import { Dual } from '../../src/math/Dual.js';

type Case = [name: string, dual: (x: Dual, y: Dual) => Dual, plain: (x: number, y: number) => number];

const cases: Case[] = [
  ['add', (x, y) => x.add(y).add(2), (x, y) => x + y + 2],
  ['sub', (x, y) => x.sub(y).sub(2), (x, y) => x - y - 2],
  ['mul', (x, y) => x.mul(y).mul(3), (x, y) => 3 * x * y],
  ['div', (x, y) => x.div(y).div(3), (x, y) => x / y / 3],
  ['neg', (x) => x.neg(), (x) => -x],
  ['pow', (x, y) => x.pow(y).pow(1.5), (x, y) => x ** (1.5 * y)],
  ['constant base', (x) => Dual.constant(2).pow(x), (x) => 2 ** x],
  ['constant numerator', (x) => Dual.constant(2).div(x), (x) => 2 / x],
  ['sqrt', (x) => x.sqrt(), Math.sqrt],
  ['exp', (x) => x.exp(), Math.exp],
  ['log', (x) => x.log(), Math.log],
  ['sin', (x) => x.sin(), Math.sin],
  ['cos', (x) => x.cos(), Math.cos],
  ['tan', (x) => x.tan(), Math.tan],
  ['atan2', (x, y) => x.atan2(y.neg()), (x, y) => Math.atan2(x, -y)],
  ['hypot', (x, y) => x.hypot(y, 2), (x, y) => Math.hypot(x, y, 2)],
  ['dot', (x, y) => Dual.dot([x, 2, y], [y, x, y]), (x, y) => x * y + 2 * x + y * y],
  [
    'cross',
    (x, y) => Dual.dot(Dual.cross([x, y, 1], [2, x, y]), [1, 2, 3]),
    (x, y) => y * y - x + 4 - 2 * x * y + 3 * x * x - 6 * y,
  ],
  ['norm of a difference', (x, y) => Dual.norm(Dual.sub([x, 3], [1, y])), (x, y) => Math.hypot(x - 1, 3 - y)],
  ['scaled sum', (x, y) => Dual.sum(Dual.scale(Dual.add([x, 1], [y, 2]), y)), (x, y) => (x + y + 3) * y],
];

describe('Dual', () => {
  it.each(cases)('differentiates %s as central differences do', (_, dual, plain) => {
    // The operands are curved functions of the variables, so that every term of the chain rule counts.
    const [a, b] = Dual.variables([0.7, 1.3]);
    const result = dual(a.mul(b), a.mul(a).add(b));
    const h = 1e-4;
    const f = (...steps: [number, number][]): number => {
      const at = [0.7, 1.3];
      for (const [i, sign] of steps) at[i] += sign * h;
      return plain(at[0] * at[1], at[0] ** 2 + at[1]);
    };
    expect(result.value).toBeCloseTo(f(), 13);
    for (const i of [0, 1]) {
      expect(result.gradient[i]).toBeCloseTo((f([i, 1]) - f([i, -1])) / (2 * h), 5);
      for (const j of [0, 1]) {
        const mixed = f([i, 1], [j, 1]) - f([i, 1], [j, -1]) - f([i, -1], [j, 1]) + f([i, -1], [j, -1]);
        expect(result.hessian[i * 2 + j]).toBeCloseTo(mixed / (4 * h * h), 4);
      }
    }
  });

  it.each([
    [0, 0, [1, 0, 0]],
    [0, 1, [0, 1, 0]],
    [0, 2, [0, 0, 2]],
    [0, 3, [0, 0, 0]],
    [-2, 3, [-8, 12, -12]],
    [-2, -1, [-0.5, -0.25, -0.25]],
  ])('raises %d to the power %d', (base, exponent, expected) => {
    for (const power of [exponent, Dual.constant(exponent)]) {
      const { value, gradient, hessian } = Dual.variables([base])[0].pow(power);
      expect([value, gradient[0], hessian[0]]).toEqual(expected);
    }
  });

  it('refuses operands that do not fit', () => {
    const [x] = Dual.variables([1]);
    expect(() => x.add(Dual.variables([1, 2])[0])).toThrow(/one call of Dual.variables/);
    expect(() => x.mul(Dual.variables([1])[1])).toThrow(/is undefined/);
    expect(() => Dual.dot([x], [1, 2])).toThrow(/1 and 2/);
    expect(() => Dual.cross([x, 1], [1, 2])).toThrow(/3 entries/);
  });
});
