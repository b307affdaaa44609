// Builds dist/: generated sources first, then the library and the command, which share chunks so that a plugin
// that imports `purlin` gets the very classes that the command uses.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const runAll = async (folder) => {
  const url = new URL(`${folder}/`, import.meta.url);
  for (const name of readdirSync(url).sort()) await import(new URL(name, url));
};

rmSync('dist', { recursive: true, force: true });
await runAll('before-build');
await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  packages: 'external',
  external: ['node:*'],
  logLevel: 'warning',
});
// esbuild calls a class that names itself `_Name`, which would show in messages. Its own remedy, keepNames, slows every closure.
for (const name of readdirSync('dist')) {
  const code = readFileSync(`dist/${name}`, 'utf8');
  const renamed = new Set([...code.matchAll(/var (\w+) = class _\1\b/g)].map((match) => match[1]));
  writeFileSync(
    `dist/${name}`,
    code.replace(/\b_(\w+)/g, (word, plain) => (renamed.has(plain) ? plain : word)),
  );
}
chmodSync('dist/cli.js', 0o755);
await runAll('after-build');
if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
