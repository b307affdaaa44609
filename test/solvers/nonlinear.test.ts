import {
  ArcLengthSolver,
  Frame,
  LinearSolver,
  LineLoad,
  Material,
  NewtonRaphsonSolver,
  Node,
  RigidLink,
  Section,
  Spring,
  SteppingError,
  TemperatureLoad,
  Transformation,
  Truss,
} from 'purlin';
import { describe, expect, test, vi } from 'vitest';
import { build, EIz, fails, member, near, span } from '../support/index.js';

/** The two-bar truss of half-span 5 and rise 0.5, with the load at an apex height y. */
function twoBars(apexSpring?: number) {
  const top = new Node([5, 0.5], { id: 'top', fix: ['ux'] });
  const bars = [0, 10].map((x) => new Truss(new Node([x, 0], { fix: 'pinned' }), top, member));
  const loaded = apexSpring ? new Node([5, 1], { id: 'loaded' }) : top;
  const system = build(...bars, ...(apexSpring ? [new Spring(top, loaded, { stiffness: { uy: apexSpring } })] : []));
  loaded.addLoad([-1000], ['uy']);
  system.setSolver(new NewtonRaphsonSolver());
  return { system, top, loaded };
}
const loadAt = (uy: number) => 2e6 * (0.5 + uy) * (1 / Math.hypot(5, 0.5 + uy) - 1 / Math.hypot(5, 0.5));
const LIMIT = loadAt(Math.sqrt((25 * Math.hypot(5, 0.5)) ** (2 / 3) - 25) - 0.5);

function plasticBar(H: number) {
  const end = new Node(2);
  const bar = new Truss(new Node([0], { fix: 'pinned' }), end, {
    material: new Material({ E: 100, fy: 1, H }),
    section: new Section({ A: 1 }),
  });
  const system = build(bar);
  end.addLoad([1], ['ux']);
  system.setSolver(new NewtonRaphsonSolver());
  const to = (factor: number) => {
    system.setLoadFactor(factor);
    system.solve();
    return end.getDisp('ux');
  };
  return { system, end, bar, to };
}

describe('large rotations', () => {
  test.each([
    [
      [6, 0],
      [0, 0, 1],
    ],
    [
      [2, 4, 4],
      [2 / 3, 1 / 3, -2 / 3],
    ],
  ])('a moment rolls a cantilever to %j into a ring', (at, axis) => {
    const { system, b } = span(at, 'fixed', 'free', {
      divisions: 20,
      section: new Section({ A: 5e-3, Iy: 8e-5, Iz: 8e-5, J: 1.6e-4 }),
    });
    b.addLoad(
      axis.map((x) => (x * 2 * Math.PI * EIz) / 6),
      ['rx', 'ry', 'rz'],
    );
    const { steps } = system.run(new NewtonRaphsonSolver({ factors: [0.25, 1] }));
    near(
      ['rx', 'ry', 'rz'].map((dof) => steps[1].nodes.B.disp[dof] ?? 0),
      axis.map((x) => (x * Math.PI) / 2),
      1e-7,
    );
    // About a skew axis each element leaves the plane by the cube of its own bend.
    near(
      b.getDeformedPos(),
      at.map(() => 0),
      0,
      at.length === 2 ? 1e-8 : 1e-4,
    );
    if (at.length === 2) near(b.getDisp('rz'), 2 * Math.PI);
  });

  test('heat curls a free member into an arc, with no force', () => {
    const { system, b, frame } = span([6, 0], 'fixed', 'free', { divisions: 12 });
    system.addLoad(new TemperatureLoad(frame, { gradientY: Math.PI / 6 / 1.2e-5 }));
    system.run(new NewtonRaphsonSolver());
    near(b.getDeformedPos(), [0, -12 / Math.PI], 1e-5);
    near(
      frame.displacementAt(3.2),
      [(6 / Math.PI) * Math.sin((3.2 * Math.PI) / 6) - 3.2, (6 / Math.PI) * (Math.cos((3.2 * Math.PI) / 6) - 1), 0],
      1e-3,
    );
    near(frame.endForces(), new Array(12).fill(0), 0, 1e-3);
  });

  test('a support turns a loaded member, whose load keeps its direction', () => {
    const { system, a, frame } = span([2, 0], 'fixed', 'free', { section: new Section({ A: 5, Iz: 80 }) });
    a.setDOF(['rz'], [[0, 7]]);
    system.addLoad(new LineLoad(frame, { w: [0, -1000], axes: 'local' }));
    system.run(new NewtonRaphsonSolver());
    near(a.getReaction(), [0, 2000, 2000 * Math.cos(7)], 1e-4);
    near(frame.forcesAt(1), [-1000 * Math.sin(7), -1000 * Math.cos(7), 0, 0, 0, -500 * Math.cos(7)], 1e-4);
  });

  test.each(['freefree', 'joist'])('a %s member swings through 170° on its hinge in space', (release) => {
    const { system, b, frame } = span([3, 0, 0], 'fixed', 'free', { release });
    const [axis, t] = [[0, 0.6, 0.8], (170 * Math.PI) / 180];
    b.addTransformation(new Transformation([1, 0, 0], axis));
    b.fixDOF('uy');
    system.addElement(new Spring(b, { k: 1, direction: [0, 0.8, -0.6] }));
    system.setSolver(new NewtonRaphsonSolver());
    for (let angle = 0.1; angle < t + 0.1; angle += 0.1) {
      b.setDOF(['ux', 'uz'], [3 * Math.cos(Math.min(angle, t)) - 3, 3 * Math.sin(Math.min(angle, t))]);
      system.solve();
    }
    near(frame.endForces(), new Array(12).fill(0), 0, 1e-3);
    near(b.getDeformedPos()[0], 3 * Math.cos(t));
  });

  test('a support that holds one rotation says when the path begins to matter', () => {
    const { system, b } = span([4, 0, 0], 'fixed', ['rx'], { divisions: 4 });
    b.addLoad([3e5], ['uy']);
    system.run(new NewtonRaphsonSolver({ factors: [0.5, 1] }));
    expect(system.warnings).toEqual([]);
    b.addLoad([3e5], ['uz']);
    system.run(new NewtonRaphsonSolver({ factors: [0.5, 1] }));
    expect(system.warnings).toEqual([expect.stringContaining('"B" holds one rotation')]);
  });

  test('a rigid link whose follower rolls on a slope stays rigid', () => {
    const [hub, tip] = [new Node([0, 0], { fix: ['ux'] }), new Node([3, 1], { fix: ['uy'] })];
    const system = build(new RigidLink(hub, tip), new Spring(hub, { stiffness: { uy: 10 } }));
    hub.addLoad([30], ['uy']);
    system.run(new NewtonRaphsonSolver());
    near([hub.getDeformedPos(), tip.getDeformedPos()], [0, 3, Math.sqrt(6), 1]);
  });
});

describe('stepping', () => {
  test('displacement control finds the load, and solving again changes nothing', () => {
    const { system, top } = twoBars();
    const steps = vi.fn();
    system.on('step', steps);
    for (const target of [-0.1, -0.5, -0.8]) {
      system.setDisplacementControl(top, 'uy', target);
      system.solve();
      system.solve();
      near([system.loadFactor, top.getDisp('uy'), top.getReaction('uy')], [loadAt(target), target, 0], 1e-9);
    }
    expect(steps).toHaveBeenCalledTimes(3);
    system.setDisplacementControl(top, 'ux', 1);
    fails(() => system.solve(), 'invalid-model', '"top" is supported in ux');
    system.setSolver(new LinearSolver());
    fails(() => system.solve(), 'invalid-model', 'nonlinear solver');
  });

  test('load control past a limit point says that it snapped', () => {
    const { system, top } = twoBars();
    system.setLoadFactor(1.2 * LIMIT);
    system.solve();
    near(loadAt(top.getDisp('uy')), 1.2 * LIMIT);
    expect(system.warnings).toEqual([expect.stringContaining('snapped through')]);
  });

  test.each([0, 1e-9])('each arc-length step meets the constraint, with alpha %f', (alpha) => {
    const { system, top } = twoBars();
    fails(() => system.stepArcLength(), 'invalid-model', 'initArcLength');
    system.initArcLength({ loadIncrement: 60, alpha });
    near(system.loadFactor, 61);
    const squared = (from: number) =>
      top.getNormDeltaU2({ previousStep: true }) + alpha * 1000 * (system.loadFactor - from) ** 2;
    const length = squared(1);
    for (let step = 0; step < 30; step++) {
      const [from, height] = [system.loadFactor, top.getDisp('uy')];
      expect(system.stepArcLength()).toBeLessThan(1e-10);
      near(squared(from), length);
      near(system.loadFactor, loadAt(top.getDisp('uy')), 1e-9, 1e-8);
      expect(top.getDisp('uy')).toBeLessThan(height);
    }
  });

  test.each([1, 40, 300, 5000, 1e5])(
    'a path through snap-back never doubles back, from a first step of %f',
    (loadIncrement) => {
      const { system, top } = twoBars(4e5);
      const { steps, criticalPoints } = system.run(
        new ArcLengthSolver({ loadIncrement, maxSteps: 500, until: { node: top, dof: 'uy', value: -1.2 } }),
      );
      const falls = (id: string) =>
        steps.slice(1).every(({ nodes }, i) => nodes[id].disp.uy < steps[i].nodes[id].disp.uy);
      expect([falls('top'), falls('loaded'), system.warnings]).toEqual([true, false, []]);
      near(
        criticalPoints.map(({ loadFactor }) => loadFactor),
        [LIMIT, -LIMIT],
      );
    },
  );

  test('the stability index is the tangent, and passes zero at the limit', () => {
    const { system, top } = twoBars();
    for (const uy of [-0.1, -0.3]) {
      system.setDisplacementControl(top, 'uy', uy);
      system.solve();
      near(system.checkStability(), (1000 * (loadAt(uy - 1e-6) - loadAt(uy + 1e-6))) / 2e-6, 1e-6);
    }
    const column = span([0, 5], 'fixed', 'free', { divisions: 12 });
    column.b.addLoad([(-(Math.PI ** 2) * EIz) / 100], ['uy']);
    const signs = [0.99, 1.01].map((factor) => {
      column.system.run(new NewtonRaphsonSolver({ factors: [factor] }));
      return Math.sign(column.system.checkStability());
    });
    expect(signs).toEqual([1, -1]);
  });

  test('a bar that only its tension holds sideways has the index (EA/L)·(N/l)', () => {
    const end = new Node([2, 0], { fix: ['uy'] });
    const system = build(new Truss(new Node([0, 0], { fix: 'pinned' }), end, member));
    end.addLoad([1e6], ['ux']);
    system.setSolver(new NewtonRaphsonSolver());
    system.solve();
    end.setFixity('free');
    system.solve();
    near(system.checkStability(), (5e8 * 1e6) / 2.002);
  });

  test('steps can be taken one at a time, and cancelled', () => {
    const { system } = twoBars();
    const solver = new NewtonRaphsonSolver({ factors: [10, 20, 30] });
    expect([...system.steps(solver)].map(({ loadFactor }) => loadFactor)).toEqual([0, 10, 20, 30]);
    const stop = new AbortController();
    system.on('step', ({ step }) => step === 2 && stop.abort());
    const error = fails(() => system.run(solver, { signal: stop.signal }), 'cancelled');
    expect([error instanceof SteppingError, error.partial.steps.length, system.loadFactor]).toEqual([true, 3, 20]);
  });
});

describe('plasticity', () => {
  test('isotropic hardening remembers, until it is reset', () => {
    const { system, to } = plasticBar(25);
    near([1.5, 0, -1.4, -2, 0].map(to), [0.07, 0.04, 0.012, -0.04, 0], 1e-9);
    system.resetDisp();
    near([1.5, 0].map(to), [0.07, 0.04]);
  });

  test('a failed step leaves the last converged state and the record whole', () => {
    const { system, end, bar, to } = plasticBar(0);
    system.initRecorder({ variables: ['ux'], nodes: [end] });
    system.startRecorder();
    to(0.5);
    fails(
      () => to(2),
      'no-convergence',
      'Step 2',
      'as far as load factor 0.9999',
      'load factor 0.5',
      'displacement control',
    );
    near([end.getDisp('ux'), bar.axialForce(), system.loadFactor, system.fetchRecord('lam')], [0.01, 0.5, 0.5, 0.5]);
    near(to(0), 0, 0, 1e-15);
  });

  test('displacement control and arc length run along a plateau', () => {
    const { system, end } = plasticBar(0);
    const { steps } = system.run(
      new NewtonRaphsonSolver({ control: { node: end, dof: 'ux', targets: [0.1, 0.2, 0.19] } }),
    );
    near(
      steps.map(({ loadFactor }) => loadFactor),
      [0, 1, 1, 0.5],
    );
    system.run(new ArcLengthSolver({ loadIncrement: 0.3, until: { node: end, dof: 'ux', value: 0.1 } }));
    near([system.loadFactor, end.getDisp('ux')], [1, 0.1]);
  });

  test('staged loads go on from the present state', () => {
    const { system, end, to } = plasticBar(25);
    to(1.5);
    end.setLoad([0.5], ['ux']);
    system.solve();
    near(end.getDisp('ux'), 0.04 + 0.015);
  });

  test('a frame says that it will not yield', () => {
    const system = build(
      new Frame(new Node([0, 0], { fix: 'fixed' }), new Node(1, 0), {
        ...member,
        material: new Material({ E: 1, fy: 1 }),
      }),
    );
    system.run(new NewtonRaphsonSolver());
    expect(system.warnings).toEqual([expect.stringContaining('frames stay elastic')]);
  });
});

describe('a heavy weight on the load factor', () => {
  test('lets a whole path round its limit points', () => {
    const { criticalPoints } = twoBars().system.run(
      new ArcLengthSolver({ loadIncrement: 20, alpha: 1, until: { criticalPoints: 2 } }),
    );
    near(
      criticalPoints.map(({ loadFactor }) => loadFactor),
      [-LIMIT, LIMIT].sort((p, q) => q - p),
      1e-8,
    );
  });

  test('keeps single steps on their sphere and on the path', () => {
    const { system, top } = twoBars();
    system.setLoadFactor(0);
    system.initArcLength({ loadIncrement: 20, alpha: 1 });
    const squared = 1000 * 20 ** 2 + top.getDisp('uy') ** 2;
    let least = 0;
    for (let step = 0; step < 70; step++) {
      const [uy, before] = [top.getDisp('uy'), system.loadFactor];
      system.stepArcLength();
      expect(top.getDisp('uy')).toBeLessThan(uy);
      near(1000 * (system.loadFactor - before) ** 2 + (top.getDisp('uy') - uy) ** 2, squared);
      least = Math.min(least, system.loadFactor);
    }
    expect(least).toBeLessThan(20 - Math.abs(LIMIT));
  });
});

test('one iteration is a failure, not thousands of cuts', () => {
  const { system } = twoBars();
  system.setLoadFactor(70);
  fails(() => system.solve({ maxIter: 1 }), 'no-convergence', 'Raise maxIter');
});

test('a tiny load converges on rigid ends, whose round-off does not shrink with it', () => {
  const { system, b } = span([3, 4, 1], 'fixed', 'free', { rigidEnds: [0.3, 0.7] });
  const tip = new Node(3.7, 4.9, 0.3);
  system.addNode(tip);
  system.addElement(new RigidLink(b, tip));
  tip.addLoad([1e-3], ['uy']);
  system.solve();
  const linear = tip.getDisp();
  system.run(new NewtonRaphsonSolver());
  near(tip.getDisp(), linear, 1e-4);
});

test('displacements outlast a reset of the loads, and set by hand they have no reactions', () => {
  const { system, top } = twoBars();
  system.solve();
  const before = top.getDisp();
  system.resetLoad();
  expect(top.getDisp()).toEqual(before);
  expect(system.warnings.join()).toContain('last changed');
  fails(() => top.getReaction('ux'), 'no-result', 'stale');
  top.addLoad([1], ['uy']);
  fails(() => top.getDisp(), 'no-result', 'stale');
  system.solve();
  top.setDisp([0, 1]);
  fails(() => top.getReaction('ux'), 'no-result', 'by hand');
});

test('joists that are free to spin converge under loads that come to twist them', () => {
  const solved = (release: 'joist' | 'freefree') => {
    const top = new Node(0.3, 0.2, 3);
    const legs = [
      [4, 0, 0],
      [-2, 3, 0],
      [-2, -4, 0.5],
    ].map((at) => new Frame(new Node(at, { fix: 'pinned' }), top, { ...member, release }));
    const system = build(...legs);
    top.addLoad([-1e5], ['uz']);
    system.addLoad(legs.map((leg) => new LineLoad(leg, { w: [1e3, 2e3, -3e3] })));
    system.run(new NewtonRaphsonSolver());
    return top.getDisp(['ux', 'uy', 'uz']);
  };
  near(solved('joist'), solved('freefree'), 1e-3);
});

test('a held spin that takes a torque is told of', () => {
  const { system, frame } = span([6, 0, 0], 'pinned', ['uy', 'uz'], { divisions: 6 });
  system.addLoad(new LineLoad(frame, { w: [0, 1e5, -1e5] }));
  system.run(new NewtonRaphsonSolver());
  expect(system.warnings.join()).toContain('now twist it');
});

test('a beam that has lifted off its bed settles on it again', () => {
  const nodes = [0, 2, 4, 6, 8, 10, 12].map((x) => new Node([x, 0], { fix: x ? 'free' : ['ux'] }));
  const system = build(
    ...nodes.slice(1).map((node, i) => new Frame(nodes[i], node, member)),
    ...nodes.map((node) => new Spring(node, { k: 1e7, direction: [0, -1], only: 'compression' })),
  );
  nodes[2].addLoad([-1e5], ['uy']);
  nodes[3].addLoad([-1e4], ['uy']);
  const { steps } = system.run(new NewtonRaphsonSolver({ factors: [1, 0, 1] }));
  near(steps[3].nodes, steps[1].nodes, 1e-6);
});

test('a path ends at a load just short of a limit point, not on a later branch', () => {
  const { system, top } = twoBars();
  system.run(new ArcLengthSolver({ loadIncrement: 20, until: { loadFactor: 0.999999 * LIMIT } }));
  expect(top.getDisp('uy')).toBeGreaterThan(Math.sqrt((25 * Math.hypot(5, 0.5)) ** (2 / 3) - 25) - 0.5);
});

test('a long step from near the limit still tells of its snap', () => {
  const { system } = twoBars();
  system.run(new NewtonRaphsonSolver({ factors: [0.88 * LIMIT, 3.5 * LIMIT] }));
  expect(system.warnings.join()).toContain('snapped');
});

test("a node's predictor extrapolates the load factor too, until the next step", () => {
  const { system, top } = twoBars();
  system.run(new NewtonRaphsonSolver({ factors: [10, 20] }));
  top.setTrialState();
  expect(top.getLoad(['uy'], { applyLoadFactor: true })).toEqual([-30000]);
  system.solve();
  expect(top.getLoad(['uy'], { applyLoadFactor: true })).toEqual([-20000]);
});

test('popU gives back displacements that were saved under other loads', () => {
  const { system, top } = twoBars();
  system.solve();
  const saved = top.getDisp();
  system.pushU();
  top.addLoad([-5000], ['uy']);
  system.solve();
  system.popU();
  expect(top.getDisp()).toEqual(saved);
  expect(system.warnings.join()).toContain('last changed');
});
