import { FaceLoad } from '../../domain/loads/FaceLoad.js';
import { LoadCase } from '../../domain/loads/LoadCase.js';
import { Material } from '../../domain/Material.js';
import type { Model } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import { PurlinError } from '../../math/PurlinError.js';
import { describeModel } from '../model/describeModel.js';
import type { ModelDescription } from '../model/description.js';
import { parseMsh } from './parseMsh.js';
import { type GmshGroup, meshOf } from './readGmsh.js';

/**
 * A Gmsh mesh as the start of a model file, by way of an empty model. A body's group gives an empty material. A boundary's
 * gives its nodes a tag, and a load case of unit pressure if it has faces.
 */
export function meshModel(model: Model, text: string): { description: ModelDescription; warnings: string[] } {
  const materials = new Map<string, Material>();
  const mesh = meshOf(parseMsh(text), (group, dimension) => {
    const id = group ?? 'material';
    const material = materials.get(id) ?? new Material({ id, E: 1, nu: 0 });
    materials.set(id, material);
    return { material, ...(dimension === 2 && { thickness: 1 }) };
  });
  const plane = mesh.nodes[0].dimension === 2 ? ' Its elements are in plane stress, with a thickness of 1.' : '';
  const warnings = [`A mesh is not yet a model: fill in its materials, and add supports and analyses.${plane}`];
  const loadCases: LoadCase[] = [];
  const tags = new Map<Node, string[]>();
  for (const name of mesh.groupNames) {
    let group: GmshGroup;
    try {
      group = mesh.group(name);
    } catch (error) {
      if (!(error instanceof PurlinError)) throw error;
      warnings.push(`A group was left out. ${error.message}`);
      continue;
    }
    if (group.elements.length > 0) continue;
    for (const node of group.nodes) tags.set(node, [...(tags.get(node) ?? []), name]);
    const loads = group.faces.map(({ element, corners }) => new FaceLoad(element, { nodes: corners, pressure: 1 }));
    if (loads.length > 0) loadCases.push(new LoadCase(name, loads));
  }
  for (const [node, names] of tags) node.tag = names.join(', ');
  model.addNode(mesh.nodes);
  model.addElement(mesh.elements);
  // The elements needed some properties to be made. None is written, so that none is taken for a real one.
  const empty = Object.fromEntries([...materials.keys()].map((id) => [id, {}]));
  return { description: { ...describeModel(model, { loadCases }), materials: empty }, warnings };
}
