import {
  Continuum,
  Element,
  type ElementState,
  Frame,
  LineLoad,
  Material,
  ModalSolver,
  NodalLoad,
  Node,
  ResponseSpectrumSolver,
  TemperatureLoad,
} from 'purlin';
import { describe, expect, it } from 'vitest';
import { build, fails, near } from '../../support/index.js';
import { history, section, trace } from './models.js';

/** The stiffness [[100, 0], [300, 400]] to ground. */
class Lopsided extends Element {
  constructor(node: Node) {
    super([node], ['ux', 'uy'], { id: 'odd' });
  }

  update({ u, force, stiffness }: ElementState): void {
    stiffness.data.set([100, 0, 300, 400]);
    force.set([100 * u[0], 300 * u[0] + 400 * u[1]]);
  }
}

describe('dynamics with other elements and loads', () => {
  it.each([0, 1])('steps an unsymmetric element with a mass of %d on uy, but finds no modes of it', (mass) => {
    const node = new Node([0, 0], { id: 'n' });
    node.addMass([1, mass], ['ux', 'uy']);
    const system = build(new Lopsided(node));
    const shape = { ux: 1, uy: -300 / (400 - 100 * mass) };
    const steps = history(system, { dt: 0.02, duration: 1, initial: { disp: [[node, shape]] } });
    near(
      trace(steps, 'n', 'disp', 'uy'),
      steps.map((_, n) => shape.uy * Math.cos(2 * n * Math.atan(0.1))),
      1e-8,
    );
    fails(() => system.run(new ModalSolver()), 'invalid-model', '"odd"', 'unsymmetric');
  });

  it('combines the stress components of a continuum, and nothing that is not linear in them', () => {
    const nodes = [
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
    ].map((at, id) => new Node(at, { id, fix: at[0] ? ['uy'] : 'pinned' }));
    const material = new Material({ E: 1200, nu: 0, rho: 9 });
    const system = build(new Continuum(nodes, { id: 'q', material, thickness: 1 }));
    // One bar element: k = 600 and m = 6, loaded by half the mass of 18.
    const result = system.run(
      new ResponseSpectrumSolver({
        modes: 2,
        direction: [1, 0],
        spectrum: [
          [0, 2],
          [9, 2],
        ],
      }),
    );
    near([result.modes[0].period, result.elements.q.stress?.sxx, result.nodes[1].values?.sxx], [Math.PI / 5, 18, 18]);
    expect(JSON.stringify(result)).not.toMatch(/mises/i);
  });

  it.each([false, true])('comes to rest at the static state under member loads, nonlinear: %s', (nonlinear) => {
    const material = new Material({ E: 2e11, nu: 0.3, rho: 7850, alpha: 1e-5 });
    const [a, b] = [new Node([0, 0, 0], { id: 'a', fix: 'fixed' }), new Node([2, 1, 2], { id: 'b' })];
    const c = new Node([4, 3, 1], {
      id: 'c',
      fix: 'pinned',
      axes: [
        [1, 1, 0],
        [0, 0, 1],
      ],
    });
    const post = new Frame(a, b, { material, section, divisions: 2 });
    const strut = new Frame(b, c, { material, section, release: 'freefree', divisions: 2 });
    const system = build(post, strut);
    const load = [
      new LineLoad(strut, { w: [0, 0, -2] }),
      new TemperatureLoad(post, { uniform: 0.1 }),
      new NodalLoad(b, { rx: 1 }),
    ];
    const statics = system.solveFor(load);
    for (const mass of ['lumped', 'consistent'] as const) {
      const scheme = { dt: 0.02, duration: 1.2, gamma: 1, beta: 0.5625, damping: { mass: 50, stiffness: 2e-3 } };
      const last = history(system, { ...scheme, load, mass, nonlinear })[60];
      near(last.nodes.b.disp, statics.nodes.b.disp, 1e-3);
      near([last.nodes.a.reaction, last.nodes.c.reaction], [statics.nodes.a.reaction, statics.nodes.c.reaction], 1e-3);
    }
    expect(system.warnings).toEqual([]);
  });
});
