import { NewmarkSolver, NodalLoad, Node, PrescribedLoad, RigidLink, Spring, SteppingError, Tie, Truss } from 'purlin';
import { describe, expect, it } from 'vitest';
import { build, fails, near } from '../../support/index.js';
import { A, beam, E, history, Iz, light, rho, section, steel, storeys, trace } from './models.js';

describe.each([false, true])('NewmarkSolver, nonlinear: %s', (nonlinear) => {
  it('keeps the energy of an undamped structure', () => {
    const [masses, stiffnesses] = [
      [2, 1, 3],
      [500, 9e4, 300],
    ];
    const { system, nodes } = storeys(masses, stiffnesses);
    const initial = { disp: new Map([[nodes[3], { ux: 0.1 }]]), vel: new Map([[nodes[1], { ux: 2 }]]) };
    const energies = history(system, { dt: 0.05, duration: 20, initial, nonlinear }).map((step) =>
      masses.reduce((sum, m, i) => {
        const stretch = step.nodes[i + 1].disp.ux - step.nodes[i].disp.ux;
        return sum + (m * (step.nodes[i + 1].vel?.ux ?? 0) ** 2 + stiffnesses[i] * stretch ** 2) / 2;
      }, 0),
    );
    near(energies, Array(401).fill(5.5));
  });

  it('converges with the square of dt, to the damping ratio asked for', () => {
    const { system, nodes } = storeys([1], [4 * Math.PI ** 2]);
    const [w, zeta] = [2 * Math.PI, 0.05];
    const wd = w * Math.sqrt(1 - zeta ** 2);
    const exact = (Math.exp(-zeta * w * 1.1) * Math.sin(wd * 1.1)) / wd;
    const errors = [0.02, 0.01, 0.005].map((dt) => {
      const damping = { ratios: [0.04, zeta], frequencies: [0.5, 1] } as const;
      history(system, { dt, duration: 1.1, damping, initial: { vel: [[nodes[1], { ux: 1 }]] }, nonlinear });
      return nodes[1].getDisp('ux') - exact;
    });
    near([errors[0] / errors[1], errors[1] / errors[2]], [4, 4], 0.01);
  });

  it('balances reactions against the inertia and damping of a shaken bar', () => {
    const [a, b] = [new Node([0], { id: 'a', fix: 'fixed', mass: 7 }), new Node([2], { id: 'b' })];
    const system = build(new Truss(a, b, { material: steel, section }));
    const ground = { direction: [3], series: [[0, 4]] } as const;
    const steps = history(system, {
      dt: 1e-4,
      duration: 0.01,
      ground,
      damping: { mass: 50, stiffness: 1e-5 },
      nonlinear,
    });
    const m = rho * A * 2;
    // The free end takes half the bar's inertia, on a third of its mass.
    expect(steps[0].nodes.b.acc?.ux).toBeCloseTo(-6, 9);
    const momentum = steps.map(
      ({ nodes: { b } }) => (m + 7) * 4 + (m / 2) * ((b.acc?.ux ?? 0) + 50 * (b.vel?.ux ?? 0)),
    );
    near(trace(steps, 'a', 'reaction', 'ux'), momentum, 1e-7);
  });

  it('shakes a mass on a skew guide by the part of the motion along it', () => {
    const node = new Node([0, 0], { id: 'n', mass: 2, axes: [[3, 4]], fix: ['uy'] });
    const system = build(new Spring(node, { stiffness: { ux: 200, uy: 200 } }));
    const steps = history(system, {
      dt: 0.02,
      duration: 1,
      ground: { direction: [1, 0], series: [[0, 5]] },
      nonlinear,
    });
    const exact = steps.map((_, n) => -0.03 * (1 - Math.cos(2 * n * Math.atan(0.1))));
    near(trace(steps, 'n', 'disp', 'ux'), exact);
    near(trace(steps, 'n', 'reaction', 'uy'), Array(51).fill(-8));
  });

  it('gives the same motion for a moved support as for its acceleration', () => {
    const { system, a } = beam([0, 3], { fix: 'fixed' }, { mass: 50 }, { divisions: 2 });
    const times = Array.from({ length: 401 }, (_, n) => n * 2.5e-4);
    const common = { dt: 2.5e-4, duration: 0.1, damping: { stiffness: 1e-3 }, nonlinear };
    const moved = history(system, {
      ...common,
      load: new PrescribedLoad(a, { ux: 1e-3 }),
      series: times.map((t) => [t, t ** 3]),
    });
    const shaken = history(system, {
      ...common,
      ground: {
        direction: [1, 0],
        series: [
          [0, 0],
          [1, 6e-3],
        ],
      },
    });
    const relative = trace(moved, 'b', 'disp', 'ux').map((u, n) => u - 1e-3 * times[n] ** 3);
    near(relative, trace(shaken, 'b', 'disp', 'ux'), 2e-3);
    const [one, other] = [moved, shaken].map((steps) => trace(steps, 'a', 'reaction', 'ux').slice(0, -1));
    near(one, other, 2e-3);
  });

  it('starts massless dofs in equilibrium, and keeps their rates smooth', () => {
    const { system, b } = beam([3, 0], { fix: 'fixed' }, { mass: 400 }, { material: light, divisions: 3 });
    const steps = history(system, { dt: 1e-3, duration: 0.3, load: new NodalLoad(b, { rz: 2 }), nonlinear });
    const [k, force] = [(3 * E * Iz) / 27, 1];
    const turn = 2 * Math.atan(Math.sqrt(k / 400) * 5e-4);
    const v = steps.map((_, n) => (force / k) * (1 - Math.cos(n * turn)));
    near(trace(steps, 'b', 'disp', 'uy'), v, 1e-6);
    near(
      trace(steps, 'b', 'disp', 'rz'),
      v.map((value) => value / 2 + 6 / (4 * E * Iz)),
      1e-6,
    );
    for (const field of ['vel', 'acc'] as const) {
      const following = trace(steps, 'b', field, 'uy').map((value) => value / 2);
      near(trace(steps, 'b', field, 'rz'), following, nonlinear ? 0.03 : 1e-6);
    }
    expect(system.warnings).toEqual([]);
  });

  it('finds a massless motion that is no single dof', () => {
    const [lead, mass] = [new Node([0, 0], { id: 'lead', fix: ['ux'] }), new Node([2, 0], { id: 'mass', mass: 3 })];
    const system = build(new RigidLink(lead, mass), new Spring(lead, { stiffness: { uy: 600, rz: 2400 } }));
    const steps = history(system, { dt: 0.02, duration: 1, load: new NodalLoad(lead, { uy: 6e-4 }), nonlinear });
    // Two springs of 600 in series, and half the load reaches the mass.
    const exact = steps.map((_, n) => 1e-6 * (1 - Math.cos(2 * n * Math.atan(0.1))));
    near(trace(steps, 'mass', 'disp', 'uy'), exact, 1e-6);
    near(
      trace(steps, 'lead', 'disp', 'uy'),
      exact.map((u) => (u + 1e-6) / 2),
      1e-6,
    );
  });

  it('stays still from a static start', () => {
    const { system, nodes } = storeys([2, 3], [100, 50]);
    const load = new NodalLoad(nodes[2], { ux: 10 });
    const steps = history(system, { dt: 0.1, duration: 1, load, initial: { static: true }, nonlinear });
    near(trace(steps, '2', 'disp', 'ux'), Array(11).fill(0.3));
  });

  it('lets a free body fly', () => {
    const { system } = beam([1, 2, 2], {}, {}, { divisions: 2 });
    const ground = { direction: [0, 0, 1], series: [[0, 10]] } as const;
    const steps = history(system, { dt: 0.01, duration: 0.2, ground, mass: 'lumped', nonlinear });
    near(
      trace(steps, 'b', 'disp', 'uz'),
      steps.map(({ time }) => -5 * time ** 2),
      1e-8,
    );
  });
});

describe('NewmarkSolver', () => {
  const tipMass = () => beam([3, 0], { fix: 'fixed' }, { mass: 400, fix: ['ux'] }, { material: light, divisions: 3 });
  const omega = Math.sqrt((3 * E * Iz) / 27 / 400);

  it.each([0, 1 / 6])('runs beta = %d with massless dofs, and knows its limit', (beta) => {
    const { system, b } = tipMass();
    const limit = 1 / Math.sqrt(0.25 - beta) / omega;
    const run = (dt: number) =>
      history(system, { dt, duration: 800 * dt, beta, initial: { disp: [[b, { uy: 0.01 }]] } });
    const steps = run(0.98 * limit);
    const square = (0.98 * limit * omega) ** 2;
    const exact = steps.map((_, n) => 0.01 * Math.cos(n * Math.acos(1 - square / 2 / (1 + beta * square))));
    near(trace(steps, 'b', 'disp', 'uy'), exact, 1e-8);
    near(
      trace(steps, 'b', 'disp', 'rz'),
      exact.map((u) => u / 2),
      1e-8,
    );
    expect(system.warnings).toEqual([]);
    run(1.001 * limit);
    expect(system.warnings).toEqual([expect.stringContaining(`stability limit of ${limit.toPrecision(3)}`)]);
    expect(() => run(5 * limit)).toThrow(SteppingError);
  });

  it('lets stiffness damping delay a massless dof', () => {
    const { system, nodes } = storeys([0, 1], [100, 1e-12]);
    const load = new NodalLoad(nodes[1], { ux: 100 });
    const steps = history(system, {
      dt: 0.05,
      duration: 1,
      load,
      series: [
        [0, 0],
        [2, 2],
      ],
      damping: { stiffness: 0.2 },
    });
    near(
      trace(steps, '1', 'disp', 'ux'),
      steps.map(({ time }) => time - 0.2 * (1 - Math.exp(-time / 0.2))),
    );
    near(
      trace(steps, '0', 'reaction', 'ux'),
      steps.map(({ time }) => -100 * time),
    );
  });

  it('uses the prestressed stiffness, in reactions too', () => {
    const [foot, top] = [new Node([0, 0], { id: 'foot', fix: 'pinned' }), new Node([0, 2], { id: 'top', mass: 5 })];
    const system = build(new RigidLink(foot, top), new Spring(foot, { stiffness: { rz: 600 } }));
    const prestress = new NodalLoad(top, { uy: -50 });
    const steps = history(system, { dt: 0.04, duration: 2, prestress, initial: { disp: [[top, { ux: 0.1 }]] } });
    const exact = steps.map((_, n) => 0.1 * Math.cos(2 * n * Math.atan(0.1)));
    near(trace(steps, 'top', 'disp', 'ux'), exact);
    near(
      trace(steps, 'foot', 'reaction', 'ux'),
      exact.map((u) => -125 * u),
    );
  });

  it('gives only the start of a run shorter than half a step, and says so', () => {
    const { system } = tipMass();
    expect(history(system, { dt: 1, duration: 0.4 })).toHaveLength(1);
    expect(system.warnings).toEqual([expect.stringContaining('too short')]);
  });

  it('passes initial values through ties, and refuses those that cannot hold', () => {
    const { system, nodes } = storeys([1, 1], [100, 100]);
    system.addConstraint(new Tie([nodes[1], nodes[2]], 'ux'));
    const start = (...vel: [Node, { ux: number }][]) => history(system, { dt: 1, duration: 0, initial: { vel } })[0];
    for (const node of nodes.slice(1))
      expect([1, 2].map((id) => start([node, { ux: 3 }]).nodes[id].vel?.ux)).toEqual([3, 3]);
    fails(() => start([nodes[1], { ux: 3 }], [nodes[2], { ux: 4 }]), 'invalid-model', 'constraint');
    fails(() => start([nodes[0], { ux: 3 }]), 'invalid-model', '"0"', 'held');
  });

  it('overwrites the first acceleration, and warns of a start value that has no mass', () => {
    const { system, b } = tipMass();
    const [start] = history(system, {
      dt: 1,
      duration: 0,
      initial: { disp: [[b, { uy: 0.01, rz: 0.3 }]], acc: [[b, { uy: 7 }]] },
    });
    near([start.nodes.b.disp.rz, start.nodes.b.acc?.uy ?? 0], [0.005, 7]);
    expect(system.warnings).toEqual([expect.stringMatching(/rz without moving any mass/)]);
  });

  it('feeds recorders and listeners, and keeps only what is asked for', () => {
    const { system, nodes } = storeys([1, 1], [100, 100]);
    const times: unknown[] = [];
    system.on('step', ({ time }) => times.push(time));
    system.initRecorder({ variables: ['time'] });
    system.startRecorder();
    const steps = history(system, { dt: 0.5, duration: 1, record: { nodes: [nodes[2]], elements: [] } });
    expect(times).toEqual([0, 0.5, 1]);
    expect(system.fetchRecord('time')).toEqual(times);
    expect([Object.keys(steps[2].nodes), Object.keys(steps[2].elements)]).toEqual([['2'], []]);
  });

  it('warns of a pulse that falls between two steps', () => {
    const { system, nodes } = storeys([1], [100]);
    const run = (dt: number) =>
      history(system, {
        dt,
        duration: 1,
        load: new NodalLoad(nodes[1], { ux: 1 }),
        series: [
          [0, 0],
          [0.01, 1],
          [0.02, 0],
        ],
      });
    run(0.01);
    expect(system.warnings).toEqual([]);
    run(0.05);
    expect(system.warnings).toEqual([expect.stringMatching(/miss peaks/)]);
  });

  it('refuses what it cannot do', () => {
    const { system } = storeys([1], [100]);
    const basic = { dt: 0.1, duration: 1 };
    fails(() => new NewmarkSolver({ dt: 1e-12, duration: 1 }), 'too-large', 'steps');
    fails(() => history(system, { dt: 1e-6, duration: 5 }), 'too-large', 'record');
    fails(
      () =>
        new NewmarkSolver({
          ...basic,
          series: [
            [1, 0],
            [0.5, 1],
          ],
        }),
      'invalid-model',
      'backwards',
    );
    fails(
      () => new NewmarkSolver({ ...basic, damping: { ratios: [0.01, 0.2], frequencies: [1, 2] } }),
      'invalid-model',
      'negative',
    );
    fails(() => history(storeys([0], [100]).system, basic), 'invalid-model', 'no mass');
    fails(() => history(system, { ...basic, ground: { direction: [0, 1], series: [[0, 1]] } }), 'invalid-model', 'uy');
    const slack = build(new Spring(new Node([0], { mass: 1 }), { k: 1, direction: [1], only: 'tension' }));
    fails(() => history(slack, basic), 'invalid-model', 'nonlinear: true');
    const pinned = beam([3, 0], { fix: 'fixed' }, { fix: ['uy'] }, { release: 'fixedfree' });
    const load = new NodalLoad(pinned.b, { rz: 1 });
    for (const nonlinear of [false, true])
      fails(() => history(pinned.system, { ...basic, load, nonlinear }), 'mechanism', 'rz');
  });
});
