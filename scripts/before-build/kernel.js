// Compiles the sparse solver's AssemblyScript and its worker, and embeds both in a generated module, so that users need
// no compiler and their bundlers no extra file.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { buildSync } from 'esbuild';

const inSparse = (name) => fileURLToPath(new URL(`../../src/math/sparse/${name}`, import.meta.url));

/** A module must declare whether its memory is shared, so there are two. */
async function compile(...flags) {
  let binary;
  const options = '--outFile kernel.wasm -O3 --noAssert --runtime stub --importMemory --noExportMemory --enable simd';
  const { error, stderr } = await asc.main(
    ['index.ts', '--baseDir', inSparse('assembly'), '--maximumMemory', '65536', ...options.split(' '), ...flags],
    { writeFile: (_name, contents) => (binary = contents) },
  );
  if (error) throw new Error(`The sparse kernel does not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

const worker = buildSync({
  entryPoints: [inSparse('parallel/worker.ts')],
  bundle: true,
  minify: true,
  target: 'es2022',
  write: false,
});
const constants = {
  WORKER_SOURCE: worker.outputFiles[0].text,
  PRIVATE_WASM: await compile(),
  SHARED_WASM: await compile('--enable', 'threads', '--sharedMemory'),
};
const lines = Object.entries(constants).map(
  ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
);
writeFileSync(inSparse('kernel.generated.ts'), `// Written by scripts/before-build/kernel.js.\n${lines.join('')}`);
