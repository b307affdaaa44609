import { STANDARD_DOFS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Model } from '../../domain/Model.js';
import { nodalAverages } from '../../domain/nodalAverages.js';
import type { StateResult } from '../../domain/results.js';
import type { State } from '../../domain/States.js';
import { norm } from '../../math/vector.js';
import { sceneNodes } from './geometry.js';

/**
 * Every variable that the model has, with a value for each of the geometry's nodes: dofs in global axes, the length
 * `u` of the translation, and element values averaged to the nodes. A node that lacks a variable has 0.
 * Element values are read from the state's `result` if it is given, since a material may have yielded further since.
 */
export function nodalFields(model: Model, state: State, result?: StateResult): Map<string, Float64Array> {
  const layout = model.layout();
  const averages = result ? undefined : nodalAverages(model.elements, model.evaluator().query(state));
  const nodes = sceneNodes(model);
  const fields = new Map<string, Float64Array>();
  const put = (name: string, place: number, value: number): void => {
    const values = fields.get(name) ?? new Float64Array(nodes.length);
    values[place] = value;
    fields.set(name, values);
  };
  nodes.forEach((node, i) => {
    if (node.dofs.some((dof) => TRANSLATIONS.includes(dof)))
      put('u', i, norm(layout.vectorAt(state.u, node, TRANSLATIONS)));
    for (const dof of node.dofs) put(dof, i, state.u[layout.find(node, dof)]);
    for (const [name, value] of Object.entries(averages?.get(node) ?? result?.nodes[node.id]?.values ?? {}))
      put(name, i, value);
  });
  return fields;
}

const TENSOR = ['xx', 'yy', 'zz', 'xy', 'yz', 'zx'];

/** The variables that may be asked of any model. */
export const STANDARD_VARIABLES: readonly string[] = [
  'u',
  ...STANDARD_DOFS,
  ...TENSOR.map((part) => `s${part}`),
  ...TENSOR.map((part) => `eps${part}`),
  'qx',
  'qy',
  'qz',
];
