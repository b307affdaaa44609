// What the main table leaves out: repeated small solves, the command's start, reading, and a million dofs.
//
//   node --expose-gc bench/scaling.js [again] [start] [read] [million]    default: all
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readModel, Section, writeModel } from 'purlin';
import { temporaryFile } from './cholmod.js';
import { building, roof } from './models.js';

const command = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** The least time of some runs, in milliseconds. */
function quickest(runs, work) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

function megabytes() {
  globalThis.gc?.();
  return Math.round(process.memoryUsage().rss / 2 ** 20);
}

/** Runs node with its output in a file, and gives what it wrote to stderr. */
function node(...words) {
  const output = openSync(temporaryFile('output'), 'w');
  const { status, stderr } = spawnSync(process.execPath, words, {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(output);
  if (status !== 0) throw new Error(`node ${words.join(' ')} failed: ${stderr}`);
  return stderr;
}

function modelFile(system) {
  writeFileSync(temporaryFile('model.json'), writeModel(system, { format: 'json' }));
  return temporaryFile('model.json');
}

const PARTS = {
  again() {
    const { system, node: top } = building(2, 4);
    const [frame] = system.elements;
    const sections = [frame.section, new Section({ ...frame.section.values, Iy: 2e-3 })];
    const solve = (count) => {
      for (let i = 0; i < count; i++) {
        frame.section = sections[i % 2];
        system.solve();
        top.getDisp('ux');
      }
    };
    const each = quickest(10, () => solve(1000));
    const rounds = [1, 2].map(() => {
      solve(100_000);
      return megabytes();
    });
    console.log(`one section changed, ${system.numberDofs().freeCount} dofs: ${each.toFixed(0)} µs a solve`);
    console.log(`  ${rounds[0]} MB after 100,000 solves, ${rounds[1]} MB after as many again`);
    const marks = [1000, 10_000].map((count) => {
      for (let i = 0; i < count; i++) building(1, 3).system.solve();
      return megabytes();
    });
    console.log(`new models: ${marks[0]} MB after 1,000, ${marks[1]} MB after 10,000 more`);
  },
  start() {
    const file = modelFile(building(1, 1).system);
    const [bare, run] = [
      ['-e', '0'],
      [command, 'run', file],
    ].map((words) => quickest(20, () => node(...words)));
    console.log(
      `purlin run on a small model: ${(run - bare).toFixed(0)} ms more than bare node (${bare.toFixed(0)} ms)`,
    );
  },
  read() {
    for (const format of ['json', 'ffin']) {
      for (const storeys of [20, 200]) {
        const text = writeModel(building(10, storeys).system, { format });
        const time = quickest(3, () => readModel(text, { format }));
        console.log(
          `reading building 10 ${storeys} as ${format}: ${(text.length / 1e6).toFixed(1)} MB in ${time.toFixed(0)} ms`,
        );
      }
    }
  },
  million() {
    const file = modelFile(roof(410).system);
    const peak = 'data:text/javascript,process.on("exit",()=>console.error("\\npeak",process.resourceUsage().maxRSS))';
    const start = performance.now();
    const log = node('--import', peak, command, 'run', file, '--format', 'json');
    const time = performance.now() - start;
    const kilobytes = Math.max(...[...log.matchAll(/peak (\d+)/g)].map((match) => Number(match[1])));
    const written = statSync(temporaryFile('output')).size / 1e6;
    console.log(
      `roof 410 through the command: ${(time / 1000).toFixed(1)} s, ${(kilobytes / 2 ** 20).toFixed(2)} GB, ${written.toFixed(0)} MB written`,
    );
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
