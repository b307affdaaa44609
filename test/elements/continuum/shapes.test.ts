import { Conductor, Continuum, checkElement, HeatSource, Material, SelfWeight, TemperatureLoad } from 'purlin';
import { describe, expect, test } from 'vitest';
import { build, near } from '../../support/index.js';
import {
  alpha,
  block,
  dimensionOf,
  distorted,
  dofsOf,
  E,
  isQuadratic,
  k,
  nu,
  onRollers,
  optionsOf,
  rho,
  TYPES,
} from './support.js';

const materials = [{ fy: 4 }, { fy: 4, H: 100 }].map((more) => new Material({ E, nu, rho, ...more }));

describe.each(TYPES)('%s', (type) => {
  const dimension = dimensionOf(type);
  const planes = dimension === 2 ? [{ plane: 'stress' }, { plane: 'strain' }] : [{}];
  const variants = planes.flatMap((plane) =>
    /quad4|hex8/.test(type) ? [plane, { ...plane, enhanced: true }] : [plane],
  );

  test.each(variants)('passes checkElement as it yields: %o', (variant) => {
    for (const material of type === 'hex20' ? [materials[1]] : materials) {
      const element = new Continuum(distorted(type), optionsOf(type, { ...variant, material }));
      expect(checkElement(element, { amplitude: 0.01 }).findings).toEqual([]);
    }
  });

  test('passes checkElement with its defaults, and as a conductor', () => {
    for (const variant of variants)
      expect(checkElement(new Continuum(distorted(type), optionsOf(type, variant))).findings).toEqual([]);
    expect(checkElement(new Conductor(distorted(type), optionsOf(type))).findings).toEqual([]);
  });

  test.each(variants)('holds a uniform pressure exactly when distorted: %o', (variant) => {
    const element = new Continuum(distorted(type), optionsOf(type, variant));
    const system = build(element);
    const strain = dimension === 3 ? 1 - 2 * nu : variant.plane === 'strain' ? (1 + nu) * (1 - 2 * nu) : 1 - nu;
    const exact = (node) => node.getPos().map((x) => (-5 * strain * x) / E);
    // The 4-point rule of a curved tet10 does not integrate its volume exactly, so all its nodes are placed.
    const held = type === 'tet10' ? element.nodes : element.nodes.slice(0, dimension);
    for (const node of held) node.setDOF(dofsOf(type), exact(node));
    for (const face of element.faces) face.setLoad(-5);
    system.solve();
    near(
      element.nodes.map((node) => node.getDisp()),
      element.nodes.map(exact),
    );
    const szz = dimension === 3 ? -5 : variant.plane === 'strain' ? -10 * nu : 0;
    for (const { stress: s } of [element.getResults(), ...element.integrationPoints()])
      near([s.sxx, s.syy, s.szz, s.sxy, s.vonMises, s.s1, s.s3], [-5, -5, szz, 0, 5 + szz, szz, -5]);
  });

  test.each(variants)('expands freely when heated: %o', (variant) => {
    const { system, elements, nodes, solve } = onRollers(type, [2, 1, 1], [2, 1, 1], variant);
    system.addLoad(elements.map((element) => new TemperatureLoad(element, { uniform: 10 })));
    const { values } = solve().nodes[nodes[0].id];
    const held = variant.plane === 'strain';
    const strain = 10 * alpha * (held ? 1 + nu : 1);
    near(
      nodes.map((node) => node.getDisp()),
      nodes.map((node) => node.getPos().map((x) => strain * x)),
    );
    near([values.sxx, values.szz, E * values.epszz], held ? [0, -10 * alpha * E, 0] : [0, 0, 10 * alpha * E]);
  });

  test('has its whole mass and weight, and lumps it positively', () => {
    const { system, nodes, solve } = onRollers(type, [2, 1, 1], [2, 1, 1]);
    near([system.volume(), system.mass()], [2, 2 * rho]);
    const lumped = system.massMatrix({ mass: 'lumped' });
    const diagonal = Array.from({ length: nodes.length * dimension }, (_, i) => lumped.get(i, i));
    expect(Math.min(...diagonal)).toBeGreaterThan(0);
    near(
      diagonal.reduce((a, b) => a + b),
      2 * rho * dimension,
    );
    system.addLoad(new SelfWeight([0, -10]));
    const { force, moment } = solve().equilibrium.reactions;
    near([force[1], moment[2]], [20 * rho, 20 * rho]);
  });

  test('conducts a flux and a source to a cold face', () => {
    const { system, elements, nodes, nodesAt, facesAt, solve } = block(type, [2, 1, 1], [2, 2, 1], { field: 'heat' });
    for (const node of nodesAt(0, 0)) node.setDOF(['T'], [20]);
    for (const face of facesAt(0, 2)) face.setFlux(6);
    const power = isQuadratic(type) ? 4 : 0;
    system.addLoad(elements.map((element) => new HeatSource(element, power)));
    const result = solve();
    const exact = (x: number) => [20 + (6 * x + power * x * (2 - x / 2)) / k, (6 + power * (2 - x)) / k];
    near(
      nodes.map((node) => [node.getDisp('T'), result.nodes[node.id].values.qx]),
      nodes.map((node) => exact(node.getPos()[0])),
    );
    for (const { position, gradient } of elements[0].integrationPoints()) near(gradient, [exact(position[0])[1], 0, 0]);
    near(
      nodesAt(0, 0).reduce((sum, node) => sum + node.getReaction('T'), 0),
      -6 - 2 * power,
    );
  });

  // With φ = eˣ sin y, which is harmonic, T = φ and u = ∇φ are exact solutions.
  test.each(['stress', 'heat'])('converges at its theoretical rate: %s', (field) => {
    const heat = field === 'heat';
    const slope = ([x, y]: number[]) => [Math.exp(x) * Math.sin(y), Math.exp(x) * Math.cos(y), 0];
    const error = (n: number) => {
      const { system, nodes, elements } = block(type, [1, 1, 1], [n, n, n], heat ? { field } : {});
      for (const node of nodes.filter((node) => node.getPos().some((x) => x === 0 || x === 1))) {
        const dofs = heat ? ['T'] : dofsOf(type);
        node.setDOF(dofs, slope(node.getPos()).slice(0, dofs.length));
      }
      system.solve();
      const points = elements.flatMap((element) => element.integrationPoints());
      const squares = points.map(({ position, gradient, strain }) => {
        const [a, b] = slope(position);
        return heat
          ? (gradient.qx - a) ** 2 + (gradient.qy - b) ** 2
          : (strain.epsxx - a) ** 2 + (strain.epsxy / 2 - b) ** 2;
      });
      return Math.sqrt(squares.reduce((a, b) => a + b) / points.length);
    };
    const n = dimension === 2 ? 4 : 2;
    near(Math.log2(error(n) / error(2 * n)), isQuadratic(type) ? 2 : 1, 0, 0.12);
  });
});
