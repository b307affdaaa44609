// Compiles the sparse solver's AssemblyScript and embeds it in a generated module, so that users need no compiler.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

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

const constants = {
  PRIVATE_WASM: await compile(),
  SHARED_WASM: await compile('--enable', 'threads', '--sharedMemory'),
};
const lines = Object.entries(constants).map(
  ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
);
writeFileSync(inSparse('kernel.generated.ts'), `// Written by scripts/before-build/kernel.js.\n${lines.join('')}`);
