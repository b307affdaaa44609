import type { Element } from '../../domain/Element.js';
import { Material } from '../../domain/Material.js';
import type { Model } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import type { StateResult } from '../../domain/results.js';
import { snapshot } from '../../domain/snapshot.js';

/** A value on one line: numbers to six digits, lists in brackets, records as `key value` pairs. */
function show(value: unknown): string {
  if (typeof value === 'number')
    return Math.abs(value) < 1e9 ? String(Number(value.toPrecision(6))) : Number(value.toPrecision(6)).toExponential();
  if (Array.isArray(value)) return `[${value.map(show).join(typeof value[0] === 'number' ? ', ' : '; ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .filter(([, inner]) => inner !== undefined)
    .map(([key, inner]) => `${key} ${show(inner)}`)
    .join(', ');
}

function block(title: string, fields: Record<string, unknown>): string[] {
  const lines = Object.entries(fields).map(([name, value]) => [name, value === undefined ? '' : show(value)]);
  return [
    `  ${title}`,
    ...lines.filter(([, text]) => text).map(([name, text]) => `    ${`${name}:`.padEnd(14)}${text}`),
  ];
}

function nodeLines(node: Node, state: StateResult | undefined): string[] {
  return block(`${node.id} at ${show(node.getPos())}`, {
    tag: node.tag,
    lead: node.follows && node.getLeadID(),
    axes: node.transformation?.axes.slice(0, 2),
    supports:
      node.held &&
      [...node.held]
        .filter(([dof]) => node.dofs.includes(dof))
        .map(([dof, [v0, v1]]) => (v0 || v1 ? `${dof} = ${show(v0)} + ${show(v1)}·λ` : dof))
        .join(', '),
    load: node.loads && Object.fromEntries(node.loads),
    displacement: state?.nodes[node.id].disp,
    reaction: state?.nodes[node.id].reaction,
  });
}

function elementLines(element: Element, state: StateResult | undefined): string[] {
  const ends = element.nodes.map((node) => node.id || node.label).join(', ');
  const [material, section] = [true, false].map(
    (wanted) => element.properties.find((item) => item instanceof Material === wanted)?.values,
  );
  return block(`${element.id}: ${element.type} on ${ends}`, {
    tag: element.tag,
    material,
    section,
    ...state?.elements[element.id],
  });
}

/** A text summary of a model, with its results if they are current. */
export function systemReport(model: Model): string {
  const { current, revision } = model.states();
  const stale = revision !== undefined && revision !== model.revision;
  const state = current.loads && !stale ? snapshot(model, current) : undefined;
  const given = [current.loads?.given ?? []].flat().map((load) => Reflect.get(load, 'id') ?? load.constructor.name);
  const under = given.length > 0 ? ` under ${given.length > 3 ? `${given.length} loads` : given.join(', ')},` : '';
  const status = state
    ? `Results${under} at load factor ${show(current.loadFactor)}.`
    : stale
      ? 'The model has changed since it was solved, so no results are shown.'
      : 'Not solved yet.';
  return [
    `${model.nodes.length} nodes, ${model.elements.length} elements, ${model.dofMap().freeCount} unknowns. ${status}`,
    '',
    'Nodes',
    ...model.nodes.flatMap((node) => nodeLines(node, state)),
    '',
    'Elements',
    ...model.elements.flatMap((element) => elementLines(element, state)),
    '',
  ].join('\n');
}
