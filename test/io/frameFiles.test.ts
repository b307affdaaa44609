import { readModel } from 'purlin';
import { describe, expect, test } from 'vitest';
import { edited, fixture, refusal, results, TIP } from './support.js';

test('a .3dd file gives the closed forms of its cantilever', () => {
  const { case1, case2, modal, condensation } = results(fixture('cantilever.3dd'));
  expect(case1.nodes?.[2].disp.uy).toBeCloseTo(TIP, 14);
  // An axial point load stretches the part before it, beside the thermal strain.
  expect(case2.nodes?.[2].disp.ux).toBeCloseTo((50 * 0.4) / 1e9 + 1.2e-5 * 10 * 2, 14);
  expect(case2.nodes?.[1].reaction.uz).toBeCloseTo(2 * (7850 * 0.005 * 10 + 7.5), 8);
  expect(case2.nodes?.[1].reaction.uy).toBeCloseTo(3, 8);
  expect(case2.nodes?.[1].disp.uy).toBe(0.001);
  const mass = 100 + 10 + 7850 * 0.005;
  expect((modal.modes?.[0].frequency ?? 0) / (Math.sqrt((3 * 4e6) / 8 / mass) / 2 / Math.PI)).toBeCloseTo(1, 2);
  expect((condensation.K as number[][])[0][0] * TIP).toBeCloseTo(-1000, 6);
});

test('node radii are rigid arms, with a warning', () => {
  const { analyses, warnings } = readModel(edited('cantilever.3dd', '1  0    0 0  0', '1  0 0 0 1')).run();
  expect(analyses.case1.nodes?.[2].disp.uy).toBeCloseTo(TIP / 8, 14);
  expect(analyses.case1.nodes?.[1].reaction.rz).toBeCloseTo(2000, 8);
  expect(warnings).toEqual([expect.stringMatching(/radii.*10%/)]);
});

test('the older layout has four run settings', () => {
  expect(results(edited('cantilever.3dd', '0 0  10 1 0.5', '0 0  10 0.5'))).toEqual(results(fixture('cantilever.3dd')));
});

test('a .ffin file keeps its Doc records, and reads a curve at the element temperature', () => {
  const text = `${edited('cantilever.ffin', '2.0E+11', 'T3')}Curve, 3, 30:1e11, 10:3e11`;
  const study = readModel(text);
  expect([study.title, ...study.notes]).toEqual([
    'Cantilever, 2 m long, at 20 °C',
    'The tip load is 1 kN // not a comment',
  ]);
  expect(study.run().analyses.static.nodes?.[2].disp.uy).toBeCloseTo(TIP, 14);
});

test('Newmark steps until the time exceeds the termination time', () => {
  const run = (end: number) =>
    results(`${fixture('cantilever.ffin')}ModalParams,1,1,0,1e-9,0\nNewmarkBetaParams,0.1,0.5,0.25,${end}`);
  expect([0, 0.3, 0.35].map((end) => run(end).newmark.steps?.length)).toEqual([2, 5, 5]);
});

test.each([
  ['3dd', '2                       # nodes', '2000000000', 'too-large', /line 2/],
  ['3dd', '2.0E+11', '2.OE+11', 'syntax', /^line 8: .*"2.OE\+11"/],
  ['3dd', '1 1  0\n1                       # condensation\n1\n2  0 1 0 0 0 0', '', 'syntax', /ends before/],
  ['3dd', '1  1 2  0.005', '1  1 5  0.005', 'invalid-model', /^line 8: There is no node 5/],
  ['3dd', '1  0 0.001', '2  0 0.001', 'invalid-model', /^line 27: .*does not fix/],
  ['3dd', '50 0 0 0.4', '50 0 0 2.1', 'invalid-model', /^line 23: .*off the member/],
  ['3dd', '10 10 10 10', '10 20 10 10', 'invalid-model', /^line 25: .*depth/],
  ['ffin', 'Reaction', 'Raection', 'syntax', /^line 7: .*Did you mean "Reaction"/],
  ['ffin', '2, 2.0, 0', '2, 2,0, 0', 'syntax', /^line 6: Node has 6 fields/],
  ['ffin', '7850', '"7,850"', 'syntax', /^line 4: .*thousands/],
  ['ffin', '1, true,', '1, 2,', 'syntax', /^line 7: .*no flag/],
  ['ffin', '0.25', '29000', 'invalid-model', /^line 4: Material "7 steel": nu/],
  ['ffin', '1, 2, 0, 7', '1, 2, 2, 7', 'invalid-model', /^line 8: .*along the member/],
  ['ffin', 'Node, 1,', 'StaticParams,0,0,0,0\nNode, 1,', 'invalid-model', /^line 5: .*repeats that of line 3/],
  ['ffin', 'Node, 1,', 'CondensationParams,1\nNode, 1,', 'invalid-model', /CondensationParams needs ModalParams/],
  ['ffin', 'Node, 1,', 'Node,3,1,1,1,0\nNodalMass,3,5,0,0,0\nNode, 1,', 'invalid-model', /^line 6: Node 3 has a mass/],
] as const)('in a .%s file, %s changed to %s is refused', (format, from, to, code, message) => {
  const error = refusal(() => readModel(edited(`cantilever.${format}`, from, to), { format }));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});

describe.each(['json', 'ffin', '3dd'])('a .%s file as people save it', (format) => {
  const clean = fixture(`cantilever.${format}`);
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  /** Every line but the texts, cell by cell. */
  const cells = (join: (cells: string[]) => string) =>
    clean
      .split('\n')
      .map((line, i) => (i === 0 || line.startsWith('Doc') ? line : join(line.replace(/\s*#.*/, '').split(/,? +/))))
      .join('\n');
  const comma = (cell: string) => cell.replace('.', ',');
  const forms: Record<string, string | Uint8Array> = {
    'byte-order mark': Buffer.from(`\ufeff${clean}`),
    'UTF-16': utf16(`\ufeff${clean}`),
    'UTF-16, big end first, unmarked': utf16(clean).swap16(),
    'Windows-1252 with en dashes': Buffer.from(clean.replaceAll(' -', ' \x96'), 'latin1'),
    CRLF: clean.replaceAll('\n', '\r\n'),
    'CR and Ctrl-Z': `${clean.replaceAll('\n', '\r')}\x1a`,
    'Fortran exponents': clean.replace(/E(?=[+-])/g, 'D'),
    'typographic minus': clean.replaceAll('-', '−'),
    ...(format !== 'json' && {
      tabs: cells((row) => row.join('\t')),
      'padding and empty rows': cells((row) => `${row.join(',')},,,\n,,,,`),
      'quoted fields': cells((row) => row.map((cell) => `"${cell}"`).join(',')),
      'a line in each cell': cells((row) => `"${row.join(', ')}"`),
      capitals: cells((row) => row.join(', ').toUpperCase()),
      'semicolons and decimal commas': `sep=;\n${cells((row) => `${row.map(comma).join(';')};;`)}`,
      'tabs and decimal commas': cells((row) => row.map(comma).join('\t')),
      'quoted decimal commas': cells((row) => row.map((cell) => `"${comma(cell)}"`).join(',')),
    }),
  };
  test.each(Object.entries(forms))('%s', (_, content) => {
    const study = readModel(content);
    expect(study.title).toBe('Cantilever, 2 m long, at 20 °C');
    expect(study.run().analyses).toEqual(results(clean));
  });
});

test('a mass that overflows is bad input, and no NaN comes back', () => {
  const result = readModel(edited('newmark-damped-scheme.ffin', 'NodalMass, 4, 80', 'NodalMass, 4, 1e308')).run();
  expect(result.error?.code).toBe('invalid-model');
  expect(JSON.stringify(result)).not.toContain('null');
});

test('a stray byte leaves UTF-8 as it is, and an unknown code page gets a warning', () => {
  const withBytes = (...bytes: number[]) =>
    readModel(Buffer.from([...Buffer.from(`${fixture('cantilever.ffin')}Doc, Größe `), ...bytes]));
  expect(withBytes(0xe9).notes.at(-1)).toBe('Größe é');
  expect(withBytes(0xc1, 0xe8, 0xeb, 0xf3, 0xf3).warnings).toEqual([expect.stringContaining('Windows-1252')]);
});

test('a point that may set off thousands is refused beside decimal commas', () => {
  const text = fixture('cantilever.ffin').replaceAll(', ', ';').replaceAll('.', ',').replace('7850', '7.850');
  expect(refusal(() => readModel(text)).message).toMatch(/^line 4: .*"7.850".*thousands/);
});
