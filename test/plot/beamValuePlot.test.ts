import { Frame, LineLoad, Material, NewtonRaphsonSolver, Node, PointLoad, Section, Truss } from 'purlin';
import { expect, test } from 'vitest';
import { INK } from '../../src/plot/svg/Sheet.js';
import { textWidth } from '../../src/plot/svg/text.js';
import { build, fails, forAllStreams, member, span } from '../support/index.js';
import { elements, loadedBeam, outlines, texts } from './reading.js';

const values = (figure) => [...texts(figure, INK.blue), ...texts(figure, INK.red)];

test('a propped cantilever has −wL²/8 and exactly 9wL²/128', () => {
  const { system } = loadedBeam();
  expect(values(system.beamValuePlot('M'))).toEqual(['45', '−80']);
  expect(values(system.beamValuePlot('v'))).toEqual(['30', '−50']);
  expect(texts(system.beamValuePlot('F'))).toContain('Zero in every member.');
});

test.each([
  [[8, 0], [0, -1], 'Mz'],
  [[-8, 0], [0, -1], 'Mz'],
  [[8, 0, 0], [0, 0, -1], 'My'],
  [[-8, 0, 0], [0, 0, -1], 'My'],
])('sagging is drawn below a beam to %j', (end, w, key) => {
  const { system, frame } = span(end, ['ux', 'uy', 'uz', 'rx'], ['uy', 'uz']);
  system.addLoad(new LineLoad(frame, { w }));
  system.solve();
  const depths = outlines(system.beamValuePlot(key), { 'fill-opacity': '0.22' })
    .flat()
    .map(([, y]) => y);
  expect(Math.min(...depths)).toBe(0);
  expect(Math.max(...depths)).toBeGreaterThan(30);
});

test('both sides of a jump are labelled', () => {
  const { system, frame } = span([8, 0], 'pinned', ['uy']);
  system.addLoad(new PointLoad(frame, { at: 2, moment: [0, 0, 40] }));
  system.solve();
  expect(values(system.beamValuePlot('M'))).toEqual(['10', '−30']);
});

test('a beam of many elements is labelled as one', () => {
  const nodes = Array.from({ length: 41 }, (_, i) => new Node([i / 5, 0], { fix: i % 40 ? 'free' : 'fixed' }));
  const frames = nodes.slice(1).map((node, i) => new Frame(nodes[i], node, member));
  const system = build(...frames);
  system.addLoad(frames.map((frame) => new LineLoad(frame, { w: [0, -3] })));
  system.solve();
  expect(values(system.beamValuePlot('M'))).toEqual(['8', '−16', '−16']);
});

test('an earlier step shows the forces of its time, though the bar has yielded since', () => {
  const [a, b] = [new Node([0], { fix: 'fixed' }), new Node(1)];
  const system = build(
    new Truss(a, b, { material: new Material({ E: 1e4, fy: 10, H: 1e3 }), section: new Section({ A: 1 }) }),
  );
  b.addLoad([1], ['ux']);
  const shape = system
    .run(new NewtonRaphsonSolver({ factors: [5, 20] }))
    .steps.find(({ loadFactor }) => loadFactor === 5);
  expect(values(system.beamValuePlot('F', { shape }))).toEqual(['5']);
  expect(texts(system.valuePlot('sxx', { shape }))).toContain('Min 5, max 5.');
  expect(values(system.beamValuePlot('F'))).toEqual(['20']);
});

test('no label lies on another, or off the page', () => {
  forAllStreams(10, (random) => {
    const nodes = Array.from(
      { length: 9 },
      (_, i) => new Node([i / 3 + random(), random()], { fix: i % 4 ? 'free' : 'fixed' }),
    );
    const system = build(...nodes.slice(1).map((node, i) => new Frame(nodes[i], node, member)));
    for (const node of nodes) node.addLoad([random(), random()], ['ux', 'uy']);
    system.solve();
    for (const figure of [system.plot({ factor: 'auto' }), system.beamValuePlot('M')]) {
      const [left] = elements(figure, 'svg')[0].viewBox.split(' ').map(Number);
      const boxes = elements(figure, 'text').map(({ x, y, text, 'font-size': size }) => [
        +x,
        +y,
        textWidth(text, +size) / 2,
      ]);
      expect(boxes.length).toBeGreaterThan(8);
      boxes.forEach(([x, y, half], i) => {
        expect(x - half > left && x + half < left + figure.width).toBe(true);
        for (const [p, q, other] of boxes.slice(0, i))
          expect(Math.abs(x - p) >= half + other || Math.abs(y - q) >= 11).toBe(true);
      });
    }
  });
});

test('it needs a result and a known variable', () => {
  fails(() => span([1, 0], 'fixed', 'free').system.beamValuePlot('M'), 'no-result', 'solve');
  fails(() => loadedBeam().system.beamValuePlot('moment'), 'invalid-model', 'Mz');
});
