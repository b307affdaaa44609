import type { RecordedValue } from './Recorder.js';

/** The variables of the system itself. */
export const SYSTEM_VARIABLES: readonly string[] = ['lam', 'time', 'stability'];

const STRESS = /^(?:sig:|s)([xyz]{2})$/;
const STRAIN = /^eps:?([xyz]{2})$/;

/** Where a variable lies in a node's result. */
export function nodePath(variable: string): [group: string, name: string] {
  const [group, name] = variable.split(/[:.]/);
  if (name && ['disp', 'reaction', 'vel', 'acc'].includes(group)) return [group, name];
  const path = elementPath(variable);
  return path.length === 2 && ['stress', 'strain', 'gradient'].includes(path[0])
    ? ['values', path[1]]
    : ['disp', variable];
}

/** Where a variable lies in an element's result. `sig:xx` and `sxx` both stand for `stress:sxx`. */
export function elementPath(variable: string): string[] {
  if (STRESS.test(variable)) return ['stress', variable.replace(STRESS, 's$1')];
  if (STRAIN.test(variable)) return ['strain', variable.replace(STRAIN, 'eps$1')];
  if (/^(vonMises|s[123])$/.test(variable)) return ['stress', variable];
  if (/^(plastic|eps[123])$/.test(variable)) return ['strain', variable];
  return /^q[xyz]$/.test(variable) ? ['gradient', variable] : variable.split(/[:.]/);
}

/** The value at a path, if there is one. */
export function pick(value: unknown, path: readonly string[]): RecordedValue | undefined {
  return path.reduce(
    (at, key) => (Object.hasOwn(Object(at), key) ? (at as Record<string, unknown>)[key] : undefined),
    value,
  ) as RecordedValue | undefined;
}

/** The paths to all numbers in a value. */
export function leaves(value: unknown): string[][] {
  if (typeof value === 'number') return [[]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner).map((path) => [key, ...path]));
}
