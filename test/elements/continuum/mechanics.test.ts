import {
  BucklingSolver,
  Curve,
  FaceLoad,
  Material,
  ModalSolver,
  NewmarkSolver,
  NewtonRaphsonSolver,
  PatchMesher,
  PDeltaSolver,
} from 'purlin';
import { describe, expect, test, vi } from 'vitest';
import { build, fails, near } from '../../support/index.js';
import { block, clamped, dimensionOf, dofsOf, E, nu, onRollers, rho, TYPES } from './support.js';

const plain = new Material({ E, nu: 0, rho });
const pull = (faces, traction) => faces.map((face) => new FaceLoad(face.element, { nodes: face.corners, traction }));

test('the plate with a hole has a stress concentration of 3, within 2%', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  near((await import('../../../examples/plate-with-hole.js')).concentration, 3, 0.02);
  log.mockRestore();
});

test('setLoad replaces, and its tangential part runs anticlockwise', () => {
  const { elements, nodes, solve } = block('quad8', [2, 1], [1, 1], { thickness: 0.1 });
  nodes[0].fixDOF('ux', 'uy');
  nodes[2].fixDOF('uy');
  elements[0].faces.forEach((face, i) => {
    face.setLoad(99);
    face.setLoad(0, i % 2 ? 4 : -4);
  });
  const { stress, strain } = solve().elements[elements[0].id];
  near(stress, [0, 0, 0, 4, 0, 0, 4 * Math.sqrt(3), 4, 0, -4]);
  near([strain.epsxy, strain.eps1], [(8 * (1 + nu)) / E, (4 * (1 + nu)) / E]);
});

test('principal stresses in space have the invariants of the tensor', () => {
  const { system, facesAt, elements } = clamped('hex8', [1, 1, 1], [2, 2, 2]);
  system.addLoad(pull(facesAt(0, 1), [1, 2, 3]));
  system.solve();
  for (const element of elements) {
    const { sxx: x, syy: y, szz: z, sxy: a, syz: b, szx: c, s1, s2, s3 } = element.getResults().stress;
    const third = x * y * z + 2 * a * b * c - x * b * b - y * c * c - z * a * a;
    near(
      [s1 + s2 + s3, s1 * s2 + s2 * s3 + s3 * s1, s1 * s2 * s3],
      [x + y + z, x * y + y * z + z * x - a * a - b * b - c * c, third],
    );
    expect(s1 >= s2 && s2 >= s3).toBe(true);
  }
});

test('curves are read at the temperature, and changes are never stale', () => {
  const material = new Material({
    E: new Curve([
      [0, 1000],
      [100, 500],
    ]),
    nu,
  });
  const {
    system,
    elements: [element],
    nodes,
    facesAt,
  } = onRollers('quad4', [1, 1], [1, 1], { material, temperature: 50 });
  facesAt(0, 1)[0].setLoad(3);
  const stretch = () => {
    system.solve();
    return nodes[1].getDisp('ux');
  };
  near(stretch(), 3 / 750);
  element.modify({ temperature: 100 });
  near(stretch(), 3 / 500);
  material.E = 200;
  fails(() => element.getResults(), 'no-result');
  near(stretch(), 3 / 200);
});

describe('enhanced strains', () => {
  test.each(['quad4', 'hex8'] as const)('one layer of long %s bends as a beam, where the plain one locks', (type) => {
    const tip = (enhanced: boolean) => {
      const { system, facesAt, nodes } = clamped(type, [100, 1, 1], [10, 1, 1], { enhanced, material: plain });
      system.addLoad(pull(facesAt(0, 100), [0, 1]));
      system.solve();
      return nodes[10].getDisp('uy') / ((4 * 100 ** 3) / E);
    };
    near(tip(true), 1, 0.003);
    expect(tip(false)).toBeLessThan(0.03);
  });

  test("a nearly incompressible cylinder follows Lamé's solution, where the plain quad4 locks", () => {
    const bore = (enhanced: boolean) => {
      const system = build();
      const arc = { centre: [0, 0] };
      const material = new Material({ E, nu: 0.49999 });
      const mesher = new PatchMesher(system, [[1, 0], [2, 0], [0, 2], [0, 1], null, arc, null, arc]);
      const { nodes, elements } = mesher.mesh([6, 12], { type: 'quad4', plane: 'strain', material, enhanced });
      for (const [node] of system.findNodesAlongLine([0, 0], [1, 0])) node.fixDOF('uy');
      for (const [node] of system.findNodesAlongLine([0, 0], [0, 1])) node.fixDOF('ux');
      for (let row = 0; row < 12; row++) elements[6 * row].faces[3].setLoad(-1);
      system.solve();
      return nodes[0].getDisp('ux') / (2 / E);
    };
    near(bore(true), 1, 0.01);
    expect(bore(false)).toBeLessThan(0.1);
  });

  test('a hex8 cantilever barely stiffens as nu nears 0.5', () => {
    const tip = (ratio: number) => {
      const material = new Material({ E, nu: ratio });
      const { system, facesAt, nodes } = clamped('hex8', [8, 1, 1], [16, 2, 2], { enhanced: true, material });
      system.addLoad(pull(facesAt(0, 8), [0, 1]));
      system.solve();
      return nodes[16].getDisp('uy');
    };
    near([tip(0.49), tip(0.499999)], Array(2).fill((4 * 8 ** 3) / E), 0.06);
  });
});

describe.each([
  ['quad8', {}],
  ['tri6', {}],
  ['hex20', {}],
  ['tet10', {}],
  ['quad4', { enhanced: true }],
  ['hex8', { enhanced: true }],
] as const)('a slender %s cantilever', (type, more) => {
  const [L, EI] = [50, E / 12];
  const euler = (Math.PI ** 2 * EI) / (4 * L * L);
  const beam = () => {
    const made = clamped(type, [L, 1, 1], [20, 1, 1], { ...more, material: plain });
    for (const node of made.nodes) node.fixDOF('uz');
    return { ...made, end: made.facesAt(0, L), tip: made.nodesAt(0, L) };
  };

  test('vibrates, buckles and sways as beam theory has it', () => {
    const { system, end, tip } = beam();
    near(
      system.run(new ModalSolver({ modes: 1 })).modes[0].frequency,
      (3.51602 * Math.sqrt(EI / rho)) / (2 * Math.PI * L * L),
      0.005,
    );
    near(system.run(new BucklingSolver({ modes: 1, load: pull(end, [-1, 0]) })).modes[0].factor, euler, 0.005);
    system.run(new PDeltaSolver({ load: pull(end, [-euler / 2, 1e-4]) }));
    const kL = Math.PI / Math.sqrt(8);
    near(tip[0].getDisp('uy'), ((1e-4 * L) / (euler / 2)) * (Math.tan(kL) / kL - 1), 0.01);
  });

  test('follows the elastica', () => {
    const { system, end, tip } = beam();
    system.run(new NewtonRaphsonSolver({ load: pull(end, [0, EI / L ** 2]), factors: [1, 2] }));
    const mean = (dof: string) => tip.reduce((sum, node) => sum + node.getDisp(dof), 0) / tip.length / L;
    near([mean('ux'), mean('uy')], [-0.16064, 0.49346], 0.005);
  });
});

test('a bar under a sudden load swings to twice its static stretch', () => {
  const { system, facesAt, nodes } = onRollers('quad4', [1, 0.1], [40, 1], { material: plain });
  const duration = 2 * Math.sqrt(rho / E);
  system.run(
    new NewmarkSolver({
      load: pull(facesAt(0, 1), [1, 0]),
      dt: duration / 200,
      duration,
      record: { nodes: [], elements: [] },
    }),
  );
  near(nodes[40].getDisp('ux'), 2 / E, 0.02);
});

describe.each(TYPES)('%s in a nonlinear analysis', (type) => {
  test('gives the Cauchy stress and Green strain of a turned St Venant–Kirchhoff bar', () => {
    const { system, nodes, elements } = block(type, [1, 1, 1], [1, 1, 1]);
    const [green, c, s] = [(1.3 ** 2 - 1) / 2, Math.cos(0.5), Math.sin(0.5)];
    const lateral = Math.sqrt(1 - 2 * nu * green);
    for (const node of nodes) {
      const [x, y, z] = node.getPos();
      const u = [c * 1.3 * x - s * lateral * y - x, s * 1.3 * x + c * lateral * y - y, lateral * z - z];
      node.setDOF(
        dofsOf(type),
        u.slice(0, dimensionOf(type)).map((value) => [0, value]),
      );
    }
    system.setSolver(new NewtonRaphsonSolver());
    system.solve();
    const { stress, strain } = elements[0].getResults();
    const axial = (1.3 * E * green) / lateral ** 2;
    near([stress.sxx, stress.syy, stress.sxy, stress.szz], [c * c * axial, s * s * axial, c * s * axial, 0]);
    near([strain.epsxx, strain.epszz], [green, -nu * green]);
  });

  test.each(/quad4|hex8/.test(type) ? [false, true] : [false])(
    'yields, unloads and hardens isotropically; enhanced: %s',
    (enhanced) => {
      const [modulus, H] = [1e7, 1e6];
      const material = new Material({ E: modulus, nu, fy: 1, H });
      const { system, facesAt, elements } = onRollers(type, [1, 1, 1], [2, 1, 1], { material, enhanced });
      const { steps } = system.run(
        new NewtonRaphsonSolver({ load: pull(facesAt(0, 1), [1, 0]), factors: [1.5, 0, -1.4, -2] }),
      );
      const expected = [
        [1.5, 0.5, 0.5],
        [0, 0.5, 0.5],
        [-1.4, 0.5, 0.5],
        [-2, 0, 1],
      ].map(([stress, flow, total]) => [
        stress / modulus + flow / H,
        (-nu * stress) / modulus - flow / H / 2,
        total / H,
      ]);
      const strains = steps.slice(1).map((step) => step.elements[elements[0].id].strain);
      near(
        strains.map(({ epsxx, epszz, plastic }) => [epsxx, epszz, plastic]),
        expected,
        1e-5,
      );
    },
  );
});

test.each([
  ['quad4', 'stress', 1],
  ['quad4', 'strain', 2 / Math.sqrt(3)],
] as const)('an enhanced %s (%s) without hardening reaches the plastic moment', (type, plane, gain) => {
  const material = new Material({ E: 1e6, nu: 0.3, fy: 1 });
  const { system, nodesAt } = block(type, [1, 1], [2, 4], { material, plane, enhanced: true });
  for (const node of nodesAt(0, 0)) node.fixDOF('ux');
  for (const node of nodesAt(0, 1)) node.setDOF(['ux'], [[0, 2e-6 * (node.getPos()[1] - 0.5)]]);
  system.nodes[0].fixDOF('uy');
  system.run(new NewtonRaphsonSolver({ factors: [1, 2, 4, 8, 16, 32] }));
  const moment = nodesAt(0, 1).reduce((sum, node) => sum + node.getReaction('ux') * (node.getPos()[1] - 0.5), 0);
  near(moment, gain / 4, 0.01);
});
