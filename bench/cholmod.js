// Runs the yardstick, CHOLMOD, where Debian's gcc, libsuitesparse-dev and libopenblas-dev are installed.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A larger relative residual means that the BLAS kernel is wrong on this processor. */
const RESIDUAL_LIMIT = 1e-10;

let folder;
let program;

/** A path in a temporary folder that goes when the process ends. */
export function temporaryFile(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'purlin-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return join(folder, name);
}

function compile() {
  const source = fileURLToPath(new URL('cholmod-baseline.c', import.meta.url));
  const path = temporaryFile('cholmod-baseline');
  const { status } = spawnSync('gcc', ['-O2', '-I/usr/include/suitesparse', source, '-o', path, '-lcholmod']);
  return status === 0 && path;
}

/**
 * OpenBLAS falls back to a slow kernel on a processor newer than itself, so name the widest that the processor can run.
 * The last choice, `undefined`, is OpenBLAS's own.
 */
function blasKernels() {
  const flags = process.platform === 'linux' ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  return [
    ...(/\bavx512vl\b/.test(flags) ? ['SkylakeX'] : []),
    ...(/\bavx2\b/.test(flags) ? ['Haswell'] : []),
    undefined,
  ];
}

/**
 * CHOLMOD on one thread on a symmetric Matrix Market file, with the ordering `default`, `amd` or `metis`. Returns
 * `{ n, nnzL, flops, ordering, analyse, factorise, solve, total, totalCpu, residual, blas }`, times in seconds and each
 * the best of three; or `undefined` where CHOLMOD is missing.
 */
export function runCholmod(matrixFile, ordering = 'default') {
  program ??= compile();
  if (!program) return undefined;
  let fault;
  for (const blas of blasKernels()) {
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_THREAD_LIMIT: '1', OPENBLAS_CORETYPE: blas };
    const { status, stdout, stderr } = spawnSync(program, [matrixFile, ordering], { env, encoding: 'utf8' });
    const result = status === 0 && !/nan|inf/.test(stdout) && JSON.parse(stdout);
    if (result && result.residual < RESIDUAL_LIMIT) return { ...result, blas: blas ?? 'default' };
    fault = stderr || stdout;
  }
  throw new Error(`CHOLMOD failed on ${matrixFile}: ${fault}`);
}

/** Writes a BlockMatrix for {@link runCholmod}, whole blocks with their zeros. Returns the file's path. */
export function writeMatrixMarket(matrix, path = temporaryFile('matrix.mtx')) {
  const file = openSync(path, 'w');
  let count = 0;
  matrix.forEachLower(() => count++);
  let text = `%%MatrixMarket matrix coordinate real symmetric\n${matrix.size} ${matrix.size} ${count}\n`;
  matrix.forEachLower((row, column, at) => {
    text += `${row + 1} ${column + 1} ${matrix.values[at]}\n`;
    if (text.length < 2 ** 20) return;
    writeSync(file, text);
    text = '';
  });
  writeSync(file, text);
  closeSync(file);
  return path;
}
