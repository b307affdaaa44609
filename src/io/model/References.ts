import { invalid, suggest } from '../../domain/checks.js';
import type { Element } from '../../domain/Element.js';
import type { Load } from '../../domain/loads/Load.js';
import type { Material } from '../../domain/Material.js';
import type { Node } from '../../domain/Node.js';
import type { Section } from '../../domain/Section.js';
import type { Fields } from './fields.js';

/** Thrown for an item that rests on one whose problem is already known, so that no problem is told twice. */
export class AlreadyTold extends Error {}

/** The items of one kind by id. An id is declared first, and has no item while that is unbuilt or faulty. */
export class Table<Item> {
  readonly #items = new Map<string, Item | undefined>();

  constructor(private readonly noun: string) {}

  /** Takes an id. */
  declare(id: string): void {
    if (this.#items.has(id)) throw invalid(`Another ${this.noun} has the id "${id}". Give each its own.`);
    this.#items.set(id, undefined);
  }

  /** Gives a declared id its item. */
  set(id: string, item: Item): void {
    this.#items.set(id, item);
  }

  /** Whether an id is declared but has no item. */
  awaits(id: unknown): boolean {
    return this.#items.has(String(id)) && !this.#items.get(String(id));
  }

  /** The item with an id. */
  get(id: unknown): Item {
    const item = this.#items.get(String(id));
    if (item) return item;
    if (this.awaits(id)) throw new AlreadyTold();
    const remedy = this.#items.size > 10_000 ? 'Check the id.' : suggest(String(id), [...this.#items.keys()]);
    throw invalid(`There is no ${this.noun} "${id}". ${remedy}`);
  }

  /** The items, in the order of their declaration. */
  values(): Item[] {
    return [...this.#items.values()].filter((item) => item !== undefined);
  }
}

/** Puts objects in place of the ids in an item's fields. The name of a field tells what it refers to. */
export class References {
  readonly materials = new Table<Material>('material');
  readonly sections = new Table<Section>('section');
  readonly nodes = new Table<Node>('node');
  readonly elements = new Table<Element>('element');
  readonly loads = new Table<Load>('load case or combination');

  /** A copy of the fields, without `type`. Those that `plain` names stay as they are, whatever their names. */
  resolve(fields: Fields, plain?: readonly string[]): Fields {
    const resolved: Fields = {};
    for (const key in fields)
      if (key !== 'type') resolved[key] = plain?.includes(key) ? fields[key] : this.valueOf(key, fields[key]);
    return resolved;
  }

  private valueOf(key: string, value: unknown): unknown {
    const each = (one: (item: unknown) => unknown): unknown => (Array.isArray(value) ? value.map(one) : one(value));
    if (value === undefined) return value;
    switch (key) {
      case 'material':
        return this.materials.get(value);
      case 'section':
        return this.sections.get(value);
      case 'node':
      case 'nodes':
        return each((id) => this.nodes.get(id));
      case 'element':
      case 'elements':
        return each((id) => this.elements.get(id));
      case 'load':
      case 'loads':
      case 'preload':
      case 'prestress':
        return each((id) => this.loads.get(id));
      case 'from':
      case 'to':
      case 'terms':
      case 'control':
      case 'until':
      case 'record':
      case 'keep':
      case 'edge':
      case 'massFrom':
      case 'initial':
        return each((inner) => (typeof inner === 'object' ? this.resolve(inner as Fields) : inner));
      case 'disp':
      case 'vel':
      case 'acc':
        return Object.entries(value as Fields).map(([id, values]) => [this.nodes.get(id), values]);
      default:
        return value;
    }
  }
}
