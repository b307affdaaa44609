import { NewtonRaphsonSolver, Node, Spring, Transformation, Truss } from 'purlin';
import { expect, test, vi } from 'vitest';
import { build, EA, fails, member, near, span } from '../support/index.js';

/** A node on springs of 10 along x and 20 along y, loaded by 10 in each. */
function sprung(node = new Node([1, 2], { id: 'P' })) {
  const spring = new Spring(node, { stiffness: { uy: 20, ux: 10 } });
  node.addLoad([10, 10], ['ux', 'uy']);
  return { node, spring, system: build(spring) };
}

test('id, position and distance', () => {
  const node = new Node([1, 2, 2], { id: 7, tag: 'eave' });
  expect([node.getID(), node.tag, node.getPos(), new Node(3).getPos(), node.distanceTo([0, 0, 0])]).toEqual([
    '7',
    'eave',
    [1, 2, 2],
    [3],
    3,
  ]);
  expect([node.isClose([1, 2, 2.000001]), node.isClose([1, 2, 2.1]), node.isClose([1, 2, 2.1], { tol: 0.2 })]).toEqual([
    true,
    false,
    true,
  ]);
  fails(() => new Node([0, Number.NaN], { id: 'bad' }), 'invalid-model', '"bad"', 'finite');
  fails(() => new Node([0], { fixx: 'fixed' }), 'invalid-model', 'Did you mean "fix"');
});

test('dofs come by request, and each element keeps its own order', () => {
  const { node, spring, system } = sprung();
  expect([node.dofs, node.request(['rz', 'ux'], spring), node.request('uy', spring)]).toEqual([
    ['uy', 'ux'],
    [2, 1],
    [0],
  ]);
  node.fixDOF('rz');
  system.solve();
  near(
    [
      node.getDisp(undefined, { caller: spring }),
      node.getDisp({ caller: spring }),
      node.getDisp(['ux', 'uz']),
      node.getDisp('uy'),
    ],
    [0.5, 1, 0, 0.5, 1, 0, 1, 0, 0.5],
  );
  near(
    [
      node.getPos({ caller: spring }),
      node.getDeformedPos({ factor: 2 }),
      node.getVelocity('ux'),
      node.getAcceleration(['ux']),
    ],
    [2, 1, 3, 3, 0, 0],
  );
  expect([node.getIdx4DOFs(), node.getIdx4DOFs(['rz']), node.getIdx4Element(spring)]).toEqual([
    [0, 1, 2],
    [2],
    [0, 1, 2],
  ]);
  fails(() => node.getIdx4DOFs(['T']), 'invalid-model', '"P" has no dof T');
  fails(() => node.getIdx4Element(sprung().spring), 'invalid-model', 'not attached');
  fails(() => node.getDisp('Uy'), 'invalid-model', 'Did you mean "uy"');
});

test('supports and prescribed values', () => {
  const { node, system } = sprung();
  node.fixDOF('uz', ['uz', 'ux']);
  node.setDOF(['ux', 'uy'], [3, [1, 2]]);
  expect([node.isFixed('ux'), node.isFixed('rz'), node.getFixedDofs(), node.areFixed()]).toEqual([
    true,
    false,
    ['uz', 'ux', 'uy'],
    [0, 1],
  ]);
  system.setLoadFactor(2);
  system.solve();
  system.solve();
  near([node.getDisp(['ux', 'uy']), node.getReaction(['ux', 'uy'])], [3, 5, 10, 80]);
  fails(() => node.setDOF(['ux'], [1, 2]), 'invalid-model', 'one length');
  node.setFixity('yfree');
  expect(node.getFixedDofs()).toEqual(['ux', 'uz', 'rx', 'ry', 'rz']);
  node.setFixity('free');
  node.planarize('XZ');
  expect(node.getFixedDofs()).toEqual(['uy', 'rx', 'rz']);
  node.fixDOF('uxx');
  fails(() => system.solve(), 'invalid-model', '"uxx"');
});

test('loads add up or are replaced, and take the load factor on request', () => {
  const { node, system } = sprung();
  node.addLoad([5], ['ux']);
  node.setLoad([-1], ['uy']);
  system.setLoadFactor(2);
  expect([node.getLoad(), node.getLoad(['ux', 'rz'], { applyLoadFactor: true }), node.hasLoad()]).toEqual([
    [-1, 15],
    [30, 0],
    true,
  ]);
  node.setLoadFactor(3);
  expect(node.getLoad(['uy'], { applyLoadFactor: true })).toEqual([-3]);
  node.addLoad([1], ['rz']);
  fails(() => system.solve(), 'invalid-model', '"P" has no dof rz');
  node.resetAll();
  expect([node.hasLoad(), node.getLoad()]).toEqual([false, [0, 0]]);
});

test.each([true, false])('the three states, the stack and the mode shape (in a system: %s)', (attached) => {
  const node = new Node(0, 0);
  const spring = new Spring(node, { stiffness: { ux: 1, uy: 1 } });
  if (attached) build(spring);
  for (const u of [
    [1, 2],
    [4, 6],
  ]) {
    node.setDisp(u);
    node.onConverged();
  }
  node.pushU();
  node.setTrialState();
  node.pushU();
  node.setDisp([9], ['uy'], { modeshape: true });
  expect([node.getDisp(), node.getDeltaU(), node.getDeltaU({ previousStep: true }), node.getNormDeltaU2()]).toEqual([
    [7, 10],
    [3, 4],
    [3, 4],
    25,
  ]);
  expect([node.getDisp(['uy'], { modeshape: true }), node.getDeformedPos({ modeshape: true })]).toEqual([[9], [0, 9]]);
  node.resetDisp();
  expect([node.getDisp(), node.getDeltaU({ previousStep: true })]).toEqual([
    [0, 0],
    [0, 0],
  ]);
  node.popU();
  node.popU();
  expect(node.getDisp()).toEqual([4, 6]);
  fails(() => node.popU(), 'no-result', 'pushU');
  fails(() => node.setDisp([1], ['rz']), 'invalid-model', 'no dof rz');
});

test('every converged step moves the states on, and reaches an override', () => {
  const told = vi.fn();
  class Watched extends Node {
    onConverged() {
      super.onConverged();
      told(this.getDisp('ux'));
    }
  }
  const { node, system } = sprung(new Watched(0, 0));
  for (const factor of [1, 3]) {
    system.setLoadFactor(factor);
    system.solve();
  }
  near([told.mock.calls, node.getDeltaU(), node.getDeltaU({ previousStep: true })], [1, 3, 0, 0, 1, 2]);
});

test.each([undefined, new NewtonRaphsonSolver()])('node axes carry supports, loads and results', (solver) => {
  const roller = new Node(2, 0);
  const bar = new Truss(new Node([0, 0], { fix: 'pinned' }), roller, member);
  roller.addTransformation(new Transformation([3, 4]));
  roller.setDOF(['uy'], [1e-9]);
  roller.addLoad([0.6], ['ux']);
  const system = build(bar);
  if (solver) system.setSolver(solver);
  system.solve();
  const along = (2 / EA + 0.8e-9) / 0.6;
  near([roller.getDisp(), roller.getDisp({ caller: bar })], [along, 1e-9, 2 / EA, 0.8 * along + 0.6e-9], 1e-7);
  near(roller.getReaction(), [0, -0.8], 1e-7);
});

test('followers share everything with the head of their chain, in any order of calls', () => {
  const [lead, middle] = [new Node([0, 0], { id: 'lead' }), new Node([5, 5], { id: 'middle' })];
  const { node, system } = sprung();
  node.fixDOF('uy');
  node.makeFollower(middle);
  middle.makeFollower(lead);
  middle.addLoad([10], ['ux']);
  fails(() => system.solve(), 'invalid-model', '"lead" is not in the system');
  system.addNode(middle, lead, lead);
  system.solve();
  expect([node.getLead(), node.getLeadID(), lead.getLead(), lead.isFixed('uy'), system.nodes.length]).toEqual([
    lead,
    'lead',
    lead,
    true,
    3,
  ]);
  near(
    [
      node.getDeformedPos(),
      lead.getReaction('uy'),
      node.getNormDeltaU2({ previousStep: true }),
      lead.getNormDeltaU2({ previousStep: true }),
    ],
    [3, 2, -10, 0, 4],
  );
  fails(() => lead.makeFollower(node), 'invalid-model', 'ring', '"lead"', '"P"');
});

test('a result of an older model is never read in silence', () => {
  const { system, b, frame } = span([2, 0], 'fixed', 'free', {
    section: new member.section.constructor({ A: 1, Iz: 1 }),
  });
  fails(() => b.getReaction(), 'no-result', 'solve');
  b.addLoad([1], ['ux']);
  const changes = [
    [() => b.addLoad([1], ['ux']), 2],
    [() => Object.assign(frame.section, { A: 4 }), 0.5],
    [() => Object.assign(frame, { section: member.section }), 400],
    [() => frame.modify({ rigidEnds: [1, 0] }), 200],
    [() => system.addElement(new Spring(b, { stiffness: { ux: EA } })), 100],
  ] as const;
  for (const [change, stretch] of changes) {
    system.solve();
    change();
    for (const read of [() => b.getDisp(), () => frame.endForces(), () => system.displacementVector()])
      fails(read, 'no-result', 'changed');
    expect(system.report()).toContain('has changed');
    system.solve();
    near(b.getDisp('ux'), stretch * 1e-11);
  }
});
