import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { near } from './support/index.js';

beforeAll(() => {
  for (const call of ['log', 'table'] as const) vi.spyOn(console, call).mockImplementation(() => {});
});
afterAll(() => vi.restoreAllMocks());

test('snap-through: the path and both limit loads of the two-bar truss', async () => {
  const { system, limits } = await import('../examples/snap-through.js');
  const L = Math.hypot(5, 0.5);
  const load = (y: number) => (2 * 2e8 * y * (1 / Math.hypot(5, y) - 1 / L)) / 1000;
  const [lam, uy] = system.fetchRecord(['lam', ['uy', system.node('top')]]);
  near(
    lam,
    uy.map((u) => load(0.5 + u)),
  );
  const peak = load(Math.sqrt((25 * L) ** (2 / 3) - 25));
  near(limits, [peak, -peak]);
});

test("Lee's frame has the limit loads of the exact rod", async () => {
  const { path } = await import('../examples/lee-frame.js');
  near(
    path.criticalPoints.map(({ loadFactor }) => loadFactor),
    [1.85567, -0.94144],
    1e-4,
  );
});

test('the imperfection sweep follows (1 − ε^⅔)^(3/2)', async () => {
  const { sweep } = await import('../examples/imperfection-sweep.js');
  near(
    sweep.map(({ share }) => share),
    sweep.map(({ amplitude: e }) => Math.hypot(1, e) * (1 - (e / Math.hypot(1, e)) ** (2 / 3)) ** 1.5),
    1e-7,
  );
});

test('the Green-strain bar takes at most 15 lines, and snaps at 2·EA·h³/(3√3·L³)', async () => {
  const { path } = await import('../examples/green-strain-bar.js');
  const peak = 2000 / (3 * Math.sqrt(3) * 17 ** 1.5);
  near(
    path.criticalPoints.map(({ loadFactor }) => loadFactor),
    [peak, -peak],
  );
  near(path.steps.at(-1).nodes.top.disp.uy, -2.2);
  const source = readFileSync(new URL('../examples/green-strain-bar.js', import.meta.url), 'utf8');
  expect(source.match(/export class[\s\S]*?\n}/)[0].split('\n').length).toBeLessThanOrEqual(15);
});

test('the beam on a foundation deflects by P·β/2k', async () => {
  const { deflection, check } = await import('../examples/elastic-foundation.js');
  near(deflection, (-1e4 * (1e6 / 16e6) ** 0.25) / 2e6, 1e-5);
  expect(check.findings).toEqual([]);
});

test("the warping bar has Vlasov's twist and bimoment", async () => {
  const { twist, bimoment } = await import('../examples/warping-torsion.js');
  const k = Math.sqrt(16 / 26);
  near(twist, (1000 / 16e3) * (4 - Math.tanh(4 * k) / k), 1e-5);
  near(bimoment, (-1000 * Math.tanh(4 * k)) / k, 1e-5);
});

test('the hysteretic material closes its loop', async () => {
  const { steps, check } = await import('../examples/hysteretic-material.js');
  near(
    steps.map(({ loadFactor }) => loadFactor),
    [0, 10, 14, -6, -14, 6, 14],
  );
  expect(check.findings).toEqual([]);
});

test('central differences give (P/k)(1 − cos nW), with sin(W/2) = ω·dt/2', async () => {
  const { time, ux } = await import('../examples/central-difference.js');
  near(
    ux,
    time.map((t) => 0.2 * (1 - Math.cos((t / 0.05) * 2 * Math.asin(0.125)))),
  );
  expect(time.length).toBe(41);
});
