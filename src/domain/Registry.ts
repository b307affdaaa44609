import { invalid, suggest } from './checks.js';

/** The nodes or the elements of a model: in order, and by id. */
export class Registry<Item extends { id: string }> {
  /** The items, in the order in which they were added. */
  items: Item[] = [];
  readonly #named = new Map<string, Item>();
  /** Those whose id was given out here, by its number. Hashing these ids would take longer than making the items. */
  readonly #numbered: (Item | undefined)[] = [undefined];

  /**
   * @param kind What messages call an item.
   * @param prefix The letter that begins the ids that it gives out.
   */
  constructor(
    private readonly kind: string,
    private readonly prefix: string,
  ) {}

  /** Adds an item, giving it an id if it has none. */
  add(item: Item): void {
    if (item.id) {
      if (this.has(item.id)) throw invalid(`Two ${this.kind}s have the id "${item.id}". Give each its own.`);
      this.#named.set(item.id, item);
    }
    while (!item.id) {
      const id = this.prefix + this.#numbered.length;
      const free = this.#named.size === 0 || !this.#named.has(id);
      this.#numbered.push(free ? item : undefined);
      if (free) item.id = id;
    }
    this.items.push(item);
  }

  /** The item with an id. */
  get(id: string | number): Item {
    const item = this.find(String(id));
    if (!item)
      throw invalid(
        `There is no ${this.kind} "${id}". ${suggest(
          String(id),
          this.items.map((known) => known.id),
        )}`,
      );
    return item;
  }

  /** Whether an id is taken. */
  has(id: string): boolean {
    return this.find(id) !== undefined;
  }

  /** Takes items out. */
  remove(items: readonly Item[]): void {
    const gone = new Set(items);
    for (const { id } of gone) if (!this.#named.delete(id)) this.#numbered[Number(id.slice(1))] = undefined;
    this.items = this.items.filter((item) => !gone.has(item));
  }

  private find(id: string): Item | undefined {
    const numbered = id[0] === this.prefix ? this.#numbered[Number(id.slice(1))] : undefined;
    return numbered?.id === id ? numbered : this.#named.get(id);
  }
}
