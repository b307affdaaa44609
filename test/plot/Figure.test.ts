import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { span } from '../support/index.js';
import { loadedBeam, texts } from './reading.js';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'purlin-figure-'));
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

async function saved(figure, name: string): Promise<Buffer> {
  await figure.save(join(folder, name));
  return readFileSync(join(folder, name));
}

test('it saves as SVG, PNG and PDF, with its letters', async () => {
  const { system } = loadedBeam();
  const figure = system.plot({ title: 'Beam 1' });
  expect(String(await saved(figure, 'a.svg'))).toBe(figure.svg);
  const png = await saved(figure, 'a.PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    3 * figure.width,
    3 * figure.height,
  ]);
  expect(png.equals(await saved(system.plot({ title: 'Beam 2' }), 'b.png'))).toBe(false);
  expect((await saved(figure, 'a.pdf')).toString('latin1')).toMatch(/^%PDF.*DejaVuSans.*FontFile2.*%%EOF\s*$/s);
  expect(readdirSync(folder).sort()).toEqual(['a.PNG', 'a.pdf', 'a.svg', 'b.png']);
});

test('markup and control characters in titles and ids stay text', async () => {
  const { system, b } = span([4, 0], 'fixed', 'free', { id: '<g/>&"' });
  b.addLoad([1], ['uy']);
  system.solve();
  const figure = system.beamValuePlot('M', { title: '</text><script>\u0000\u001b\ud800]]>' });
  expect(texts(figure)).toContain('</text><script>\uFFFD\uFFFD\uFFFD]]>');
  expect(texts(figure).join()).toContain('in <g/>&"');
  expect(figure.svg).not.toMatch(/<script|<g/);
  // The converter's parser refuses XML that is not well formed.
  expect((await saved(figure, 'a.png')).length).toBeGreaterThan(1000);
});

test('a save that fails says why, and leaves nothing behind', async () => {
  const figure = loadedBeam().system.plot();
  mkdirSync(join(folder, 'taken.svg'));
  for (const [name, words] of [
    ['a.jpg', '.svg, .png or .pdf'],
    ['missing/a.svg', 'folder exists'],
    ['taken.svg', 'taken.svg'],
  ])
    await expect(figure.save(join(folder, name))).rejects.toMatchObject({
      code: 'io',
      message: expect.stringContaining(words),
    });
  expect(readdirSync(folder)).toEqual(['taken.svg']);
});

test('without Node, saving is a typed error', async () => {
  const figure = loadedBeam().system.plot();
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  await expect(figure.save('a.png')).rejects.toMatchObject({
    code: 'io',
    message: expect.stringContaining('figure.svg'),
  });
});

test('a bundle for the browser holds no converter, font or Node module', async () => {
  const { metafile, warnings } = await build({
    entryPoints: ['src/index.ts'],
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  expect(inputs).toContain('src/plot/save.ts');
  expect(inputs.filter((path) => /resvg|pdfkit|dejavu|\/three\//.test(path))).toEqual([]);
  expect(warnings).toEqual([]);
});
