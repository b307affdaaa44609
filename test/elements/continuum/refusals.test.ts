import {
  Conductor,
  Continuum,
  FaceLoad,
  HeatSource,
  Material,
  NewtonRaphsonSolver,
  Node,
  TemperatureLoad,
} from 'purlin';
import { expect, test } from 'vitest';
import { SHAPES } from '../../../src/elements/continuum/shapes/catalogue.js';
import { build, fails, near } from '../../support/index.js';
import { distorted, E, material, onRollers, optionsOf, TYPES } from './support.js';

const at = (...points: number[][]) => points.map((point) => new Node(point));
const square = () => at([0, 0], [1, 0], [1, 1], [0, 1]);
const make = (nodes, more = {}) => new Continuum(nodes, { id: 'P7', material, thickness: 1, ...more });

test.each(TYPES)('an inverted or flat %s is named', (type) => {
  const options = optionsOf(type, { id: 'P7' });
  fails(() => new Continuum(SHAPES[type].mirrored(distorted(type)), options), 'invalid-model', '"P7"', 'inverted');
  const flat = distorted(type).map((node) => new Node(node.getPos().map((x, i) => (i === 1 ? 0 : x))));
  fails(() => new Conductor(flat, options), 'invalid-model', '"P7"', 'collapsed');
});

test.each([
  ['partly inverted', () => make(at([0, 0], [1, 0], [0, 1], [1.2, 1]))],
  ['partly inverted', () => make(at([0, 0], [1, 0], [0.45, 0.45], [0, 1]))],
  ['partly inverted', () => make(at([0, 0], [1, 0], [0, 1], [0.2, 0], [0.5, 0.5], [0, 0.5]))],
  ['coincide', () => make(at([0, 0], [1, 0], [1, 1], [1, 1]))],
  ['no shell', () => make(at([0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]), { type: 'quad4' })],
  ['has 8 nodes', () => make(square(), { type: 'quad8' })],
  ['No shape has 2 nodes', () => make(square().slice(2))],
  ['needs a thickness', () => make(square(), { thickness: undefined })],
  ['above zero', () => make(square(), { thickness: -1 })],
  ['no thickness', () => make(distorted('tet4'))],
  ['no option "plain"', () => make(square(), { plain: 'strain' })],
  ['Only quad4 and hex8', () => make(distorted('tri3'), { enhanced: true })],
  ['needs a material', () => make(square(), { material: { E } })],
  ['nu or G', () => make(square(), { material: new Material({ E }) })],
  ['nu = 0.5', () => make(square(), { plane: 'strain', material: new Material({ E, nu: 0.5 }) })],
  ['G below E/3', () => make(square(), { material: new Material({ E, G: E / 16 }) })],
  ['has no k', () => new Conductor(square(), { id: 'P7', material: new Material({ E }) })],
])('an element is refused: %s', (words, work) => {
  fails(work, 'invalid-model', '"P7"', words);
});

test('a quarter-point element, a sliver and one far from the origin are sound', () => {
  near(make(at([0, 0], [1, 0], [0, 1], [0.25, 0], [0.5, 0.5], [0, 0.25])).volume(), 0.5);
  near(make(at([0, 0], [1e-3, 0], [1e-3, 1e-9], [0, 1e-9])).volume(), 1e-12);
  near(make(at([5e6, 5e6], [5e6 + 0.5, 5e6], [5e6, 5e6 + 0.25])).volume(), 1 / 16, 1e-14);
});

test('a refused change leaves the element as it was', () => {
  const element = make(square());
  fails(() => element.modify({ thickness: 0 }), 'invalid-model');
  expect(element.volume()).toBeCloseTo(1);
});

test('loads that would be lost are refused', () => {
  const [plate, wall] = [make(square()), new Conductor(square(), { material })];
  const [a, b, c] = plate.nodes;
  fails(() => plate.faces[0].setLoad(1), 'invalid-model', 'no system');
  build(plate, wall);
  fails(() => new FaceLoad(plate, { nodes: [a, c], pressure: 1 }), 'invalid-model', '"P7"', '[N1, N2]');
  fails(() => new FaceLoad(plate, { nodes: [a, b] }), 'invalid-model', 'either');
  fails(() => new FaceLoad(plate, { nodes: [a, b], traction: [0, 0, 1] }), 'invalid-model', 'along Z');
  fails(() => plate.faces[0].setFlux(1), 'invalid-model', 'no flux');
  fails(() => wall.faces[0].setLoad(1), 'invalid-model', 'no force');
  fails(() => onRollers('hex8', [1, 1, 1], [1, 1, 1]).facesAt(0, 1)[0].setLoad(1, 1), 'invalid-model', 'traction');
  for (const load of [(on) => new HeatSource(on, 1), (on) => new TemperatureLoad(on, { gradientY: 1 })]) {
    const { system, elements } = onRollers('quad4', [1, 1], [1, 1]);
    system.addLoad(load(elements[0]));
    fails(() => system.solve(), 'invalid-model', 'cannot carry');
  }
});

function stretched(given: Material, by: number, type: 'quad4' | 'hex8' = 'quad4') {
  const made = onRollers(type, [1, 1, 1], [1, 1, 1], { material: given });
  for (const node of made.nodesAt(0, 1)) node.setDOF(['ux'], [[0, by]]);
  return { ...made, follow: () => made.system.run(new NewtonRaphsonSolver({ factors: [1] })) };
}

test('plane stress takes nu = 0.5, and a G that disagrees is ignored with a warning', () => {
  const { system, solve } = stretched(new Material({ E, nu: 0.5, G: 100 }), 0.01);
  const { stress, strain } = solve().elements.E1;
  near([stress.sxx, strain.epsyy * E], [0.01 * E, -0.005 * E]);
  expect(system.warnings).toEqual([expect.stringContaining('ignore G')]);
});

test("a material's own uniaxial law is refused where it would count", () => {
  class Rubber extends Material {
    override respond(strain: number) {
      return { stress: E * Math.sinh(strain), tangent: E * Math.cosh(strain) };
    }
  }
  const { solve, follow } = stretched(new Rubber({ E, nu: 0.3 }), 0.01);
  near(solve().elements.E1.stress.sxx, 0.01 * E);
  fails(follow, 'invalid-model', '"E1"', 'uniaxial');
});

test('an element pushed through itself stops the analysis, and is named', () => {
  for (const type of ['quad4', 'hex8'] as const)
    fails(stretched(material, -1.5, type).follow, 'no-convergence', '"E1"', 'inside out');
});

test('large strains are warned of, in a material that is for small ones', () => {
  const warnings = (given: Material, by: number) => {
    const { system, follow } = stretched(given, by);
    follow();
    return system.warnings.filter((message) => message.includes('strain')).length;
  };
  const ductile = new Material({ E, nu: 0.3, fy: 1, H: 100 });
  expect([warnings(ductile, 0.02), warnings(ductile, 0.08)]).toEqual([0, 1]);
  expect([warnings(material, -0.1), warnings(material, -0.3)]).toEqual([0, 1]);
});

test('an element with one corner folded over is warned of, and has no stresses there', () => {
  const { system, nodes, elements } = onRollers('quad4', [1, 1], [1, 1], { plane: 'strain' });
  for (const node of nodes) node.setDOF(['ux', 'uy'], Array(2).fill([0, node === nodes[3] ? -0.8 : 0]));
  system.setSolver(new NewtonRaphsonSolver());
  system.solve();
  expect(system.warnings).toEqual([expect.stringContaining('inside out')]);
  fails(() => elements[0].integrationPoints(), 'no-convergence', '"E1"', 'inside out');
});
