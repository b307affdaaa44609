import { Material, NodalLoad, Node, RigidLink, Section, Spring, Truss } from 'purlin';
import { describe, expect, it } from 'vitest';
import { build, fails, near } from '../../support/index.js';
import { beam, history, trace } from './models.js';

/** The period of a pendulum of unit length released from the horizontal: 4 K(½) / √g. */
const PERIOD = (4 * 1.8540746773) / Math.sqrt(9.81);

describe('a nonlinear time history', () => {
  it.each([2, 3])('swings a mass on a rigid link in %d dimensions, and keeps doing so', (dimension) => {
    const pivot = new Node([0, 0, 0].slice(0, dimension), { id: 'pivot', fix: 'pinned' });
    const bob = new Node(dimension === 2 ? [1, 0] : [0.6, 0, 0.8], { id: 'bob', mass: 2 });
    const system = build(new RigidLink(pivot, bob));
    const load = new NodalLoad(bob, { uy: -2 * 9.81 });
    const steps = history(system, { dt: PERIOD / 200, duration: 4 * PERIOD, load, nonlinear: true });
    const depths = trace(steps, 'bob', 'disp', 'uy');
    near(
      [50, 100, 150, 200, 750].map((n) => depths[n]),
      [-1, 0, -1, 0, -1],
      2e-3,
    );
    // The link pulls with 3 m g cos θ.
    near(
      trace(steps, 'pivot', 'reaction', 'uy'),
      depths.map((y) => 3 * 2 * 9.81 * y * y),
      0.01,
    );
    expect(system.warnings).toEqual([]);
  });

  it('starts a spinning link with its centripetal force, from a large angle', () => {
    const [pivot, bob] = [new Node([0, 0], { id: 'pivot', fix: 'pinned' }), new Node([2, 0], { id: 'bob', mass: 3 })];
    const system = build(new RigidLink(pivot, bob));
    const initial = { disp: new Map([[pivot, { rz: 1 }]]), vel: new Map([[pivot, { rz: 5 }]]) };
    const steps = history(system, { dt: 0.002, duration: 1, initial, nonlinear: true });
    near(
      trace(steps, 'pivot', 'reaction', 'ux'),
      steps.map(({ time }) => -150 * Math.cos(1 + 5 * time)),
      1e-3,
    );
  });

  it('follows a mass on a rigid link under a very small load', () => {
    const [pivot, bob] = [new Node([0, 0], { fix: 'pinned' }), new Node([0.7, 1.3], { id: 'bob', mass: 200 })];
    const system = build(new RigidLink(pivot, bob), new Spring(pivot, { stiffness: { rz: 1e6 } }));
    const steps = history(system, { dt: 0.01, duration: 0.1, load: new NodalLoad(bob, { rz: 0.01 }), nonlinear: true });
    const turn = 2 * Math.atan(0.005 * Math.sqrt(1e6 / (200 * (0.7 ** 2 + 1.3 ** 2))));
    near(
      trace(steps, 'bob', 'disp', 'rz'),
      steps.map((_, n) => 1e-8 * (1 - Math.cos(n * turn))),
      1e-6,
    );
  });

  it('does not damp a rigid rotation by stiffness', () => {
    const [pivot, bob] = [new Node([0, 0], { fix: 'pinned' }), new Node([1, 0], { id: 'bob', mass: 1 })];
    const bar = { material: new Material({ E: 1e7, rho: 0 }), section: new Section({ A: 1 }) };
    const system = build(new Truss(pivot, bob, bar));
    const options = { dt: 0.005, duration: 3, damping: { stiffness: 1e-3 }, nonlinear: true };
    const steps = history(system, { ...options, initial: { vel: [[bob, { uy: 1 }]] } });
    // Only the bar's tension damps it: v′ = −0.001 v³.
    const speeds = steps.map(({ nodes }) => Math.hypot(...Object.values(nodes.bob.vel ?? {})));
    near(
      speeds,
      steps.map(({ time }) => (1 + 2e-3 * time) ** -0.5),
      1e-4,
    );
  });

  it.each([0, 1e-6])('leaves the set that the energy of a blow demands, with stiffness damping %d', (stiffness) => {
    const [a, b] = [new Node([0], { fix: 'fixed' }), new Node([1], { id: 'b', mass: 1 })];
    const bar = { material: new Material({ E: 1e4, rho: 0, fy: 10, H: 0 }), section: new Section({ A: 1 }) };
    const system = build(new Truss(a, b, bar));
    const options = { dt: 2e-4, duration: 0.2, damping: { stiffness }, nonlinear: true };
    const u = trace(history(system, { ...options, initial: { vel: [[b, { ux: 0.5 }]] } }), 'b', 'disp', 'ux');
    // ½ m v² = fy (peak − ½ fy / E), and then it swings elastically.
    near([Math.max(...u), Math.min(...u.slice(500))], [0.013, 0.011], 1e-3);
  });

  it('bounces off a spring that only pushes', () => {
    const [wall, ball] = [new Node([0], { fix: 'fixed' }), new Node([1], { id: 'ball', mass: 1 })];
    const system = build(new Spring(wall, ball, { k: 100, only: 'compression' }));
    history(system, { dt: 1e-3, duration: 1, initial: { vel: [[ball, { ux: -1 }]] }, nonlinear: true });
    expect(ball.getDisp('ux')).toBeCloseTo(1 - Math.PI / 10, 4);
  });

  it('cuts a step that does not converge, and says where it gave up', () => {
    const [pivot, bob] = [new Node([0, 0], { fix: 'pinned' }), new Node([1, 0], { id: 'bob', mass: 1 })];
    const system = build(new RigidLink(pivot, bob));
    const options = { dt: PERIOD / 4, duration: PERIOD / 4, load: new NodalLoad(bob, { uy: -9.81 }), nonlinear: true };
    const steps = history(system, { ...options, maxIter: 2 });
    near(trace(steps, 'bob', 'disp', 'ux'), [0, -1], 0.02);
    fails(
      () => history(system, { ...options, dt: 1e3, duration: 1e3, maxIter: 1 }),
      'no-convergence',
      'Step 1 ',
      ' time 0',
    );
  });

  it('keeps a stiff bar from gaining energy as it swings, and warns that its force rings', () => {
    const [pivot, bob] = [new Node([0, 0], { fix: 'pinned' }), new Node([1, 0], { id: 'bob', mass: 2 })];
    const bar = { material: new Material({ E: 1e8, rho: 0 }), section: new Section({ A: 1 }) };
    const system = build(new Truss(pivot, bob, bar));
    const load = new NodalLoad(bob, { uy: -2 * 9.81 });
    const steps = history(system, { dt: PERIOD / 100, duration: 3 * PERIOD, load, nonlinear: true });
    const heads = steps.map(
      ({ nodes: { bob } }) => Math.hypot(...Object.values(bob.vel ?? {})) ** 2 / 19.62 + bob.disp.uy,
    );
    expect(Math.max(...heads.map(Math.abs))).toBeLessThan(0.03);
    expect(system.warnings).toEqual([expect.stringMatching(/forces most of all/)]);
  });

  it.each([0.01, 0.04])('warns as soon as the force of a stiff bar rings, at steps of %d', (dt) => {
    const [pivot, bob] = [new Node([0, 0], { fix: 'pinned' }), new Node([1, 0], { id: 'bob', mass: 1 })];
    const bar = { id: 'bar', material: new Material({ E: 1e10, rho: 0 }), section: new Section({ A: 1 }) };
    const system = build(new Truss(pivot, bob, bar));
    let [taken, warnedAt] = [0, 0];
    system.on('step', () => taken++);
    system.on('warning', () => (warnedAt ||= taken));
    const steps = history(system, { dt, duration: 3, load: new NodalLoad(bob, { uy: -9.81 }), nonlinear: true });
    // The bar pulls with 3 m g cos θ.
    const errors = steps.map(({ nodes, elements }) => Math.abs(Number(elements.bar.axial) / 29.43 + nodes.bob.disp.uy));
    expect(warnedAt).toBeGreaterThan(errors.findIndex((error) => error > 0.02));
    expect(Math.max(...errors.slice(0, warnedAt))).toBeLessThan(15 * dt);
  });

  it('warns when even cut steps cannot follow an impact', () => {
    const [wall, ball] = [new Node([0], { fix: 'fixed' }), new Node([1], { mass: 1 })];
    const system = build(new Spring(wall, ball, { k: 1e10, only: 'compression' }));
    const initial = { disp: new Map([[ball, { ux: 0.33 }]]), vel: new Map([[ball, { ux: -1 }]]) };
    history(system, { dt: 0.1, duration: 1, initial, nonlinear: true });
    expect(system.warnings).toEqual([expect.stringMatching(/do not keep the energy/)]);
  });

  it('swings a bar of lumped mass, and warns when consistent mass turns far', () => {
    const { system } = beam([1, 0], { fix: 'pinned' }, {}, { divisions: 10 });
    const ground = { direction: [0, 1], series: [[0, 9.81]] } as const;
    const quarter = (PERIOD / 4) * Math.sqrt(2 / 3);
    const options = { dt: quarter / 50, duration: quarter, ground, gamma: 0.505, beta: 0.253, nonlinear: true };
    near([history(system, { ...options, mass: 'lumped' })[50].nodes.b.disp.rz], [-Math.PI / 2], 0.01);
    expect(system.warnings).toEqual([]);
    history(system, options);
    expect(system.warnings).toEqual([expect.stringMatching(/has turned/)]);
  });
});
