import { invalid, suggest } from './checks.js';

/** The nodes or the elements of a model: in order, and by id. */
export class Registry<Item extends { id: string }> {
  /** The items, in the order in which they were added. */
  items: Item[] = [];
  readonly #byId = new Map<string, Item>();
  #serial = 0;

  /**
   * @param kind What messages call an item.
   * @param prefix Begins the ids that it gives out.
   */
  constructor(
    private readonly kind: string,
    private readonly prefix: string,
  ) {}

  /** Adds an item, giving it an id if it has none. */
  add(item: Item): void {
    while (!item.id) {
      const id = this.prefix + ++this.#serial;
      if (!this.#byId.has(id)) item.id = id;
    }
    if (this.#byId.has(item.id)) throw invalid(`Two ${this.kind}s have the id "${item.id}". Give each its own.`);
    this.#byId.set(item.id, item);
    this.items.push(item);
  }

  /** The item with an id. */
  get(id: string | number): Item {
    const item = this.#byId.get(String(id));
    if (!item) throw invalid(`There is no ${this.kind} "${id}". ${suggest(String(id), [...this.#byId.keys()])}`);
    return item;
  }

  /** Whether an id is taken. */
  has(id: string): boolean {
    return this.#byId.has(id);
  }

  /** Takes items out. */
  remove(items: readonly Item[]): void {
    for (const item of items) this.#byId.delete(item.id);
    this.items = this.items.filter((item) => this.#byId.has(item.id));
  }
}
