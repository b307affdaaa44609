import {
  EnergyElement,
  EnvelopeSolver,
  Frame,
  LineLoad,
  LoadCase,
  Material,
  NewtonRaphsonSolver,
  Node,
  PointLoad,
  Section,
  Truss,
} from 'purlin';
import { expect, test } from 'vitest';
import { INK } from '../../src/plot/svg/Sheet.js';
import { textWidth } from '../../src/plot/svg/text.js';
import { build, fails, forAllStreams, member, span } from '../support/index.js';
import { block, elements, loadedBeam, outlines, texts } from './reading.js';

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

test('an envelope shows both bounds, with exact extremes between its stations and the loads that govern', () => {
  const { system, frame } = span([8, 0], 'fixed', ['uy']);
  const loads = Object.entries({ snow: -10, uplift: 4 }).map(
    ([id, w]) => new LoadCase(id, [new LineLoad(frame, { w: [0, w] })]),
  );
  const shape = system.run(new EnvelopeSolver({ loads, stations: 5 }));
  const figure = system.beamValuePlot('M', { shape });
  // −wL²/8 at the wall and 9wL²/128 at 5L/8. Under uplift that peak, −18, falls between stations: it gets no label.
  expect(values(figure).sort()).toEqual(['32', '45', '−80']);
  expect(texts(figure).join(' ')).toContain(`Min −80 in ${frame.id} under snow, max 45 in ${frame.id} under snow.`);
  fails(() => system.plot({ shape }), 'invalid-model', 'beamValuePlot');
  fails(() => system.beamValuePlot('M', { shape, factor: 2 }), 'invalid-model', 'no displaced shape');
  fails(() => system.beamValuePlot('M', { shape: system.run(new EnvelopeSolver({ loads })) }), 'no-result', 'stations');
});

test('a diagram says when members bend about their other axis', () => {
  const { system, frame } = span([8, 0, 0], ['ux', 'uy', 'uz', 'rx'], ['uy', 'uz']);
  system.addLoad(new LineLoad(frame, { w: [0, 0, -3] }));
  system.solve();
  expect(texts(system.beamValuePlot('M'))).toContain('Not shown: bending moment My, up to 24.');
  expect(texts(system.beamValuePlot('My')).join()).not.toContain('Not shown');
});

test('what gives no section forces is never said to have none', () => {
  class Rod extends EnergyElement {
    energy(u) {
      return u[1].sub(u[0]).pow(2);
    }
  }
  const [a, b, c] = [new Node([0], { fix: 'fixed' }), new Node(1), new Node(2)];
  b.addLoad([1], ['ux']);
  const system = build(new Rod([a, b], ['ux'], { id: 'rod' }));
  system.solve();
  fails(() => system.beamValuePlot('F'), 'invalid-model', '"axial"');
  system.addNode(c);
  system.addElement(new Truss(b, c, member));
  system.solve();
  expect(texts(system.beamValuePlot('F'))).toContain('No section forces are given by rod.');

  const plate = block(1, 1);
  plate.solve();
  fails(() => plate.beamValuePlot('M'), 'invalid-model', 'valuePlot');
  fails(() => plate.valuePlot('Mz'), 'invalid-model', 'beamValuePlot');
  fails(() => plate.beamValuePlot('N'), 'invalid-model', 'F (axial)');
});

test('the hinges of a member seen end on are left out', () => {
  const { system, frame } = span([0, 8, 0], 'fixed', 'fixed');
  frame.release = 'joist';
  system.solve();
  const rings = (view) => elements(system.beamValuePlot('M', { view }), 'circle').length;
  expect([rings('YZ'), rings('XZ')]).toEqual([2, 0]);
});
