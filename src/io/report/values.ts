const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** A number to some significant digits. */
export function round(value: number, digits = 6): number {
  if (value === 0) return 0;
  // Powers of ten are exact up to 1e22, so the result prints with no more digits than were asked for.
  const shift = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  const power = POWERS[Math.abs(shift)];
  if (power === undefined) return Number(value.toPrecision(digits));
  const size = Math.abs(value);
  return Math.sign(value) * (shift < 0 ? Math.round(size / power) * power : Math.round(size * power) / power);
}

/** A number as short text, with a true minus sign. */
export function format(value: number, digits = 4): string {
  const size = Math.abs(round(value, digits));
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  return `${value < 0 ? '-' : ''}${plain ? size : size.toExponential()}`.replace('e+', 'e').replace(/^-/, '−');
}

/** A count, with its thousands marked, and its noun. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Whether a value has keys to read. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** The largest size among some values; 0 if none is a finite number. */
export function largestOf(values: Iterable<unknown>): number {
  let largest = 0;
  for (const value of values) if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value as number));
  return largest;
}

/** The finite numbers of a record and of the records in it, named by their keys with a space between. */
export function numbersIn(record: unknown, skip: readonly string[] = []): [string, number][] {
  return Object.entries(isRecord(record) ? record : {})
    .filter(([key, value]) => !skip.includes(key) && !Array.isArray(value) && !ArrayBuffer.isView(value))
    .flatMap(([key, value]): [string, unknown][] =>
      isRecord(value) ? Object.entries(value).map(([name, inner]) => [`${key} ${name}`, inner]) : [[key, value]],
    )
    .filter((entry): entry is [string, number] => Number.isFinite(entry[1]));
}

/** Names values of like size, so that round-off can be told from them: motions, forces, stresses or strains. */
export function familyOf(name: string): string {
  if (/^[ur][xyz]$/.test(name)) return 'motion';
  if (/^[FM][xyz]$/.test(name)) return 'force';
  return /^(s|eps|q)[xyz]{1,2}$/.exec(name)?.[1] ?? `other ${name}`;
}

/** Below this share of the largest of its family, a value is round-off, and is shown as 0. */
export const ROUND_OFF = 1e-12;
