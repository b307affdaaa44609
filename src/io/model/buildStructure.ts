import { Curve } from '../../domain/Curve.js';
import { invalid } from '../../domain/checks.js';
import type { DofValues } from '../../domain/dofs.js';
import { Material } from '../../domain/Material.js';
import { Node } from '../../domain/Node.js';
import type { NodeOptions } from '../../domain/NodeBase.js';
import { Section } from '../../domain/Section.js';
import type { SectionShape } from '../../domain/sectionShapes.js';
import { type Builder, idOf } from './Builder.js';
import { madeFrom } from './Contents.js';
import { constraintKinds } from './constraintKinds.js';
import { type ModelDescription, materialSchema, nodeSchema, sectionSchema, shapeSchema } from './description.js';
import { elementKinds } from './elementKinds.js';
import type { Fields } from './fields.js';

type NodeFields = Omit<NodeOptions, 'mass'> & { at: number[]; mass?: number | DofValues; fixAt?: DofValues };

/** Fills the builder's model with the nodes, elements and constraints of a description. */
export function buildStructure(builder: Builder, description: ModelDescription): void {
  buildProperties(builder, description);
  buildNodes(builder, description.nodes ?? []);
  buildElements(builder, description.elements ?? []);
  description.constraints?.forEach((item, i) => {
    const path = ['constraints', i];
    builder.attempt(path, item, () => builder.model.addConstraint(builder.make(constraintKinds, path, item)));
  });
}

function buildProperties(builder: Builder, { materials = {}, sections = {} }: ModelDescription): void {
  for (const [id, item] of Object.entries(materials)) {
    const path = ['materials', id];
    builder.materials.declare(id);
    builder.attempt(path, item, () => {
      builder.check(materialSchema, path, item);
      const values = Object.entries(item).map(([key, value]) => [key, Array.isArray(value) ? new Curve(value) : value]);
      builder.materials.set(id, new Material({ id, ...Object.fromEntries(values) }));
    });
  }
  for (const [id, item] of Object.entries(sections)) {
    const path = ['sections', id];
    builder.sections.declare(id);
    builder.attempt(path, item, () => {
      const shaped = item?.shape !== undefined;
      builder.check(shaped ? shapeSchema : sectionSchema, path, item);
      const section = shaped ? Section.fromShape({ id, ...item } as SectionShape) : new Section({ id, ...item });
      if (shaped) madeFrom.set(section.values, item);
      builder.sections.set(id, section);
    });
  }
}

function buildNodes(builder: Builder, items: readonly Fields[]): void {
  const followers: [number, Node][] = [];
  items.forEach((item, i) => {
    const path = ['nodes', i];
    if (!builder.declare(builder.nodes, idOf(item), path, item)) return;
    builder.attempt(path, item, () => {
      builder.check(nodeSchema, path, item);
      const { at, fixAt, mass, follows, ...options } = item as unknown as NodeFields;
      const node = new Node(at, typeof mass === 'number' ? { ...options, mass } : options);
      if (typeof mass === 'object') node.addMass(Object.values(mass), Object.keys(mass));
      if (fixAt) node.setDOF(Object.keys(fixAt), Object.values(fixAt));
      if (node.transformation) madeFrom.set(node.transformation, { axes: options.axes });
      builder.model.addNode(node);
      builder.nodes.set(node.id, node);
      if (follows !== undefined) followers.push([i, node]);
    });
  });
  for (const [i, node] of followers)
    builder.attempt(['nodes', i], items[i], () => node.makeFollower(builder.nodes.get(items[i].follows)));
}

/** A bridge or an edge link may come before its hosts in the list, so it waits until they are built. */
function buildElements(builder: Builder, items: readonly Fields[]): void {
  const { elements } = builder;
  const hostsOf = (i: number): unknown[] => {
    const { type, from, to, edge } = items[i] ?? {};
    const places = type === 'bridge' ? [from, to] : type === 'edgeLink' && Array.isArray(edge) ? edge : [];
    return places.map((place) => (place as Fields | null)?.element);
  };
  const waiting = new Map<string, number[]>();
  const ready = [...items.keys()].filter((i) => builder.declare(elements, idOf(items[i]), ['elements', i], items[i]));
  for (const i of ready) {
    const host = hostsOf(i).find((id) => elements.awaits(id));
    if (host !== undefined) {
      if (!waiting.get(String(host))?.push(i)) waiting.set(String(host), [i]);
      continue;
    }
    const path = ['elements', i];
    const element = builder.attempt(path, items[i], () => builder.make(elementKinds, path, items[i]));
    if (!element) continue;
    elements.set(element.id, element);
    for (const next of waiting.get(element.id) ?? []) ready.push(next);
    waiting.delete(element.id);
  }
  for (const i of builder.problems.any ? [] : [...waiting.values()].flat()) {
    builder.attempt(['elements', i], items[i], () => {
      throw invalid('It rests on itself, or on a ring of bridges. Rest one of them on frames.');
    });
  }
  builder.model.addElement(elements.values());
}
