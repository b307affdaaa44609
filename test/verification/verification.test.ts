import { expect, test, vi } from 'vitest';
import { CASES } from './cases.js';

test.each(CASES)('%s', async (_problem, _source, expected, tolerance, find) => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  expect(Math.abs((await find()) / expected - 1)).toBeLessThan(tolerance);
  log.mockRestore();
});
