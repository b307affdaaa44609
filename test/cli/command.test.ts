import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { edited, fixture, TIP } from '../io/support.js';

const CLI = resolve('dist/cli.js');
const folder = mkdtempSync(join(tmpdir(), 'purlin-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

const purlin = (...args: string[]) => spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8' });
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const rowsOf = (name: string) =>
  Papa.parse<Record<string, string>>(read(name), { header: true, skipEmptyLines: true }).data;
function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return name;
}
function vtkArray(name: string, array: string): number[] {
  const [, text] = new RegExp(`Name="${array}"[^>]*>([^<]*)<`).exec(read(name)) ?? [];
  return text.trim().split(/\s+/).map(Number);
}

test('run prints tables with the equilibrium check', () => {
  const { status, stdout } = purlin('run', file('BEAM.CSV', fixture('cantilever.ffin')));
  expect(status).toBe(0);
  expect(stdout).toContain(TIP.toExponential(5));
  expect(stdout).toMatch(/Equilibrium check.*\n.*\n +loads +0 +-1000 +0 +0 +0 +-2000\n/);
});

test('a long table gives its extremes', () => {
  const { stdout } = purlin(
    'run',
    file('long.json', edited('cantilever.json', '"load": "tip"', '"load": "tip", "stations": 201')),
  );
  expect(stdout).toMatch(/extremes of 201 rows[\s\S]*Mz +-2000(\.00)? +element 1, 1 /);
});

test.each([
  ['syntax', 2, edited('cantilever.json', '"nodes": [\n', '"nodes": \n')],
  ['invalid-model', 2, edited('cantilever.json', '"rho"', '"rh0"')],
  ['mechanism', 3, edited('cantilever.json', '"fixed"', '"pinned"')],
])('%s ends run and check with status %i, and run with a result file', (code, status, text) => {
  const run = purlin('run', file('bad.json', text), '--format', 'json');
  expect([run.status, JSON.parse(run.stdout).error.code]).toEqual([status, code]);
  const check = purlin('check', 'bad.json');
  expect([check.status, check.stderr]).toEqual([status, expect.stringContaining(`error (${code}): `)]);
});

test('a missing file and a wrong option are bad input; --version is the package version', () => {
  expect(purlin('run', 'none.json')).toMatchObject({ status: 2, stderr: expect.stringContaining('none.json') });
  expect(purlin('run', 'none.json', '--threads', '0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--threads'),
  });
  expect(purlin('--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});

test('--out writes the result, tables, grids and the report, and ids stay text and stay in the folder', () => {
  const text = fixture('cantilever.json')
    .replace(/("id": |"node": |\[1, )2/g, '$1"=A1"')
    .replace('"static"', '"../up"');
  const { status, stdout, stderr } = purlin('run', file('ids.json', text), '--out', 'ids', '--format', 'json');
  expect([status, stderr]).toEqual([0, expect.stringContaining(join('ids', 'report.html'))]);
  expect(read('ids/result.json')).toBe(stdout);
  const [, tip] = rowsOf('ids/___up-displacements.csv');
  expect([tip.node, Number(tip.uy)]).toEqual(["'=A1", expect.closeTo(TIP, 14)]);
  expect(vtkArray('ids/___up.vtu', 'displacement')[4]).toBeCloseTo(TIP, 14);
  expect(readdirSync(join(folder, 'ids')).filter((name) => name.endsWith('.part'))).toEqual([]);
});

test('every type of analysis has text, tables and grids', () => {
  const { status, stdout } = purlin('run', file('all.json', fixture('every-key.json')), '--out', 'all');
  expect([status, stdout.match(/^Analysis /gm)?.length]).toEqual([0, 10]);
  expect(stdout).not.toMatch(/NaN|undefined|object/);
  expect(rowsOf('all/history-steps.csv').map(({ time }) => Number(time))).toEqual([0, 0.01, 0.02, 0.03]);
  expect(Object.keys(rowsOf('all/worst-reactions.csv')[0])).toEqual([
    'node',
    'part',
    'min',
    'minLoad',
    'max',
    'maxLoad',
  ]);
  expect(read('all/history.pvd').match(/timestep="0.03".*file="history-step-3.vtu"/g)).toHaveLength(1);
  expect(vtkArray('all/linear.vtu', 'types')).toContain(9);
  // The roller at D has axes of its own, and slides along (3, 1).
  const [x, y] = vtkArray('all/linear.vtu', 'displacement').slice(9);
  expect(x / y).toBeCloseTo(3, 8);
});

test('a huge model gets no report, and keeps none of an earlier run', { timeout: 60_000 }, () => {
  const nodes = Array.from({ length: 500_001 }, (_, id) => ({ id, at: [0] }));
  mkdirSync(join(folder, 'huge'));
  file('huge/report.html', 'old');
  const { status, stderr } = purlin('run', file('huge.json', JSON.stringify({ nodes })), '--out', 'huge');
  expect([status, stderr]).toEqual([0, expect.stringContaining('no report')]);
  expect(readdirSync(join(folder, 'huge'))).toEqual(['result.json']);
});

test('no output replaces the input', () => {
  const text = fixture('cantilever.json');
  expect(purlin('run', file('result.json', text), '--out', '.').status).toBe(2);
  expect(purlin('convert', 'result.json', './result.json').status).toBe(2);
  expect(read('result.json')).toBe(text);
});

test('convert writes a file that runs, and leaves the target alone when it refuses', () => {
  expect(purlin('convert', file('beam.3dd', fixture('cantilever.3dd')), 'beam.JSON').status).toBe(0);
  const { analyses } = JSON.parse(
    purlin('run', 'beam.JSON', '--format', 'json', '--shift', '1', '--tolerance', '1e-9').stdout,
  );
  expect(analyses.case1.nodes[2].disp.uy).toBeCloseTo(TIP, 14);
  expect(purlin('convert', 'beam.3dd', file('kept.ffin', 'old'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('case2'),
  });
  expect(read('kept.ffin')).toBe('old');
});

test('convert makes the start of a model from a mesh', () => {
  const { status, stderr } = purlin('convert', resolve('test/fixtures/gmsh/tri6.msh'), 'plate.json');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/thickness of 1[\s\S]*left out.*"stray"/)]);
  expect(purlin('run', 'plate.json').stderr).toContain('Material "soft" has no E');
  const model = JSON.parse(read('plate.json'));
  for (const material of Object.values<object>(model.materials)) Object.assign(material, { E: 100, nu: 0 });
  for (const node of model.nodes) if (node.tag?.includes('held')) node.fix = 'fixed';
  model.analyses = [{ id: 'a', type: 'linear', load: 'pulled' }];
  const { analyses } = JSON.parse(purlin('run', file('plate.json', JSON.stringify(model)), '--format', 'json').stdout);
  const tip = model.nodes.find(({ tag }: { tag?: string }) => tag === 'tip, pulled');
  expect(analyses.a.nodes[tip.id].disp.ux).toBeCloseTo(-2 / 100, 12);
});

test('advice to use divisions is explained for a format that has none', () => {
  const column = `StaticParams, 0, 1, 1e-9, 0
    Node, 1, 0, 0, 0, 0
    Node, 2, 1, 0, 0, 0
    Reaction, 1, 1, 1, 1, 1, 0, 0
    Reaction, 2, 0, 1, 1, 0, 0, 0
    Material, 1, m, 0, 1, 0, 0.3
    Element, 1, 1, 2, 0, 1, 1000, 0, 0, 1, 1, 1
    NodalLoad, 1, 2, -8, 0, 0, 0, 0, 0.01`;
  expect(purlin('run', file('column.ffin', column)).stderr).toMatch(/divisions[\s\S]*\.ffin file has no divisions/);
});

test('--plugin brings an element type, which a model alone cannot', () => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/purlin'), 'junction');
  const plugin = `import { registerElement, Spring } from 'purlin';
    console.log('loaded');
    registerElement('prop', { nodes: 1, fields: { k: 'positive' }, create: ([a], { k }) => new Spring(a, { stiffness: { uy: k } }) });`;
  const prop = `"elements": [{ "id": 2, "type": "prop", "nodes": [2], "k": ${-1000 / TIP} }, `;
  const model = file('prop.json', edited('cantilever.json', '"elements": [', prop));
  expect(purlin('run', model)).toMatchObject({ status: 2, stderr: expect.stringContaining('plugin') });
  const { analyses } = JSON.parse(
    purlin('run', model, '--format', 'json', '--plugin', file('prop.mjs', plugin)).stdout,
  );
  expect(analyses.static.nodes[2].disp.uy).toBeCloseTo(TIP / 2, 14);
});

test('a closed pipe ends the command quietly', async () => {
  const model = file('wide.json', edited('cantilever.json', '"load": "tip"', '"load": "tip", "stations": 20000'));
  const child = spawn(process.execPath, [CLI, 'run', model, '--format', 'json'], { cwd: folder });
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect([status, stderr]).toEqual([0, '']);
});
