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
const yardsticks = new Map();
const [totals, phases] = [{}, {}];

for (const [index, { model, name, aim, threads }] of RUNS.entries()) {
  const title = `${model}, ${name}${threads ? `, ${threads} thread${threads > 1 ? 's' : ''}` : ''}`;
  if (!title.includes(process.argv.slice(2).join(' '))) continue;
  console.error(title);
  const matrixFile = yardsticks.has(model) ? [] : [temporaryFile('stiffness.mtx')];
  const times = JSON.parse(execFileSync(process.execPath, [script, index, ...matrixFile], { encoding: 'utf8' }));
  if (matrixFile.length > 0) yardsticks.set(model, runCholmod(matrixFile[0]));
  const cholmod = yardsticks.get(model);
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

const blas = [...yardsticks.values()][0]?.blas;
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; ${blas ? `OpenBLAS kernel ${blas}` : 'CHOLMOD is not installed'}`,
);
console.table(totals);
if (Object.keys(phases).length > 0) console.table(phases);
