import { ArcLengthSolver, Material, Node, Section, Truss } from 'purlin';
import { expect, test } from 'vitest';
import { INK } from '../../src/plot/svg/Sheet.js';
import { build, fails, near } from '../support/index.js';
import { elements, outlines, texts } from './reading.js';

function shallowTruss() {
  const top = new Node([4, 3], { id: 'top', fix: ['ux'] });
  const bar = new Truss(new Node([0, 0], { fix: 'pinned' }), top, {
    id: 'bar',
    material: new Material({ E: 1000 }),
    section: new Section({ A: 1 }),
  });
  const system = build(bar);
  top.addLoad([-1], ['uy']);
  system.initRecorder({ variables: ['ux', 'uy', 'stability', 'stress'], nodes: [top], elements: [bar] });
  const trace = () =>
    system.run(new ArcLengthSolver({ loadIncrement: 10, until: { node: top, dof: 'uy', value: -6 } }));
  return { system, top, bar, trace };
}

test('limit points are marked where the closed form puts them', () => {
  const { system, top, trace } = shallowTruss();
  system.startRecorder();
  trace();
  const figure = system.historyPlot(['uy', top], 'lam');
  // P = EA·z·(1/l − 1/L) peaks where l³ = b²L.
  const l = Math.cbrt(16 * 5);
  const z = Math.sqrt(l * l - 16);
  const peak = 1000 * z * (1 / l - 1 / 5);
  expect(texts(figure)).toEqual(
    expect.arrayContaining([`limit, λ = ${peak.toFixed(2)}`, `limit, λ = −${peak.toFixed(2)}`, 'uy at top']),
  );
  const tick = (label: string) => Number(elements(figure, 'text').find(({ text }) => text === label).x);
  const marks = elements(figure, 'circle').filter(({ fill }) => fill === '#fff');
  near(
    marks.map(({ cx }) => -2 - (2 * (+cx - tick('−2'))) / (tick('−4') - tick('−2'))),
    [z - 3, -z - 3],
    1e-3,
  );
  const xs = outlines(figure, { stroke: INK.blue })[0].map(([x]) => x);
  expect(xs).toEqual([...xs].sort((a, b) => b - a));
});

test('critical points passed during a pause, or for an earlier recorder, are not marked', () => {
  const { system, top, trace } = shallowTruss();
  system.startRecorder();
  trace();
  system.initRecorder({ variables: ['uy'], nodes: [top] });
  system.startRecorder();
  system.recordThisStep();
  system.pauseRecorder();
  trace();
  expect(texts(system.historyPlot('lam', 'uy')).join()).not.toContain('limit');
});

test('codes are read at nodes, and keys anywhere', () => {
  const { system, top, bar, trace } = shallowTruss();
  system.startRecorder();
  trace();
  for (const options of [{ node: top }, { nodes: [top, top] }, {}])
    expect(texts(system.historyPlot(undefined, ['ux', 'uy'], options))).toEqual(
      expect.arrayContaining(['ux at top', 'uy at top', 'Load factor λ']),
    );
  expect(texts(system.historyPlot(['sig:xx', bar], 'uy', { ylabel: 'Drop', title: 'Bar' }))).toEqual(
    expect.arrayContaining(['sig:xx in bar', 'Drop', 'Bar']),
  );
  expect(texts(system.plotDOF())).toEqual(expect.arrayContaining(['ux at top', 'uy at top', 'Stability index']));
  expect(texts(system.plotDOF({ dofs: ['uy'] }))).not.toContain('ux at top');
  fails(() => system.historyPlot(['stress', bar], 'lam'), 'invalid-model', 'sig:xx');
  fails(() => system.historyPlot('lam', 'rz', { node: top }), 'no-result', 'not recorded');
  fails(() => system.historyPlot('lam', ['ux', 'uy'], { nodes: [top, top, top] }), 'invalid-model', 'node for each');
});

test('it needs rows', () => {
  fails(() => shallowTruss().system.plotDOF(), 'no-result', 'startRecorder');
});
