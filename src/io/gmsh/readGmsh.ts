import { checkKeys, invalid, suggest } from '../../domain/checks.js';
import { Node } from '../../domain/Node.js';
import type { Conductor } from '../../elements/continuum/Conductor.js';
import type { Continuum } from '../../elements/continuum/Continuum.js';
import type { Face } from '../../elements/continuum/Face.js';
import { signedSize } from '../../elements/continuum/mapping.js';
import { type ContinuumFields, newContinuum } from '../../elements/continuum/newContinuum.js';
import { type ContinuumType, SHAPES } from '../../elements/continuum/shapes/catalogue.js';
import type { Mesh } from '../../mesh/Mesher.js';
import { decode } from '../decode.js';
import { type Block, type Msh, parseMsh } from './parseMsh.js';

/** The options of the elements that a Gmsh file gives: all but their id and shape. */
export type GmshFields = Omit<ContinuumFields, 'id' | 'type'>;

/** A physical group: all its nodes, and its elements if it has the mesh's dimension. */
export interface GmshGroup extends Mesh<Continuum | Conductor> {
  /** Its faces, if it is a surface of a solid or a curve of a plane mesh. One between two elements is listed once. */
  faces: Face[];
}

/** What {@link readGmsh} has read. */
export interface GmshMesh extends Mesh<Continuum | Conductor> {
  /** The names of the physical groups. One without a name goes by its kind and number, such as `curve 3`. */
  groupNames: string[];
  /** The physical group of this name. */
  group(name: string): GmshGroup;
}

const KINDS = ['point', 'curve', 'surface', 'volume'];

/**
 * Reads a Gmsh mesh (`.msh` 4.1, text). Its volumes become solid elements; if it has none, its surfaces become plane
 * ones. Ids are the file's numbers, after any `prefix`. An element's tag is its physical group, and a
 * node's its physical point; `group` gives the nodes and faces of any group.
 *
 * @param fields The elements' options, or a function that gives them for the name of a physical group.
 * @example
 * ```ts
 * const mesh = readGmsh(readFileSync('bracket.msh'), { material: steel });
 * system.addNode(mesh.nodes);
 * system.addElement(mesh.elements);
 * for (const node of mesh.group('bolted').nodes) node.fixDOF('ux', 'uy', 'uz');
 * for (const face of mesh.group('seat').faces) face.setLoad(-2e6);
 * ```
 */
export function readGmsh(
  content: string | Uint8Array | ArrayBuffer,
  fields: GmshFields | ((group: string | undefined) => GmshFields),
  options: { prefix?: string } = {},
): GmshMesh {
  checkKeys('readGmsh', options, ['prefix']);
  const fieldsOf = (group: string | undefined): GmshFields => (typeof fields === 'function' ? fields(group) : fields);
  return meshOf(parseMsh(decode(content)), fieldsOf, options.prefix);
}

/** The nodes, elements and groups of a parsed file. */
export function meshOf(
  msh: Msh,
  fieldsOf: (group: string | undefined, dimension: number) => GmshFields,
  prefix = '',
): GmshMesh {
  const dimension = msh.blocks.reduce((most, block) => Math.max(most, block.dimension), 0);
  if (dimension < 2) {
    throw invalid(
      'The mesh has no surface or volume elements. Mesh it with -2 or -3, and put the body in a physical group too: Gmsh saves nothing else once there is one.',
    );
  }
  const bodies = msh.blocks.filter((block) => block.dimension === dimension);
  const nodes = makeNodes(msh, bodies, dimension, prefix);
  const groups = new Map<string, Block[]>();
  for (const block of msh.blocks)
    for (const name of namesOf(msh, block)) if (!groups.get(name)?.push(block)) groups.set(name, [block]);

  const made = new Map(
    bodies.map((block) => {
      const [tag] = namesOf(msh, block);
      const given = fieldsOf(tag, dimension);
      if (!given)
        throw invalid(`The elements of ${tag ? `group "${tag}"` : 'the mesh'} have no options. Give them a material.`);
      return [block, makeElements(block, nodes, { tag, ...given }, prefix)];
    }),
  );
  const elements = [...made.values()].flat();
  // A node has one tag, and the curves and surfaces that meet at it could not all have it: only points give theirs.
  for (const block of msh.blocks) {
    const node = block.dimension === 0 && nodes.get(block.elements[0].nodes[0]);
    if (node) [node.tag] = namesOf(msh, block);
  }

  const group = (name: string): GmshGroup => {
    const blocks = groups.get(name);
    if (!blocks)
      throw invalid(`The mesh has no physical group "${name}". ${suggest(String(name), [...groups.keys()])}`);
    const nodesOf = (some: readonly Block[]): Node[][] =>
      some.flatMap((block) =>
        block.elements.map((element) => element.nodes.map((id) => nodes.get(id) ?? detached(name))),
      );
    return {
      nodes: [...new Set(nodesOf(blocks).flat())],
      elements: blocks.flatMap((block) => made.get(block) ?? []),
      faces: facesOn(elements, nodesOf(blocks.filter((block) => block.dimension === dimension - 1))).map(
        (face) => face ?? detached(name),
      ),
    };
  };
  return { nodes: [...nodes.values()], elements, groupNames: [...groups.keys()], group };
}

function namesOf({ groups, names }: Msh, { entity, dimension }: Block): string[] {
  const numbers = groups.get(entity) ?? [];
  return [...new Set(numbers.map((number) => names.get(`${dimension} ${number}`) ?? `${KINDS[dimension]} ${number}`))];
}

function detached(group: string): never {
  throw invalid(
    `The physical group "${group}" is not all on the elements of the mesh. Embed it in the body, and put all of the body in a physical group.`,
  );
}

/** The nodes that the bodies use, which leaves out the centres of arcs. */
function makeNodes({ positions }: Msh, bodies: readonly Block[], dimension: number, prefix: string): Map<number, Node> {
  const used = new Set(bodies.flatMap(({ elements }) => elements.flatMap(({ nodes }) => nodes)));
  const kept = [...positions].filter(([id]) => used.has(id));
  const spread = (k: number): number =>
    kept.reduce((most, [, at]) => Math.max(most, Math.abs(at[k] - kept[0][1][k])), 0);
  if (dimension === 2 && spread(2) > 1e-9 * Math.max(spread(0), spread(1))) {
    throw invalid(
      'The mesh has only surfaces, and they are not in one plane parallel to XY. Turn a plane model into XY; for a solid, mesh with -3 and put the volume in a physical group.',
    );
  }
  return new Map(kept.map(([id, at]) => [id, new Node(at.slice(0, dimension), { id: prefix + id })]));
}

/** A surface drawn clockwise is turned over as a whole, so that an element which is folded within it stays an error. */
function makeElements(
  block: Block,
  nodes: ReadonlyMap<number, Node>,
  fields: GmshFields,
  prefix: string,
): (Continuum | Conductor)[] {
  const type = block.type as ContinuumType;
  const shape = SHAPES[type];
  const lists = block.elements.map((element) => element.nodes.map((id) => nodes.get(id) as Node));
  const mirrored = shape.dimension === 2 && lists.reduce((sum, list) => sum + signedSize(list, shape), 0) < 0;
  return lists.map((list, i) =>
    newContinuum(mirrored ? shape.mirrored(list) : list, { ...fields, type, id: prefix + block.elements[i].id }),
  );
}

/** For each list of nodes, the face of an element that has just those. */
function facesOn(elements: readonly (Continuum | Conductor)[], lists: readonly Node[][]): (Face | undefined)[] {
  const wanted = new Set(lists.flat());
  const key = (nodes: readonly Node[]): string => String(nodes.map(({ id }) => id).sort());
  const found = new Map<string, Face>();
  for (const element of elements) {
    if (element.nodes.some((node) => wanted.has(node)))
      for (const face of element.faces) found.set(key(face.nodes), face);
  }
  return lists.map((nodes) => found.get(key(nodes)));
}
