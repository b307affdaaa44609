import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

/** From the bottom up. Files directly in src/ belong to the surface, with src/system/. The linter forbids cycles. */
const LAYERS = ['math', 'domain', 'elements', 'mesh', 'solvers', 'recorders', 'plot', 'io', 'system', 'cli'];

const layerOf = (path: string) => (path.includes(sep) ? path.split(sep)[0] : 'system');
const imports = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.generated.ts'))
  .flatMap((path) =>
    [...readFileSync(join('src', path), 'utf8').matchAll(/(?:from |(?<!typeof )import\()'([^']+)'/g)].map(
      ([, name]) => ({
        path,
        name,
      }),
    ),
  );
const own = imports
  .filter(({ name }) => name.startsWith('.'))
  .map(({ path, name }) => ({ path, target: join(dirname(path), name) }));

test('imports point down', () => {
  const rank = (path: string) => LAYERS.indexOf(layerOf(path));
  expect(own.length).toBeGreaterThan(500);
  expect(own.filter(({ path, target }) => rank(path) < rank(target) || rank(target) < 0)).toEqual([]);
});

test('solvers know no particular element', () => {
  expect(
    own.filter(({ path, target }) => layerOf(path) === 'solvers' && ['elements', 'mesh'].includes(layerOf(target))),
  ).toEqual([]);
});

test("only the command and the saving of files import Node's modules", () => {
  const users = imports.filter(({ path, name }) => name.startsWith('node:') && layerOf(path) !== 'cli');
  expect(users.filter(({ path }) => !path.includes(`${sep}save`))).toEqual([]);
});
