import {
  Cable,
  ForceDensitySolver,
  Frame,
  LinearSolver,
  LineLoad,
  NewtonRaphsonSolver,
  NodalLoad,
  Node,
  PointLoad,
  SelfWeight,
  Spring,
  Tie,
  Truss,
} from 'purlin';
import { expect, test, vi } from 'vitest';
import { Factor } from '../../src/math/sparse/Factor.js';
import { build, EA, EIz, fails, member, near, span } from '../support/index.js';

function portal() {
  const nodes = [
    [0, 0, 0],
    [0, 0, 3],
    [4, 0, 3],
    [4, 2, 0],
  ].map((at, i) => new Node(at, { id: 'abcd'[i], fix: at[2] ? 'free' : 'fixed', tag: at[2] ? 'top' : 'base' }));
  const frames = [0, 1, 2].map(
    (i) => new Frame(nodes[i], nodes[i + 1], { ...member, id: i, tag: i === 1 ? 'beam' : 'column' }),
  );
  const system = build(...frames);
  nodes[1].addLoad([1000], ['ux']);
  system.addLoad(new LineLoad(frames[1], { w: [0, 0, -600] }));
  return { system, nodes, frames };
}

test('look-ups, searches and measures', () => {
  const { system, nodes, frames } = portal();
  const found = (pairs) => pairs.map(([node, distance]) => [node.id, distance]);
  expect([system.node('b'), system.element(1), system.nodesByTag('top'), system.elementsByTag('column')]).toEqual([
    nodes[1],
    frames[1],
    nodes.slice(1, 3),
    [frames[0], frames[2]],
  ]);
  fails(() => system.node('z'), 'invalid-model', '"z"');
  fails(() => system.addNode(new Node([9, 9, 9], { id: 'a' })), 'invalid-model', '"a"');
  fails(() => system.addNode(new Node(9, 9)), 'invalid-model', 'coordinates');
  expect(found(system.findNodesAt([0, 0, 3.0005]))).toEqual([['b', expect.closeTo(0.0005, 9)]]);
  expect(found(system.findNodesAt([0, 0]))).toEqual([
    ['a', 0],
    ['b', 0],
  ]);
  expect(found(system.findNodesAlongLine([-1, 0, 3], [5, 0, 0]))).toEqual([
    ['b', 1],
    ['c', 5],
  ]);
  expect(found(system.findNodesOnPlane([4.25, 7, 7], [-2, 0, 0], { tol: 0.5 }))).toEqual([
    ['c', 0.25],
    ['d', 0.25],
  ]);
  expect(found(span([1, 0], 'fixed', 'free').system.findNodesAt([1, 0, 5]))).toEqual([['B', 0]]);
  expect([system.boundingBox(), system.characteristicDimension(), system.nodePositions()[3]]).toEqual([
    { min: [0, 0, 0], max: [4, 2, 3] },
    3,
    [4, 2, 0],
  ]);
  nodes[1].addMass([10, 10], ['ux', 'rz']);
  near(
    [system.volume() * 7850, system.mass()],
    [0, 10].map((added) => added + 7850 * 5e-3 * (7 + Math.sqrt(13))),
  );
  expect([...system.connectivity().toNdarray().data]).toEqual([-1, 1, 0, 0, 0, -1, 1, 0, 0, 0, -1, 1]);
});

test('the public matrices satisfy K u = P + R', () => {
  const { system, nodes } = portal();
  expect(system.numberDofs()).toMatchObject({
    freeCount: 12,
    totalCount: 24,
    dofsPerNode: 6,
    supported: [...Array(12).keys()].map((i) => i + 12),
  });
  fails(() => system.freeBodyCheck(), 'no-result');
  system.solve();
  const [K, u, P] = [system.stiffnessMatrix(), system.displacementVector(), system.loadVector()];
  const R = [...Array(12).fill(0), ...nodes[0].getReaction(), ...nodes[3].getReaction()];
  near(
    K.multiply(u),
    P.map((load, i) => load + R[i]),
  );
  near(
    [system.loadVector('nodal').slice(0, 6), system.loadVector('fixedEnd').slice(0, 6)],
    [1000, 0, 0, 0, 0, 0, 0, 0, 1200, 0, -800, 0],
  );
  expect(K.toMatrixMarket().split('\n').slice(0, 3)).toEqual([
    '%%MatrixMarket matrix coordinate real general',
    `24 24 ${K.values.length}`,
    `1 1 ${K.get(0, 0)}`,
  ]);
  near(
    system.massMatrix({ mass: 'lumped' }).diagonal().slice(0, 4),
    [1, 1, 1, 0].map((x) => x * 3.5 * 7850 * 5e-3),
  );
  system.setSolution(u.slice(0, 12).map((x) => 2 * x));
  near(
    nodes[2].getDisp(),
    u.slice(6, 12).map((x) => 2 * x),
  );
  fails(() => system.setSolution([1, 2]), 'invalid-model', '12', '24');
});

test('numbers given by hand are kept, and link nodes; ties share a number', () => {
  const nodes = [{ ux: 1 }, { ux: 0 }, { ux: 1 }, undefined, undefined].map(
    (dofNumbers, x) => new Node([x], { dofNumbers }),
  );
  const system = build(...nodes.map((node, i) => new Spring(node, { k: 2 ** i })));
  system.addConstraint(new Tie(nodes.slice(3), ['ux']));
  expect(nodes.flatMap((node) => node.getIdx4DOFs())).toEqual([1, 0, 1, 2, 2]);
  expect([...system.stiffnessMatrix().diagonal()]).toEqual([2, 5, 24]);
});

test("a member's own matrices and forces", () => {
  const { frames } = portal();
  const truss = new Truss(new Node(0, 0, 0), new Node(0, 3, 4), member);
  for (const item of [frames[2], truss]) {
    const [R, k, K] = [item.transformation(), item.localStiffness(), item.globalStiffness()];
    const [rows, columns] = R.shape.map((n) => [...Array(n).keys()]);
    const entry = (i, j) =>
      rows.reduce((sum, p) => rows.reduce((inner, q) => inner + R.get(p, i) * k.get(p, q) * R.get(q, j), sum), 0);
    near(
      K.data,
      columns.flatMap((i) => columns.map((j) => entry(i, j))),
    );
  }
  expect([truss.transformation().shape, truss.length, truss.midpoint(), truss.endpoints()[1]]).toEqual([
    [2, 6],
    5,
    [0, 1.5, 2],
    [0, 3, 4],
  ]);
  near([truss.localAxes(), frames[0].localAxes()], [0, 0.6, 0.8, -1, 0, 0, 0, -0.8, 0.6, 0, 0, 1, 0, 1, 0, -1, 0, 0]);
  near(truss.fixedEndForces(new SelfWeight([0, 0, -1])).start.Fx, 0.8 * 2.5 * 7850 * 5e-3);
  const { frame, system, b } = span([4, 0], 'fixed', ['uy'], { release: 'fixedfree' });
  near([frame.localStiffness().get(2, 2), frame.localStiffness().get(5, 5)], [(3 * EIz) / 4, 0]);
  near(
    frame.fixedEndForces(new PointLoad(frame, { fraction: 0.5, force: [0, -16] })),
    [0, 11, 0, 0, 0, 12, 0, 5, 0, 0, 0, 0],
  );
  system.addLoad(new LineLoad(frame, { w: [3, 0] }));
  system.solve();
  near([frame.axialForce(), b.getDisp('ux') * EA], [6, 24]);
});

test('loads share one factorisation, and solveFor leaves the system as it was', () => {
  const { system, nodes, frames } = portal();
  const factorise = vi.spyOn(Factor.prototype, 'factorise');
  system.solve();
  const [before, pattern] = [nodes[1].getDisp(), factorise.mock.calls[0][0].pattern];
  const other = system.solveFor(
    [...system.loads, new NodalLoad(nodes[1], { ux: 1000 })].flatMap((load) => [load, load]),
  );
  near([other.nodes.b.disp, nodes[1].getDisp()], [before.map((u) => 2 * u), before]);
  nodes[1].addLoad([1], ['uy']);
  system.solve();
  expect(factorise).toHaveBeenCalledTimes(1);
  frames[0].roll = 1;
  system.solve();
  expect(factorise.mock.calls.map(([matrix]) => matrix.pattern === pattern)).toEqual([true, true]);
  factorise.mockRestore();
});

test('removing takes just that', () => {
  const { system, nodes, frames } = portal();
  fails(() => system.removeNode(nodes[3]), 'invalid-model', '"d" is in use by Element "2"');
  system.removeElement(frames[1], frames[2]);
  system.removeNode(nodes[3]);
  system.solve();
  near(nodes[0].getReaction(), [-1000, 0, 0, 0, -3000, 0]);
  expect([system.nodes.length, system.elements.length, system.loads.length, nodes[2].dofs]).toEqual([3, 1, 0, []]);
  system.removeSupports();
  fails(() => system.solve(), 'mechanism');
  fails(() => system.refineMember(frames[0], 1), 'invalid-model', '2 or more');
  expect(system.refineMember(frames[0], 3).map(({ id, tag }) => id + tag)).toEqual([
    '0.1column',
    '0.2column',
    '0.3column',
  ]);
});

test('loads and constraints can be taken out again', () => {
  const { system, nodes } = portal();
  const [load, tie] = [system.loads[0], new Tie([nodes[0], nodes[1]], ['ux'])];
  system.addConstraint(tie);
  system.removeLoad(load);
  system.solve();
  near(nodes[0].getReaction(), [-1000, 0, 0, 0, 0, 0]);
  system.removeConstraint([tie]);
  system.solve();
  expect(nodes[1].getDisp('ux')).toBeGreaterThan(1e-5);
  fails(() => system.removeLoad(load), 'invalid-model', 'not in this system');
});

test('swapping solvers, the stack, the resets and the report', () => {
  const { system, nodes } = portal();
  const sway = () => nodes[1].getDisp('ux');
  expect(system.getSolver()).toBeInstanceOf(LinearSolver);
  system.solve();
  const linear = sway();
  system.pushU();
  system.setSolver(new NewtonRaphsonSolver());
  expect(sway()).toBe(linear);
  system.setLoadFactor(2);
  system.solve();
  near(sway(), 2 * linear, 1e-2);
  system.popU();
  expect([sway(), system.loadFactor]).toEqual([linear, 1]);
  fails(() => system.popU(), 'no-result');
  expect(system.report()).toMatch(
    /b at \[0, 0, 3\][\s\S]*load: +ux 1000[\s\S]*reaction:[\s\S]*1: frame on b, c[\s\S]*start: +Fx/,
  );
  system.resetAll();
  expect([sway(), nodes[1].hasLoad(), system.loads, nodes[0].isFixed('ux')]).toEqual([0, false, [], true]);
});

test('a cable net hangs as a parabola, under any q', () => {
  const nodes = [0, 1, 2, 3, 4].map((i) => new Node([i % 4 ? 0 : i, 0], { fix: i % 4 ? 'free' : 'pinned' }));
  const cables = nodes.slice(1).map((node, i) => new Cable(nodes[i], node, { q: 2 }));
  const system = build(...cables);
  for (const node of nodes) node.addLoad([-1], ['uy']);
  fails(() => system.solve(), 'invalid-model', 'form finding');
  const solver = new ForceDensitySolver();
  const parabola = (q: number) => nodes.map((_, i) => [i, (-i * (4 - i)) / (2 * q)]);
  system.setSolver(solver);
  system.solve();
  near([solver.positionsFor(4), nodes.map((node) => node.getDeformedPos())], [parabola(4), parabola(2)]);
  near([cables[0].axialForce(), cables[0].initialLength(5, 2), nodes[0].getReaction()], [2.5, 1, -2, 2.5]);
  solver.updateQ([1, 1], cables.slice(0, 2));
  solver.updateQ(1, cables.slice(2));
  const { nodes: found, equilibrium } = system.run(solver);
  near(
    Object.values(found).map(({ position }) => position),
    parabola(1),
  );
  near([equilibrium.loads.moment[2], equilibrium.reactions.moment[2]], [-10, 10]);
  fails(() => solver.updateQ([1, 2]), 'invalid-model', '4 cables');
});
