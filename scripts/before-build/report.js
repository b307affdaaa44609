// Bundles the report's page, three.js included, into a generated module that the library loads only for a report.
// It is stored gzipped, which keeps the package small and users' bundlers from warning of its size.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const inReport = (name) => fileURLToPath(new URL(`../../src/io/report/${name}`, import.meta.url));

function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [inReport(entry)],
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    text: outputFiles[0].text,
    files: inputs.filter(([, used]) => used.bytesInOutput > 0).map(([file]) => file),
  };
}

/** The licence of every package that is in the bundle. */
function notices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/[^/]+/.exec(file) ?? []));
  const texts = [...folders].map(
    (folder) => `${folder.split('/').at(-1)}\n\n${readFileSync(resolve(folder, 'LICENSE'), 'utf8')}`,
  );
  return `/*! This page includes:\n\n${texts.join('\n').replaceAll('\r', '')}*/\n`;
}

const page = bundle('page/main.ts');
const script = notices(page.files) + page.text;
if (/<!--|<\/script/i.test(script)) throw new Error('The report page holds markup that would end its script element.');
const style = bundle('page/style.css').text;
const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const policy = `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
const packed = gzipSync(JSON.stringify({ policy, style, script }), { level: 9 }).toString('base64');
writeFileSync(
  inReport('page.generated.ts'),
  `// Written by scripts/before-build/report.js.\nexport const PAGE: string = '${packed}';\n`,
);
