import { type Dof, MOTIONS, ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Element } from '../../domain/Element.js';
import type { Model } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import type { NodeResult, Shape } from '../../domain/results.js';
import { stateBehind } from '../../domain/snapshot.js';
import { toGlobal, type Vec3 } from '../../math/vec3.js';
import type { Entries } from '../tables/stateTables.js';
import { type Cell, flatten } from '../tables/Table.js';

/** VTK's cell types, by an element's shape. Continua have their nodes in VTK's order already. */
const CELL_TYPES = new Map(
  Object.entries({
    point: 1,
    line: 3,
    polygon: 7,
    tri3: 5,
    tri6: 22,
    quad4: 9,
    quad8: 23,
    quad9: 28,
    tet4: 10,
    tet10: 24,
    hex8: 12,
    hex20: 25,
  }),
);

/** The vectors at the points: each name with the key of a node's entry, the field of a state, and the dofs. */
const VECTORS = [
  ['displacement', 'disp', 'u', TRANSLATIONS],
  ['rotation', 'disp', 'u', ROTATIONS],
  ['reaction', 'reaction', 'reaction', TRANSLATIONS],
  ['reactionMoment', 'reaction', 'reaction', ROTATIONS],
  ['velocity', 'vel', 'velocity', TRANSLATIONS],
  ['acceleration', 'acc', 'acceleration', TRANSLATIONS],
] as const;

/** Text as the value of an XML attribute. */
export function attribute(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * One state as an unstructured grid. Divided frames show their inner nodes. If `record` has left nodes out, the grid
 * holds only those that were kept, and the elements between them.
 */
export function* vtuChunks(model: Model, { nodes = {}, elements = {} }: Entries): Generator<string> {
  const layout = model.layout();
  const state = stateBehind(model, { nodes } as Shape);
  const points = state ? [...new Set([...model.nodes, ...layout.nodes])] : model.nodes.filter(({ id }) => id in nodes);
  const index = new Map(points.map((node, i) => [node, i]));
  const parts = model.elements
    .flatMap((element) => (state && layout.partsOf.get(element)) || [element])
    .filter((part) => part.nodes.every((node) => index.has(node)));
  const cells: Pick<Element, 'shape' | 'nodes'>[] =
    parts.length > 0 ? parts : points.map((node) => ({ nodes: [node], shape: 'point' }));
  const entryOf = (node: Node): Partial<NodeResult> => (node.inside ? undefined : nodes[node.id]) ?? {};

  yield '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">\n';
  yield `<UnstructuredGrid>\n<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">\n<Points>\n`;
  yield* array('Float64', 'points', points, ({ drawn }) => drawn.join(' '), 3);
  yield '</Points>\n<Cells>\n';
  let offset = 0;
  yield* array('Int32', 'connectivity', cells, (cell) => cell.nodes.map((node) => index.get(node)).join(' '));
  yield* array('Int32', 'offsets', cells, (cell) => (offset += cell.nodes.length));
  yield* array('UInt8', 'types', cells, cellType);
  yield '</Cells>\n<PointData>\n';
  const nodeNumbers = new Map(model.nodes.map((node, i) => [node, i + 1]));
  yield* array('Int32', 'node', points, (node) => nodeNumbers.get(node) ?? 0);
  for (const [name, key, field, dofs] of VECTORS) {
    if (!points.some((node) => dofs.some((dof) => typeof entryOf(node)[key]?.[dof] === 'number'))) continue;
    const whole = key === 'reaction' ? undefined : state?.[field];
    const at = (node: Node): Vec3 =>
      whole ? layout.vectorAt(whole, node, dofs) : inGlobalAxes(node, entryOf(node)[key], dofs);
    yield* array('Float64', name, points, (node) => at(node).join(' '), 3);
  }
  yield* scalars(points, (node) => nodeScalars(entryOf(node)));
  yield '</PointData>\n<CellData>\n';
  const wholeOf = (part: Element): Element => part.whole ?? part;
  const elementNumbers = new Map(model.elements.map((element, i) => [element, i + 1]));
  if (parts.length > 0) yield* array('Int32', 'element', parts, (part) => elementNumbers.get(wholeOf(part)) ?? 0);
  yield* scalars(parts, (part) => flatten(elements[wholeOf(part).id] ?? {}));
  yield '</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

/** An element that names a shape of its own, or has other nodes than its shape, is drawn by its number of nodes. */
function cellType({ shape, nodes }: Pick<Element, 'shape' | 'nodes'>): number {
  const plain = ['point', 'line'][nodes.length - 1] ?? 'polygon';
  return (shape.endsWith(String(nodes.length)) && CELL_TYPES.get(shape)) || (CELL_TYPES.get(plain) as number);
}

function inGlobalAxes(node: Node, values: Record<string, number> | undefined, dofs: readonly Dof[]): Vec3 {
  const own = dofs.map((dof) => values?.[dof] ?? 0) as Vec3;
  const axes = node.getLead().transformation?.axes;
  return axes ? toGlobal(axes, own) : own;
}

/** What the vectors leave over: other dofs such as `T`, averaged element values, and the ranges of an envelope. */
function nodeScalars({ disp = {}, reaction = {}, values }: Partial<NodeResult>): Record<string, Cell> {
  const rest = (all: object): object =>
    Object.fromEntries(
      Object.entries(all).filter(([dof, value]) => !MOTIONS.includes(dof) || typeof value === 'object'),
    );
  return flatten({ ...rest(disp), reaction: rest(reaction), ...values });
}

/** An array for each name that any item has a number under. The other items get 0. */
function* scalars<Item>(items: readonly Item[], valuesOf: (item: Item) => Record<string, Cell>): Generator<string> {
  const columns = new Map<string, Float64Array>();
  items.forEach((item, i) => {
    for (const [name, value] of Object.entries(valuesOf(item))) {
      if (typeof value !== 'number') continue;
      const column = columns.get(name) ?? new Float64Array(items.length);
      columns.set(name, column);
      column[i] = value;
    }
  });
  for (const [name, column] of columns) yield* array('Float64', name, column, (value) => value);
}

function* array<Item>(
  type: string,
  name: string,
  items: Iterable<Item>,
  text: (item: Item) => Cell,
  components = 1,
): Generator<string> {
  const size = components > 1 ? ` NumberOfComponents="${components}"` : '';
  yield `<DataArray type="${type}" Name="${attribute(name)}"${size} format="ascii">\n`;
  for (const item of items) yield `${text(item)}\n`;
  yield '</DataArray>\n';
}
