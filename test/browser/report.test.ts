import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { reportHtml, writeModel } from 'purlin';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import {
  beam,
  block,
  building,
  linkage,
  MARKUP,
  oscillator,
  reportOf,
  SNAP_LIMIT,
  STATIC,
  snap,
  studyOf,
} from '../io/report/models.js';
import { launch, overflowOf, visit } from './chromium.js';

const folder = mkdtempSync(join(tmpdir(), 'purlin-report-'));
const file = join(folder, 'report.html');
let browser: Browser;

beforeAll(async () => {
  browser = await launch();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const ready = (page: Page) => page.waitForSelector('main[aria-busy=false]');
const control = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const text = (page: Page, selector: string) => page.locator(selector).innerText();

async function openFile(options?: BrowserContextOptions, using = browser): Promise<Page> {
  const page = await visit(using, pathToFileURL(file).href, options);
  await ready(page);
  return page;
}

async function open(model: object, options?: BrowserContextOptions, using = browser): Promise<Page> {
  writeFileSync(file, await reportOf(model));
  return openFile(options, using);
}

/** The pixels that three.js has drawn, without the symbols and buttons over them. */
async function picture(page: Page): Promise<string> {
  await page.evaluate(() => {
    for (const over of document.querySelectorAll<HTMLElement>('.stage > :not(:first-child)')) over.style.opacity = '0';
    return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  });
  return (await page.locator('.stage').screenshot()).toString('base64');
}

/** Checks that an action changes the picture. */
async function redraws(page: Page, action: () => Promise<unknown>): Promise<void> {
  const before = await picture(page);
  await action();
  await expect.poll(async () => (await picture(page)) !== before).toBe(true);
}

async function middleOf(page: Page): Promise<[number, number]> {
  const { x, y, width, height } = (await page.locator('.stage').boundingBox()) as DOMRect;
  return [x + width / 2, y + height / 2];
}

it('shows what the command wrote: shape, diagram, values, tables and equilibrium', async () => {
  const model = join(folder, 'beam.json');
  writeFileSync(model, writeModel(studyOf(beam([STATIC])), { format: 'json' }));
  execFileSync(process.execPath, ['dist/cli.js', 'run', model, '--out', folder], { stdio: 'pipe' });
  const page = await openFile();
  // The sag 5wL⁴/(384EI) is 8 mm, so 100 times it is a tenth of the span.
  expect(await text(page, 'figcaption')).toMatch(/Displacements × (50|100)\.[\s\S]*0\.008$/);
  expect(await text(page, '.balance')).toMatch(/Balanced[\s\S]*Fy\s+−24000\s+24000/);
  await redraws(page, () => control(page, 'Magnification').fill('20'));
  expect(await text(page, 'figcaption')).toContain('× 20.');
  await redraws(page, () => control(page, 'Show').selectOption('Bending moment Mz'));
  await redraws(page, () => control(page, 'Show').selectOption('Loads and reactions'));
  const [x, y] = await middleOf(page);
  await page.mouse.click(x, y);
  expect(await text(page, '.values')).toMatch(/Element AB[\s\S]*Mz\s+0\s+24000/);
  for (let at = x + 250; at < x + 430 && !(await text(page, '.values')).startsWith('Node'); at += 12)
    await page.mouse.click(at, y);
  expect(await text(page, '.values')).toMatch(/Node B[\s\S]*Reactions\s+uy\s+12000/);
  await press(page, 'Reactions');
  expect(await text(page, '.tables tbody')).toMatch(/A\s+0\s+12000\s+B\s+12000/);
});

it.each([2, 3] as const)('draws contours on a block in %i dimensions, and picks it', async (dimension) => {
  const page = await open(block(dimension));
  await redraws(page, () => control(page, 'Show').selectOption('Stress sxx'));
  expect(await text(page, '.legend')).toBe('1e6');
  for (const index of (await control(page, 'Show').locator('option').all()).keys())
    await control(page, 'Show').selectOption({ index });
  const [x, y] = await middleOf(page);
  await page.mouse.click(x - 20, y + 30);
  expect(await text(page, '.values')).toMatch(/Element block[\s\S]*sxx\s+1e6/);
});

it('ties the load path and its critical points to the slider', async () => {
  const page = await open(snap());
  const dot = () => page.locator('.now').getAttribute('transform');
  await redraws(page, () => page.locator('.critical button').first().click());
  const [, factor] = /Limit point · load factor (.*)/.exec(await text(page, '.step')) ?? [];
  expect(Number(factor) / SNAP_LIMIT).toBeCloseTo(1, 4);
  expect(await dot()).toBe(await page.locator('svg .limit').first().getAttribute('transform'));
  await control(page, 'Step').press('ArrowRight');
  expect(await text(page, '.step')).toMatch(/^Step/);
  expect(await dot()).not.toBe(await page.locator('svg .limit').first().getAttribute('transform'));
  await page.locator('svg .limit').last().click({ force: true });
  expect(await text(page, '.step')).toMatch(/Limit point · load factor −/);
});

it('plays a history of 1000 steps', async () => {
  const page = await open(oscillator(1000));
  await redraws(page, () => control(page, 'Step').fill('500'));
  expect(await text(page, '.chart .hint')).toBe('disp ux = −1 at time 0.5');
  await press(page, 'Play');
  await expect.poll(async () => Number(await control(page, 'Step').inputValue())).toBeGreaterThan(510);
  await control(page, 'Step').press('Home');
  expect(await text(page, '.player')).toMatch(/Play\s+Step 0 · time 0/);
});

it('swings modes until paused, and switches between them', async () => {
  const page = await open(beam([STATIC, { id: 'modal', type: 'modal', modes: 3 }]));
  await control(page, 'Analysis').selectOption('modal');
  await ready(page);
  await redraws(page, async () => {});
  await press(page, 'Pause');
  const still = await picture(page);
  expect((await picture(page)) === still).toBe(true);
  await redraws(page, () => control(page, 'Mode').selectOption({ index: 1 }));
  expect(await text(page, '.tables thead')).toContain('frequency');
});

it('shows a mechanism in motion, unless the reader prefers stillness', async () => {
  const page = await open(linkage);
  expect(await page.getByRole('alert').innerText()).toMatch(/failed \(mechanism\).*"B"/);
  await redraws(page, async () => {});
  expect(await text(await openFile({ reducedMotion: 'reduce' }), '.play')).toBe('Play');
});

it('shows what finished before a failure, and the warnings', async () => {
  const model = beam([STATIC, { id: 'second', type: 'pDelta', load: 'crush' }]);
  const study = studyOf({ ...model, combinations: { crush: { thrust: 1e4 } } });
  study.warnings.push('Check the units.');
  writeFileSync(file, await reportHtml(study.system, study.run()));
  const page = await openFile();
  expect(await text(page, 'header')).toMatch(/failed \(unstable\)[\s\S]*Check the units\./);
  expect(await text(page, '.balance')).toContain('Balanced');
});

it('orbits and zooms by mouse and by keyboard, and reaches every control by Tab', async () => {
  const page = await open(building(1, 2));
  const [x, y] = await middleOf(page);
  await page.mouse.move(x, y);
  await redraws(page, () => page.mouse.wheel(0, 300));
  await redraws(page, async () => {
    await page.mouse.down();
    await page.mouse.move(x + 80, y + 20);
    await page.mouse.up();
  });
  for (const key of ['ArrowLeft', 'ArrowUp', 'Shift+ArrowRight', '+', '0'])
    await redraws(page, () => page.getByRole('application').press(key));
  await control(page, 'Analysis').focus();
  const reached: string[] = [];
  while (reached.at(-1) !== '0.0.0' && reached.length < 40) {
    await page.keyboard.press('Tab');
    reached.push(
      await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent ?? ''),
    );
  }
  expect(reached).toEqual(
    expect.arrayContaining([
      'Show',
      'Magnification',
      expect.stringMatching(/^Model view/),
      'Top',
      'End forces',
      'Find an id',
    ]),
  );
  await page.keyboard.press('Enter');
  expect(await text(page, '.values h2')).toBe('Node 0.0.0');
});

it('pages, sorts, searches and slices a building of 6,820 members', async () => {
  const page = await open(building(10, 20));
  expect(await text(page, '.balance')).toMatch(/Fx\s+2\.42e6\s+−2\.42e6/);
  await press(page, 'Next');
  expect(await text(page, '.count')).toBe('26–50 of 2,541 rows');
  await press(page, 'ux');
  expect(await page.locator('.tables tbody th').first().innerText()).toMatch(/\.20$/);
  await control(page, 'Find an id').fill('10.10.20');
  expect(await text(page, '.count')).toBe('1 row');
  await redraws(page, () => control(page, 'Plane').selectOption('y = 30'));
  await redraws(page, () => control(page, 'Show').selectOption('Bending moment My'));
});

it('keeps markup as text, and fits a narrow window in every kind of analysis', async () => {
  const analyses = [
    { ...STATIC, id: MARKUP },
    { id: 'path', type: 'nonlinear', load: 'w', factors: [1, 2] },
    { id: 'modal', type: 'modal', modes: 2 },
    { id: 'envelope', type: 'envelope', loads: ['w', 'thrust'], stations: 3 },
    { id: 'condensed', type: 'condensation', method: 'static', keep: [{ node: 'B', dofs: ['ux'] }] },
  ];
  const page = await open({ ...beam(analyses, MARKUP), title: MARKUP }, { viewport: { width: 340, height: 700 } });
  expect([await page.title(), await text(page, 'h1')]).toEqual([MARKUP, MARKUP]);
  await press(page, 'End forces');
  await page.locator('.link').first().click();
  expect(await text(page, '.values h2')).toBe(`Element ${MARKUP}`);
  for (const index of analyses.keys()) {
    await control(page, 'Analysis').selectOption({ index });
    await ready(page);
    expect(await overflowOf(page)).toBe(0);
    expect(await page.locator('img').count()).toBe(0);
  }
});

it('gives tables and curves where there is no WebGL', async () => {
  const plain = await launch('--disable-3d-apis');
  onTestFinished(() => plain.close());
  const page = await open(oscillator(100), {}, plain);
  expect(await text(page, '.viewer')).toContain('no WebGL');
  await control(page, 'Step').fill('50');
  expect(await text(page, '.tables tbody')).toMatch(/mass\s+−0\.9999/);
});
