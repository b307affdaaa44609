import { FrameLoads } from '../frames/FrameLoads.js';
import { FrameModel } from '../frames/FrameModel.js';
import { addCondensation, dynamicFields } from '../frames/frameDynamics.js';
import type { Reading } from '../model/description.js';
import { type CaseRows, parse3dd } from './parse3dd.js';

const RADII =
  'This file uses node radii. purlin takes them as rigid arms that carry moment and load, where Frame3DD only shortens the member, so results can differ from its own by 10% and more.';
const OLD_LAYOUT = 'This file was read in the older layout, with four run settings, since it does not parse with five.';

/** Reads a Frame3DD input file. */
export function read3dd(text: string): Reading {
  const { title, nodes, supports, elements, settings, cases, modal, condensation } = parse3dd(text);
  const [shear, geom] = settings.values.map(Boolean);
  const model = new FrameModel();
  const { description } = model;
  description.title = title;
  for (const row of nodes) model.addNode(row);
  for (const row of supports) model.addSupport(row);
  for (const row of elements) {
    const [E, G, degrees, rho] = row.values.slice(9);
    const material = model.share('materials', row.line, row.values[0], { E, G, rho });
    model.addFrame(row, shear, { material, ...(degrees !== 0 && { roll: (degrees * Math.PI) / 180 }) });
  }
  if (description.elements.some(({ rigidEnds }) => rigidEnds)) model.warnings.push(RADII);
  if (settings.values.length === 4) model.warnings.push(OLD_LAYOUT);

  cases.forEach((rows, i) => {
    const id = `case${i + 1}`;
    addCase(new FrameLoads(model, id), rows);
    description.analyses.push(model.at(rows.gravity.line, { id, type: geom ? 'pDelta' : 'linear', load: id }));
  });
  if (!modal) return model.reading();
  for (const row of modal.nodeMasses) model.addNodeMass(row);
  for (const row of modal.elementMasses) model.addElementMass(row);
  const shared = dynamicFields(modal.lumped, geom ? `case${cases.length}` : undefined);
  const { line, values } = modal.count;
  description.analyses.push(model.at(line, { id: 'modal', type: 'modal', modes: values[0], ...shared }));
  if (condensation) addCondensation(model, condensation.method, condensation.kept, condensation.modes, shared);
  return model.reading();
}

function addCase(loads: FrameLoads, rows: CaseRows): void {
  loads.gravity(rows.gravity);
  for (const row of rows.nodal) loads.onNode('nodal', row);
  for (const row of rows.uniform) loads.uniform(row);
  for (const row of rows.trapezoid) loads.trapezoid(row);
  for (const row of rows.point) loads.point(row);
  for (const { line, values } of rows.temperature)
    loads.temperature({ line, values: values.toSpliced(1, 1) }, values[1]);
  for (const row of rows.prescribed) loads.onNode('prescribed', row);
}
