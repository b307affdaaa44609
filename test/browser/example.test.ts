import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build, createLogger, type PreviewServer, preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launch, overflowOf, visit } from './chromium.js';

const root = mkdtempSync(join(tmpdir(), 'purlin-example-'));
const warnings: string[] = [];
let browser: Browser;
let server: PreviewServer;
let address: string;

/** Unpacks the packed library beside the example. Its dependencies are linked, so that no network is needed. */
function install(): void {
  const library = join(root, 'node_modules/purlin');
  mkdirSync(library, { recursive: true });
  execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', root]);
  const [tarball] = readdirSync(root).filter((name) => name.endsWith('.tgz'));
  execFileSync('tar', ['-xzf', join(root, tarball), '-C', library, '--strip-components=1']);
  for (const name of Object.keys(JSON.parse(readFileSync(join(library, 'package.json'), 'utf8')).dependencies)) {
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join('node_modules', name)), link);
  }
}

beforeAll(async () => {
  cpSync('examples/browser', root, { recursive: true, filter: (path) => !/node_modules|dist/.test(path) });
  install();
  const note = (message: string) => void warnings.push(message);
  const config = {
    root,
    configFile: false as const,
    customLogger: { ...createLogger('silent'), warn: note, warnOnce: note },
  };
  await build(config);
  server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  address = server.resolvedUrls?.local[0] as string;
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(root, { recursive: true });
});

it('bundles with Vite without a warning', () => {
  expect(warnings).toEqual([]);
});

it('solves again as the sliders move, and loads none of the report’s page', async () => {
  const page = await visit(browser, address);
  const value = async (id: string) => Number.parseFloat(await page.locator(`#${id}`).innerText());
  // By the lever rule the left support carries 400 (1 − x/60) kN.
  expect(await value('reaction')).toBe(280);
  const shape = await page.locator('#bent').getAttribute('d');
  await page.locator('#position').fill('30');
  expect(await value('reaction')).toBe(200);
  expect(await page.locator('#bent').getAttribute('d')).not.toBe(shape);
  // A slender parabolic arch under a load at its crown has the thrust 25PL/(128f).
  for (const rise of [10, 16]) {
    await page.locator('#rise').fill(String(rise));
    expect((await value('tie')) / ((25 * 400 * 60) / (128 * rise))).toBeCloseTo(1, 1);
  }
  await page.locator('#position').press('End');
  expect(await value('reaction')).toBe(0);
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => name.endsWith('.js'))
      .map(({ name }) => name),
  );
  for (const script of scripts)
    expect(readFileSync(join(root, 'dist', new URL(script).pathname), 'utf8')).not.toMatch(/H4sIA|WebGLRenderer/);
  expect(scripts.length).toBeGreaterThan(0);
});

it('fits a narrow window', async () => {
  expect(await overflowOf(await visit(browser, address, { viewport: { width: 340, height: 700 } }))).toBe(0);
});
