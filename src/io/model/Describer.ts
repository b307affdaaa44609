import { Curve } from '../../domain/Curve.js';
import { invalid } from '../../domain/checks.js';
import { Element } from '../../domain/Element.js';
import type { Load, Loads } from '../../domain/loads/Load.js';
import { Combination, LoadCase } from '../../domain/loads/LoadCase.js';
import { Material } from '../../domain/Material.js';
import type { Model } from '../../domain/Model.js';
import { Node } from '../../domain/Node.js';
import { Section } from '../../domain/Section.js';
import { byId } from '../../domain/snapshot.js';
import { madeFrom } from './Contents.js';
import type { Fields } from './fields.js';
import { loadKinds } from './loadKinds.js';

const LOAD_KEYS = ['load', 'preload', 'prestress'];
const BY_NODE = ['disp', 'vel', 'acc'];

/** Puts ids in place of objects, and gathers the materials, sections and loads that those ids stand for. */
export class Describer {
  readonly materials = byId<Fields>();
  readonly sections = byId<Fields>();
  readonly loadCases = byId<Fields[]>();
  readonly combinations = byId<Record<string, number>>();
  readonly #names = new Map<object, string>();
  readonly #serials = new Map<string, number>();

  constructor(private readonly model: Model) {}

  /** The fields as plain data, without those that are undefined. */
  fields(given: object): Fields {
    const entries = Object.entries(given).filter(([, value]) => value !== undefined);
    return Object.fromEntries(entries.map(([key, value]) => [key, this.plain(value, key)]));
  }

  /** The id of a material or a section. */
  property(item: Material | Section): string {
    const known = this.#names.get(item);
    if (known !== undefined) return known;
    const [table, noun] = item instanceof Material ? [this.materials, 'material'] : [this.sections, 'section'];
    const { id, ...values } = item.values;
    if (item.constructor !== Material && item.constructor !== Section)
      throw invalid(`The ${noun} ${id ?? ''} is a ${item.constructor.name}, which no file can hold. Use a plain one.`);
    const name = this.name(item, id ?? noun, table);
    table[name] = this.fields(madeFrom.get(item.values) ?? values);
    return name;
  }

  /** The id of a load case or a combination. Other loads are made into one, which `hint` names. */
  load(load: Loads, hint = 'loads'): string {
    const known = this.#names.get(load);
    if (known !== undefined) return known;
    const [loose, terms]: [Load[], [Load, number][]] = [[], []];
    const gather = (item: Loads): void => {
      if (item instanceof Combination) for (const [inner, factor] of item.terms) terms.push([inner, factor]);
      else if (item instanceof LoadCase || Array.isArray(item))
        (item instanceof LoadCase ? item.loads : item).forEach(gather);
      else loose.push(item as Load);
    };
    gather(load);
    const wanted = load instanceof LoadCase || load instanceof Combination ? load.id : hint;
    const name = this.name(load, wanted, this.loadCases, this.combinations);
    if (terms.length === 0 && !(load instanceof Combination)) {
      this.loadCases[name] = loose.map((item) => this.oneLoad(item, name));
      return name;
    }
    const factors = byId<number>();
    this.combinations[name] = factors;
    if (loose.length > 0) terms.push([new LoadCase(name, loose), 1]);
    for (const [inner, factor] of terms) {
      const id = this.load(inner, name);
      for (const [part, share] of Object.entries(this.combinations[id] ?? { [id]: 1 }))
        factors[part] = (factors[part] ?? 0) + factor * share;
    }
    return name;
  }

  private oneLoad(load: Load, name: string): Fields {
    const fields = loadKinds.describe(load);
    if (fields) return this.fields(fields);
    throw invalid(`Load case "${name}" has a ${load.constructor.name}, which no file can hold. Use built-in loads.`);
  }

  /** The wanted name, with a number after it if one of the tables has it already. */
  private name(item: object, wanted: string, ...tables: object[]): string {
    let name = String(wanted);
    while (tables.some((table) => name in table)) {
      this.#serials.set(wanted, (this.#serials.get(wanted) ?? 1) + 1);
      name = `${wanted}-${this.#serials.get(wanted)}`;
    }
    this.#names.set(item, name);
    return name;
  }

  private plain(value: unknown, key: string): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Node || value instanceof Element) {
      if (value.model === this.model) return value.id;
      throw invalid(`${value.label} is used, but is not in the system, so no file can name it. Add it.`);
    }
    if (value instanceof Material || value instanceof Section) return this.property(value);
    if (value instanceof Curve) return value.points;
    // A list of numbers is just that, even in a registered element's field that has one of the names below.
    if (typeof Reflect.get(value, 0) === 'number') return Array.from(value as ArrayLike<number>);
    if (LOAD_KEYS.includes(key)) return this.load(value as Loads);
    if (key === 'loads') return (value as Load[]).map((load, i) => this.load(load, String(i + 1)));
    if (BY_NODE.includes(key))
      return Object.fromEntries(
        Array.from(value as Map<Node, Fields>, ([node, values]) => [this.plain(node, ''), values]),
      );
    if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, (inner) => this.plain(inner, ''));
    return this.fields(value);
  }
}
