import {
  BucklingSolver,
  Element,
  Frame,
  LinearSolver,
  LineLoad,
  LoadCase,
  type MechanismError,
  ModalSolver,
  NodalLoad,
  Node,
  Spring,
  System,
} from 'purlin';
import { expect, test } from 'vitest';
import { INK } from '../../src/plot/svg/Sheet.js';
import { build, EIz, fails, member, near, span } from '../support/index.js';
import { block, elements, loadedBeam, outlines, texts } from './reading.js';

test('a beam is drawn as its quartic, at the magnification stated', () => {
  const figure = loadedBeam('pinned').system.plot({ factor: 'auto' });
  const factor = Number(/× (\d+)/.exec(texts(figure).join())[1]);
  const [curve] = outlines(figure, { stroke: INK.blue });
  const scale = curve.at(-1)[0] / 8;
  const sag = (x: number) => (10 * x * (8 ** 3 - 16 * x ** 2 + x ** 3)) / (24 * EIz);
  expect(curve.length).toBeGreaterThan(10);
  near(
    curve.map(([, y]) => y),
    curve.map(([x]) => factor * scale * sag(x / scale)),
    1e-3,
  );
  expect(factor * sag(4)).toBeGreaterThan(0.3);
  expect(factor * sag(4)).toBeLessThanOrEqual(0.8);
});

test('loads and reactions carry their values, and can be left out', () => {
  const { system } = loadedBeam();
  // 5wL/8, 3wL/8 and wL²/8.
  expect(texts(system.plot(), INK.green).sort()).toEqual(['30', '50', '80']);
  expect(texts(system.plot(), INK.red)).toEqual(['10']);
  expect(texts(system.plot({ forceLimit: 40 }), INK.green).sort()).toEqual(['50', '80']);
  expect(system.plot({ showLoads: false }).svg).not.toContain(INK.red);
  expect(system.plot({ showReactions: false }).svg).not.toContain(INK.green);
  expect(system.plotSystem().svg).not.toContain(INK.green);
});

test('arrows point as their loads do, times the load factor', () => {
  const { system, b } = span([4, 0], 'fixed', 'free');
  b.addLoad([7], ['uy']);
  system.setLoadFactor(-2);
  const figure = system.plotSystem();
  const [[tip, barb]] = outlines(figure, { fill: INK.red });
  expect(tip[1]).toBeGreaterThan(barb[1]);
  expect(texts(figure)).toEqual(['14', 'Undeformed system']);
});

test.each([1, -1])('a moment of sign %i turns that way', (sign) => {
  const { system, b } = span([4, 0], 'fixed', 'free');
  b.addLoad([sign], ['rz']);
  const [[p, q, r]] = outlines(system.plotSystem(), { stroke: INK.red });
  // The sheet's y runs down.
  expect(Math.sign((q[1] - p[1]) * (r[0] - q[0]) - (q[0] - p[0]) * (r[1] - q[1]))).toBe(sign);
});

test('line loads on one member add up', () => {
  const { system, frame } = span([8, 0], 'fixed', 'fixed');
  const load = new LoadCase('both', [
    new LineLoad(frame, { w: [0, -3] }),
    new LineLoad(frame, { w: [0, -4], from: 4 }),
  ]);
  expect(texts(system.plotSystem({ load }), INK.red)).toEqual(['3', '7']);
});

test('a skew roller stands on its slope', () => {
  const [a, b] = [new Node(0, 0), new Node([4, 0], { fix: ['uy'], axes: [[4, 3]] })];
  const [[, left, right]] = outlines(build(new Frame(a, b, member)).plotSystem(), { fill: '#e4e4e4' });
  near((left[1] - right[1]) / (right[0] - left[0]), 3 / 4, 1e-2);
});

test('each hinge has a ring', () => {
  const rings = (release) => elements(span([4, 0], 'fixed', 'fixed', { release }).system.plotSystem(), 'circle').length;
  expect(['fixedfixed', 'fixedfree', 'joist'].map(rings)).toEqual([0, 1, 2]);
});

test('modes and mechanisms are drawn with no state in the system', () => {
  const { system, a, b } = span([0, 5], 'fixed', 'free', { divisions: 8 });
  b.addLoad([-1000], ['uy']);
  const [buckled] = system.run(new BucklingSolver()).modes;
  // π² EI / (2L)² is 1579 times the load; the shape is 1 − cos(πy / 2L).
  const figure = system.plot({ shape: buckled, factor: 1 });
  expect(texts(figure)).toContain('Buckling mode at load factor 1579');
  const [curve] = outlines(figure, { stroke: INK.blue });
  const [x0, y0] = curve[0];
  near(
    curve.map(([x]) => Math.abs(x - x0) / (y0 / 5)),
    curve.map(([, y]) => 1 - Math.cos((Math.PI * (y0 - y)) / (2 * y0))),
    1e-3,
  );
  expect(outlines(system.plot({ modeshape: true }), { stroke: INK.blue })).toEqual([curve]);
  expect(texts(system.plot({ shape: system.run(new ModalSolver({ modes: 1 })).modes[0] })).join()).toMatch(
    /Vibration mode at [\d.]+ Hz/,
  );
  a.setFixity('pinned');
  const error = fails(() => system.solve(), 'mechanism') as MechanismError;
  expect(texts(system.plot({ shape: error }))).toContain('Mechanism');
  const [[foot, top]] = outlines(system.plot({ shape: error.shape, factor: 1 }), { stroke: INK.blue });
  near(Math.abs((top[0] - foot[0]) / (top[1] - foot[1])), 1 / 5, 1e-3);
});

test('plotBucklingMode states the eigenvalue', () => {
  const node = new Node(0, 0);
  const system = build(new Spring(node, { stiffness: { ux: 30, uy: 7 } }));
  expect(texts(system.plotBucklingMode()).join()).toContain('Eigenvalue 7 ');
  expect(texts(system.plotBucklingMode({ mode: 1 })).join()).toContain('Eigenvalue 30 ');
  fails(() => system.plotBucklingMode({ mode: 2 }), 'invalid-model', 'mode 2');
});

test('a solid shows its three near sides, and a triad', () => {
  const system = block(4, 3, 2);
  const faces = (view) =>
    elements(system.plotSystem({ view, showBc: false }), 'path').filter(({ fill }) => fill.startsWith('rgb')).length;
  expect([undefined, 'XY', 'XZ', 'YZ'].map(faces)).toEqual([12 + 8 + 6, 12, 8, 6]);
  expect(texts(system.plotSystem())).toEqual(['X', 'Y', 'Z', 'Undeformed system']);
});

test('a flat space model is seen square on, unless a load leaves its plane', () => {
  const { system, b } = span([4, 0, 3], 'fixed', 'free');
  expect(texts(system.plotSystem(), INK.grey)).toEqual(['X', 'Z']);
  expect(texts(system.plotSystem({ load: new NodalLoad(b, { uy: 1 }) }), INK.grey)).toEqual(['X', 'Y', 'Z']);
});

test("a user's element is drawn from its shape", () => {
  class Patch extends Element {
    update() {}
  }
  const nodes = [0, 1, 2, 3, 4].map((i) => new Node(Math.cos(i), Math.sin(i)));
  const figure = build(
    new Patch(nodes, ['ux']),
    new Patch(nodes.slice(0, 2), ['ux']),
    new Patch([nodes[3]], ['ux']),
  ).plotSystem();
  expect(outlines(figure, { 'fill-opacity': '0.8' }).map(({ length }) => length)).toEqual([5]);
  expect(outlines(figure, { stroke: INK.black }).map(({ length }) => length)).toEqual([2]);
  expect(outlines(figure, { fill: INK.black }).map(({ length }) => length)).toEqual([4]);
});

test('an empty model and one of a single point are drawn', () => {
  const node = new Node(0);
  node.addLoad([1], ['ux']);
  for (const system of [new System(), build(new Spring(node, { k: 1 }))])
    expect(system.plot({ factor: 'auto' }).svg).not.toMatch(/NaN|Infinity/);
});

test('stale results are refused, but the model is still drawn', () => {
  const { system, frame } = loadedBeam();
  const result = system.run(new LinearSolver());
  frame.modify({ release: 'freefixed' });
  fails(() => system.plot(), 'no-result', 'stale');
  fails(() => system.beamValuePlot('M', { shape: result }), 'no-result', '"AB"');
  expect(texts(system.plotSystem())).toContain('10');
});

test.each([
  [{ factr: 2 }, '"factor"'],
  [{ factor: Number.NaN }, 'factor'],
  [{ factor: 1e300 }, 'auto'],
  [{ view: 'top' }, 'XY'],
  [{ view: { azimuth: '1' } }, 'azimuth'],
  [{ title: 3 }, 'title'],
  [{ forceLimit: -1 }, 'forceLimit'],
  [{ shape: {} }, 'no shape'],
  [{ shape: { nodes: { A: { disp: {} } } } }, '"B"'],
])('%j is refused', (options, word) => {
  fails(() => loadedBeam().system.plot(options as never), 'invalid-model', word);
});
