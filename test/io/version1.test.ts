// Files saved at version 1 must always open. Never change them: add others. The saved results are purlin's own, so this
// checks compatibility and verifies nothing.
import { readdirSync } from 'node:fs';
import { readModel, type StudyResult } from 'purlin';
import { expect, test } from 'vitest';
import { fixture } from './support.js';

const NAMES = readdirSync('test/fixtures/v1').flatMap((name) => /^(.*)\.result\.json$/.exec(name)?.[1] ?? []);
/** Wording and effort are not promised, nor where a level diagram peaks. */
const FREE = /\/(message|iterations|minAt|maxAt)$/;

/** Every number, text and flag of a result, by its path. */
function leaves(value: unknown, path = ''): [string, unknown][] {
  if (typeof value !== 'object' || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, `${path}/${key}`));
}

/** Values of one kind in one analysis, such as all its `disp`, share a scale for round-off. */
function kindOf(path: string): string {
  const keys = path.split('/').filter((key) => !/^\d+$/.test(key));
  const group = keys.find((key) => /^(disp|vel|acc|stress|strain|start|end|reaction|extremes|equilibrium)$/.test(key));
  return `${keys[2]} ${group ?? (keys.includes('along') ? 'along' : keys.findLast((key) => !/^[ur][xyz]$/.test(key)))}`;
}

test.each(NAMES)('%s, saved at version 1, still gives every value of its saved result', (name) => {
  const result: StudyResult = JSON.parse(fixture(`v1/${name}.result.json`));
  // A path chooses its own steps after the first.
  for (const { type, steps } of Object.values(result.analyses)) if (type === 'arcLength') steps?.splice(2);
  const saved = leaves({ ...result, warnings: [] });
  const found = new Map(leaves(readModel(fixture(`v1/${name}.json`)).run()));
  const scales = new Map<string, number>();
  for (const [path, value] of saved)
    if (typeof value === 'number') scales.set(kindOf(path), Math.max(scales.get(kindOf(path)) ?? 0, Math.abs(value)));
  const changed = saved.filter(([path, value]) => {
    const now = found.get(path);
    if (FREE.test(path)) return typeof now !== typeof value;
    if (typeof value !== 'number' || typeof now !== 'number') return now !== value;
    return !(Math.abs(now - value) <= 1e-7 * (scales.get(kindOf(path)) ?? 0) + 1e-12);
  });
  expect(saved.length).toBeGreaterThan(5);
  expect(changed.map(([path, value]) => `${path}: ${value} is now ${found.get(path)}`)).toEqual([]);
});
