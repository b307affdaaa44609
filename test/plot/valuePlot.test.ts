import { expect, test } from 'vitest';
import { ColourScale } from '../../src/plot/draw/ColourScale.js';
import { formatNumber, tickLabels } from '../../src/plot/svg/text.js';
import { fails, near } from '../support/index.js';
import { block, loadedBeam, outlines, texts } from './reading.js';

/** A square of side 2 whose `ux` is set to a function of position. */
function displaced(ux: (x: number, y: number) => number) {
  const system = block(2, 2);
  for (const node of system.nodes) node.setDisp([ux(node.getPos()[0], node.getPos()[1])], ['ux']);
  return system;
}

test('the bands of the field x·y lie between its hyperbolas', () => {
  const figure = displaced((x, y) => x * y).valuePlot('ux');
  const { levels, colours } = new ColourScale(0, 4, {});
  expect(levels.length).toBe(21);
  colours.forEach((colour, band) => {
    // Triangles only: a whole element lies under its other bands.
    const points = outlines(figure, { fill: colour, stroke: colour })
      .filter(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 50)
      .flat();
    const found = points.map(([x, y]) => (x / 220) * (2 - y / 220));
    if (band > 0) near([Math.min(...found), Math.max(...found)], levels.slice(band, band + 2), 0, 2e-3);
  });
  expect(texts(figure)).toContain('Min 0, max 4.');
});

test('a uniform strain has one colour, whatever its round-off', () => {
  const figure = displaced((x) => 0.003 * x).valuePlot('epsxx');
  expect(texts(figure)).toEqual(['0.003', 'epsxx', 'Strain epsxx', 'Min 0.003, max 0.003.']);
});

test('limits set the scale, and the true range is still stated', () => {
  const said = texts(displaced((x) => x).valuePlot('ux', { limits: [0.4, 1] }));
  expect(said).toEqual(['0.4', '0.5', '0.6', '0.7', '0.8', '0.9', '1.0', 'ux', 'Displacement ux', 'Min 0, max 2.']);
});

test('a diverging map is centred on zero', () => {
  const { levels } = new ColourScale(-1, 8, { cmap: 'RdBu' });
  expect([levels[0], levels.at(-1)]).toEqual([-8, 8]);
});

test('a frame is coloured by its deflection between its nodes', () => {
  // 5wL⁴/384EI
  const { system } = loadedBeam('pinned');
  expect(texts(system.valuePlot('uy'))).toContain('Min −3.333×10⁻⁵, max 0.');
  expect(texts(system.valuePlot('sxx')).join()).toContain('No element has sxx');
});

test('bad variables, maps and limits are refused', () => {
  const system = displaced((x) => x);
  fails(() => system.valuePlot('vonmises'), 'invalid-model', '"vonMises"');
  fails(() => system.valuePlot('ux', { cmap: 'jet' as never }), 'invalid-model', 'viridis');
  fails(() => system.valuePlot('ux', { limits: [1, 1] }), 'invalid-model', 'lower first');
});

test('numbers are set as in a book', () => {
  expect([-0, 1234.56, -0.00125, 999999.9, 2.5e-12].map((value) => formatNumber(value))).toEqual([
    '0',
    '1235',
    '−0.00125',
    '1×10⁶',
    '2.5×10⁻¹²',
  ]);
  expect(tickLabels([-5e6, 0, 5e6])).toEqual({ labels: ['−5', '0', '5'], power: '×10⁶' });
  expect(tickLabels([1000.1, 1000.2])).toEqual({ labels: ['1000.1', '1000.2'], power: '' });
});
