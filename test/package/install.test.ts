import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'purlin-install-'));
afterAll(() => rmSync(root, { recursive: true }));
const sh = (cwd: string, command: string, ...words: string[]) =>
  execFileSync(command, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const block = (page: string, start: string) =>
  [...readFileSync(page, 'utf8').matchAll(/^```[jt]s\n([\s\S]*?)^```/gm)].find(([, code]) => code.includes(start))[1];

const SOURCES = {
  tarball: () => join(root, sh('.', 'npm', 'pack', '--silent', '--pack-destination', root).trim().split('\n').at(-1)),
  git: () => `git+${pathToFileURL(resolve('.'))}`,
};

describe.each(Object.keys(SOURCES))('installed from the %s', (source) => {
  const folder = join(root, source);
  const tool = (path: string, ...words: string[]) =>
    sh(folder, process.execPath, resolve('node_modules', path), ...words);

  test('the command runs', () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    sh(folder, 'npm', 'install', '--silent', '--prefer-offline', SOURCES[source]());
    const result = JSON.parse(
      sh(folder, 'npx', '--no', 'purlin', 'run', resolve('examples/portal-frame.json'), '--format', 'json'),
    );
    expect(Object.keys(result.analyses)).toContain('buckling');
    expect(
      JSON.parse(readFileSync(join(folder, 'node_modules/purlin/dist/model.schema.json'), 'utf8')).properties,
    ).toHaveProperty('nodes');
  });

  test("the README's script runs from JavaScript and from TypeScript, and bundles for a browser", () => {
    const script = block('README.md', 'new System');
    for (const name of ['plain.js', 'typed.ts']) writeFileSync(join(folder, name), script);
    tool('typescript/bin/tsc', '--strict', '--target', 'es2022', '--module', 'nodenext', 'typed.ts');
    const outputs = ['plain.js', 'typed.js'].map((name) => sh(folder, process.execPath, name));
    expect(outputs).toEqual([expect.stringContaining('limit'), outputs[0]]);
    writeFileSync(join(folder, 'index.html'), '<script type="module" src="./plain.js"></script>');
    expect(tool('vite/bin/vite.js', 'build', '--target', 'es2022')).toContain('built in');
  });

  test("a user's element takes part in a linear solve", () => {
    const use = `
      import { System } from 'purlin';
      const [a, b] = [new Node([0], { fix: 'fixed' }), new Node(1)];
      const system = new System();
      system.addNode(a, b);
      system.addElement(new CubicSpring(a, b, 4));
      b.addLoad([10], ['ux']);
      system.solve();
      console.log(b.getDisp('ux'));`;
    writeFileSync(join(folder, 'spring.ts'), block('docs/extending.md', 'class CubicSpring') + use);
    tool('typescript/bin/tsc', '--strict', '--target', 'es2022', '--module', 'nodenext', 'spring.ts');
    expect(Number.parseFloat(sh(folder, process.execPath, 'spring.js').trim().split('\n').at(-1))).toBe(2.5);
  });
});
