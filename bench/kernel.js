// Prints the sparse kernel's flops beside those of METIS, and its times on one thread beside CHOLMOD's with METIS.
//
//   node bench/kernel.js [WORDS]    only the graphs whose name contains WORDS
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import '../scripts/before-build/kernel.js';
import { runCholmod, temporaryFile, writeMatrixMarket } from './cholmod.js';
import { building, roof, shuffled, tetrahedra } from './kernel-graphs.js';

/** The most flops allowed, as a multiple of those of METIS. */
const FLOPS_LIMIT = 1.1;

// The package does not export the kernel, so it is bundled here, with the tests' matrix builders.
const modules = ['src/math/sparse/Factor', 'src/math/sparse/threads', 'src/math/random', 'test/math/sparse/matrices'];
const outfile = temporaryFile('kernel.mjs');
const contents = modules.map((path) => `export * from '../${path}.ts';`).join('\n');
const resolveDir = fileURLToPath(new URL('.', import.meta.url));
buildSync({ stdin: { contents, resolveDir }, bundle: true, format: 'esm', outfile });
const { Factor, dominantMatrix, patternOf, randomVector, relativeError, seededRandom, setThreadCount } = await import(
  pathToFileURL(outfile)
);

const graphs = {
  'building 5 10': () => building(5, 10),
  'building 10 20': () => building(10, 20),
  'building 10 20, shuffled': () => shuffled(building(10, 20), seededRandom(1)),
  'building 20 40': () => building(20, 40),
  'roof 200': () => roof(200),
  'tetrahedra, shuffled': () => shuffled(tetrahedra(0.06), seededRandom(1)),
};

/** One analysis, factorisation and checked solve of a definite matrix on the graph. */
function run({ count, dofs, cliques }) {
  const matrix = dominantMatrix(patternOf(Array(count).fill(dofs), cliques), 1);
  const x = randomVector(matrix.size, 2);
  const b = matrix.multiply(x);
  const factor = new Factor(matrix.pattern).factorise(matrix);
  const began = performance.now();
  factor.solve(b);
  const solveSeconds = (performance.now() - began) / 1000;
  if (!(relativeError(b, x) < 1e-10)) throw new Error('The solution is wrong.');
  return { matrix, solveSeconds, ...factor.statistics };
}

const round = (value) => Number(value.toPrecision(3));
const table = {};
setThreadCount(1);
for (const [name, make] of Object.entries(graphs)) {
  if (!name.includes(process.argv[2] ?? '')) continue;
  const graph = make();
  if (!graph) {
    console.log(`Left out, as Gmsh is missing: ${name}`);
    continue;
  }
  const runs = Array.from({ length: graph.count < 5000 ? 10 : 3 }, () => run(graph));
  const [analyse, factorise, solve] = ['analyse', 'factorise', 'solve'].map((phase) =>
    Math.min(...runs.map((each) => each[`${phase}Seconds`])),
  );
  const { matrix, flops, ordering } = runs[0];
  const metis = runCholmod(writeMatrixMarket(matrix), 'metis');
  if (metis && flops > FLOPS_LIMIT * metis.flops) process.exitCode = 1;
  table[name] = {
    dofs: matrix.size,
    ordering,
    GFLOP: round(flops / 1e9),
    'analyse s': round(analyse),
    'factorise s': round(factorise),
    'solve s': round(solve),
    'GFLOP/s': round(flops / factorise / 1e9),
    ...(metis && {
      'flops / METIS': round(flops / metis.flops),
      'time / CHOLMOD': round((analyse + factorise + solve) / metis.total),
    }),
  };
}
console.table(table);
