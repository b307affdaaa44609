import { blame, invalid } from '../domain/checks.js';
import type { Dof } from '../domain/dofs.js';
import { Element, type ElementOptions } from '../domain/Element.js';
import { Material } from '../domain/Material.js';
import type { ModelChange } from '../domain/Model.js';
import type { Node } from '../domain/Node.js';
import type { Properties } from '../domain/Properties.js';

/** An element of some material, whose options can be changed: what members and continua share. */
export abstract class MaterialElement<Options extends ElementOptions & { material: Material }> extends Element {
  #options: Options;

  constructor(nodes: readonly Node[], dofs: readonly Dof[], options: Options) {
    super(nodes, dofs, options);
    this.#options = { ...options };
  }

  /** The options that it now has. Change them with {@link modify}. */
  get options(): Readonly<Options> {
    return Object.freeze(this.#options);
  }

  /** Its material. */
  get material(): Material {
    return this.#options.material;
  }
  set material(material: Material) {
    this.modify({ material } as Partial<Options>);
  }

  /** Changes some of its options. The next solve redoes only as much as they demand. */
  modify(options: Partial<Omit<Options, 'id' | 'tag'>>): void {
    const before = this.#options;
    this.#options = { ...before, ...options };
    try {
      this.prepare();
    } catch (error) {
      this.#options = before;
      this.prepare();
      throw error;
    }
    this.changed(this.changeOf(options));
  }

  /** @internal */
  override get properties(): readonly Properties<object>[] {
    return [this.material];
  }

  /** @internal The options, without the cost of freezing them. */
  protected get given(): Readonly<Options> {
    return this.#options;
  }

  /** @internal What kind of change these options make. */
  protected changeOf(_options: object): ModelChange {
    return 'property';
  }

  /** @internal The checks that its family shares. */
  protected abstract check(): void;

  /** @internal Checks its own options, and rebuilds what follows from them. */
  protected abstract rebuild(): void;

  /** @internal Checks and rebuilds, naming this element in any error. Each constructor ends with it. */
  protected prepare(): void {
    try {
      this.check();
      if (!(this.material instanceof Material))
        throw invalid('It needs a material. Give one made with new Material().');
      this.rebuild();
    } catch (error) {
      throw blame(this.label, error);
    }
  }
}
