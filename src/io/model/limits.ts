import { PurlinError } from '../../math/PurlinError.js';

/** The most that a file may hold or ask for. Steps, `divisions`, `stations` and the factor have their own limits. */
export const LIMITS = {
  bytes: 500_000_000,
  'levels of nesting': 32,
  nodes: 2_000_000,
  elements: 5_000_000,
  'inner elements': 2_000_000,
  loads: 10_000_000,
  'load cases': 100_000,
  'result entries': 8_000_000,
};

/** Refuses an amount past its limit. */
export function checkLimit(
  what: keyof typeof LIMITS,
  amount: number,
  remedy = 'Check the file, or split the model.',
): void {
  if (amount <= LIMITS[what]) return;
  throw new PurlinError('too-large', `${amount} ${what} are more than the limit of ${LIMITS[what]}. ${remedy}`);
}
