import { expect } from 'vitest';
import type { EigenPairs } from '../../../src/math/eigen/lowestModes.js';
import { symmetricEigen } from '../../../src/math/eigen/symmetricEigen.js';
import { BlockMatrix } from '../../../src/math/sparse/BlockMatrix.js';
import { BlockPattern } from '../../../src/math/sparse/BlockPattern.js';
import { addScaled, dot, maxAbs } from '../../../src/math/vector.js';

/** An element: its equations (negative where held) and its share of each of two matrices. */
export type Part = [equations: number[], first: number[], second: number[]];
export type Pair = [BlockMatrix, BlockMatrix];

/** `f(0) … f(n − 1)`. */
export const range = <T>(n: number, f: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => f(i));

/** `factor · v vᵀ`. */
export const outer = (factor: number, v: number[]): number[] => v.flatMap((a) => v.map((b) => factor * a * b));

/** Two matrices of `n` rows on one pattern, with `group` equations to a block. */
export function assemble(n: number, parts: Part[], group = 1): Pair {
  const [start, blocks]: number[][] = [[0], []];
  for (const [equations] of parts) {
    start.push(blocks.push(...equations.filter((i) => i >= 0).map((i) => Math.floor(i / group))));
  }
  const blockStart = Int32Array.from(range(Math.ceil(n / group) + 1, (b) => Math.min(b * group, n)));
  const pattern = new BlockPattern(blockStart, start, blocks);
  const pair: Pair = [new BlockMatrix(pattern), new BlockMatrix(pattern)];
  for (const [equations, ...dense] of parts) {
    for (const k of [0, 1]) pair[k].add(equations, equations.length, Float64Array.from(dense[k]));
  }
  return pair;
}

/** Diagonal matrices. */
export function diagonal(first: number[], second = first.map(() => 1)): Pair {
  return assemble(
    first.length,
    range(first.length, (i): Part => [[i], [first[i]], [second[i]]]),
  );
}

/** `copies` separate chains of `n` unit springs and `n` masses, each held at one end and tied down by `ground`. */
export function chains(n: number, copies = 1, ground = 0, mass = (_: number): number => 1): Pair {
  const link = (i: number): Part => [
    [i % n ? i - 1 : -1, i],
    [1, -1, -1, 1 + ground],
    [0, 0, 0, mass(i % n)],
  ];
  return assemble(n * copies, range(n * copies, link));
}

/** Value `k`, from zero, of a held chain of `n` unit springs and masses. */
export const chainValue = (n: number, k: number): number => 4 * Math.sin(((2 * k + 1) * Math.PI) / (4 * n + 2)) ** 2;

/** The stiffness, mass and geometric stiffness under unit compression of a cubic beam element with `EI = m = 1`. */
export function beamElement(h: number): Record<'stiffness' | 'mass' | 'geometric', number[]> {
  const sized = (factor: number, entries: number[]): number[] =>
    entries.map((entry, k) => factor * entry * h ** ((k % 2) + ((k >> 2) % 2)));
  return {
    stiffness: sized(h ** -3, [12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4]),
    mass: sized(h / 420, [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4]),
    geometric: sized(-1 / (30 * h), [36, 3, -36, 3, 3, 4, -3, -1, -36, -3, 36, -3, 3, -1, -3, 4]),
  };
}

/** A beam of unit length in `n` elements, pinned or free, whose second matrix is scaled by `factor(element)`. */
export function beam(n: number, second: 'mass' | 'geometric', pinned = true, factor = (_: number): number => 1): Pair {
  let size = 0;
  const numbers = range(2 * n + 2, (i) => (pinned && i % (2 * n) === 0 ? -1 : size++));
  const element = beamElement(1 / n);
  const part = (e: number): Part => [
    numbers.slice(2 * e, 2 * e + 4),
    element.stiffness,
    element[second].map((x) => x * factor(e)),
  ];
  return assemble(size, range(n, part), 2);
}

/** A square space frame of unit members with `EA = 1000`, standing on the ground or free, with its stiffness and mass. */
export function spaceFrame(bays: number, storeys: number, free: boolean): Pair {
  const side = bays + 1;
  const strides = [1, side, side * side];
  const held = free ? 0 : 6 * side * side;
  const { stiffness, mass } = beamElement(1);
  const parts: Part[] = [];
  for (let node = 0; node < side * side * (storeys + 1); node++) {
    for (const axis of [0, 1, 2]) {
      if (axis < 2 ? Math.floor(node / strides[axis]) % side === bays : node >= side * side * storeys) continue;
      const ends = (...dofs: number[]): number[] =>
        [node, node + strides[axis]].flatMap((end) => dofs.map((dof) => 6 * end + dof - held));
      const [y, z] = [(axis + 1) % 3, (axis + 2) % 3];
      const mirrored = (entries: number[]): number[] => entries.map((x, k) => x * (-1) ** (k + (k >> 2)));
      parts.push([ends(axis), outer(1000, [1, -1]), [1 / 3, 1 / 6, 1 / 6, 1 / 3]]);
      parts.push([ends(3 + axis), outer(0.8, [1, -1]), [0, 0, 0, 0]]);
      parts.push([ends(y, 3 + z), stiffness, mass], [ends(z, 3 + y), mirrored(stiffness), mirrored(mass)]);
    }
  }
  return assemble(6 * side * side * (storeys + 1) - held, parts, 6);
}

/** `copies` of a random structure of `n` equations: a definite first matrix, and a second of `rank` random terms. */
export function randomPencil(random: () => number, n: number, rank: number, weight: () => number, copies = 1): Pair {
  const pick = (): number[] => [...new Set(range(3, () => Math.floor(Math.abs(random()) * n)))];
  const term = (first: number, second: number): Part => {
    const equations = pick();
    const v = equations.map(() => Math.sign(random()) + random() / 2);
    return [equations, outer(first, v), outer(second, v)];
  };
  const parts = [
    ...range(n, (i): Part => [[i], [0.02 + 0.01 * random()], [0]]),
    ...range(n, () => term(1, 0)),
    ...range(rank, () => term(0, weight())),
  ];
  const copy = (c: number): Part[] => parts.map(([equations, a, b]) => [equations.map((i) => i + c * n), a, b]);
  return assemble(n * copies, range(copies, copy).flat(), 3);
}

/** The same problem with each unknown in a unit of its own, so that the diagonals span 1e12. */
export function inOtherUnits(pair: Pair, random: () => number): Pair {
  const units = range(pair[0].size, () => 10 ** (3 * random()));
  const [first, second] = pair.map(({ pattern }, k) => {
    const scaled = new BlockMatrix(pattern);
    scaled.forEachLower((i, j, at) => {
      const entry = pair[k].values[at] * units[i] * units[j];
      scaled.add([i, j], 2, Float64Array.of(i === j ? entry : 0, i === j ? 0 : entry, i === j ? 0 : entry, 0));
    });
    return scaled;
  });
  return [first, second];
}

/** The matrix in full. */
export function dense(matrix: BlockMatrix): Float64Array {
  const n = matrix.size;
  const full = new Float64Array(n * n);
  matrix.forEachLower((i, j, at) => {
    full[i * n + j] = full[j * n + i] = matrix.values[at];
  });
  return full;
}

/** The positive finite `λ` of `K x = λ sign B x` for a definite `K`, ascending, by the dense solver. */
export function denseValues([K, B]: Pair, sign = 1): number[] {
  const n = K.size;
  const { values, vectors } = symmetricEigen(dense(K), n);
  const basis = range(n, (k) => vectors.slice(k * n, k * n + n).map((x) => x / Math.sqrt(values[k])));
  const reduced = basis.map((x) => B.multiply(x)).flatMap((product) => basis.map((x) => sign * dot(x, product)));
  const thetas = [...symmetricEigen(Float64Array.from(reduced), n).values];
  return thetas
    .filter((theta) => theta > 1e-13 * maxAbs(thetas))
    .map((theta) => 1 / theta)
    .reverse();
}

/** Expects as many values as `expected` has, each within `tolerance` times its size plus `floor`. */
export function expectValues(actual: number[], expected: number[], tolerance = 1e-10, floor = 0): void {
  expect(actual).toHaveLength(expected.length);
  const errors = expected.map((value, k) => (Math.abs(actual[k] - value) - floor) / (Math.abs(value) || 1));
  expect(Math.max(0, ...errors), `${actual} should be ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Expects `K x = λ sign B x` in every row, vectors orthonormal in `metric`, and largest components positive. */
export function expectModes({ values, vectors }: EigenPairs, [K, B]: Pair, metric = B, sign = 1): void {
  const [stiffness, mass] = [K.diagonal(), B.diagonal()];
  vectors.forEach((x, k) => {
    const roots = stiffness.map((entry, i) => Math.sqrt(entry ? Math.abs(entry) + Math.abs(values[k] * mass[i]) : 1));
    const inertia = B.multiply(x).map((entry) => sign * values[k] * entry);
    const size = maxAbs(x.map((entry, i) => entry * roots[i])) + maxAbs(inertia.map((entry, i) => entry / roots[i]));
    expect(maxAbs(addScaled(K.multiply(x), -1, inertia).map((entry, i) => entry / roots[i])) / size).toBeLessThan(1e-6);
    const product = metric.multiply(x);
    expect(maxAbs(vectors.map((other, j) => dot(other, product) - Number(j === k)))).toBeLessThan(1e-7);
    expect(x.includes(maxAbs(x))).toBe(true);
  });
}
