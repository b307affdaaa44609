import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { readModel } from 'purlin';
import { afterAll, expect, test } from 'vitest';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocks = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)].map(([, language, code], i) => ({
    name: `${page}, block ${i + 1}`,
    language,
    code,
  })),
);
const written = (...languages: string[]) => blocks.filter(({ language }) => languages.includes(language));

// An empty project that has the built package installed.
const folder = mkdtempSync(join(tmpdir(), 'purlin-docs-'));
mkdirSync(join(folder, 'node_modules'));
symlinkSync(resolve('.'), join(folder, 'node_modules/purlin'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

test('every block says what it is', () => {
  expect(blocks.filter(({ language }) => !['js', 'ts', 'json', 'sh', 'text'].includes(language))).toEqual([]);
  expect(written('js', 'ts').length).toBeGreaterThan(10);
});

test.each(written('js', 'ts'))('$name runs', ({ code }) => {
  writeFileSync(join(folder, 'block.mjs'), transformSync(code, { loader: 'ts' }).code);
  const output = execFileSync(process.execPath, ['block.mjs'], { cwd: folder, encoding: 'utf8' });
  expect(output).not.toMatch(/NaN|undefined/);
});

test('the TypeScript blocks compile in strict mode', () => {
  const files = written('ts').map(({ code }, i) => {
    writeFileSync(join(folder, `block${i}.mts`), code);
    return `block${i}.mts`;
  });
  const options = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
  const compile = () =>
    execFileSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...options, ...files], {
      cwd: folder,
      stdio: 'inherit',
    });
  expect(compile).not.toThrow();
});

test.each([...written('json'), { name: 'the portal frame', code: readFileSync('examples/portal-frame.json', 'utf8') }])(
  '$name is a model that runs',
  ({ code }) => {
    const { error, analyses } = readModel(code, { format: 'json' }).run();
    expect([error, Object.keys(analyses).length > 0]).toEqual([undefined, true]);
  },
);
