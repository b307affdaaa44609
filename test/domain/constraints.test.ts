import { Constraint, Equation, Frame, LinearSolver, NewtonRaphsonSolver, Node, RigidLink, Spring, Tie } from 'purlin';
import { expect, test } from 'vitest';
import { build, fails, forAllStreams, member, near } from '../support/index.js';

/** Nodes a, b, c, … along x, each on a unit spring in uy. */
function row(count: number) {
  const nodes = Array.from({ length: count }, (_, i) => new Node([i, 0], { id: 'abcdefgh'[i] }));
  return { nodes, system: build(...nodes.map((node) => new Spring(node, { stiffness: { uy: 1 } }))) };
}
const equation = (nodes: Node[], factors: number[], value = 0) =>
  new Equation(
    nodes.map((node, i) => ({ node, dof: 'uy', factor: factors[i] })),
    value,
  );

test('random equations are met, and leave the forces normal to the motions that remain', () => {
  forAllStreams(30, (random) => {
    const { nodes, system } = row(6);
    const loads = nodes.map(random);
    const free = nodes.map(random);
    const dot = (a: number[], b: number[]) => a.reduce((sum, x, i) => sum + x * b[i], 0);
    const rows = [0, 1, 2, 3, 4]
      .map(() => nodes.map(random))
      .map((r) => r.map((x, i) => x - (dot(r, free) / dot(free, free)) * free[i]));
    const values = rows.map(random);
    system.addConstraint(rows.map((factors, k) => equation(nodes, factors, values[k])));
    for (const [i, node] of nodes.entries()) node.addLoad([loads[i]], ['uy']);
    if (random() > 0) system.setSolver(new NewtonRaphsonSolver());
    system.solve();
    const u = nodes.map((node) => node.getDisp('uy'));
    near(
      rows.map((factors) => dot(factors, u)),
      values,
      1e-8,
    );
    near(dot(free, u), dot(free, loads), 0, 1e-7);
  });
});

test("ties chain, may repeat, and carry a support's reaction", () => {
  const { nodes, system } = row(4);
  const [a, b, c, d] = nodes;
  system.addConstraint(new Tie([a, b], ['uy']), new Tie([c, b], 'uy'), new Tie([a, c], ['uy']));
  a.addLoad([6], ['uy']);
  system.solve();
  near(
    nodes.map((node) => node.getDisp('uy')),
    [2, 2, 2, 0],
  );
  system.addConstraint(new Tie([c, d], ['uy']));
  d.setDOF(['uy'], [1]);
  system.solve();
  near([a.getDisp('uy'), d.getReaction('uy')], [1, -2]);
});

test('a constraint can be subclassed', () => {
  const { nodes, system } = row(2);
  class Seesaw extends Constraint {
    equations() {
      return [{ terms: nodes.map((node) => ({ node, dof: 'uy', factor: 1 })) }];
    }
  }
  system.addConstraint(new Seesaw());
  nodes[0].addLoad([2], ['uy']);
  system.solve();
  near(
    nodes.map((node) => node.getDisp('uy')),
    [1, -1],
  );
});

test('contradictions name their items', () => {
  const { nodes, system } = row(4);
  const [a, b, c, d] = nodes;
  system.addConstraint(new Tie([a, b], ['uy']));
  a.fixDOF('uy');
  b.setDOF(['uy'], [[0, 1]]);
  fails(() => system.solve(), 'invalid-model', 'contradict', 'Tie', 'Node "a" in uy', 'Node "b" in uy');
  b.setDOF(['uy'], [0]);
  system.addConstraint(equation([c, d], [1, -1], 1), equation([d, c], [2, -2], 1));
  fails(() => system.solve(), 'invalid-model', 'contradict', '"c", "d"', '"d", "c"');
  const other = row(2);
  other.system.addConstraint(new Tie(other.nodes, ['ux']));
  fails(() => other.system.solve(), 'invalid-model', 'Tie', 'no dof ux');
});

test('a ring of rigid links is named; links between supports are no fault', () => {
  const nodes = [
    [0, 0],
    [1, 0],
    [1, 1],
    [3, 3],
  ].map((at, id) => new Node([...at, 0], { id }));
  const links = [
    [0, 1],
    [1, 2],
    [2, 3],
    [2, 0],
  ].map(([i, j]) => new RigidLink(nodes[i], nodes[j], { id: `r${i}${j}` }));
  const system = build(...links, new Frame(new Node([-2, 0, 0], { fix: 'fixed' }), nodes[0], member));
  expect(fails(() => system.solve(), 'invalid-model', 'circular', '"r01"', '"r12"', '"r20"').message).not.toContain(
    'r23',
  );
  system.removeElement(links[3]);
  system.planarize();
  nodes[3].addLoad([1], ['uy']);
  system.solve();
  near(system.node('N1').getReaction(['uy', 'rz']), [-1, -5]);
});

test.each([new LinearSolver(), new NewtonRaphsonSolver()])(
  'the free body counts what equations, ties, followers and guided springs take from outside (%#)',
  (solver) => {
    const [a, g] = [new Node([0, 0], { fix: 'fixed' }), new Node([5, 3], { fix: 'fixed' })];
    const [b, c] = [new Node(4, 0), new Node(1, 3)];
    const follower = new Node([6, 1], { follows: b });
    const system = build(
      new Frame(a, b, member),
      new Frame(g, c, member),
      new Frame(g, follower, member),
      new Spring(c, b, { stiffness: { ux: 1e6 } }),
    );
    system.addConstraint(equation([b, c], [1, 3], 0.01), new Tie([a, c], ['rz']));
    b.addLoad([1e3], ['uy']);
    system.run<unknown>(solver);
    near(system.freeBodyCheck(), [0, 0, 0, 0, 0, 0], 0, 1e-4);
  },
);
