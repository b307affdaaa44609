import { Material } from '../../domain/Material.js';
import type { Model } from '../../domain/Model.js';
import { Frame } from '../../elements/frame/Frame.js';
import type { Contents } from '../model/Contents.js';
import { explicitAnalyses, ownLoads } from '../model/ownLoads.js';
import { FfinMaterials } from './FfinMaterials.js';
import { FfinWriter, textField } from './FfinWriter.js';
import { writeAnalyses } from './writeAnalyses.js';
import { writeLoads } from './writeLoads.js';
import { writeStructure } from './writeStructure.js';

/** A model as a FrameFEA input file. One error names all that the format cannot hold. */
export function writeFfin(model: Model, contents: Contents): string {
  const { title, notes = [], loadCases = [], combinations = [], analyses = [], properties = [] } = contents;
  const writer = new FfinWriter(model);
  const frames = model.elements.filter((element): element is Frame => element.constructor === Frame);
  if ((model.nodes[0]?.dimension ?? 1) === 1) writer.refuse('a model that is not in a plane or in space');
  for (const { constructor: kind, label, type } of model.elements)
    if (kind !== Frame) writer.refuse(`${label}, a ${type === 'frame' ? kind.name : type}`);
  for (const { label } of model.constraints) writer.refuse(`the constraint ${label}`);
  writer.raise();

  for (const text of title === undefined ? notes : [title, ...notes])
    writer.add('Doc', textField(text, /^[\s"]|[\s,;"]$/));
  if ([model.nodes, model.elements].some((items) => items.some(({ tag }) => tag !== undefined)))
    model.warn('A .ffin file has no place for tags, so they were left out.');
  if (writer.plane)
    model.warn(
      'A .ffin file is in space, so every node is held out of the plane, and Iz, Asy and a nu of 0 stand in for the properties that the plane does not need.',
    );
  const kept = properties.filter((item) => item instanceof Material && item.values.E && item.values.nu !== undefined);
  const materials = new FfinMaterials(
    writer,
    new Set([...(kept as Material[]), ...frames.map(({ material }) => material)]),
  );
  const own = ownLoads(model);
  const explicit = explicitAnalyses(model, own, analyses);
  const { load, geom } = writeAnalyses(writer, explicit);
  const written = load && writeLoads(writer, materials, load);
  for (const item of [...loadCases, ...combinations, ...(own.loads.length > 0 ? [own] : [])])
    if (!written?.has(item)) writer.refuse(`the load "${item.id}": it has only the one load that its analyses use`);
  const { shear, temperature } = writeStructure(writer, frames, materials, geom || writer.count('ModalParams') > 0);
  materials.write(shear);
  for (const { id, type, options } of shear ? explicit : []) {
    if (['modal', 'condensation', 'newmark'].includes(type) && (options.mass ?? 'consistent') === 'consistent')
      writer.refuse(`the analysis "${id}" with shear areas, unless its mass is cubic or lumped`);
  }
  writer.add('StaticParams', shear, geom, 1e-9, temperature);
  return writer.text();
}
