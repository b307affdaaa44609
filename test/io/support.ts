import { readFileSync } from 'node:fs';
import { type ModelFormat, PurlinError, readModel } from 'purlin';
import { expect } from 'vitest';

export const fixture = (name: string) => readFileSync(`test/fixtures/${name}`, 'utf8');

/** The tip deflection P L³ / 3 E I of the cantilever fixtures. */
export const TIP = (-1000 * 2 ** 3) / (3 * 200e9 * 8e-5);

/** The results of a file, which must run. */
export function results(content: string | Uint8Array | object, format?: ModelFormat) {
  const plain = typeof content === 'string' || content instanceof Uint8Array;
  const { analyses, error } = readModel(plain ? content : JSON.stringify(content), { format }).run();
  expect(error).toBeUndefined();
  return analyses;
}

/** The error that some work must throw. */
export function refusal(work: () => unknown): PurlinError {
  try {
    work();
  } catch (error) {
    if (error instanceof PurlinError) return error;
    throw error;
  }
  throw new Error('Nothing was refused.');
}

/** A fixture with one piece of text replaced, which must be there. */
export function edited(name: string, from: string, to: string): string {
  expect(fixture(name)).toContain(from);
  return fixture(name).replace(from, () => to);
}
