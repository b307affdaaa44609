import {
  BucklingSolver,
  Element,
  EnergyElement,
  LinearSolver,
  Load,
  ModalSolver,
  NewmarkSolver,
  NewtonRaphsonSolver,
  Node,
  PDeltaSolver,
  Section,
  SelfWeight,
  Solver,
  Spring,
} from 'purlin';
import { expect, test } from 'vitest';
import { build, EIy, fails, GJ, near, span } from '../support/index.js';

class CubicSpring extends Element {
  constructor(
    a: Node,
    b: Node,
    public k: number,
  ) {
    super([a, b], ['ux'], { id: 'cubic' });
  }

  update({ u, force, stiffness }) {
    const stretch = u[1] - u[0];
    const tension = this.k * (stretch + stretch ** 3);
    const slope = this.k * (1 + 3 * stretch ** 2);
    force.set([-tension, tension]);
    for (const i of [0, 1]) for (const j of [0, 1]) stiffness.set(i, j, i === j ? slope : -slope);
  }
}

function pulled() {
  const [a, b] = [new Node([0], { fix: 'fixed' }), new Node([1], { id: 'b', mass: 5 })];
  const spring = new CubicSpring(a, b, 5);
  b.addLoad([50], ['ux']);
  return { a, b, spring, system: build(spring) };
}

test("a user's element works in the linear, nonlinear and dynamic solvers, in recorders and in reports", () => {
  const { system, a, b, spring } = pulled();
  near(system.run(new LinearSolver()).elements.cubic.nodalForces, [-50, 50]);
  near([b.getDisp('ux'), a.getReaction('ux')], [10, -50]);
  system.initRecorder({ variables: ['nodalForces:1:ux'], elements: [spring] });
  system.startRecorder();
  system.run(new NewtonRaphsonSolver());
  near([b.getDisp('ux'), system.fetchRecord(['nodalForces:1:ux', spring])], [2, 0, 50]);
  expect(system.report()).toContain('cubic: CubicSpring');
  near(system.run(new ModalSolver({ modes: 1 })).modes[0].frequency, 1 / (2 * Math.PI));
  const { steps } = system.run(new NewmarkSolver({ dt: 0.002, duration: 1.5, nonlinear: true }));
  const peak = Math.max(...steps.map(({ nodes }) => nodes.b.disp.ux));
  near(peak / 2 + peak ** 3 / 4, 10, 1e-4);
});

test('a field changed without notice is never stale, and NaN names its element', () => {
  const { system, b, spring } = pulled();
  system.solve();
  spring.k = 10;
  system.solve();
  near(b.getDisp('ux'), 5);
  spring.k = Number.NaN;
  fails(() => system.solve(), 'invalid-model', '"cubic"', 'NaN');
});

test('buckling and second order come from differences of the tangent', () => {
  class Bar extends EnergyElement {
    energy(u) {
      return u[2].sub(u[0]).hypot(u[3].sub(u[1]).add(2)).sub(2).pow(2).mul(1e6);
    }
  }
  const head = new Node(0, 2);
  const system = build(
    new Bar([new Node([0, 0], { fix: 'pinned' }), head], ['ux', 'uy']),
    new Spring(head, { stiffness: { ux: 10 } }),
  );
  head.addLoad([1e-3, -4], ['ux', 'uy']);
  system.run(new PDeltaSolver());
  near(head.getDisp('ux'), 1e-3 / 8, 1e-5);
  head.setLoad([0], ['ux']);
  near(system.run(new BucklingSolver()).modes[0].factor, 5, 1e-4);
});

test('a frame without its geometric stiffness buckles sideways all the same', () => {
  const { system, b, frame } = span([5, 0, 0], 'fixed', 'free', {
    section: new Section({ A: 5e-3, Iy: 2e-5, Iz: 2e-1, J: 1e-5 }),
  });
  for (const piece of system.refineMember(frame, 40)) piece.geometricStiffness = undefined;
  b.addLoad([1], ['uy']);
  near(system.run(new BucklingSolver()).modes[0].factor, (4.0126 * Math.sqrt(EIy * GJ)) / 25, 2e-3);
});

test('an unsymmetric tangent is solved as it is, or refused by name', () => {
  class Gyro extends Element {
    update({ u, force, stiffness }) {
      stiffness.data.set([2, 3, -1, 4]);
      force.set([2 * u[0] + 3 * u[1], 4 * u[1] - u[0]]);
    }
  }
  const node = new Node([0, 0], { mass: 1 });
  const system = build(new Gyro([node], ['ux', 'uy'], { id: 'gyro' }));
  node.addLoad([8, 7], ['ux', 'uy']);
  for (const solver of [new LinearSolver(), new NewtonRaphsonSolver()]) {
    system.run(solver);
    near(node.getDisp(), [1, 2]);
  }
  for (const solver of [new BucklingSolver(), new ModalSolver({ modes: 1 })])
    fails(() => system.run(solver), 'invalid-model', '"gyro"', 'unsymmetric');
});

test("self weight follows from a user's mass matrix", () => {
  const { system, a, spring } = pulled();
  system.resetLoad();
  system.addLoad(new SelfWeight([2]));
  fails(() => system.solve(), 'invalid-model', 'no element has mass');
  spring.mass = ({ mass }) => mass.data.set([2, 1, 1, 2]);
  system.solve();
  near(a.getReaction('ux'), -12);
});

test("a user's load and solver need only the public exports", () => {
  const { system, b } = span([2, 0], 'fixed', 'free');
  class Tug extends Load {
    applyTo(target) {
      target.nodal(b, 'ux', 1e3);
    }
  }
  class Direct extends Solver {
    run(analysis) {
      analysis.accept({ u: analysis.stiffnessMatrix().solve(analysis.loadVector()) });
      return analysis.result();
    }
  }
  system.addLoad(new Tug());
  system.setSolver(new Direct());
  system.solve();
  near([b.getDisp('ux') * 1e9, system.run(new Direct()).nodes.A.reaction.ux], [2e3, -1e3]);
});
