import { closest, distance } from 'fastest-levenshtein';
import { PurlinError } from '../math/PurlinError.js';
import { type Vec3, vec3 } from '../math/vec3.js';

/** The error for bad input. */
export function invalid(message: string): PurlinError {
  return new PurlinError('invalid-model', message);
}

/** The same error with the item at fault put before its message. Other exceptions pass unchanged. */
export function blame(item: string, error: unknown): unknown {
  if (error instanceof PurlinError && !error.message.startsWith(item)) error.message = `${item}: ${error.message}`;
  return error;
}

/** The remedy for an unknown name: its near match if there is one, or else the choices if they are few. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There is none to choose from.';
  const near = known.find((word) => word.toLowerCase() === name.toLowerCase()) ?? closest(name, known);
  if (distance(name.toLowerCase(), near.toLowerCase()) <= Math.max(1, name.length / 3))
    return `Did you mean "${near}"?`;
  return known.length <= 24 ? `Use one of: ${known.join(', ')}.` : 'Check its spelling.';
}

/** Refuses an options object that has a key outside `known`, so that a misspelling never becomes a default. */
export function checkKeys(what: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw invalid(`${what} needs an object of options, out of: ${known.join(', ')}.`);
  }
  for (const key in options) {
    if (!known.includes(key)) throw invalid(`${what} has no option "${key}". ${suggest(key, known)}`);
  }
}

/** `value` if it is one of `choices`. */
export function oneOf<T extends string>(what: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw invalid(`${what} cannot be "${value}". ${suggest(String(value), choices)}`);
  return value;
}

function demand(met: boolean, what: string, kind: string, value: unknown): void {
  if (!met) throw invalid(`${what} must be ${kind}, but is ${typeof value === 'string' ? `"${value}"` : value}.`);
}

/** `value` if it is a finite number. */
export function finite(what: string, value: number): number {
  demand(Number.isFinite(value), what, 'a finite number', value);
  return value;
}

/** `value` if it is above zero. */
export function positive(what: string, value: number): number {
  demand(Number.isFinite(value) && value > 0, what, 'a number above zero', value);
  return value;
}

/** `value` if it is zero or more. */
export function notNegative(what: string, value: number): number {
  demand(Number.isFinite(value) && value >= 0, what, 'a number of zero or more', value);
  return value;
}

/** `value` if it is a whole number of at least `least`. */
export function count(what: string, value: number, least = 1): number {
  demand(Number.isInteger(value) && value >= least, what, `a whole number of ${least} or more`, value);
  return value;
}

/** One to three finite numbers, padded with zeros. */
export function vector(what: string, value: ArrayLike<number>): Vec3 {
  let sound = value?.length >= 1 && value.length <= 3;
  for (let i = 0; sound && i < value.length; i++) sound = Number.isFinite(value[i]);
  if (!sound) throw invalid(`${what} must be a list of one to three finite numbers, but is [${String(value)}].`);
  return vec3(value);
}

/** A vector that is not zero. */
export function direction(what: string, value: ArrayLike<number>): Vec3 {
  const padded = vector(what, value);
  if (padded.every((x) => x === 0)) throw invalid(`${what} is zero. Give a direction.`);
  return padded;
}
