// Writes dist/model.schema.json. The module that makes it is in no bundle, so it is built here and removed again.
import { rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outfile = 'dist/jsonSchema.js';
await build({
  entryPoints: ['src/io/json/jsonSchema.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
const { jsonSchema } = await import(pathToFileURL(outfile));
rmSync(outfile);
writeFileSync('dist/model.schema.json', `${JSON.stringify(jsonSchema(), null, 2)}\n`);
