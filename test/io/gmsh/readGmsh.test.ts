import { readFileSync } from 'node:fs';
import { Material, readGmsh } from 'purlin';
import { expect, test } from 'vitest';
import { dimensionOf, material, TYPES } from '../../elements/continuum/support.js';
import { build, fails, near } from '../../support/index.js';

const bytes = (name: string) => readFileSync(new URL(`../../fixtures/gmsh/${name}.msh`, import.meta.url));
const text = bytes('quad4').toString();
const read = (content) => readGmsh(content, { material, thickness: 1 });

test.each(TYPES)('a bar of %s from Gmsh stretches exactly, with a material for each group', (type) => {
  const plane = dimensionOf(type) === 2;
  const mesh = readGmsh(bytes(type), (group) => ({
    material: new Material({ E: group === 'soft' ? 100 : 400, nu: 0 }),
    thickness: plane ? 0.1 : undefined,
  }));
  const system = build(...mesh.elements);
  expect(new Set(mesh.elements.map((element) => element.type))).toEqual(new Set([type]));
  expect(new Set(mesh.nodes)).toEqual(new Set(system.nodes));
  for (const node of mesh.group('held').nodes) node.fixDOF('ux', 'uy', 'uz');
  for (const face of mesh.group('pulled').faces) face.setLoad(4);
  system.solve();
  const exact = (x: number) => x / 100 + (plane ? 0.03 * Math.min(x, 1) : 0);
  near(
    mesh.nodes.map((node) => node.getDisp('ux')),
    mesh.nodes.map((node) => exact(node.getPos()[0])),
  );
});

test('groups are whole where they overlap, and bodies and points give tags', () => {
  const mesh = read(text);
  const system = build(...mesh.elements);
  expect(mesh.groupNames.sort()).toEqual(['Stahl spröde', 'all', 'curve 40', 'held', 'pulled', 'soft', 'stray', 'tip']);
  expect(mesh.group('all').elements).toHaveLength(mesh.elements.length);
  near(
    system.elementsByTag('Stahl spröde').reduce((sum, element) => sum + element.volume(), 0),
    1,
  );
  near(
    system.nodesByTag('tip').map((node) => node.getPos()),
    [2, 1],
  );
  expect(new Set(mesh.group('pulled').nodes)).toEqual(new Set(mesh.nodes.filter((node) => node.getPos()[0] === 2)));
  fails(() => mesh.group('puled'), 'invalid-model', 'Did you mean "pulled"');
  fails(() => mesh.group('stray'), 'invalid-model', 'Embed');
});

test('a prefix lets two meshes share a system, as for heat and stress', () => {
  const heat = readGmsh(text, { material, field: 'heat' }, { prefix: 'T' });
  const system = build(...read(text).elements, ...heat.elements);
  expect([system.node('1').dofs, system.node('T1').dofs]).toEqual([['ux', 'uy'], ['T']]);
});

test('other encodings, line ends and sections make no difference', () => {
  const summary = (content) => [read(content).groupNames, read(content).nodes.map((node) => node.getPos())];
  for (const content of [
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n\r\n')}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
    `$Comments\nby hand\n$EndComments\n${text}$NodeData\n1\n"view"\n$EndNodeData`,
  ])
    expect(summary(content)).toEqual(summary(text));
});

test('a file cut short at any line is refused', () => {
  const lines = text.trim().split('\n');
  for (let i = 0; i < lines.length; i++)
    expect(() => read(lines.slice(0, i).join('\n'))).toThrow(/^line \d+|no surface or volume/);
});

const lastElement = /(\d+) (\d+) (\d+) (\d+) (\d+) *\n\$EndElements/;

test.each([
  ['syntax', 'line 2: The mesh is of version 2.2', text.replace('4.1 0 8', '2.2 0 8')],
  ['syntax', 'binary', text.replace('4.1 0 8', '4.1 1 8')],
  ['syntax', 'no Gmsh mesh', 'Point(1) = {0, 0, 0};'],
  ['syntax', 'coordinates of node 2', text.replace('\n1 0 0\n', '\n1,5 0 0\n')],
  ['syntax', 'node 999', text.replace(lastElement, '$1 999 $3 $4 $5\n$EndElements')],
  ['syntax', 'do not add up', text.replace(/\$Nodes\n(\d+) \d+/, '$Nodes\n$1 3')],
  ['syntax', 'SecondOrderIncomplete', bytes('hex8').toString().replace('\n3 1 5 8', '\n3 1 12 8')],
  ['too-large', 'limit', text.replace(/\$Nodes\n(\d+) \d+/, '$Nodes\n$1 9000000000')],
  ['invalid-model', 'one plane', text.replace('\n1 0 0\n', '\n1 0 0.1\n')],
  ['invalid-model', 'inverted', text.replace(lastElement, '$1 $5 $4 $3 $2\n$EndElements')],
] as const)('%s: %s', (code, words, content) => {
  fails(() => read(content), code, words);
});
