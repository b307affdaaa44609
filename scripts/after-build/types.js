// Writes the type declarations, and keeps only those that the public ones reach.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const tsc = (...words) =>
  execFileSync(process.execPath, [compiler, ...words], { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

tsc('--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/all');
for (const path of tsc('--ignoreConfig', '--listFilesOnly', '--module', 'nodenext', 'dist/all/index.d.ts')
  .trim()
  .split(/\r?\n/)) {
  const name = relative('dist/all', path);
  if (!name.startsWith('..')) cpSync(path, `dist/types/${name}`);
}
rmSync('dist/all', { recursive: true });
