import {
  ArcLengthSolver,
  BucklingSolver,
  Frame,
  LineLoad,
  NewtonRaphsonSolver,
  NodalLoad,
  Node,
  PDeltaSolver,
  RigidLink,
  Section,
  SelfWeight,
  Spring,
  TemperatureLoad,
  Truss,
} from 'purlin';
import { describe, expect, test } from 'vitest';
import { build, EA, EIy, EIz, elliptic, fails, GJ, member, near, span } from '../support/index.js';

const factors = (system, options) => system.run(new BucklingSolver(options)).modes.map(({ factor }) => factor);
const stiffAxially = new Section({ A: 50, Iz: 8e-5 });
const euler = (EI: number, L: number) => (Math.PI ** 2 * EI) / L ** 2;

describe('buckling', () => {
  test.each([1e-6, 1, 1e12])('Euler loads about both axes under a reference load of %f', (P) => {
    const { system, b } = span([0, 0, 5], 'fixed', 'free', { divisions: 16 });
    b.addLoad([-P], ['uz']);
    near(
      factors(system, { modes: 3 }).map((factor) => factor * P),
      [EIy, EIz, 9 * EIy].map((EI) => euler(EI, 10)),
      2e-5,
    );
  });

  test('torsional buckling at G·J·A/Ip', () => {
    const section = new Section({ A: 5e-3, Iy: 1e-4, Iz: 1e-4, J: 1e-8 });
    const { system, b } = span([2, 0, 0], 'fixed', ['uy', 'uz'], { section, divisions: 4 });
    b.addLoad([-1], ['ux']);
    near(factors(system, {}), [(80e9 * 1e-8 * 5e-3) / 2e-4]);
  });

  test('lateral-torsional buckling under a tip load and a uniform load', () => {
    const section = new Section({ A: 5e-3, Iy: 2e-5, Iz: 2e-1, J: 1e-5 });
    const { system, b, frame } = span([5, 0, 0], 'fixed', 'free', { section, divisions: 40 });
    near(factors(system, { load: new NodalLoad(b, { uy: 1 }) }), [(4.0126 * Math.sqrt(EIy * GJ)) / 25], 5e-4);
    near(
      factors(system, { load: new LineLoad(frame, { w: [0, 1, 0] }) }),
      [(12.854 * Math.sqrt(EIy * GJ)) / 125],
      1e-3,
    );
  });

  test('rigid ends buckle as rigid links do, sideways too', () => {
    const solve = (linked: boolean) => {
      const [a, c, b] = [0, 4, 5].map((x) => new Node(x, 0, 0));
      const system = linked
        ? build(new Frame(a, c, { ...member, divisions: 8 }), new RigidLink(c, b))
        : build(new Frame(a, b, { ...member, divisions: 8, rigidEnds: [0, 1] }));
      a.setFixity('fixed');
      b.addLoad([-1, 1], ['ux', 'uy']);
      return factors(system, { modes: 2 });
    };
    near(solve(false), solve(true), 1e-8);
  });

  test('a preload and a heated bar', () => {
    const { system, b, frame } = span([5, 0], 'pinned', ['uy'], { divisions: 16 });
    const push = (P: number) => new NodalLoad(b, { ux: -P });
    near(factors(system, { load: push(10), preload: push(1e6) }), [(euler(EIz, 5) - 1e6) / 10], 1e-5);
    fails(() => factors(system, { load: push(10), preload: push(1e7) }), 'unstable', 'preload');
    b.fixDOF('ux');
    near(factors(system, { load: new TemperatureLoad(frame, { uniform: 1 }) }), [euler(EIz, 5) / (EA * 1.2e-5)], 1e-5);
  });

  test('what cannot be shown is told', () => {
    const { system, b, frame } = span([5, 0], 'pinned', ['uy']);
    expect(factors(system, { load: new NodalLoad(b, { ux: 1 }) })).toEqual([]);
    expect(system.warnings.pop()).toContain('No positive');
    b.addLoad([-1], ['ux']);
    factors(system, {});
    expect(system.warnings.pop()).toMatch(/"AB".*divisions/);
    frame.release = 'freefree';
    factors(system, {});
    expect(system.warnings.pop()).toContain('between its nodes at a factor of about 6320000');
    system.setLoadFactor(1.01 * euler(EIz, 5));
    fails(() => system.run(new PDeltaSolver()), 'unstable', '"AB"');
  });

  test('a load that only bends a sloping plane beam has no factor', () => {
    const { system, frame } = span([3, 4], 'fixed', 'free', { divisions: 5 });
    expect(factors(system, { load: new LineLoad(frame, { w: [0, 1e3], axes: 'local' }) })).toEqual([]);
  });
});

describe('second order', () => {
  test('a cantilever beam-column, and past its buckling load', () => {
    const { system, a, b, frame } = span([0, 5], 'fixed', 'free', { divisions: 8, section: stiffAxially });
    const k = Math.sqrt(1e6 / EIz);
    b.addLoad([1000, -1e6], ['ux', 'uy']);
    system.run(new PDeltaSolver());
    near(a.getReaction('rz'), (1000 * Math.tan(5 * k)) / k, 1e-5);
    near(frame.forcesAt(1.7).Mz, (-1000 * Math.sin(3.3 * k)) / (k * Math.cos(5 * k)), 1e-5);
    system.setLoadFactor(1.7);
    fails(() => system.run(new PDeltaSolver()), 'unstable', 'buckling load', '"B"');
  });

  test('a rigid post on a spring buckles at k/L and sways H·L²/(k − P·L)', () => {
    const [foot, head] = [new Node([0, 0], { fix: 'pinned' }), new Node(0, 2)];
    const system = build(new RigidLink(foot, head), new Spring(foot, { stiffness: { rz: 100 } }));
    head.addLoad([1, -20], ['ux', 'uy']);
    near(factors(system, {}), [2.5]);
    system.run(new PDeltaSolver());
    near(head.getDisp('ux'), 4 / 60);
    near(system.freeBodyCheck(), [0, 0, 0, 0, 0, 0], 0, 1e-9);
  });

  test('a mode as an imperfection grows by 1/(1 − P/Pe), and can be taken away', () => {
    const { system, b, frame } = span([0, 0, 5], ['ux', 'uy', 'uz', 'rz'], ['ux', 'uy'], { divisions: 32 });
    b.addLoad([-euler(EIy, 5) / 2], ['uz']);
    const [mode] = system.run(new BucklingSolver()).modes;
    system.applyImperfection(mode, 0.01);
    system.run(new PDeltaSolver());
    const { min, max } = frame.extremes().My;
    near(Math.max(-min, max), (2 * 0.01 * euler(EIy, 5)) / 2, 3e-3);
    system.applyImperfection(mode, 0);
    system.run(new PDeltaSolver());
    near(frame.forcesAt(2.5).My, 0, 0, 1e-9);
  });
});

describe('critical points', () => {
  test.each([1, -1])('a pinned column, switched at its bifurcation (%i), follows the elastica to 120°', (switchAt) => {
    const { system, a, b } = span([10, 0], 'pinned', ['uy'], { divisions: 16, section: stiffAxially });
    b.addLoad([-euler(EIz, 10)], ['ux']);
    const until = {
      node: b,
      dof: 'ux',
      value: -10 * (2 - (2 * elliptic(Math.sin(Math.PI / 3)).E) / elliptic(Math.sin(Math.PI / 3)).K),
    };
    const { steps, criticalPoints } = system.run(new ArcLengthSolver({ loadIncrement: 0.3, switchAt, until }));
    expect(criticalPoints.map(({ kind }) => kind)).toEqual(['bifurcation']);
    near(criticalPoints[0].loadFactor, 1, 1e-5);
    const buckled = steps.filter(({ nodes }) => nodes.A.disp.rz !== 0);
    expect(buckled.length).toBeGreaterThan(10);
    for (const { loadFactor, nodes } of buckled)
      near(loadFactor, ((2 * elliptic(Math.sin(nodes.A.disp.rz / 2)).K) / Math.PI) ** 2, 1e-4);
    near(a.getDisp('rz'), (switchAt * Math.sign(criticalPoints[0].mode.nodes.A.disp.rz) * 2 * Math.PI) / 3, 1e-4);
  });

  test('a square column has a double bifurcation', () => {
    const section = new Section({ A: 50, Iy: 8e-5, Iz: 8e-5, J: 1e-4 });
    const { system, b } = span([1, 2, 2], 'fixed', 'free', { divisions: 10, section });
    b.addLoad(
      [-1 / 3, -2 / 3, -2 / 3].map((x) => x * euler(EIz, 6)),
      ['ux', 'uy', 'uz'],
    );
    const [point] = system.run(
      new ArcLengthSolver({ loadIncrement: 0.3, until: { criticalPoints: 1 } }),
    ).criticalPoints;
    expect([point.kind, point.multiplicity]).toEqual(['bifurcation', 2]);
    near(point.loadFactor, 1, 1e-5);
  });

  test("Greenhill's column under its own weight, and a heated strut", () => {
    const { system, frame, b } = span([0, 40], 'fixed', 'free', { divisions: 30, section: stiffAxially });
    const first = (load, loadIncrement) =>
      system.run(new ArcLengthSolver({ load, loadIncrement, until: { criticalPoints: 1 } })).criticalPoints[0]
        .loadFactor;
    near(first(new SelfWeight([0, -1]), 1e-3), (7.8373 * EIz) / (40 ** 3 * 7850 * 50), 1e-3);
    frame.section = member.section;
    b.fixDOF('ux');
    system.addElement(new Spring(b, { stiffness: { uy: EA / 40 } }));
    near(first(new TemperatureLoad(frame, { uniform: 1 }), 5), (2 * 20.1907 * EIz) / (1600 * EA * 1.2e-5), 1e-3);
  });

  test('load control past a bifurcation warns, and a tiny imperfection is followed round the bend', () => {
    const { system, b } = span([0, 5], 'fixed', 'free', { divisions: 10, section: stiffAxially });
    b.addLoad([-euler(EIz, 10)], ['uy']);
    const factor = ((2 * elliptic(0.5).K) / Math.PI) ** 2;
    system.run(new NewtonRaphsonSolver({ factors: [factor] }));
    expect(system.warnings.pop()).toMatch(/unstable near load factor 1\.00/);
    b.addLoad([1e-4 * euler(EIz, 10)], ['ux']);
    system.run(new NewtonRaphsonSolver({ factors: [factor] }));
    near(b.getDisp('rz'), -Math.PI / 3, 1e-3);
    expect(system.warnings).toEqual([]);
  });
});

describe('a bay whose two braces both shorten under gravity', () => {
  function bay(H: number) {
    const [a, d] = [0, 6].map((x) => new Node([x, 0], { fix: 'pinned' }));
    const [b, c] = [0, 6].map((x) => new Node(x, 4));
    const rod = { ...member, section: new Section({ A: 3e-4 }), only: 'tension' } as const;
    const braces = [new Truss(a, c, rod), new Truss(d, b, rod)];
    const system = build(new Truss(a, b, member), new Truss(b, c, member), new Truss(d, c, member), ...braces);
    b.addLoad([H, -5e5], ['ux', 'uy']);
    c.addLoad([-5e5], ['uy']);
    // By statics, the taut brace carries the side load and the lean of both columns.
    const balanced = () =>
      near(
        braces.map((brace) => brace.axialForce()).sort((p, q) => p - q),
        [0, ((H + (1e6 * Math.abs(b.getDisp('ux'))) / 4) * Math.hypot(6, 4)) / 6],
        2e-3,
      );
    return { system, balanced };
  }

  test.each([
    new PDeltaSolver(),
    new NewtonRaphsonSolver(),
    new ArcLengthSolver({ loadIncrement: 0.3, until: { loadFactor: 1 } }),
  ])('leans on one of them under a small side load (%#)', (solver) => {
    const { system, balanced } = bay(10);
    system.run<unknown>(solver);
    balanced();
  });

  test('is stable in second order with no side load', () => {
    const { system, balanced } = bay(0);
    system.run(new PDeltaSolver());
    balanced();
    expect(system.warnings.join()).toContain('sway the other way');
  });
});

describe('a path on which nothing moves', () => {
  test.each([1, -1])('a rigid post on an inclined spring forks asymmetrically (%i)', (switchAt) => {
    const [foot, head] = [new Node([0, 0], { fix: 'pinned' }), new Node(0, 1)];
    const system = build(new RigidLink(foot, head), new Spring(new Node([1, 0], { fix: 'pinned' }), head, { k: 100 }));
    head.addLoad([-1], ['uy']);
    const { criticalPoints } = system.run(new ArcLengthSolver({ loadIncrement: 11, switchAt, maxSteps: 10 }));
    const lean = -foot.getDisp('rz');
    near(criticalPoints[0].loadFactor, 50, 1e-6);
    near(system.loadFactor, (100 * (1 / Math.sqrt(1 - Math.sin(lean)) - 1)) / Math.tan(lean), 1e-8);
  });

  test('a heated bar between walls buckles', () => {
    const { system, frame } = span([6, 8], 'fixed', 'fixed', { divisions: 12 });
    system.addLoad(new TemperatureLoad(frame, { uniform: 100 }));
    const { criticalPoints } = system.run(new ArcLengthSolver({ until: { criticalPoints: 1 } }));
    near(criticalPoints[0].loadFactor, euler(EIz, 5) / (EA * 1.2e-3), 1e-3);
  });
});
