// Measures one of the runs in a process of its own, so that its peak memory is its own, and prints a line of JSON.
//
//   node bench/measure.js INDEX [MATRIX_FILE]
import { setThreadCount } from 'purlin';
import { writeMatrixMarket } from './cholmod.js';
import { RUNS } from './runs.js';

const [index, matrixFile] = process.argv.slice(2);
const { build, analyse, answers, tolerance, threads = 'auto', repeats = 3, name } = RUNS[index];
setThreadCount(threads);

let [best, model, found, megabytes] = [];
for (let repeat = 0; repeat < repeats; repeat++) {
  const marks = [performance.now()];
  const lap = () => {
    marks.push(performance.now());
    return (marks.at(-1) - marks.at(-2)) / 1000;
  };
  model = build();
  model.system.on('warning', () => {}); // the building's undivided members are too coarse for its buckling modes
  const times = { objects: lap() };
  if (name === 'linear') {
    // The phases are read from the inside; the solver then finds this same factorisation waiting.
    model.system.dofMap().pattern();
    times.number = lap();
    const { analyseSeconds: order, factoriseSeconds: factorise } =
      model.system.analysis.statics.stiffness().factor.statistics;
    Object.assign(times, { assemble: lap() - order - factorise, order, factorise });
  }
  found = analyse(model);
  times.solve = lap();
  times.total = (marks.at(-1) - marks[0]) / 1000;
  if (name === 'linear') {
    model.system.analysis.result();
    times.data = lap();
  }
  if (!(best?.total < times.total)) best = times;
  megabytes ??= process.resourceUsage().maxRSS / 1024;
}

const { matrix } = matrixFile ? model.system.analysis.statics.stiffness() : {};
if (matrix) writeMatrixMarket(matrix, matrixFile);
const right = answers.every((answer, i) => Math.abs(found[i] / answer - 1) <= tolerance);
console.log(JSON.stringify({ ...best, megabytes, found, right }));
