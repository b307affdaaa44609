import * as z from 'zod/mini';
import { checkKeys, count, invalid, oneOf } from '../../domain/checks.js';
import { Element, type ElementOptions } from '../../domain/Element.js';
import type { Material } from '../../domain/Material.js';
import type { Node } from '../../domain/Node.js';
import type { Section } from '../../domain/Section.js';
import { madeFrom } from './Contents.js';
import { elementKinds } from './elementKinds.js';
import * as f from './fields.js';

/** The kinds of field that a registered element may have, each with the value that its `create` gets. */
export interface FieldValues {
  /** Any finite number. */
  number: number;
  /** A number above zero. */
  positive: number;
  /** A whole number of one or more. */
  count: number;
  /** `true` or `false`. */
  boolean: boolean;
  /** Any text. */
  string: string;
  /** A list of numbers. */
  numbers: number[];
  /** The id of a material. The field must be named `material`. */
  material: Material;
  /** The id of a section. The field must be named `section`. */
  section: Section;
}

/** The kind of a field; with `?` after it, the field may be left out. A list of texts is a choice among them. */
export type FieldKind = keyof FieldValues | `${keyof FieldValues}?` | readonly string[];

/** The values of some fields. */
export type FieldOptions<Fields extends Record<string, FieldKind>> = {
  [Key in keyof Fields]: Fields[Key] extends keyof FieldValues
    ? FieldValues[Fields[Key]]
    : Fields[Key] extends `${infer Kind extends keyof FieldValues}?`
      ? FieldValues[Kind] | undefined
      : Fields[Key][number];
};

/** How a model file gives an element of your own. */
export interface ElementDefinition<Fields extends Record<string, FieldKind> = Record<string, FieldKind>> {
  /** How many nodes it has. */
  nodes: number;
  /** Its fields beside `id`, `tag`, `type` and `nodes`. */
  fields: Fields;
  /** Makes the element from its checked fields, with objects in place of ids. It gets its id and tag afterwards. */
  create(nodes: Node[], options: FieldOptions<Fields> & ElementOptions): Element;
  /** For `writeModel`: the fields of an element that a script made, or undefined if it is of another type. */
  describe?(element: Element): FieldOptions<Fields> | undefined;
}

const SCHEMAS: Record<keyof FieldValues, z.ZodMiniType> = {
  number: f.number,
  positive: f.positive,
  count: f.count,
  boolean: f.flag,
  string: f.text,
  numbers: z.array(f.number),
  material: f.id,
  section: f.id,
};

/**
 * Lets model files use an element type of your own. A plugin for `purlin run --plugin` is a module that calls this.
 *
 * @example
 * ```ts
 * registerElement('cubicSpring', {
 *   nodes: 2,
 *   fields: { k: 'positive' },
 *   create: ([a, b], { k }) => new CubicSpring(a, b, k),
 * });
 * ```
 */
export function registerElement<const Fields extends Record<string, FieldKind>>(
  type: string,
  definition: ElementDefinition<Fields>,
): void {
  const what = `The element type "${type}"`;
  checkKeys(what, definition, ['nodes', 'fields', 'create', 'describe']);
  if (elementKinds.byType.has(type)) throw invalid(`${what} exists already. Choose another name.`);
  if (typeof definition.create !== 'function') throw invalid(`${what} needs a create function. Give one.`);
  const nodes = f.list(f.id, count(`${what}: nodes`, definition.nodes), definition.nodes);
  const kinds = Object.entries(definition.fields ?? {});
  const fields = kinds.map(([name, kind]) => [name, schemaOf(what, name, kind)]);
  elementKinds.define(
    type,
    { nodes, ...Object.fromEntries(fields) },
    ({ nodes, ...options }: FieldOptions<Fields> & ElementOptions & { nodes: Node[] }) => {
      const element = definition.create(nodes as Node[], options as never);
      if (!(element instanceof Element))
        throw invalid(`${what} made no Element. Return one, of the same installation of purlin as reads the file.`);
      madeFrom.set(element, { type, nodes, ...options });
      return Object.assign(element, { id: String(options.id), tag: options.tag ?? element.tag });
    },
    (element) => {
      const [given, own] = [madeFrom.get(element), definition.describe?.(element)];
      return own ? { nodes: element.nodes, ...own } : given?.type === type ? given : undefined;
    },
    kinds.filter(([, kind]) => typeof kind !== 'string' || !/^(material|section)/.test(kind)).map(([name]) => name),
  );
}

function schemaOf(what: string, name: string, kind: FieldKind): z.ZodMiniType {
  if (['id', 'tag', 'type', 'nodes'].includes(name))
    throw invalid(`${what} has "${name}" anyway. Leave it out of fields.`);
  if (typeof kind !== 'string') return z.enum(kind);
  const plain = oneOf(
    `${what}: the kind of ${name}`,
    kind.replace(/\?$/, ''),
    Object.keys(SCHEMAS),
  ) as keyof FieldValues;
  if ((plain === 'material' || plain === 'section') && name !== plain)
    throw invalid(`${what} has a ${plain} in the field "${name}". Name that field "${plain}".`);
  return kind.endsWith('?') ? z.optional(SCHEMAS[plain]) : SCHEMAS[plain];
}
