import { Element, type ElementState, type Node, readModel, registerElement, writeModel } from 'purlin';
import { expect, test } from 'vitest';
import { jsonSchema } from '../../src/io/json/jsonSchema.js';
import { edited, fixture, refusal, results, TIP } from './support.js';

const model = () => JSON.parse(fixture('cantilever.json'));
const tip = (analyses) => analyses.static.nodes[2].disp.uy;

test('a cantilever deflects by P L³ / 3 E I', () => {
  expect(tip(results(fixture('cantilever.json')))).toBeCloseTo(TIP, 14);
});

test.each([
  [
    '"section": "box"',
    '"sectoin": "box"',
    'invalid-model',
    /^line 10: Element "1".*"sectoin". Did you mean "section"\?$/,
  ],
  ['"analyses"', '"analysis"', 'invalid-model', /^line 12: .*Did you mean "analyses"/],
  [
    '"material": "steel"',
    '"material": "stel"',
    'invalid-model',
    /^line 10: Element "1".*no material "stel". Did you mean "steel"/,
  ],
  ['"nu": 0.25', '"nu": 0.25, "E": 1', 'invalid-model', /^line 4: The key "E" is repeated/],
  ['"nu": 0.25', '"nu": 0.25, "\\u0045": 1', 'invalid-model', /^line 4: The key "E" is repeated/],
  ['"nu": 0.25', '"nu": 0,25', 'syntax', /^line 4: .*decimals with a point/],
  ['"nu": 0.25', '"nu": 1e999', 'invalid-model', /^line 4: Material "steel": nu must be/],
  ['"id": 2,', '"id": 1,', 'invalid-model', /^line 8: .*Another node has the id "1"/],
  ['[2.0, 0, 0]', '[0, 0, 0]', 'invalid-model', /^line 10: Element "1": It has zero length/],
  ['"uy": -1000', '"T": 5', 'invalid-model', /^line 11: .*Node "2" has no dof T/],
  ['"fixed"', '["ux", "uyy"]', 'invalid-model', /^line 7: .*uyy/],
  [', "load": "tip"', '', 'invalid-model', /^line 12: Analysis "static": load is missing/],
  ['"section": "box"', '"section": "box", "divisions": 1e9', 'too-large', /^line 10: Element "1".*divisions/],
  ['"type": "linear"', '"type": "newmark", "dt": 1e-12, "duration": 1', 'too-large', /^line 12: Analysis "static"/],
  ['[2.0, 0, 0]', '['.repeat(100_000), 'too-large', /nesting/],
])('%s changed to %s is refused', (from, to, code, message) => {
  const error = refusal(() => readModel(edited('cantilever.json', from, to)));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});

test('all problems come at once, and none twice', () => {
  const text = edited('cantilever.json', '"A": 0.005', '"A": -1')
    .replace('"node": 2', '"node": 3')
    .replace('"linear"', '"linar"');
  const { message } = refusal(() => readModel(text));
  expect(message.split('\n').map((line) => line.split(':')[0])).toEqual(['line 5', 'line 11', 'line 12']);
});

test('__proto__ and constructor are ordinary ids', () => {
  const text = fixture('cantilever.json')
    .replace(/"(steel|tip|static)"/g, '"__proto__"')
    .replaceAll('"box"', '"constructor"')
    .replace(/("id": |"node": |\[1, )2/g, '$1"__proto__"');
  for (const content of [text, writeModel(readModel(text))]) {
    const [[id, { nodes }]] = Object.entries(results(content));
    expect(id).toBe('__proto__');
    expect(new Map(Object.entries(nodes ?? {})).get('__proto__')?.disp.uy).toBeCloseTo(TIP, 14);
  }
});

test('a failure keeps what finished, the converged steps, and how a mechanism moves', () => {
  const given = model();
  given.materials.steel.fy = 1e6;
  given.nodes[1].fix = ['uy', 'uz'];
  given.elements[0].type = 'truss';
  given.loadCases.tip[0].values = { ux: 1000 };
  given.analyses.push(
    { id: 'yield', type: 'nonlinear', load: 'tip', factors: [2, 4, 6] },
    { ...given.analyses[0], id: 'never' },
  );
  const { analyses, error } = readModel(JSON.stringify(given)).run();
  // The bar yields at A fy = 5000.
  expect([Object.keys(analyses), error?.analysis]).toEqual([['static', 'yield'], 'yield']);
  expect(analyses.yield.steps?.map(({ loadFactor }) => loadFactor)).toEqual([0, 2, 4]);

  const loose = readModel(edited('cantilever.json', '"fixed"', '"yfree"')).run().error;
  expect(loose?.code).toBe('mechanism');
  expect(Math.abs(loose?.shape?.nodes[1].disp.uy ?? 0)).toBeCloseTo(1, 6);
});

test('an imperfection is amplified by 1 / (1 − P/Pcr), in its own analysis alone', () => {
  const given = model();
  const critical = (Math.PI ** 2 * 200e9 * 2e-5) / (4 * 2 ** 2);
  given.elements[0].divisions = 32;
  given.sections.box.J = 1e-4;
  given.loadCases.tip[0].values = { ux: -critical / 2 };
  const second = { type: 'pDelta', load: 'tip' };
  given.analyses = [
    { id: 'buckling', type: 'buckling', load: 'tip' },
    { id: 'bent', ...second, imperfection: { analysis: 'buckling', amplitude: 0.01 } },
    { id: 'straight', ...second },
  ];
  const { bent, straight } = results(given);
  expect(Math.abs(bent.nodes?.[2].disp.uz ?? 0)).toBeCloseTo(0.01, 4);
  expect(straight.nodes?.[2].disp.uz).toBeCloseTo(0, 12);
});

test('warnings are collected under their analysis', () => {
  const given = model();
  given.materials.steel.rho = undefined;
  given.nodes[1].mass = 10;
  given.analyses = [{ id: 'modes', type: 'modal' }];
  expect(readModel(JSON.stringify(given)).run().warnings).toEqual([
    expect.stringMatching(/^Analysis "modes": .*no rho/),
  ]);
});

test('a registered element has checked fields, and is written back', () => {
  class Ground extends Element {
    constructor(
      node: Node,
      private readonly k: number,
    ) {
      super([node], ['uy']);
    }
    update({ u, force, stiffness }: ElementState) {
      force[0] = this.k * u[0];
      stiffness.set(0, 0, this.k);
    }
  }
  const fields = { k: 'positive', load: 'number?', side: ['left', 'right'] } as const;
  registerElement('testGround', { nodes: 1, fields, create: ([node], { k, load = 1 }) => new Ground(node, k * load) });
  const given = model();
  // A spring as stiff as the beam halves the deflection.
  given.elements.push({ id: 'prop', type: 'testGround', nodes: [2], k: -500 / TIP, load: 2, side: 'left' });
  const analyses = results(writeModel(readModel(JSON.stringify(given))));
  expect(tip(analyses)).toBeCloseTo(TIP / 2, 14);
  expect(Object.keys(analyses.static.elements ?? {})).toContain('prop');
  given.elements[1].k = -1;
  expect(refusal(() => readModel(JSON.stringify(given))).message).toMatch(/Element "prop": k must be above 0/);
  expect(
    refusal(() => registerElement('frame', { nodes: 1, fields: {}, create: ([a]) => new Ground(a, 1) })).message,
  ).toMatch(/exists/);
});

test('the JSON Schema knows every type that the fixture of all keys uses', () => {
  const schema = JSON.stringify(jsonSchema());
  const keys = [...fixture('every-key.json').matchAll(/"type": "(\w+)"/g)].map(([, type]) => `"const":"${type}"`);
  expect(keys.filter((key) => !schema.includes(key))).toEqual([]);
  expect(schema).toContain('"additionalProperties":false');
});
