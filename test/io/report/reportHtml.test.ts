import { gunzipSync } from 'node:zlib';
import { build } from 'esbuild';
import fc from 'fast-check';
import { LinearSolver, Node, reportHtml, System } from 'purlin';
import { describe, expect, it } from 'vitest';
import { BEND_STEPS, type Chapter, type Contents, type Table } from '../../../src/io/report/data.js';
import { tableOf } from '../../../src/io/report/tables.js';
import { format, round } from '../../../src/io/report/values.js';
import {
  A,
  beam,
  block,
  building,
  E,
  I,
  linkage,
  MARKUP,
  oscillator,
  RHO,
  reportOf,
  SNAP_LIMIT,
  STATIC,
  snap,
  studyOf,
} from './models.js';

function dataIn(html: string): { contents: Contents; chapters: Chapter[] } {
  const [contents, ...chapters] = [...html.matchAll(/<script type="application\/gzip">([^<]*)/g)].map(([, text]) =>
    JSON.parse(gunzipSync(Buffer.from(text, 'base64')).toString()),
  );
  return { contents, chapters };
}
const read = async (model: object) => dataIn(await reportOf(model));
const titled = (tables: Table[], title: string) => tables.find((table) => table.title === title) as Table;
const column = ({ columns, rows }: Table, name: string) => rows.map((row) => row[columns.indexOf(name)]);

describe('a static state', () => {
  it('has the textbook diagram, sag, reactions and balance of a simple beam', async () => {
    const { contents, chapters } = await read(beam([STATIC]));
    const { picture, tables } = chapters[0].slides[0];
    expect(contents.names).toEqual(['static · linear · load w']);
    expect(Object.keys(picture?.forces ?? {})).toEqual(['Fy', 'Mz']);
    picture?.along.forEach((s, i) => {
      expect(Math.abs(Number(picture.forces.Mz?.[i]) - 96_000 * s * (1 - s))).toBeLessThan(10);
    });
    expect(Number(picture?.largest) / ((5 * 3000 * 8 ** 4) / (384 * E * I))).toBeCloseTo(1, 5);
    expect(Math.min(...(picture?.bends ?? []))).toBe(-BEND_STEPS);
    expect(column(titled(tables, 'Reactions'), 'uy')).toEqual([12_000, 12_000]);
    expect(chapters[0].balance?.table.rows[1].slice(0, 3)).toEqual(['Fy', -24_000, 24_000]);
    expect(chapters[0].balance?.error).toBeLessThan(1e-10);
  });

  it('finds fault with sums that do not balance', async () => {
    const study = studyOf(beam([STATIC]));
    const results = study.run();
    results.analyses.static.equilibrium?.reactions.force.splice(1, 1, 18_000);
    expect(dataIn(await reportHtml(study.system, results)).chapters[0].balance?.error).toBeCloseTo(0.25);
  });

  it('raises no alarm where loads balance among themselves, or strain nothing', async () => {
    const plate = block(2);
    const pull = [...plate.loadCases.pull, { type: 'face', element: 'block', nodes: ['n0', 'n3'], pressure: -1e6 }];
    const settle = [{ type: 'prescribed', node: 'B', values: { uy: -0.0137 } }];
    for (const model of [
      { ...plate, loadCases: { pull } },
      { ...beam([STATIC]), loadCases: { w: settle } },
    ])
      expect((await read(model)).chapters[0].balance?.error).toBeLessThan(1e-6);
  });

  it.each([2, 3] as const)('has the uniform stress of a block in %i dimensions', async (dimension) => {
    const { contents, chapters } = await read(block(dimension));
    expect(contents.structure.triangles).toHaveLength(dimension === 2 ? 6 : 36);
    expect(chapters[0].slides[0].picture?.fields.sxx).toEqual(Array(2 ** dimension).fill(1e6));
    expect(chapters[0].slides[0].picture?.fields.syy).toEqual(Array(2 ** dimension).fill(0));
  });

  it('draws no diagram from a model that has changed since, but falls back on stations', async () => {
    const study = studyOf(beam([STATIC, { ...STATIC, id: 'stations', stations: 5 }]));
    const results = study.run();
    study.system.addNode(new Node(20, 0));
    const [bare, stations] = dataIn(await reportHtml(study.system, results)).chapters;
    expect(bare.slides[0].picture?.forces).toEqual({});
    expect(bare.notes.join()).toMatch(/no diagram/);
    expect(stations.slides[0].picture?.forces.Mz).toEqual([0, 18_000, 24_000, 18_000, 0]);
  });
});

describe('steps and modes', () => {
  it.each([{}, { record: { nodes: ['top'], elements: [] } }])(
    'puts critical points in path order: %j',
    async (more) => {
      const { contents, chapters } = await read(snap(more));
      const { at, critical, histories } = chapters[0].curves as NonNullable<Chapter['curves']>;
      expect(critical.map(({ point }) => round(at[point] / SNAP_LIMIT, 4))).toEqual([1, -1]);
      const [name, uy] = histories[0].values[0] as [string, number[]];
      expect([histories[0].id, name]).toEqual(['top', 'disp uy']);
      expect(uy).toEqual([...uy].sort((a, b) => b - a));
      expect(/at rest/.test(chapters[0].notes.join())).toBe('record' in more);
      expect(contents.names[1]).toBe('path · critical modes');
    },
  );

  it('shows a yielding bar as it was at each step, and leaves its history alone', async () => {
    const study = studyOf({
      materials: { m: { E: 100, fy: 1, H: 100 } },
      sections: { s: { A: 1 } },
      nodes: [
        { id: 'a', at: [0], fix: ['ux'] },
        { id: 'b', at: [1] },
      ],
      elements: [{ id: 'bar', type: 'truss', nodes: ['a', 'b'], material: 'm', section: 's' }],
      loadCases: { p: [{ type: 'nodal', node: 'b', values: { ux: 1 } }] },
      analyses: [{ id: 'pull', type: 'nonlinear', load: 'p', factors: [0.5, 2, 1] }],
    });
    const { slides } = dataIn(await reportHtml(study.system, study.run())).chapters[0];
    expect(slides.map(({ picture }) => picture?.forces.Fx?.[0] ?? 0)).toEqual([0, 0.5, 2, 1]);
    expect(study.system.elements[0].getResults().axial).toBeCloseTo(1, 6);
  });

  it('keeps all of 1000 time steps of a small model', async () => {
    const [{ slides, notes }] = (await read(oscillator(1000))).chapters;
    expect(slides).toHaveLength(1001);
    expect(notes).toEqual([]);
    expect(slides[500].picture?.moved[3]).toBeCloseTo(-1, 3);
  });

  it('thins a longer history, says so, and keeps the whole curve', async () => {
    const [{ slides, notes, curves }] = (await read(oscillator(5000))).chapters;
    expect(slides.length).toBeLessThan(2100);
    expect(slides.at(-1)?.point).toBe(5000);
    expect(notes.join()).toContain(`holds ${slides.length} of 5,001 steps`);
    expect(curves?.histories[0].values[0][1]).toHaveLength(5001);
  });

  it('lists frequencies and buckling factors, and bends members through their inner nodes', async () => {
    const analyses = [
      { id: 'modal', type: 'modal', modes: 2 },
      { id: 'buckling', type: 'buckling', load: 'thrust', modes: 1 },
    ];
    const [modal, buckling] = (await read(beam(analyses))).chapters;
    const first = (chapter: Chapter, name: string) => Number(column(titled(chapter.tables, 'Modes'), name)[0]);
    expect(first(modal, 'frequency') / ((Math.PI / 128) * Math.sqrt((E * I) / (RHO * A)))).toBeCloseTo(1, 3);
    expect(first(buckling, 'factor') / ((Math.PI ** 2 * E * I) / 64e3)).toBeCloseTo(1, 3);
    const { along = [], bends = [] } = modal.slides[0].picture ?? {};
    expect(Math.abs(bends[3 * along.indexOf(0.25) + 1]) / BEND_STEPS).toBeCloseTo(Math.SQRT1_2, 2);
  });
});

describe('results that are no single state', () => {
  it('draws both bounds of an envelope, through an extreme that lies between its stations', async () => {
    const model = beam([{ id: 'e', type: 'envelope', loads: ['w', 'up'], stations: 4 }]);
    const { chapters } = await read({ ...model, combinations: { up: { w: -0.5, thrust: 1 } } });
    const { along, forces } = chapters[0].slides[0].picture;
    expect(Object.keys(forces)).toEqual(['Fx', 'Fy', 'Mz']);
    expect([Math.min(...forces.Mz), Math.max(...forces.Mz)]).toEqual([-12_000, 24_000]);
    expect([24_000, -12_000].map((peak) => along[forces.Mz.indexOf(peak)])).toEqual([0.5, 0.5]);
    expect(new Set(forces.Fx)).toEqual(new Set([0, -1000]));
  });

  it('tabulates an envelope without stations, a spectrum and a condensation, and draws none', async () => {
    const { chapters } = await read(
      beam([
        { id: 'e', type: 'envelope', loads: ['w', 'thrust'] },
        {
          id: 's',
          type: 'responseSpectrum',
          modes: 2,
          direction: [0, 1],
          spectrum: [
            [0, 1],
            [5, 1],
          ],
        },
        { id: 'c', type: 'condensation', method: 'static', keep: [{ node: 'B', dofs: ['ux'] }] },
      ]),
    );
    expect(chapters.map(({ slides }) => slides[0].picture)).toEqual([undefined, undefined, undefined]);
    expect(titled(chapters[0].slides[0].tables, 'Reactions').rows).toContainEqual([
      'B',
      'uy',
      0,
      'thrust',
      12_000,
      'w',
    ]);
    expect(titled(chapters[1].tables, 'Modes').rows).toHaveLength(2);
    expect(titled(chapters[2].tables, 'Stiffness K')).toMatchObject({
      columns: ['dof', 'B ux'],
      rows: [['B ux', (E * A) / 8]],
    });
  });

  it('takes whatever a solver returns', async () => {
    const { system } = studyOf(beam([]));
    const loop: Record<string, unknown> = { size: 2n, node: system.nodes[0] };
    loop.self = loop;
    const analyses = {
      number: 4,
      nothing: undefined,
      list: Float64Array.of(1, Number.NaN),
      map: new Map([['k', 3]]),
      loop,
    };
    const { chapters } = dataIn(await reportHtml(system, { analyses }));
    expect(chapters.slice(0, 4).map(({ tables }) => tables[0]?.rows)).toEqual([
      [['value', 4]],
      undefined,
      [
        ['1', 1],
        ['2', 'NaN'],
      ],
      [[3]],
    ]);
    expect(titled(chapters[4].tables, 'Node').rows).toEqual([['Node "A"']]);
    const key = fc.constantFrom(
      'nodes',
      'elements',
      'steps',
      'modes',
      'criticalPoints',
      'equilibrium',
      'disp',
      'A',
      'K',
      'dofs',
      'time',
      'mode',
    );
    const anything = fc.anything({ key, maxDepth: 5, withBigInt: true, withMap: true, withTypedArray: true });
    await fc.assert(
      fc.asyncProperty(fc.array(anything, { minLength: 30, maxLength: 30 }), async (results) => {
        const report = dataIn(
          await reportHtml(system, { analyses: { ...results } as object as Record<string, unknown> }),
        );
        expect(report.chapters.length).toBeGreaterThanOrEqual(30);
      }),
      { seed: 1, numRuns: 10, endOnFailure: true },
    );
  });
});

describe('the file', () => {
  it('opens at the motion of a mechanism', async () => {
    const { contents, chapters } = await read(linkage);
    expect(contents.error?.code).toBe('mechanism');
    expect(chapters[contents.first].slides[0].picture?.moved.map(Math.abs)).toEqual([
      0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0,
    ]);
  });

  it('has its page loaded only when a report is made', async () => {
    const { metafile } = await build({
      entryPoints: ['src/index.ts'],
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
      outdir: 'unwritten',
      write: false,
      metafile: true,
    });
    const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
    expect(imports.filter(({ path }) => /^three|page\.generated/.test(path)).map(({ kind }) => kind)).toEqual([
      'dynamic-import',
    ]);
  });

  it('holds no markup of the user’s, names nothing outside, and carries the licence of three.js', async () => {
    const html = await reportOf({ ...beam([{ ...STATIC, id: MARKUP }], MARKUP), title: MARKUP });
    expect(html).not.toContain('<img');
    expect(dataIn(html).contents.title).toBe(MARKUP);
    expect(html).toMatch(/Content-Security-Policy" content="default-src 'none'; script-src 'sha256-/);
    expect(html).toMatch(/three\.js authors\s+Permission is hereby granted/);
  });

  it('stays under 1.5 MB for a building of 6,820 members, with every row', async () => {
    const html = await reportOf(building(10, 20));
    expect(html.length).toBeLessThan(1.5e6);
    expect(titled(dataIn(html).chapters[0].slides[0].tables, 'End forces').rows).toHaveLength(2 * 6820);
  });

  it('refuses what is no system or no results', async () => {
    const { system } = studyOf(beam([]));
    await expect(reportHtml({} as System, { analyses: {} })).rejects.toMatchObject({ code: 'invalid-model' });
    await expect(reportHtml(system, system.run(new LinearSolver()) as never)).rejects.toThrow(/analyses/);
    expect(dataIn(await reportHtml(new System(), { analyses: {} })).contents.names).toEqual(['Model']);
  });
});

describe('numbers', () => {
  it('are rounded to the digits asked for', () => {
    fc.assert(
      fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (value) => {
        const rounded = round(value, 4);
        expect(Math.abs(rounded - value)).toBeLessThanOrEqual(5.001e-4 * Math.abs(value));
        expect(Number(rounded.toPrecision(4))).toBe(rounded);
      }),
      { seed: 1 },
    );
    expect([-1234.56, 2.5e-7, 1e6, -0].map((value) => format(value))).toEqual(['−1235', '2.5e-7', '1e6', '0']);
  });

  it('that govern any column survive the thinning of a table', () => {
    const rows = [
      [1, 0.001],
      [900, 0.002],
      [2, -0.05],
      [3, 0],
    ].map(([a, b]) => new Map(Object.entries({ a, b })));
    expect(tableOf('t', rows, 2)).toMatchObject({
      rows: [
        [900, 0.002],
        [2, -0.05],
      ],
      note: expect.stringContaining('of 4 rows'),
    });
  });
});
