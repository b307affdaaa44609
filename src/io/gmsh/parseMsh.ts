import { PurlinError } from '../../math/PurlinError.js';
import { GMSH_TYPES, type GmshType, remedyFor } from './elementTypes.js';
import { Lines } from './Lines.js';

/** The most nodes, and the most elements, that a mesh may have. */
const MOST = 2_000_000;
const RESAVE = 'Save it as version 4.1 text: gmsh -format msh41, without -bin.';

/** Elements of one type on one point, curve, surface or volume. */
export interface Block extends GmshType {
  /** The dimension and the number of that entity. */
  entity: string;
  /** Each element's number, and its nodes' numbers in VTK order. */
  elements: { id: number; nodes: number[] }[];
}

/** The content of an MSH file. Entities and physical groups are keyed by their dimension and number. */
export interface Msh {
  names: Map<string, string>;
  /** The numbers of each entity's physical groups. */
  groups: Map<string, number[]>;
  positions: Map<number, number[]>;
  blocks: Block[];
}

const SECTIONS = new Map<string, (lines: Lines, msh: Msh) => void>([
  ['$MeshFormat', readFormat],
  ['$PhysicalNames', readNames],
  ['$Entities', readEntities],
  ['$Nodes', readNodes],
  ['$Elements', readElements],
]);

/** Reads the text of an MSH 4.1 file. Sections that do not describe the mesh are skipped. */
export function parseMsh(text: string): Msh {
  const lines = new Lines(text);
  const msh: Msh = { names: new Map(), groups: new Map(), positions: new Map(), blocks: [] };
  let known = false;
  for (let section = lines.next(); section !== undefined; section = lines.next()) {
    known ||= section === '$MeshFormat';
    if (!known && section !== '$Comments') break;
    if (!/^\$(?!End)\w+$/.test(section)) throw lines.expected('a section such as $Nodes', section);
    if (section === '$PartitionedEntities') throw lines.error('The mesh is partitioned. Save it in one piece.');
    const end = `$End${section.slice(1)}`;
    const read = SECTIONS.get(section);
    read?.(lines, msh);
    for (let line = lines.line(end); line !== end; line = lines.line(end)) if (read) throw lines.expected(end, line);
  }
  if (!known) throw lines.error(`This is no Gmsh mesh: it does not begin with $MeshFormat. ${RESAVE}`);
  return msh;
}

function readFormat(lines: Lines): void {
  const [version, binary] = lines.numbers('the version, such as 4.1 0 8', 3);
  if (version !== 4.1) throw lines.error(`The mesh is of version ${version}. ${RESAVE}`);
  if (binary !== 0) throw lines.error(`The mesh is binary. ${RESAVE}`);
}

function readNames(lines: Lines, { names }: Msh): void {
  const what = 'a dimension, a number and a "name"';
  for (let [left] = lines.counts('the number of names', 1); left > 0; left--) {
    const line = lines.line(what);
    const match = /^([0-3])\s+(\d+)\s+"(.*)"$/.exec(line);
    if (!match) throw lines.expected(what, line);
    if (match[3]) names.set(`${match[1]} ${Number(match[2])}`, match[3]);
  }
}

function readEntities(lines: Lines, { groups }: Msh): void {
  lines.counts('the numbers of points, curves, surfaces and volumes', 4).forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const values = lines.numbers('an entity');
      // Its number and its place or box come first. All but a point end with the list of their boundary.
      const at = dimension === 0 ? 4 : 7;
      const end = at + 1 + values[at];
      if (values.length !== (dimension === 0 ? end : end + 1 + values[end]))
        throw lines.expected('an entity', values.join(' '));
      // A minus only says that the group takes the entity reversed.
      groups.set(`${dimension} ${values[0]}`, values.slice(at + 1, end).map(Math.abs));
    }
  });
}

/** Reads the blocks of a section, each of which gives its size, and holds their sum to the section's total. */
function readBlocks(lines: Lines, items: string, read: (header: number[]) => void): void {
  const [blocks, total] = lines.counts(`four counts of ${items}`, 4);
  if (total > MOST)
    throw new PurlinError('too-large', `The mesh has ${total} ${items}, past the limit of ${MOST}. Coarsen it.`);
  let room = total;
  for (let block = 0; block < blocks && room >= 0; block++) {
    const header = lines.counts(`the four numbers that begin a block of ${items}`, 4);
    room -= header[3];
    if (room >= 0) read(header);
  }
  if (room !== 0)
    throw lines.error(
      `The blocks do not add up to the ${total} ${items} that the section declares. Save the mesh again.`,
    );
}

function readNodes(lines: Lines, { positions }: Msh): void {
  readBlocks(lines, 'nodes', ([dimension, , parametric, length]) => {
    for (const id of Array.from({ length }, () => lines.counts("a node's number", 1)[0])) {
      const values = lines.numbers(`the coordinates of node ${id}`, parametric ? 3 + dimension : 3);
      if (positions.has(id)) throw lines.error(`Node ${id} is listed twice. Save the mesh again.`);
      positions.set(id, values.slice(0, 3));
    }
  });
}

function readElements(lines: Lines, { positions, blocks }: Msh): void {
  readBlocks(lines, 'elements', ([dimension, entity, number, length]) => {
    const type = GMSH_TYPES.get(number);
    if (!type) throw lines.error(`Gmsh's element type ${number} has no counterpart here. ${remedyFor(number)}`);
    const { order } = type;
    const elements = Array.from({ length }, () => {
      const [id, ...nodes] = lines.counts(`an element's number and its ${order.length} nodes`, order.length + 1);
      const unknown = nodes.find((node) => !positions.has(node));
      if (unknown !== undefined)
        throw lines.error(`Element ${id} uses node ${unknown}, which the file lacks. Save the mesh again.`);
      return { id, nodes: order.map((place) => nodes[place]) };
    });
    if (length > 0) blocks.push({ ...type, entity: `${dimension} ${entity}`, elements });
  });
}
