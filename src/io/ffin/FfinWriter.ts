import { type Dof, MOTIONS_IN } from '../../domain/dofs.js';
import type { Element } from '../../domain/Element.js';
import type { Model } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import { Problems } from '../model/Problems.js';
import { fieldsOf, RECORD_NAMES, type RecordName } from './records.js';

type Cell = string | number | boolean;

/** Gathers the records of a `.ffin` file, the numbers of its nodes and elements, and all that it cannot hold. */
export class FfinWriter {
  readonly #problems = new Problems();
  readonly #records = new Map(RECORD_NAMES.map((name) => [name, [] as string[]]));
  readonly #numbers = new Map<Node | Element, number>();
  readonly #renamed: string[] = [];
  /** The highest node number in use. */
  lastNode: number;
  /** Whether the model is a plane one, which the file holds in XY with its other dofs fixed. */
  readonly plane: boolean;

  constructor(readonly model: Model) {
    this.plane = model.nodes[0]?.dimension === 2;
    this.lastNode = this.number(model.nodes);
    this.number(model.elements);
    if (this.#renamed.length > 0)
      model.warn('Ids in a .ffin file are numbers, so the others were replaced. Its last comments list them.');
  }

  /** The number of a node or an element. */
  numberOf(item: Node | Element): number {
    const number = this.#numbers.get(item);
    if (number === undefined) this.refuse(`${item.label}, which is not in the system`);
    return number ?? 0;
  }

  /** Whether the file fixes a dof of a node. */
  fixes(node: Node, dof: Dof): boolean {
    return node.held?.has(dof) || (this.plane && !MOTIONS_IN[2].includes(dof));
  }

  /** Adds a record. Numbers are printed so that they read back exactly. */
  add(name: RecordName, ...cells: Cell[]): void {
    this.#records.get(name)?.push([name, ...cells].join(', '));
  }

  /** Adds a record whose first field is a serial number, and returns that. */
  addNumbered(name: RecordName, ...cells: Cell[]): number {
    const serial = this.count(name) + 1;
    this.add(name, serial, ...cells);
    return serial;
  }

  /** How many records of a name there are. */
  count(name: RecordName): number {
    return this.#records.get(name)?.length ?? 0;
  }

  /** Notes something that the format cannot hold. */
  refuse(what: string): void {
    this.#problems.add('invalid-model', `A .ffin file cannot hold ${what}. Change that, or write JSON.`);
  }

  /** Throws one error that lists all that was refused, if anything was. */
  raise(): void {
    this.#problems.raise();
  }

  /** The file: like records together, under a comment that names their fields. */
  text(): string {
    this.raise();
    const groups = [...this.#records]
      .filter(([, lines]) => lines.length > 0)
      .map(([name, lines]) => [`// ${[name, ...fieldsOf(name).map((field) => field.name)].join(', ')}`].concat(lines));
    if (this.#renamed.length > 0) groups.push(this.#renamed);
    return groups.map((lines) => `${lines.join('\n')}\n`).join('\n');
  }

  /** Keeps the ids that are positive whole numbers, and gives the others the next ones. Returns the highest. */
  private number(items: readonly (Node | Element)[]): number {
    const isNumber = ({ id }: Node | Element): boolean => /^[1-9]\d{0,14}$/.test(id);
    let last = items.reduce((most, item) => Math.max(most, isNumber(item) ? Number(item.id) : 0), 0);
    for (const item of items) {
      this.#numbers.set(item, isNumber(item) ? Number(item.id) : ++last);
      if (!isNumber(item)) this.#renamed.push(`// ${item.label.split(' ')[0]} ${last} was ${JSON.stringify(item.id)}`);
    }
    return last;
  }
}

/** Text as one field: on one line, and quoted if `special` finds something in it that would be misread. */
export function textField(text: string, special: RegExp): string {
  const line = text.replace(/[\r\n]+/g, ' ');
  return special.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}
