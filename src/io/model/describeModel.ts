import { invalid } from '../../domain/checks.js';
import { type Dof, dofsHeldBy, ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Model } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import { type Contents, madeFrom } from './Contents.js';
import { constraintKinds } from './constraintKinds.js';
import { Describer } from './Describer.js';
import type { ModelDescription } from './description.js';
import { elementKinds } from './elementKinds.js';
import { explicitAnalyses, ownLoads } from './ownLoads.js';

/** The inverse of `buildModel`. What a description cannot hold is refused by name. */
export function describeModel(model: Model, contents: Contents): ModelDescription {
  const describer = new Describer(model);
  for (const item of contents.properties ?? []) describer.property(item);
  const nodes = model.nodes.map((node) => describer.fields(nodeFields(node)));
  const elements = model.elements.map((element) => {
    const fields = elementKinds.describe(element);
    if (!fields)
      throw invalid(
        `${element.label} is a ${element.constructor.name}, which no file can hold. Register its type, with describe.`,
      );
    return describer.fields(Object.assign({ id: '' }, fields, { id: element.id, tag: element.tag }));
  });
  const constraints = model.constraints.map((constraint) => {
    const fields = constraintKinds.describe(constraint);
    if (fields) return describer.fields(fields);
    throw invalid(`The constraint ${constraint.constructor.name} is one that no file can hold. Use ties or equations.`);
  });
  const own = ownLoads(model);
  for (const load of [...(contents.loadCases ?? []), ...(contents.combinations ?? [])]) describer.load(load);
  if (own.loads.length > 0) describer.load(own);
  const analyses = explicitAnalyses(model, own, contents.analyses ?? []).map(({ id, type, options, imperfection }) =>
    describer.fields({ id, type, ...options, imperfection }),
  );
  const { materials, sections, loadCases, combinations } = describer;
  const { title, notes } = contents;
  const parts = { notes, materials, sections, nodes, elements, constraints, loadCases, combinations, analyses };
  const filled = Object.entries(parts).filter(([, part]) => Object.keys(part ?? {}).length > 0);
  return { version: 1, title, ...Object.fromEntries(filled) };
}

/** Refuses a node that an imperfection has moved, since the inner nodes that moved with it have no place in a file. */
export function checkDrawn(node: Node): void {
  if (node.position !== node.drawn)
    throw invalid(`${node.label} is moved by an imperfection. Remove that, and give it to the analysis of a Study.`);
}

function nodeFields(node: Node): object {
  checkDrawn(node);
  const { id, tag, follows, dofNumbers, transformation, dimension } = node;
  const held = [...(node.held ?? [])];
  const moved = held.filter(([, [value]]) => value !== 0).map(([dof, [value]]) => [dof, value]);
  const fix = held.map(([dof]) => dof);
  const name = (['fixed', 'pinned'] as const).find((name) => dofsHeldBy(name).join() === fix.join());
  const axes =
    transformation && (dimension === 3 ? transformation.axes.slice(0, 2) : [transformation.axes[0].slice(0, 2)]);
  return {
    id,
    at: node.drawn.slice(0, dimension),
    tag,
    fix: fix.length > 0 ? (name ?? fix) : undefined,
    fixAt: moved.length > 0 ? Object.fromEntries(moved) : undefined,
    axes: transformation && (madeFrom.get(transformation)?.axes ?? axes),
    ...(node.masses && massFields(node.masses)),
    follows,
    dofNumbers,
  };
}

function massFields(masses: ReadonlyMap<Dof, number>): object {
  const turns = ROTATIONS.every((dof) => masses.has(dof));
  const others = [...masses].filter(([dof]) => !(turns && ROTATIONS.includes(dof)));
  const even = others.length === 3 && TRANSLATIONS.every((dof) => masses.get(dof) === others[0][1]);
  return {
    mass: even ? others[0][1] : others.length > 0 ? Object.fromEntries(others) : undefined,
    inertia: turns ? ROTATIONS.map((dof) => masses.get(dof)) : undefined,
  };
}
