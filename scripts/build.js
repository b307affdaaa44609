// Builds dist/: generated sources first, then the library and the command, which share chunks so that a plugin
// that imports `purlin` gets the very classes that the command uses.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const readPackage = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

async function runAll(folder) {
  const url = new URL(`${folder}/`, import.meta.url);
  for (const name of readdirSync(url).sort()) await import(new URL(name, url));
}

/** esbuild calls a class that names itself `_Name`, which would show in messages. Its remedy, keepNames, slows every closure. */
function restoreClassNames(path) {
  const code = readFileSync(path, 'utf8');
  const renamed = new Set([...code.matchAll(/var (\w+) = class _\1\b/g)].map((match) => match[1]));
  writeFileSync(
    path,
    code.replace(/\b_(\w+)/g, (word, plain) => (renamed.has(plain) ? plain : word)),
  );
}

/** The licences of the packages that these source files belong to. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  return [...folders].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${readPackage(folder).name}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
  });
}

rmSync('dist', { recursive: true, force: true });
await runAll('before-build');
// Libraries of many small modules are development dependencies and are bundled: loading them apart doubles the start-up.
const { metafile } = await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2022',
  external: ['node:*', ...Object.keys(readPackage('.').dependencies)],
  metafile: true,
  logLevel: 'warning',
});
for (const path of Object.keys(metafile.outputs)) restoreClassNames(path);
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  notices([...Object.keys(metafile.inputs), 'node_modules/three']).join('\n----\n\n'),
);
chmodSync('dist/cli.js', 0o755);
await runAll('after-build');
