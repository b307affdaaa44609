// Times purlin beside CHOLMOD, and checks every answer. Without CHOLMOD it prints purlin's own times.
//
//   npm run bench [-- WORDS]    only the runs whose name contains WORDS
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { runCholmod, temporaryFile } from './cholmod.js';
import { RUNS } from './runs.js';

const round = (value) => value && Number(value.toPrecision(3));
const defined = (row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));
const script = fileURLToPath(new URL('measure.js', import.meta.url));
const written = new Set();
let blas;
const [totals, phases] = [{}, {}];

for (const [index, { model, name, aim, threads }] of RUNS.entries()) {
  const title = `${model}, ${name}${threads ? `, ${threads} thread${threads > 1 ? 's' : ''}` : ''}`;
  if (!title.includes(process.argv.slice(2).join(' '))) continue;
  console.error(title);
  const matrixFile = temporaryFile(`${model}.mtx`);
  const toWrite = written.has(model) ? [] : [matrixFile];
  written.add(model);
  const times = JSON.parse(execFileSync(process.execPath, [script, index, ...toWrite], { encoding: 'utf8' }));
  // Timed anew beside each run, since a shared machine's speed drifts from minute to minute.
  const cholmod = runCholmod(matrixFile);
  blas = cholmod?.blas;
  const ratio = (own, theirs) => cholmod && round(own / theirs());
  if (!times.right) process.exitCode = 1;
  totals[title] = defined({
    seconds: round(times.total),
    CHOLMOD: round(cholmod?.total),
    ratio: ratio(times.total, () => cholmod.total),
    aim: cholmod && aim,
    MB: Math.round(times.megabytes),
    answer: times.right ? 'right' : `WRONG: ${times.found}`,
  });
  if (name !== 'linear') continue;
  phases[title] = defined({
    ...Object.fromEntries(
      ['objects', 'number', 'assemble', 'order', 'factorise', 'solve', 'data'].map((phase) => [
        phase,
        round(times[phase]),
      ]),
    ),
    'ratio with data': ratio(times.total + times.data, () => cholmod.total),
    'order ratio': ratio(times.order, () => cholmod.analyse),
    'factorise ratio': ratio(times.factorise, () => cholmod.factorise),
  });
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; ${blas ? `OpenBLAS kernel ${blas}` : 'CHOLMOD is not installed'}`,
);
console.table(totals);
if (Object.keys(phases).length > 0) console.table(phases);
