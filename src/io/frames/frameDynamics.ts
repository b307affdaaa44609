import type { Fields } from '../model/fields.js';
import { type FrameModel, flagged, type Row } from './FrameModel.js';

/** The condensation methods, by their numbers in the files less one. */
export const CONDENSATION_METHODS = ['static', 'dynamic', 'modal'];

/** The fields that all dynamic analyses of a frame file share. */
export function dynamicFields(lumped: boolean, prestress: string | undefined): Fields {
  return { mass: lumped ? 'lumped' : 'cubic', rotaryInertia: true, prestress };
}

/** Adds the analysis `condensation`, from the row of its method and the rows `node`, six flags. */
export function addCondensation(model: FrameModel, method: Row, kept: Row[], modes: number[], shared: Fields): void {
  const name = CONDENSATION_METHODS[method.values[0] - 1];
  if (!name) {
    model.fault(method.line, `There is no condensation method ${method.values[0]}. Give 1, 2 or 3, or 0 for none.`);
    return;
  }
  const keep = kept
    .filter(({ line, values: [id, ...flags] }) => model.joint(line, id) && flags.some(Boolean))
    .map(({ line, values: [id, ...flags] }) => model.at(line, { node: String(id), dofs: flagged(flags) }));
  const needed = name === 'modal' ? keep.flatMap(({ dofs }) => dofs).length : name === 'dynamic' ? 1 : 0;
  const used = modes.slice(0, needed);
  const fields = { method: name, keep, modes: used.length > 0 ? used : undefined, ...shared };
  model.description.analyses.push(model.at(method.line, { id: 'condensation', type: 'condensation', ...fields }));
}
