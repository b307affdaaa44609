import * as z from 'zod/mini';
import { type Fields, strict } from './fields.js';

/** One value of an item's `type`: its fields in a file, and the way from them to an object and back. */
export interface Kind<Made> {
  type: string;
  /** Made when it is first needed, since a model uses few kinds and making them all slows the start. */
  schema(): z.ZodMiniObject;
  /** Fields that hold no id, though their names might say so. */
  plain?: readonly string[];
  /** Makes the object from the fields but `type`, with objects in place of ids. */
  create(options: Fields): Made;
  /** The inverse of {@link create}; undefined for an object of another kind. */
  describe(made: Made): object | undefined;
}

type Shape = z.core.$ZodLooseShape;

/** The kinds of one family: elements, loads, constraints or analyses. */
export class Kinds<Made extends object> {
  readonly byType = new Map<string, Kind<Made>>();

  /** @param common The fields that every kind has. */
  constructor(private readonly common: Shape = {}) {}

  /** Adds a kind whose objects are of exactly this class. A subclass may behave otherwise, so it does not count. */
  add<Own extends Made, Options>(
    type: string,
    own: abstract new (...args: never[]) => Own,
    shape: Shape,
    create: (options: Options) => Own,
    describe: (made: Own) => object | undefined,
  ): void {
    this.define(type, shape, create, (made) => (made.constructor === own ? describe(made as Own) : undefined));
  }

  /** Adds a kind that tells its own objects by itself. */
  define<Options>(
    type: string,
    shape: Shape,
    create: (options: Options) => Made,
    describe: Kind<Made>['describe'],
    plain?: readonly string[],
  ): void {
    let made: z.ZodMiniObject | undefined;
    const schema = (): z.ZodMiniObject => {
      made ??= strict({ ...this.common, type: z.literal(type), ...shape });
      return made;
    };
    this.byType.set(type, { type, schema, plain, create: create as Kind<Made>['create'], describe });
  }

  /** An object's `type` and its other fields, still with objects in place of ids; undefined if no kind knows it. */
  describe(made: Made): (Fields & { type: string }) | undefined {
    for (const { type, describe } of this.byType.values()) {
      const fields = describe(made);
      if (fields) return { type, ...fields };
    }
    return undefined;
  }

  /** The schema of any of them. */
  get schema(): z.ZodMiniType {
    return z.union([...this.byType.values()].map(({ schema }) => schema()));
  }
}
