import {
  Combination,
  Frame,
  LineLoad,
  LoadCase,
  type ModalOptions,
  ModalSolver,
  NodalLoad,
  Node,
  RigidLink,
  Section,
  SelfWeight,
  Spring,
  type System,
  Tie,
  Truss,
} from 'purlin';
import { describe, expect, it } from 'vitest';
import { build, fails, near } from '../../support/index.js';
import { A, beam, E, Iy, Iz, J, light, rho, section, steel, storeys } from './models.js';

const omegas = (system: System, options: ModalOptions): number[] =>
  system.run(new ModalSolver(options)).modes.map(({ frequency }) => 2 * Math.PI * frequency);
const bending = (root: number, L: number, I = Iz): number => (root / L) ** 2 * Math.sqrt((E * I) / (rho * A));

describe('ModalSolver', () => {
  it.each(['lanczos', 'subspace', 'stodola'] as const)('finds the modes of a cantilever by %s', (method) => {
    const { system } = beam([10, 0], { fix: 'fixed' }, {}, { divisions: 40 });
    const { modes, iterations, totalMass } = system.run(new ModalSolver({ modes: 3, method, shift: 0.2 }));
    const periods = [1.8751040687, 4.694091133, 7.8547574382].map((root) => (2 * Math.PI) / bending(root, 10));
    near(
      modes.map(({ period }) => period ?? 0),
      periods,
      1e-6,
    );
    near(
      modes.map(({ effectiveMass }) => effectiveMass.uy / totalMass.uy),
      [0.613076, 0.1883, 0.064732],
      1e-5,
    );
    expect(totalMass.ux).toBeCloseTo(rho * A * 10, 9);
    expect(iterations).toBeGreaterThan(1);
    expect(system.warnings).toEqual([]);
  });

  it('gives mass-orthonormal modes, whose effective masses add up to the whole', () => {
    const masses = [3, 1, 4, 1, 5, 9];
    const { system } = storeys(masses, [20, 70, 10, 80, 20, 80]);
    const { modes } = system.run(new ModalSolver({ modes: 10 }));
    expect(modes).toHaveLength(6);
    for (const p of modes) {
      for (const q of modes) {
        const product = masses.reduce((sum, m, i) => sum + m * p.nodes[i + 1].disp.ux * q.nodes[i + 1].disp.ux, 0);
        expect(product).toBeCloseTo(Number(p === q), 10);
      }
    }
    expect(modes.reduce((sum, mode) => sum + mode.effectiveMass.ux, 0)).toBeCloseTo(23, 9);
  });

  it.each(['consistent', 'lumped'] as const)(
    'puts the rigid-body modes of a free skew beam first, with %s mass',
    (mass) => {
      const { system } = beam([2, 4, 4], {}, {}, { divisions: 60 });
      const found = omegas(system, { modes: 8, mass });
      // Lumped mass leaves the spin about the axis with no inertia, so it is no mode.
      const rigid = mass === 'lumped' ? 5 : 6;
      expect(found.filter((omega) => omega === 0)).toHaveLength(rigid);
      near(
        found.slice(rigid, rigid + 2),
        [Iy, Iz].map((I) => bending(4.7300407449, 6, I)),
        2e-3,
      );
      expect(system.warnings).toEqual([]);
    },
  );

  it('keeps the spin of a beam that has inertia but no restraint, and says so', () => {
    const { system } = beam([6, 0, 0], { fix: 'pinned' }, { fix: 'pinned' }, { divisions: 20 });
    near(omegas(system, { modes: 2 }), [0, bending(Math.PI, 6, Iy)], 1e-6);
    expect(system.warnings).toEqual([expect.stringMatching(/zero frequency.*rx/)]);
  });

  it.each(['joist', 'freefree'] as const)('treats a %s member as simply supported', (release) => {
    const { system } = beam([2, 4, 4], { fix: 'fixed' }, { fix: 'pinned' }, { release, divisions: 20 });
    near(
      omegas(system, { modes: 2 }),
      [Iy, Iz].map((I) => bending(Math.PI, 6, I)),
      1e-6,
    );
    expect(system.warnings).toEqual([]);
  });

  it('has the torsional inertia of the section, and extra and rotary mass', () => {
    const shaft = beam([2, 0, 0], { fix: 'fixed' }, { fix: ['ux', 'uy', 'uz', 'ry', 'rz'], inertia: [0.1, 0, 0] });
    const [k, own] = [((E / 2.5) * J) / 2, rho * (Iy + Iz) * 2];
    near(omegas(shaft.system, {}), [Math.sqrt(k / (0.1 + own / 3))]);
    near(omegas(shaft.system, { mass: 'lumped' }), [Math.sqrt(k / 0.1)]);
    near(omegas(shaft.system, { mass: 'lumped', rotaryInertia: true }), [Math.sqrt(k / (0.1 + own / 2))]);
    const { system } = beam([3, 0], { fix: 'fixed' }, {}, { material: light, extraMass: 80, divisions: 3 });
    near(omegas(system, {}), [Math.sqrt((3 * E * Iz) / 27 / 40)]);
  });

  it("reaches Timoshenko's frequency of a deep beam", () => {
    const [area, I, As, k] = [0.08, 1e-3, 0.06, Math.PI / 2];
    const deep = new Section({ A: area, Iz: I, Asy: As });
    const { system } = beam([2, 0], { fix: 'pinned' }, { fix: 'pinned' }, { section: deep, divisions: 80 });
    // (GAs k² − ρA ω²)(EI k² + GAs − ρI ω²) = (GAs k)²
    const GAs = (E / 2.5) * As;
    const [a, b] = [rho * area * rho * I, rho * area * (E * I * k * k + GAs) + rho * I * GAs * k * k];
    const square = (b - Math.sqrt(b * b - 4 * a * GAs * E * I * k ** 4)) / (2 * a);
    near(omegas(system, { rotaryInertia: true }), [Math.sqrt(square)], 2e-5);
  });

  it('gives shapes in node axes, and participation in global ones', () => {
    const node = new Node([0, 0], { id: 'n', mass: 4, axes: [[3, 4]], fix: ['uy'] });
    const system = build(new Spring(node, { stiffness: { ux: 100, uy: 100 } }));
    const [mode] = system.run(new ModalSolver()).modes;
    near([mode.nodes.n.disp.ux, mode.participation.ux, mode.participation.uy], [0.5, 1.2, 1.6]);
  });

  it('adds the masses of tied nodes', () => {
    const [a, b] = [new Node([0], { mass: 1 }), new Node([1], { mass: 3 })];
    const system = build(new Spring(a, { stiffness: { ux: 30 } }), new Spring(b, { stiffness: { ux: 70 } }));
    system.addConstraint(new Tie([a, b], 'ux'));
    near(omegas(system, { modes: 2 }), [5]);
  });

  it('softens a rigid post by the weight on it', () => {
    const [foot, top] = [new Node([0, 0], { fix: 'pinned' }), new Node([0, 2], { mass: 5 })];
    const system = build(new RigidLink(foot, top), new Spring(foot, { stiffness: { rz: 600 } }));
    near(omegas(system, { prestress: new NodalLoad(top, { uy: -50 }) }), [Math.sqrt((600 - 100) / 20)]);
  });

  it('lowers the frequency of a column under load, and refuses one past buckling', () => {
    const { system, b } = beam([5, 0], { fix: 'pinned' }, { fix: ['uy'] }, { divisions: 20 });
    const under = (share: number) => ({ prestress: new NodalLoad(b, { ux: (-share * Math.PI ** 2 * E * Iz) / 25 }) });
    near(omegas(system, under(0.75)), [bending(Math.PI, 5) / 2], 1e-5);
    fails(() => omegas(system, under(1.1)), 'unstable', 'buckling');
  });

  it('takes mass from loads, without counting self weight twice', () => {
    const { system, frame } = beam([5, 0], { fix: 'pinned' }, { fix: 'pinned' }, { divisions: 30 });
    const weights = new LoadCase('dead', [new SelfWeight([0, -10]), new LineLoad(frame, { w: [0, -60 * rho * A] })]);
    const load = new Combination('quake', [[weights, 0.5]]);
    near(omegas(system, { massFrom: { load, g: [0, -10] } }), [bending(Math.PI, 5) / 2], 1e-6);
    fails(() => omegas(system, { massFrom: { load, g: [0, 10] } }), 'invalid-model', 'negative mass');
    fails(() => omegas(system, { massFrom: { load, g: [10, 0] } }), 'invalid-model', 'no mass');
  });

  it('follows a change of mass, and leaves the static solution right', () => {
    const { system, nodes } = storeys([1], [100]);
    near(omegas(system, { shift: 1 }), [10]);
    nodes[1].addMass([3], ['ux']);
    near(omegas(system, {}), [5]);
    expect(system.solveFor(new NodalLoad(nodes[1], { ux: 50 })).nodes[1].disp.ux).toBeCloseTo(0.5, 12);
  });

  it('warns of members that go slack, and of lost digits', () => {
    const [a, b] = [new Node([0], { fix: 'fixed' }), new Node([1])];
    const slack = build(new Truss(a, b, { id: 'rod', material: steel, section, only: 'tension' }));
    omegas(slack, {});
    expect(slack.warnings).toEqual([expect.stringMatching(/"rod" can go slack/)]);
    const fine = beam([10, 0], { fix: 'fixed' }, {}, { divisions: 4000 });
    omegas(fine.system, {});
    expect(fine.system.warnings.join()).toMatch(/round-off/);
  });

  it('refuses no mass, a massless mechanism and bad options', () => {
    const { system } = beam([3, 0], { fix: 'fixed' }, {}, { material: light });
    fails(() => omegas(system, {}), 'invalid-model', 'no mass');
    const [a, b] = [new Node([0, 0], { fix: 'pinned', inertia: [0, 0, 0] }), new Node([1, 0], { id: 'end' })];
    const heavy = new Node([-1, 0], { mass: 1, fix: ['uy'] });
    const bar = { material: light, section: new Section({ A }) };
    const loose = build(new Frame(a, b, { material: light, section }), new Truss(heavy, a, bar));
    fails(() => omegas(loose, {}), 'mechanism', '"end"');
    fails(() => new ModalSolver({ modes: 0 }), 'invalid-model', 'modes');
    fails(() => new ModalSolver({ method: 'lanczs' as 'lanczos' }), 'invalid-model', '"lanczos"');
  });
});
