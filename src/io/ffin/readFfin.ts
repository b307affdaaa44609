import { minus } from '../../math/vec3.js';
import { FrameModel } from '../frames/FrameModel.js';
import type { Reading } from '../model/description.js';
import type { Fields } from '../model/fields.js';
import { checkLimit } from '../model/limits.js';
import { addAnalyses } from './ffinAnalyses.js';
import { type FfinRecord, type FfinRecords, parseFfin } from './parseFfin.js';
import { type RecordName, SINGLE } from './records.js';

/** Reads a FrameFEA input file. Its first `Doc` record is the title, and the others are notes. */
export function readFfin(text: string): Reading {
  const records = parseFfin(text);
  checkLimit('nodes', records.Node.length);
  checkLimit('elements', records.Element.length);
  const model = new FrameModel();
  const [title, ...notes] = records.Doc.map((doc) => doc.text);
  Object.assign(model.description, { title, notes });
  for (const name of SINGLE) {
    const [first, ...others] = records[name];
    for (const { line } of others) model.fault(line, `This ${name} repeats that of line ${first.line}. Keep one.`);
  }
  if (records.StaticParams.length === 0) model.fault(undefined, 'There is no StaticParams record. Add one.');
  for (const row of records.Node) model.addNode(row);
  for (const row of records.Reaction) model.addSupport(row);
  addElements(model, records, addMaterials(model, records));
  for (const row of records.NodalMass) model.addNodeMass(row);
  for (const row of records.ElementMass) model.addElementMass(row);
  addAnalyses(model, records);
  return model.reading();
}

function byNumber(model: FrameModel, records: FfinRecords, name: RecordName): Map<number, FfinRecord> {
  const found = new Map<number, FfinRecord>();
  for (const record of records[name]) {
    const [id] = record.values;
    const first = found.get(id);
    if (first) model.fault(record.line, `${name} ${id} repeats the id of line ${first.line}. Give each its own.`);
    else found.set(id, record);
  }
  return found;
}

/** By number: each material's id in the description, and whether it has curves. Nothing for a faulty one. */
type Materials = Map<number, { id: string; varies: boolean } | undefined>;

function addMaterials(model: FrameModel, records: FfinRecords): Materials {
  const curves = byNumber(model, records, 'Curve');
  const materials: Materials = new Map();
  for (const [number, { line, values, text, curves: named }] of byNumber(model, records, 'Material')) {
    const [E, alpha, nu] = [2, 3, 4].map((place) => {
      const curve = named?.get(place);
      if (curve === undefined) return values[place];
      const flat = curves.get(curve)?.values.slice(1);
      if (!flat) return model.fault(line, `Material ${number} names Curve ${curve}, which is not defined. Add it.`);
      return Array.from({ length: flat.length / 2 }, (_, i) => flat.slice(2 * i, 2 * i + 2));
    });
    const id = `${number} ${text}`.trim();
    const sound = [E, alpha, nu].every((value) => value !== undefined);
    if (sound) model.description.materials[id] = model.at(line, { E, nu, rho: values[1], alpha });
    materials.set(number, sound ? { id, varies: named !== undefined } : undefined);
  }
  return materials;
}

function addElements(model: FrameModel, records: FfinRecords, materials: Materials): void {
  const [shear = 0, , , ambient = 0] = records.StaticParams[0]?.values ?? [];
  for (const { line, values } of records.Element) {
    const [id, first, second, third, number, ...section] = values;
    if (!materials.has(number))
      model.fault(line, `Element ${id} names Material ${number}, which is not defined. Add it.`);
    const material = materials.get(number);
    const fields: Fields | undefined = material && { material: material.id };
    if (fields && material?.varies) fields.temperature = section[6] > 0 ? section[6] : ambient;
    const [from, towards] = third ? [first, third].map((node) => model.joint(line, node)?.item.at) : [];
    if (fields && from && towards) fields.yAxis = minus(towards, from);
    model.addFrame({ line, values: [id, first, second, ...section] }, shear === 1, fields);
  }
}
