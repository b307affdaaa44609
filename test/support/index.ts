import fc from 'fast-check';
import {
  type Element,
  type ErrorCode,
  Frame,
  type FrameOptions,
  Material,
  Node,
  PurlinError,
  Section,
  System,
} from 'purlin';
import { expect } from 'vitest';
import { seededRandom } from '../../src/math/random.js';

export const steel = new Material({ E: 200e9, G: 80e9, rho: 7850, alpha: 1.2e-5 });
export const section = new Section({ A: 5e-3, Iy: 2e-5, Iz: 8e-5, J: 1e-5 });
export const member = { material: steel, section };
export const [EA, EIy, EIz, GJ] = [1e9, 4e6, 16e6, 8e5];

/** A system of these elements and their nodes, which collects its warnings. */
export function build(...elements: Element[]) {
  const system = Object.assign(new System(), { warnings: [] as string[] });
  system.on('warning', ({ message }) => system.warnings.push(message));
  system.addNode(elements.flatMap(({ nodes }) => nodes).filter((node) => !node.inside));
  system.addElement(elements);
  return system;
}

/** A frame from a node at the origin to one at `at`. */
export function span(at: number[], fixA, fixB, options: Partial<FrameOptions> = {}) {
  const a = new Node(
    at.map(() => 0),
    { id: 'A', fix: fixA },
  );
  const b = new Node(at, { id: 'B', fix: fixB });
  const frame = new Frame(a, b, { id: 'AB', ...member, ...options });
  return { a, b, frame, system: build(frame) };
}

/** All numbers in a value, in order. */
export function numbers(value): number[] {
  return typeof value === 'number' ? [value] : Object.values(value ?? {}).flatMap(numbers);
}

/** Expects agreement within `rel` of the largest expected magnitude, plus `abs`. */
export function near(found, wanted, rel = 1e-9, abs = 0) {
  const [a, b] = [numbers(found), numbers(wanted)];
  expect(a.length).toBe(b.length);
  const error = Math.max(...a.map((value, i) => Math.abs(value - b[i])));
  const allowed = abs + rel * Math.max(...b.map(Math.abs));
  if (!(error <= allowed))
    expect.fail(`off by ${error}, allowed ${allowed}:\n found  ${a.slice(0, 24)}\n wanted ${b.slice(0, 24)}`);
}

/** Expects a PurlinError of this code whose message has these words, and returns it. */
export function fails(work: () => unknown, code: ErrorCode, ...words: string[]) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof PurlinError)) throw error;
    expect(error.code, error.message).toBe(code);
    for (const word of words) expect(error.message).toContain(word);
    return error;
  }
  return expect.fail(`no ${code} error was thrown`);
}

/** Checks a property for seeded streams of numbers between −1 and 1. */
export function forAllStreams(runs: number, property: (random: () => number) => void) {
  fc.assert(
    fc.property(fc.noShrink(fc.integer()), (seed) => property(seededRandom(seed))),
    { seed: 2026, numRuns: runs },
  );
}

/** The complete elliptic integrals K and E of modulus k, by the arithmetic-geometric mean. */
export function elliptic(k: number) {
  let [a, b, sum] = [1, Math.sqrt(1 - k * k), (k * k) / 2];
  for (let n = 0; n < 12; n++) {
    sum += (2 ** n * (a - b) ** 2) / 4;
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  }
  return { K: Math.PI / (2 * a), E: (Math.PI / (2 * a)) * (1 - sum) };
}
