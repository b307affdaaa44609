import {
  BucklingSolver,
  EdgeLink,
  Frame,
  Material,
  ModalSolver,
  NewtonRaphsonSolver,
  NodalLoad,
  Node,
  Section,
} from 'purlin';
import { describe, expect, test } from 'vitest';
import { fails, near } from '../../support/index.js';
import { block, clamped, E, material, rho } from './support.js';

const normals = (found) => found.map(([, face]) => face.normal());

describe('face searches', () => {
  test('along a line, 1 keeps the edges that look to its right', () => {
    const { system } = block('tri6', [2, 1], [2, 1]);
    near(normals(system.findFacesAlongLine([1, 5], [0, 3], { orientation: 1 })), [1, 0]);
    near(normals(system.findFacesAlongLine([1, 5], [0, 3], { orientation: -1 })), [-1, 0]);
    near(normals(system.findFacesAlongLine([1, 5], [0, -3], { orientation: 1 })), [-1, 0]);
    expect(system.findFacesAlongLine([0, 0], [1, 1])).toHaveLength(2);
    expect(system.findFacesAlongLine([0.5, 0], [0, 1])).toEqual([]);
    fails(() => system.findFacesAlongLine([0, 0], [0, 1], { orientation: 2 as never }), 'invalid-model', 'orientation');
  });

  test.each(['tet4', 'tet10', 'hex8', 'hex20'] as const)(
    'on a plane, 1 keeps the %s faces that look along its normal',
    (type) => {
      const { system } = block(type, [2, 3, 4], [2, 1, 2]);
      for (const orientation of [1, -1] as const) {
        const found = system.findFacesOnPlane([0, 0, 2], [0, 0, 5], { orientation });
        near(
          normals(found),
          found.map(() => [0, 0, orientation]),
        );
        near(
          found.reduce((sum, [, face]) => sum + face.area(), 0),
          6,
        );
      }
    },
  );

  test('a mesh finer than the default tolerance gives only the edges on the line', () => {
    const { system } = block('quad4', [0.02, 0.02], [10, 10]);
    near(
      system.findFacesAlongLine([0.02, 0], [0, 1]).map(([, face]) => face.centre()[0]),
      Array(10).fill(0.02),
    );
    expect(system.findFacesAlongLine([0.025, 0], [0, 1], { tol: 0.006, orientation: 1 })).toHaveLength(10);
  });
});

describe('EdgeLink', () => {
  const section = new Section({ A: 1, Iz: 1 / 12 });
  /** A strip of length L, then a frame of the same section and length. */
  function mixed(L: number, given: Material, divisions: number[], offset = 0) {
    const made = clamped('quad8', [L, 1], divisions, { material: given });
    const [joint, tip] = [new Node(L + offset, 0.5), new Node(2 * L, 0.5)];
    made.system.addNode(joint, tip);
    made.system.addElement(new Frame(joint, tip, { material: given, section, divisions: 16 }));
    made.system.addElement(new EdgeLink(joint, made.system.findFacesAlongLine([L, 0], [0, 1])));
    return { ...made, joint, tip };
  }
  const plain = new Material({ E, nu: 0, rho });

  test.each([0, 0.7])("gives the plate a beam's stresses up to the edge, with an arm of %f", (offset) => {
    const { nodes, nodesAt, tip, solve } = mixed(2, material, [2, 2], offset);
    for (const node of nodesAt(0, 0)) node.setFixity(node === nodes[0] ? 'pinned' : ['ux']);
    tip.addLoad([3, 2], ['ux', 'rz']);
    const result = solve();
    near(
      nodes.map(({ id }) => ['sxx', 'syy', 'sxy'].map((name) => result.nodes[id].values[name])),
      nodes.map((node) => [3 - 24 * (node.getPos()[1] - 0.5), 0, 0]),
    );
    near(tip.getDisp('rz'), (24 * (4 - offset)) / E);
  });

  test('rolls up into a circle, passing a right angle exactly', () => {
    const { system, joint, tip } = mixed(30, plain, [12, 1]);
    const load = new NodalLoad(tip, { rz: (Math.PI * E) / 12 / 30 });
    const control = { node: joint, dof: 'rz', targets: [1, 2, 3, 4].map((i) => (i * Math.PI) / 4) };
    const { steps } = system.run(new NewtonRaphsonSolver({ load, control }));
    near(
      steps.map(({ loadFactor }) => loadFactor),
      [0, 0.25, 0.5, 0.75, 1],
      0.02,
    );
    near(tip.getDisp(['ux', 'uy']), [-60, 0], 0.02);
  });

  test('converges quadratically at large rotation', () => {
    const { system, tip } = mixed(4, material, [4, 2], 0.5);
    tip.addLoad([-0.5, 2, 3], ['ux', 'uy', 'rz']);
    system.setSolver(new NewtonRaphsonSolver({ tolerance: 1e-12 }));
    system.solve();
    let iterations = 0;
    system.on('iteration', () => iterations++);
    system.setLoadFactor(1.001);
    system.solve();
    expect(tip.getDisp('rz')).toBeGreaterThan(0.5);
    expect(iterations).toBeLessThanOrEqual(3);
    near(system.freeBodyCheck(), Array(6).fill(0), 0, 1e-8);
  });

  test('the joined column buckles and vibrates as one', () => {
    const { system, tip } = mixed(50, plain, [20, 1]);
    const load = new NodalLoad(tip, { ux: -1 });
    near(system.run(new BucklingSolver({ load, modes: 1 })).modes[0].factor, (Math.PI ** 2 * E) / 12 / 200 ** 2, 0.001);
    near(
      system.run(new ModalSolver({ modes: 1 })).modes[0].frequency,
      (3.51602 * Math.sqrt(E / 12 / rho)) / (2e4 * Math.PI),
      0.001,
    );
  });

  test('its node may be a support', () => {
    const { system, facesAt, solve } = block('quad8', [2, 1], [2, 2]);
    const support = new Node([0, 0.5], { fix: 'fixed' });
    system.addNode(support);
    system.addElement(new EdgeLink(support, facesAt(0, 0)));
    for (const face of facesAt(0, 2)) face.setLoad(3, 5);
    near(solve().nodes[support.id].reaction, [-3, -5, -10]);
  });

  test('refuses no faces, and those of a solid', () => {
    fails(() => new EdgeLink(new Node(0, 0), []), 'invalid-model', 'faces');
    fails(
      () => new EdgeLink(new Node(0, 0, 0), block('hex8', [1, 1, 1], [1, 1, 1]).facesAt(0, 0)),
      'invalid-model',
      'RigidLink',
    );
  });
});
