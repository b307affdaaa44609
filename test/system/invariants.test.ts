import {
  Frame,
  LinearSolver,
  LineLoad,
  Material,
  NodalLoad,
  Node,
  PDeltaSolver,
  PointLoad,
  RigidLink,
  Section,
  SelfWeight,
  Spring,
  Truss,
} from 'purlin';
import { expect, test } from 'vitest';
import { turnedAxes } from '../../src/math/rotation.js';
import { GLOBAL_AXES, toGlobal, type Vec3 } from '../../src/math/vec3.js';
import { build, forAllStreams, near } from '../support/index.js';

const DOFS = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'];

/** A random space frame as data, and a way to build it turned, renumbered or in other units. */
function randomFrame(random: () => number) {
  const vector = (size: number) => [0, 1, 2].map(() => size * random()) as Vec3;
  const pick = (count: number) => Math.floor(((random() + 1) / 2) * count);
  const points = Array.from({ length: 8 + pick(12) }, () => vector(5));
  const tree = points.slice(1).map((_, i) => [pick(i + 1), i + 1]);
  const extra = points.slice(2).map((_, i) => [pick(i + 2), i + 2]);
  const members = [...tree, ...extra].map((ends, i) => ({
    ends,
    kind: i < tree.length ? 0 : pick(4),
    size: 1.5 + random(),
    yAxis: vector(1),
    roll: random(),
    shear: random() > 0,
    w: vector(1e3),
    force: vector(2e3),
    at: (random() + 1) / 2,
  }));
  const loads = points.map(() => [vector(1e3), vector(1e3)]);
  const [arm, shuffle] = [vector(1), points.map(random)];
  return ({ axes = GLOBAL_AXES, m = 1, N = 1, shuffled = false } = {}) => {
    const turn = (v: Vec3, factor = 1) => toGlobal(axes, v).map((x) => x * factor);
    const nodes = points.map((at, i) => new Node(turn(at, m), { id: i, fix: i < 2 ? 'fixed' : 'free' }));
    const tip = new Node(turn(points[3].map((x, i) => x + arm[i]) as Vec3, m), { id: 'tip' });
    const material = new Material({ E: (200e9 * N) / m ** 2, nu: 0.3, rho: (7850 * N) / m ** 4 });
    const elements = members.map(({ ends, kind, size, yAxis, roll, shear }, id) => {
      const [A, I] = [5e-3 * size * m ** 2, 5e-5 * size * m ** 4];
      const section = new Section({ A, Iy: I, Iz: 2 * I, J: I / 2, ...(shear && { Asy: A / 3, Asz: A / 2 }) });
      const [a, b] = ends.map((i) => nodes[i]);
      if (kind === 1) return new Truss(a, b, { id, material, section });
      if (kind === 2) return new Spring(a, b, { id, k: (1e6 * N) / m });
      return new Frame(a, b, {
        id,
        material,
        section,
        yAxis: turn(yAxis),
        roll,
        release: kind ? 'joist' : undefined,
        divisions: 1 + (id % 3),
      });
    });
    const system = build();
    system.addNode(shuffled ? nodes.toSorted((a, b) => shuffle[a.id] - shuffle[b.id]) : nodes, tip);
    system.addElement(shuffled ? elements.toReversed() : elements, new RigidLink(nodes[3], tip, { id: 'link' }));
    for (const [i, [force, moment]] of loads.entries())
      (i === 3 ? tip : nodes[i]).addLoad([...turn(force, N), ...turn(moment, N * m)], DOFS);
    system.addLoad(new SelfWeight(turn([0, 0, -9.81], m)));
    for (const [i, frame] of elements.entries()) {
      const { w, force, at } = members[i];
      if (frame instanceof Frame)
        system.addLoad(
          new LineLoad(frame, { w: turn(w, N / m) }),
          new PointLoad(frame, { fraction: at, force: turn(force, N) }),
        );
    }
    return system;
  };
}

const translations = ({ nodes }) =>
  Object.keys(nodes)
    .sort()
    .map((id) => DOFS.slice(0, 3).map((dof) => nodes[id].disp[dof]) as Vec3);
const moments = ({ elements }) =>
  Object.keys(elements)
    .sort()
    .map((id) => elements[id].start?.Mz ?? 0);

test('loads and reactions balance on random frames', () => {
  forAllStreams(25, (random) => {
    const { loads, reactions } = randomFrame(random)().run(new LinearSolver()).equilibrium;
    near(
      reactions.force.map((x) => -x),
      loads.force,
      1e-8,
    );
    near(
      reactions.moment.map((x) => -x),
      loads.moment,
      1e-8,
    );
    expect(Math.hypot(...loads.force)).toBeGreaterThan(100);
  });
});

test('flexibilities are reciprocal', () => {
  forAllStreams(15, (random) => {
    const system = randomFrame(random)();
    const [a, b] = [system.node('tip'), system.node(5)];
    const atB = system.solveFor(new NodalLoad(a, { uy: 1 })).nodes[b.id].disp;
    const atA = system.solveFor(new NodalLoad(b, { rx: 1 })).nodes[a.id].disp;
    near(atB.rx, atA.uy, 1e-8, 1e-17);
  });
});

test.each([LinearSolver, PDeltaSolver])(
  '%o gives one answer after renumbering, turning or a change of units',
  (Solver) => {
    forAllStreams(10, (random) => {
      const make = randomFrame(random);
      const solve = (options?) => {
        const system = make(options);
        system.setLoadFactor(0.3);
        return system.run(new Solver());
      };
      const plain = solve();
      const axes = turnedAxes([random(), 2 * random(), random()]);
      const [shuffled, turned, scaled] = [solve({ shuffled: true }), solve({ axes }), solve({ m: 1000, N: 1e-3 })];
      near(translations(shuffled), translations(plain), 1e-7);
      near(
        translations(turned),
        translations(plain).map((u) => toGlobal(axes, u)),
        1e-7,
      );
      near(
        translations(scaled),
        translations(plain).map((u) => u.map((x) => 1000 * x)),
        1e-7,
      );
      for (const other of [shuffled, turned, scaled]) near(moments(other), moments(plain), 1e-7);
    });
  },
);
