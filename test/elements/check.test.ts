import {
  Cable,
  checkElement,
  checkMaterial,
  Dual,
  Element,
  EnergyElement,
  Frame,
  LineLoad,
  Material,
  Node,
  PointLoad,
  RigidLink,
  Section,
  Spring,
  TemperatureLoad,
  Truss,
} from 'purlin';
import { describe, expect, test } from 'vitest';
import { fails, member } from '../support/index.js';

const ends = (dimension: number) =>
  [
    [0.3, -0.2, 0.1],
    [2.3, 1.1, -0.7],
  ].map((at, i) => new Node(at.slice(0, dimension), { id: 'AB'[i] })) as [Node, Node];
const deep = new Section({ A: 5e-3, Iy: 2e-5, Iz: 8e-5, J: 1e-5, Asy: 2e-3, Asz: 1e-3 });
const plastic = new Material({ E: 200e9, fy: 300e6, H: 4e9, rho: 7850 });
const loose = { skip: ['zeroModes'] } as const;

describe.each([2, 3])('in %i dimensions', (n) => {
  test.each([
    ['truss', () => new Truss(...ends(n), member), {}],
    ['plastic truss', () => new Truss(...ends(n), { ...member, material: plastic }), {}],
    ['tension-only truss', () => new Truss(...ends(n), { ...member, only: 'tension' }), {}],
    ['frame', () => new Frame(...ends(n), member), {}],
    [
      'deep frame with rigid ends',
      () => new Frame(...ends(n), { ...member, section: deep, rigidEnds: [0.2, 0.3], extraMass: 5 }),
      {},
    ],
    [
      'semi-rigid frame',
      () =>
        new Frame(...ends(n), {
          ...member,
          release: { start: { rx: 1e6, ry: 1e6, rz: 1e7, uy: 1e8 }, end: { ux: 1e7 } },
        }),
      {},
    ],
    ...['fixedfree', 'freefixed', 'freefree', 'joist'].map((release) => [
      release,
      () => new Frame(...ends(n), { ...member, release, rigidEnds: [0.1, 0.2] }),
      { ...loose, amplitude: 0.01 },
    ]),
    ['axial spring', () => new Spring(...ends(n), { k: 1e3 }), {}],
    ['plastic spring', () => new Spring(...ends(n), { material: new Material({ E: 100, fy: 1, H: 10 }) }), {}],
    [
      'spring by dof',
      () => new Spring(...ends(n), { stiffness: { ux: 10, uy: 20, rz: 30 } }),
      { skip: ['balance', 'rigidMotion', 'zeroModes'] },
    ],
    [
      'spring to ground',
      () => new Spring(ends(n)[0], { k: 5, direction: [3, 4] }),
      { skip: ['balance', 'rigidMotion'] },
    ],
    ['cable', () => new Cable(...ends(n), { q: 7 }), {}],
    ['rigid link', () => new RigidLink(...ends(n)), loose],
  ])('the %s passes', (_, make, options) => {
    for (const seed of [1, 2, 3]) expect(checkElement(make(), { ...options, seed }).findings).toEqual([]);
  });
});

test.each([{}, { rigidEnds: [0.3, 0.2], release: { start: { ry: 1e6, rz: 1e6 }, end: { rx: 1e5, uy: 1e8 } } }])(
  'a loaded frame has a consistent tangent at large displacements: %j',
  (options) => {
    class Loaded extends Frame {
      loads = [
        new LineLoad(this, { w: [1e6, -2e6, 3e6], wEnd: [0, 1e6, -1e6] }),
        new PointLoad(this, { at: 1, force: [1e6, 2e6, -1e6], moment: [1e5, -2e5, 3e5] }),
        new TemperatureLoad(this, { uniform: 100, gradientY: 300, gradientZ: -200 }),
      ].map((load) => ({ load, factor: 1 }));
      update(state) {
        super.update({ ...state, loads: this.loads, loadFactor: 0.7 });
      }
    }
    const frame = new Loaded(...ends(3), { ...member, section: deep, ...options });
    const skip = ['balance', 'rigidMotion', 'zeroModes'] as const;
    expect(
      checkElement(frame, { skip, amplitude: 'release' in options ? 0.02 : 0.5, tolerance: 1e-7 }).findings,
    ).toEqual([]);
  },
);

test('an energy in rotation vectors is converted to spins', () => {
  class Twisted extends EnergyElement {
    energy(u) {
      return Dual.dot(u, Dual.scale(u, u[0].sin().add(2))).add(u[1].mul(u[5]).exp());
    }
  }
  const element = new Twisted(ends(3), ['rx', 'ry', 'rz']);
  expect(checkElement(element, { skip: ['balance', 'rigidMotion', 'zeroModes'], amplitude: 1.5 }).findings).toEqual([]);
});

describe('planted faults are named', () => {
  const spoilt = (spoil, hooks = {}) =>
    Object.assign(
      new (class extends Truss {
        update(state) {
          super.update(state);
          spoil(state);
        }
      })(...ends(2), member),
      hooks,
    );
  const checks = (element) => checkElement(element).findings.map(({ check }) => check);

  test('a sign error in the tangent', () => {
    const { ok, findings } = checkElement(spoilt(({ stiffness }) => stiffness.set(1, 2, -stiffness.get(1, 2))));
    const [{ node, dof, column, message }, ...others] = findings.filter(({ check }) => check === 'tangent');
    expect([ok, node.id, dof, column.node.id, column.dof, others]).toEqual([false, 'A', 'uy', 'B', 'ux', []]);
    expect(message).toContain('uy of node "A" for a motion of ux of node "B"');
    expect(findings.map(({ check }) => check)).toContain('symmetry');
  });

  test('a hidden spring to the ground', () => {
    const grounded = spoilt(({ u, force, stiffness }) => {
      force[0] += 1e7 * u[0];
      stiffness.set(0, 0, stiffness.get(0, 0) + 1e7);
    });
    expect(new Set(checks(grounded))).toEqual(new Set(['balance', 'rigidMotion']));
  });

  test('NaN, a wrong mass, leaking history and a zero-energy mode', () => {
    expect(checkElement(spoilt(({ force }) => force.fill(Number.NaN, 3))).findings[0].message).toContain(
      'NaN or infinity in uy of node "B"',
    );
    expect(checks(spoilt(() => {}, { mass: ({ mass }) => mass.set(0, 0, -1) }))).toContain('mass');
    let furthest = 0;
    const leaking = spoilt(({ u, force }) => {
      furthest = Math.max(furthest, Math.abs(u[0]));
      force[0] *= 1 + furthest;
    });
    expect(checkElement(leaking, { skip: ['tangent', 'balance', 'rigidMotion'] }).findings[0].check).toBe('history');
    expect(checks(new Frame(...ends(2), { ...member, release: { end: { rz: 0 } } }))).toContain('zeroModes');
  });

  test('a linear element fails a large rotation unless it is declared small', () => {
    class Small extends Truss {
      update(state) {
        super.update({ ...state, finite: false });
      }
    }
    expect(checks(new Small(...ends(2), member))).toContain('rigidMotion');
    expect(checkElement(new Small(...ends(2), member), { finite: false }).ok).toBe(true);
    fails(() => checkElement(new Small(...ends(2), member), { skip: ['balanse'] }), 'invalid-model', '"balance"');
    fails(() => checkElement(Element), 'invalid-model', 'takes an element');
  });
});

test('the built-in materials pass, and faulty ones do not', () => {
  for (const material of [member.material, plastic, new Material({ E: 1, fy: 0.01 })])
    expect(checkMaterial(material).findings).toEqual([]);
  class Secant extends Material {
    respond(strain, history) {
      return { stress: super.respond(strain, history).stress, tangent: this.E };
    }
  }
  class Stateful extends Material {
    own = new Float64Array(2);
    respond(strain) {
      return super.respond(strain, this.own);
    }
  }
  expect(checkMaterial(new Secant({ E: 1, fy: 0.01 })).findings.map(({ check }) => check)).toEqual(['tangent']);
  expect(checkMaterial(new Stateful({ E: 1, fy: 0.01 })).findings.map(({ check }) => check)).toContain('history');
});
