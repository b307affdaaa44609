/**
 * Ticks whenever a material, a section or a node's place changes. Models and caches compare it with the time they last
 * saw, so a shared material need not know, and keep alive, the models that use it.
 */
export const propertyClock = { now: 0 };

/** Named, checked values that elements share. */
export abstract class Properties<Values extends object> {
  /** @internal The time of the last change. */
  changedAt = 0;
  #values: Values;

  constructor(values: Values) {
    this.#values = Object.freeze({ ...values });
  }

  /** The values as they were given. */
  get values(): Readonly<Values> {
    return this.#values;
  }

  /** @internal Throws if these values are unsound. */
  protected abstract check(values: Values): void;

  /** @internal Replaces one value. */
  protected change<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    const values = Object.freeze({ ...this.#values, [key]: value });
    this.check(values);
    this.#values = values;
    this.changedAt = ++propertyClock.now;
  }
}
