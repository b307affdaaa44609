import {
  Bridge,
  Combination,
  EnvelopeSolver,
  Frame,
  LinearSolver,
  LineLoad,
  LoadCase,
  Material,
  MechanismError,
  ModalSolver,
  NodalLoad,
  Node,
  PointLoad,
  PrescribedLoad,
  RigidLink,
  Section,
  SelfWeight,
  Spring,
  TemperatureLoad,
  Truss,
} from 'purlin';
import { describe, expect, test } from 'vitest';
import { build, EA, EIy, EIz, fails, forAllStreams, GJ, member, near, span } from '../support/index.js';

test('a cantilever under six loads', () => {
  const { system, a, b, frame } = span([2, 0, 0], 'fixed', 'free');
  b.addLoad([1, 2, 3, 4, 5, 6], ['ux', 'uy', 'uz', 'rx', 'ry', 'rz']);
  system.solve();
  near(b.getDisp(), [2 / EA, (16 / 3 + 12) / EIz, (8 - 10) / EIy, 8 / GJ, (10 - 6) / EIy, (4 + 12) / EIz]);
  near(a.getReaction(), [-1, -2, -3, -4, 1, -10]);
  near(frame.endForces(), [-1, -2, -3, -4, 1, -10, 1, 2, 3, 4, 5, 6]);
});

test('shear adds PL/GAs, and roll swaps the axes', () => {
  const section = new Section({ ...member.section.values, Asz: 1e-3 });
  const { system, b } = span([2, 0, 0], 'fixed', 'free', { section, roll: Math.PI / 2 });
  b.addLoad([1], ['uy']);
  system.solve();
  near(b.getDisp('uy'), 8 / (3 * EIy) + 2 / 80e6);
});

test('weight, heat and settlement take their factors', () => {
  const { system, a, b, frame } = span([4, 0], 'fixed', 'fixed');
  const dead = new LoadCase('dead', [new SelfWeight([0, -10])]);
  const other = new LoadCase('other', [
    new TemperatureLoad(frame, { uniform: 10, gradientY: 5 }),
    new PrescribedLoad(b, { uy: -0.01 }),
  ]);
  system.run(
    new LinearSolver({
      load: new Combination('both', [
        [dead, 1.5],
        [other, 2],
      ]),
    }),
  );
  const w = 1.5 * 10 * 7850 * 5e-3;
  near(a.getReaction(), [
    EA * 1.2e-5 * 20,
    2 * w + (12 * EIz * 0.02) / 64,
    (16 * w) / 12 + (6 * EIz * 0.02) / 16 - EIz * 1.2e-5 * 10,
  ]);
});

test('bridges load their hosts, which keep their results whole', () => {
  const hosts = [0, 3].map(
    (y) =>
      new Frame(
        new Node([0, y, 0], { fix: ['ux', 'uy', 'uz', 'rx'] }),
        new Node([8, y, 0], { fix: ['uy', 'uz'] }),
        member,
      ),
  );
  const joist = new Bridge(
    { element: hosts[0], at: 0.25 },
    { element: hosts[1], at: 0.5 },
    { ...member, id: 'joist', release: 'freefree' },
  );
  const system = build(joist, ...hosts);
  system.addLoad(new PointLoad(joist, { fraction: 0.5, force: [0, 0, -2000] }));
  system.solve();
  near(
    hosts.map((host) => [host.extremes().My.min, host.extremes().My.minAt]),
    [
      [-1500, 2],
      [-2000, 4],
    ],
  );
  fails(() => system.removeElement(hosts[0]), 'invalid-model', '"joist"');
  fails(
    () => new Bridge({ element: hosts[0], at: 1 }, { element: hosts[1], at: 0.5 }, member),
    'invalid-model',
    'strictly between',
  );
});

test('an envelope names the load that governs', () => {
  const { system, frame, b } = span([4, 0], 'fixed', 'free');
  const loads = [
    new LoadCase('down', [new LineLoad(frame, { w: [0, -100] })]),
    new LoadCase('up', [new NodalLoad(b, { uy: 50 })]),
  ];
  const { nodes, elements } = system.run(new EnvelopeSolver({ loads, stations: 3 }));
  const range = (min: number, max: number) => ({
    min: expect.closeTo(min, 6),
    minLoad: 'down',
    max: expect.closeTo(max, 6),
    maxLoad: 'up',
  });
  expect(elements.AB.along[1]).toMatchObject({ x: 2, Mz: range(-200, 100) });
  expect(elements.AB.extremes.Mz).toEqual({ ...range(-800, 200), minAt: 0, maxAt: 0 });
  expect(nodes.A.reaction.uy).toMatchObject({ minLoad: 'up', maxLoad: 'down' });
  near([nodes.B.disp.uy.min, nodes.B.disp.uy.max], [-3200 / EIz, 3200 / (3 * EIz)]);
});

describe('mechanisms', () => {
  test('the error names what moves, and carries the shape', () => {
    const { system } = span([3, 4], 'pinned', 'free');
    system.node('B').addLoad([1], ['ux']);
    const error = fails(() => system.solve(), 'mechanism', '"B" (ux, uy, rz)');
    expect(error).toBeInstanceOf(MechanismError);
    near(Object.values(error.shape.nodes.B.disp).map(Math.abs), [0.8, 0.6, 0.2]);
  });

  test.each([1e-3, 1, 1e3])('a long chain on one pin is found at scale %f, and a clamped one is sound', (m) => {
    const options = {
      divisions: 500,
      material: new Material({ E: 200e9 / m ** 2 }),
      section: new Section({ A: 5e-3 * m ** 2, Iz: 8e-5 * m ** 4 }),
    };
    const { system, a, b } = span([30 * m, 40 * m], 'pinned', 'free', options);
    b.addLoad([-0.8, 0.6], ['ux', 'uy']);
    fails(() => system.solve(), 'mechanism', '"B"');
    a.fixDOF('rz');
    system.solve();
    near(b.getDisp('uy'), (0.6 * m * 50 ** 3) / (3 * EIz), 1e-4);
  });

  test('bars in line hold nothing across, whatever the round-off', () => {
    for (const [make, y] of [
      [(p, q) => new Truss(p, q, member), 1e-17],
      [(p, q) => new Frame(p, q, { ...member, release: 'freefree' }), 0],
    ]) {
      const middle = new Node([0.7, y], { id: 'middle' });
      middle.addLoad([1], ['ux']);
      const system = build(
        make(new Node([0, 0], { fix: 'pinned' }), middle),
        make(middle, new Node([2, 0], { fix: 'pinned' })),
      );
      fails(() => system.solve(), 'mechanism', '"middle" (uy)');
    }
  });

  test('a post on a pin, and a member that slides, are mechanisms', () => {
    const [foot, head] = [new Node([0, 0, 0], { fix: 'pinned' }), new Node([1, 2, 3], { id: 'head' })];
    head.addLoad([1, 2, 3], ['ux', 'uy', 'uz']);
    fails(() => build(new RigidLink(foot, head)).solve(), 'mechanism', '"head"');
    fails(
      () => span([1, 0], 'fixed', 'fixed', { release: { start: ['ux'], end: ['ux'] } }).system.solve(),
      'mechanism',
      '"AB"',
      'ux',
    );
  });

  test.each([{}, { release: 'joist' }, { release: 'freefree' }, { release: 'freefree', divisions: 3 }])(
    'a spin is held at zero unless loaded: %j',
    (options) => {
      const { system, frame, a } = span([2, 3, 6], 'pinned', 'pinned', options);
      system.addLoad(new LineLoad(frame, { w: [0, -1000, 0], axes: 'local' }));
      system.solve();
      near(frame.displacementAt(3.5).uy, (-5000 * 7 ** 4) / (384 * EIz));
      const turn = 'release' in options ? 0 : (-1000 * 7 ** 3) / (24 * EIz);
      near(
        a.getDisp(['rx', 'ry', 'rz']),
        frame.localAxes()[2].map((x) => x * turn),
        1e-9,
        1e-15,
      );
      system.addLoad(new PointLoad(frame, { at: 1, moment: [5, 0, 0], axes: 'local' }));
      fails(() => system.solve(), 'mechanism');
    },
  );

  test('no load and no support gives zeros, with a warning', () => {
    const { system, b } = span([1, 0], 'free', 'free');
    system.solve();
    expect([b.getDisp(), system.warnings.length]).toEqual([[0, 0, 0], 1]);
  });
});

describe('slack members', () => {
  const braced = () => {
    const [a, b, c, d] = [
      [0, 0],
      [4, 0],
      [4, 3],
      [0, 3],
    ].map((at) => new Node(at, { fix: at[1] ? 'free' : 'pinned' }));
    const braces = [new Truss(a, c, { ...member, only: 'tension' }), new Truss(b, d, { ...member, only: 'tension' })];
    const system = build(new Truss(a, d, member), new Truss(b, c, member), new Truss(d, c, member), ...braces);
    for (const node of [c, d]) node.addLoad([-1e5], ['uy']);
    return { system, braces, d };
  };

  test('one of two slack braces comes back under a breeze', () => {
    const { system, braces, d } = braced();
    d.addLoad([8], ['ux']);
    system.solve();
    near(
      braces.map((brace) => brace.axialForce()),
      [10, 0],
      1e-7,
    );
    expect(system.warnings).toEqual([]);
  });

  test('with both slack the forces stand, and the free play is told', () => {
    const { system, braces } = braced();
    system.solve();
    near(
      [...braces, system.elements[0]].map((bar) => bar.axialForce()),
      [0, 0, -1e5],
    );
    expect(system.warnings[0]).toContain('slack');
  });

  test('pushing on a rope is a mechanism', () => {
    const end = new Node([1], { id: 'end' });
    end.addLoad([-1], ['ux']);
    fails(
      () => build(new Truss(new Node([0], { fix: 'pinned' }), end, { ...member, only: 'tension' })).solve(),
      'mechanism',
      'slack',
      '"end"',
    );
  });

  test('a beam on random one-way springs meets complementarity and balance', () => {
    forAllStreams(30, (random) => {
      const nodes = Array.from({ length: 12 }, (_, i) => new Node([i, 0], { fix: ['ux'] }));
      const rates = nodes.map(() => 10 ** (7 + 2 * random()));
      const springs = nodes.map(
        (node, i) => new Spring(node, { k: rates[i], direction: [0, -1], only: 'compression' }),
      );
      const system = build(...springs, ...nodes.slice(1).map((node, i) => new Frame(nodes[i], node, member)));
      for (const node of nodes) node.addLoad([1e3 * random() - 600], ['uy']);
      nodes[5].addLoad([-1e5], ['uy']);
      system.solve();
      near(
        springs.map((spring) => spring.getResults().axial),
        nodes.map((node, i) => rates[i] * Math.min(node.getDisp('uy'), 0)),
      );
      near(system.freeBodyCheck(), [0, 0, 0, 0, 0, 0], 0, 1e-4);
    });
  });
});

test('a mass that overflows is bad input, not a mechanism', () => {
  const { system, b } = span([1, 8], 'fixed', 'free', { divisions: 2 });
  b.addMass([1e308, 1e308], ['ux', 'uy']);
  fails(() => system.run(new ModalSolver({ modes: 2 })), 'invalid-model', 'too large');
});
