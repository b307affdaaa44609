import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import {
  Combination,
  Frame,
  LinearSolver,
  LineLoad,
  LoadCase,
  Material,
  NodalLoad,
  Node,
  PurlinError,
  readModel,
  Section,
  Study,
  System,
  writeModel,
} from 'purlin';
import { expect, test } from 'vitest';
import { findNonFinite } from '../../src/io/model/results.js';
import { resultText } from '../../src/io/text/resultText.js';
import { fixture, refusal, results, TIP } from './support.js';

const FIXTURES = readdirSync('test/fixtures').filter((name) => /\.(json|ffin|3dd)$/.test(name));
const section = new Section({ A: 5e-3, Iy: 2e-5, Iz: 8e-5, J: 1e-5 });

function cantilever(options = {}, material = new Material({ E: 200e9, nu: 0.25 })) {
  const system = new System();
  const [base, tip] = [new Node([0, 0, 0], { fix: 'fixed' }), new Node(2, 0, 0)];
  const frame = new Frame(base, tip, { material, section, ...options });
  system.addNode(base, tip);
  system.addElement(frame);
  system.on('warning', () => {});
  return { system, base, tip, frame };
}

test.each(FIXTURES)('%s gives the same results and the same text after it is written as JSON', (name) => {
  const text = writeModel(readModel(fixture(name)));
  expect(writeModel(readModel(text))).toBe(text);
  expect(results(text)).toEqual(results(fixture(name)));
});

test.each(FIXTURES.filter((name) => name.endsWith('.ffin')))('%s is written as .ffin with its Doc records', (name) => {
  const text = writeModel(readModel(fixture(name)), { format: 'ffin' });
  expect(writeModel(readModel(text), { format: 'ffin' })).toBe(text);
  expect(text.match(/^Doc.*/gm)).toEqual(fixture(name).match(/^Doc.*/gm));
  expect(Object.keys(results(text))).toEqual(Object.keys(results(fixture(name))));
});

test.each(['json', 'ffin'] as const)("a script's own loads, support movement and load factor go into %s", (format) => {
  const { system, base, tip, frame } = cantilever({ roll: Math.PI / 2 });
  tip.addLoad([-1000], ['uz']);
  base.setDOF(['uz'], [[0, 0.001]]);
  system.addLoad(new LineLoad(frame, { w: [0, 0, -300] }));
  system.setLoadFactor(2);
  const [{ nodes }] = Object.values(results(writeModel(system, { format })));
  expect(Object.values(nodes ?? {})[1].disp.uz).toBeCloseTo(2 * (TIP + 0.001 - (300 * 16) / (8 * 16e6)), 14);
});

test('nested combinations and loose loads are flattened', () => {
  const { system, tip } = cantilever();
  const unit = new LoadCase('unit', [new NodalLoad(tip, { uy: -1000 })]);
  const load = [
    new Combination('outer', [
      [new Combination('inner', [[unit, 2]]), 3],
      [unit, 1],
    ]),
    new NodalLoad(tip, { uy: -1000 }),
  ];
  const text = writeModel(new Study(system, { analyses: [{ id: 'a', solver: new LinearSolver({ load }) }] }));
  expect(results(text).a.nodes?.[tip.id].disp.uy).toBeCloseTo(8 * TIP, 14);
});

test('what a format cannot hold is refused by name', () => {
  const { system } = cantilever({ id: 'beam', release: 'joist', divisions: 2 });
  expect(refusal(() => writeModel(system, { format: 'ffin' })).message).toMatch(
    /release of Element "beam".*\n.*divisions of Element "beam"/,
  );
  expect(refusal(() => writeModel(readModel(fixture('cantilever.3dd')), { format: 'ffin' })).message).toMatch(
    /"case2"/,
  );
  class Rubber extends Material {}
  expect(refusal(() => writeModel(cantilever({}, new Rubber({ E: 1, nu: 0.3 })).system)).message).toMatch(/Rubber/);
});

test('a plane frame is written as .ffin, held out of its plane', () => {
  const plane = {
    materials: { m: { E: 200e9, rho: 0 } },
    sections: { s: { A: 5e-3, Iz: 8e-5 } },
    nodes: [
      { id: 1, at: [0, 0], fix: ['ux', 'uy', 'rz'] },
      { id: 2, at: [0, 2], mass: 600 },
    ],
    elements: [{ id: 1, type: 'frame', nodes: [1, 2], material: 'm', section: 's' }],
    loadCases: { p: [{ type: 'point', element: 1, at: 2, force: [1000, 0] }] },
    analyses: [
      { id: 'a', type: 'linear', load: 'p' },
      { id: 'b', type: 'modal', modes: 6, rotaryInertia: true },
    ],
  };
  const { static: statics, modal } = results(writeModel(readModel(JSON.stringify(plane)), { format: 'ffin' }));
  expect(statics.nodes?.[2].disp.ux).toBeCloseTo(-TIP, 14);
  const frequencies = [-1000 / TIP, 5e8].map((k) => expect.closeTo(Math.sqrt(k / 600) / (2 * Math.PI), 6));
  expect(modal.modes).toEqual(frequencies.map((frequency) => expect.objectContaining({ frequency })));
});

test('a random frame reads back from either format with the same end forces', () => {
  const real = (min: number, max: number) => fc.integer({ min: 0, max: 1e9 }).map((n) => min + ((max - min) * n) / 1e9);
  const triple = (min: number, max: number) => fc.tuple(real(min, max), real(min, max), real(min, max));
  const span = fc.record({
    step: triple(0.5, 2),
    roll: real(-3, 3),
    w: triple(-9, 9),
    wEnd: triple(-9, 9),
    P: triple(-9, 9),
    T: real(-9, 9),
  });
  const property = fc.property(
    fc.array(span, { minLength: 1, maxLength: 4 }),
    fc.string({ unit: 'grapheme' }),
    (spans, title) => {
      const nodes = [{ id: 1, at: [0, 0, 0] }];
      for (const { step } of spans)
        nodes.push({ id: nodes.length + 1, at: step.map((x, i) => x + nodes[nodes.length - 1].at[i]) });
      const given = {
        title,
        materials: { m: { E: 2e8, G: 8e7, alpha: 1e-5 } },
        sections: { s: { A: 5e-3, Iy: 2e-5, Iz: 8e-5, J: 1e-5, Asy: 2e-3, Asz: 3e-3 } },
        nodes: nodes.map((node, i) => ({ ...node, fix: i === 0 || i === spans.length ? 'fixed' : 'free' })),
        elements: spans.map(({ roll }, i) => ({
          id: i + 1,
          type: 'frame',
          nodes: [i + 1, i + 2],
          material: 'm',
          section: 's',
          roll,
        })),
        loadCases: {
          all: spans.flatMap(({ w, wEnd, P, T }, i) => [
            { type: 'line', element: i + 1, w, wEnd, from: 0.1, to: 0.7 },
            { type: 'point', element: i + 1, force: P, at: 0.3 },
            { type: 'temperature', element: i + 1, uniform: T, gradientZ: T, alpha: 2e-5 },
          ]),
        },
        combinations: { uls: { all: 1.5 } },
        analyses: [{ id: 'static', type: 'linear', load: 'uls' }],
      };
      const forces = (content: string | object) =>
        Object.values(results(content).static.elements ?? {}).flatMap(({ start, end }) => [
          ...Object.values(start ?? {}),
          ...Object.values(end ?? {}),
        ]);
      const study = readModel(JSON.stringify(given));
      expect(forces(writeModel(study))).toEqual(forces(given));
      const ffin = writeModel(study, { format: 'ffin' });
      expect(forces(ffin)).toEqual(forces(given).map((force) => expect.closeTo(force, 7)));
      expect(readModel(ffin).title).toBe(title.replace(/[\r\n]+/g, ' '));
      expect(writeModel(readModel(ffin), { format: 'ffin' })).toBe(ffin);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 40 });
});

const WORDS = [
  '0',
  '-1',
  '1',
  '2',
  '0.5',
  '1e308',
  '-1e308',
  '1e-308',
  '1e-12',
  '2000000000',
  'null',
  'true',
  '[]',
  '{}',
  '""',
  '"__proto__"',
  '"ux"',
  '"B"',
  'x',
  ',',
  ';',
  '"',
  '\n',
  '',
];

test.each(FIXTURES)('mutations of %s give only results or PurlinErrors', (name) => {
  const tokens = fixture(name).match(/"[^"\n]*"|[\w.+-]+|[\s\S]/g) ?? [];
  const places = [...tokens.keys()].filter((i) => /\w/.test(tokens[i]));
  const edit = fc.tuple(
    fc.noBias(fc.constantFrom(...places)),
    fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...places.map((i) => tokens[i]))),
  );
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const changed = new Map(edits);
    try {
      const study = readModel(tokens.map((token, i) => changed.get(i) ?? token).join(''));
      const result = study.run();
      expect(findNonFinite(result)).toBeUndefined();
      expect([...resultText(study.system, result, Object.keys(result.analyses))].join('')).not.toMatch(/\bNaN\b/);
      writeModel(study);
    } catch (error) {
      if (!(error instanceof PurlinError))
        throw new Error(edits.map(([i]) => tokens.slice(Math.max(0, i - 9), i + 1).join('')).join(' | '), {
          cause: error,
        });
    }
  });
  fc.assert(property, {
    seed: 6,
    numRuns: 150,
    endOnFailure: true,
  });
});
