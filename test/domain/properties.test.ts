import { Curve, Frame, Material, Node, Section, SelfWeight, Truss } from 'purlin';
import { expect, test } from 'vitest';
import { build, fails, member, near } from '../support/index.js';

test('sections from dimensions', () => {
  const of = (shape) => Section.fromShape(shape);
  const square = of({ shape: 'rectangle', b: 1, h: 1 });
  // Timoshenko's torsion coefficients: 0.1406 for a square, 0.229 at sides 2 : 1.
  near([square.J, of({ shape: 'rectangle', b: 1, h: 2 }).J / 2], [0.1406, 0.2287], 0, 5e-5);
  near(of({ shape: 'rectangle', b: 2, h: 3, shear: true }).values, [6, 2, 4.5, 4.7, 5, 5], 1e-3);
  near(
    of({ shape: 'circle', d: 2 }).values,
    [1, 1 / 4, 1 / 4, 1 / 2].map((x) => x * Math.PI),
  );
  near(
    of({ shape: 'tube', d: 4, t: 1 }).values,
    [3, 15 / 4, 15 / 4, 15 / 2].map((x) => x * Math.PI),
  );
  near(of({ shape: 'box', b: 4, h: 6, t: 1 }).values, [16, 88 / 3, 184 / 3, 56.25]);
  near(of({ shape: 'I', b: 4, h: 6, tf: 1, tw: 1 }).values, [12, 11, 56, 4]);
  expect(square.Asy).toBeUndefined();
  fails(() => of({ shape: 'box', b: 1, h: 6, t: 1, id: 'thick' }), 'invalid-model', '"thick"', 'walls');
  fails(() => of({ shape: 'circle', r: 1 }), 'invalid-model', '"r"');
});

test('curves are read at the temperature of each element', () => {
  const material = new Material({
    E: new Curve([
      [600, 50],
      [0, 200],
    ]),
  });
  const [a, b] = [new Node([0], { fix: 'fixed' }), new Node(1)];
  const options = { id: 'hot', material, section: new Section({ A: 1 }) };
  b.addLoad([100], ['ux']);
  build(new Truss(a, b, { ...options, temperature: 400 })).solve();
  near(b.getDisp('ux'), 1);
  fails(() => new Truss(a, b, options), 'invalid-model', '"hot"', 'temperature');
  fails(() => new Truss(a, b, { ...options, temperature: 601 }), 'invalid-model', '"hot"', '0 to 600');
});

test('a property is needed only where it is used, and a bad one is named', () => {
  const material = new Material({ id: 'bare', E: 1 });
  const [a, b] = [new Node([0, 0, 0], { fix: 'fixed' }), new Node([1, 0, 0], { fix: 'fixed' })];
  fails(() => new Frame(a, b, { ...member, id: 'beam', material }), 'invalid-model', '"beam"', '"bare"', 'nu or G');
  const system = build(new Truss(a, b, { ...member, material }));
  system.addLoad(new SelfWeight([0, 0, -1]));
  fails(() => system.solve(), 'invalid-model', '"bare"', 'rho');
  fails(() => new Material({ e: 1 }), 'invalid-model', 'Did you mean "E"');
  fails(() => new Material({ E: 1, nu: 0.6 }), 'invalid-model', 'nu');
  fails(() => Object.assign(member.section, { A: -1 }), 'invalid-model', 'A must be');
  fails(() => new Frame(a, b, { ...member, rool: 1 }), 'invalid-model', 'Did you mean "roll"');
  fails(() => new Frame(a, a, { ...member, id: 'dot' }), 'invalid-model', '"dot"', 'zero length');
  expect(member.section.A).toBe(5e-3);
});
