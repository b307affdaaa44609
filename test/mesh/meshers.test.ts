import { BoxMesher, CurveMesher, Frame, PatchMesher, TriPatchMesher, Truss } from 'purlin';
import { describe, expect, test } from 'vitest';
import { dimensionOf, E, isQuadratic, optionsOf, TYPES } from '../elements/continuum/support.js';
import { build, EA, fails, member, near } from '../support/index.js';

const arc = { centre: [0, 0] };
const square = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const cube = [
  [0, 0, 0],
  [1, 1, 1],
];

/** The area of the faces that only one element has. */
function boundary(elements): number {
  const open = new Map<string, number>();
  for (const face of elements.flatMap(({ faces }) => faces)) {
    const key = String(face.nodes.map(({ id }) => id).sort());
    if (!open.delete(key)) open.set(key, face.area());
  }
  return [...open.values()].reduce((a, b) => a + b);
}

describe.each(TYPES.filter((type) => dimensionOf(type) === 2))('patches of %s', (type) => {
  const tolerance = isQuadratic(type) ? 1e-5 : 0.01;

  test('a quarter ring has its area and outline, drawn either way round', () => {
    for (const corners of [
      [
        [1, 0],
        [2, 0],
        [0, 2],
        [0, 1],
      ],
      [
        [0, 1],
        [0, 2],
        [2, 0],
        [1, 0],
      ],
    ]) {
      const system = build();
      const { elements } = new PatchMesher(system, [...corners, null, arc, null, arc]).mesh([2, 8], optionsOf(type));
      near([system.volume(), boundary(elements)], [0.75 * Math.PI, 2 + 1.5 * Math.PI], tolerance);
    }
  });

  test('a quarter disc has its area and outline', () => {
    const system = build();
    const { elements } = new TriPatchMesher(system, [[0, 0], [1, 0], [0, 1], null, arc]).mesh(8, optionsOf(type));
    near([system.volume(), boundary(elements)], [Math.PI / 4, 2 + Math.PI / 2], tolerance);
    expect(elements).toHaveLength(type.startsWith('tri') ? 64 : 48);
  });
});

test('a patch passes through its midside points and its centre', () => {
  const system = build();
  const points = [...square, [0.5, -0.3], null, null, null, [0.55, 0.4]];
  const { nodes } = new PatchMesher(system, points).mesh([2, 2], optionsOf('quad9'));
  near([nodes[2].getPos(), nodes[12].getPos(), system.volume()], [points[4], points[8], 1 + (2 / 3) * 0.3]);
});

test('grading makes a geometric progression', () => {
  const { nodes } = new PatchMesher(build(), square).mesh([3, 1], optionsOf('quad4', { grading: [4, 1] }));
  near(
    nodes.slice(0, 4).map((node) => node.getPos()[0]),
    [0, 1 / 7, 3 / 7, 1],
  );
});

test.each(TYPES.filter((type) => dimensionOf(type) === 3))('a box of %s is full, with no gap inside', (type) => {
  const system = build();
  const { elements } = new BoxMesher(system, [
    [3, 0, 0],
    [1, 3, 4],
  ]).mesh([2, 3, 2], optionsOf(type));
  near([system.volume(), boundary(elements)], [24, 52]);
});

describe('shift and tie', () => {
  test.each(TYPES)('shifted copies of %s, tied, stretch as one bar', (type) => {
    const system = build();
    const plane = dimensionOf(type) === 2;
    const [first, second] = [0, 1].map(() => (plane ? new PatchMesher(system, square) : new BoxMesher(system, cube)));
    const divisions = plane ? [1, 2] : [1, 2, 1];
    first.mesh(divisions, optionsOf(type));
    second.shift(1, 0).mesh(divisions, optionsOf(type));
    const { nodes } = second.shift(1, 0).mesh(divisions, optionsOf(type));
    expect(first.tie(second)).toBe(system.findNodesOnPlane([1, 0, 0], [1, 0, 0]).length / 2);
    second.tie(second);
    for (const node of system.nodes) node.fixDOF(['ux', 'uy', 'uz'].filter((_, i) => node.getPos()[i] === 0));
    for (const [, face] of system.findFacesOnPlane([3, 0, 0], [1, 0, 0])) face.setLoad(2);
    system.solve();
    near(nodes.at(-1).getDisp('ux'), 6 / E);
    expect(system.warnings).toEqual([]);
  });

  test.each([
    [[1, 3], 'quad4'],
    [[1, 2], 'quad8'],
    [[1, 4], 'tri3'],
  ] as const)('a seam against %j %s is warned of', (divisions, type) => {
    const system = build();
    const [first, second] = [new PatchMesher(system, square), new PatchMesher(system, square).shift(1, 0)];
    first.mesh([1, 2], optionsOf('quad4'));
    fails(() => first.tie(second), 'invalid-model', 'no node in common');
    second.mesh(divisions, optionsOf(type));
    first.tie(second);
    expect(system.warnings).toEqual([expect.stringContaining('do not match')]);
  });

  test('boxes that touch along an edge have no seam', () => {
    const system = build();
    const [first, second] = [new BoxMesher(system, cube), new BoxMesher(system, cube).shift(1, 1, 0)];
    for (const mesher of [first, second]) mesher.mesh([5, 5, 1], optionsOf('hex8'));
    expect([first.tie(second), system.warnings]).toEqual([2, []]);
  });
});

describe('CurveMesher', () => {
  test('two points give equal bars on a line', () => {
    const system = build();
    const { nodes } = new CurveMesher(system, [[1], [4]]).mesh(3, Truss, member);
    nodes[0].fixDOF('ux');
    nodes[3].addLoad([EA], ['ux']);
    system.solve();
    near(
      nodes.map((node) => [node.getPos(), node.getDisp()]),
      [1, 0, 2, 1, 3, 2, 4, 3],
    );
  });

  test('three points give a parabola, in equal lengths', () => {
    const { nodes } = new CurveMesher(build(), [
      [-1, 1],
      [0, 0],
      [1, 1],
    ]).mesh(6, Frame, member);
    const xs = nodes.map((node) => node.getPos()[0]);
    near(
      nodes.map((node) => node.getPos()[1]),
      xs.map((x) => x * x),
    );
    const length = (x: number) => (x * Math.hypot(1, 2 * x)) / 2 + Math.asinh(2 * x) / 4;
    near(
      xs.map(length),
      xs.map((_, i) => length(1) * (i / 3 - 1)),
      1e-5,
    );
  });

  test('a closed curve through points of a circle is a ring', () => {
    const points = Array.from({ length: 13 }, (_, i) => [Math.cos((i * Math.PI) / 6), 0, Math.sin((i * Math.PI) / 6)]);
    const { nodes, elements } = new CurveMesher(build(), points).mesh(20, Frame, member);
    near(
      nodes.map((node) => node.distanceTo([0, 0, 0])),
      Array(20).fill(1),
      3e-4,
    );
    expect(elements[19].nodes[1]).toBe(nodes[0]);
  });
});

test.each([
  ['needs a type', (s) => new PatchMesher(s, square).mesh([1, 1], {} as never)],
  ['cannot be "hex8"', (s) => new PatchMesher(s, square).mesh([1, 1], optionsOf('hex8'))],
  ['list of 2', (s) => new PatchMesher(s, square).mesh(3 as never, optionsOf('quad4'))],
  ['whole number', (s) => new PatchMesher(s, square).mesh([1.5, 1], optionsOf('quad4'))],
  ['share an id', (s) => new PatchMesher(s, square).mesh([1, 1], optionsOf('quad4', { id: 'a' }))],
  ['inverted', (s) => new PatchMesher(s, [...square, [0.5, 1.5]]).mesh([4, 4], optionsOf('quad4'))],
  ['no arc', (s) => new PatchMesher(s, [...square, arc])],
  ['half a turn', (s) => new PatchMesher(s, [...square, { centre: [0.5, 0] }])],
  ['4 corners', (s) => new PatchMesher(s, square.slice(1))],
  ["model's axes", (s) => new PatchMesher(s, square).shift(0, 0, 1)],
  ['Half the divisions', (s) => new TriPatchMesher(s, square.slice(1)).mesh(3, optionsOf('quad4'))],
  ['list of 3', (s) => new BoxMesher(s, square.slice(2))],
  [
    'coincide',
    (s) =>
      new CurveMesher(s, [
        [0, 0],
        [0, 0],
      ]),
  ],
])('a mesh is refused, and nothing is added: %s', (words, work) => {
  const system = build();
  fails(() => work(system), 'invalid-model', words);
  expect(system.nodes).toEqual([]);
});

test('a mesh past the limit is refused before it is made', () => {
  fails(() => new BoxMesher(build(), cube).mesh([1e3, 1e3, 1e3], optionsOf('hex8')), 'too-large', 'limit');
});
