import type { ZodMiniType } from 'zod/mini';
import { blame, invalid, suggest } from '../../domain/checks.js';
import type { Model } from '../../domain/Model.js';
import { PurlinError } from '../../math/PurlinError.js';
import { type Fields, faultsIn, type Path } from './fields.js';
import type { Kinds } from './Kinds.js';
import type { Problems } from './Problems.js';
import { AlreadyTold, References, type Table } from './References.js';

const NOUNS: Record<string, string> = {
  materials: 'Material',
  sections: 'Section',
  nodes: 'Node',
  elements: 'Element',
  constraints: 'Constraint',
  loadCases: 'Load case',
  combinations: 'Combination',
  analyses: 'Analysis',
};

/** An item's id, if it has a sound one. */
export function idOf(item: unknown): string | undefined {
  const id = (item as Fields | null)?.id;
  return typeof id === 'number' || (typeof id === 'string' && id) ? String(id) : undefined;
}

function labelOf([table, key, place]: Path, item: unknown): string {
  if (table === undefined) return 'The model';
  const id = typeof key === 'string' ? key : idOf(item);
  const label = id === undefined ? `${NOUNS[table]} ${Number(key) + 1} of the list` : `${NOUNS[table]} "${id}"`;
  return place === undefined ? label : `${label}, load ${Number(place) + 1}`;
}

/** The steps that building any item of a description takes. A faulty item is noted, and the work goes on. */
export class Builder extends References {
  constructor(
    readonly model: Model,
    readonly problems: Problems,
  ) {
    super();
  }

  /** Does some work on the item at `path`, and notes its failure under the item's name. */
  attempt<Value>(path: Path, item: unknown, work: () => Value): Value | undefined {
    if (this.problems.full) return undefined;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof AlreadyTold)) this.problems.caught(blame(labelOf(path, item), error), path);
      return undefined;
    }
  }

  /** Takes an id for the item at `path`. False if another has it. */
  declare(table: Table<unknown>, id: string | undefined, path: Path, item: unknown): boolean {
    if (id === undefined) return true;
    const taken = this.attempt(path, item, () => {
      table.declare(id);
      return true;
    });
    return taken ?? false;
  }

  /** Within {@link attempt}: goes on only if the item fits its schema. */
  check(schema: ZodMiniType, path: Path, item: unknown): void {
    const faults = faultsIn(schema, item);
    if (faults.length === 0) return;
    for (const fault of faults)
      this.problems.add('invalid-model', `${labelOf(path, item)}: ${fault.message}`, [...path, ...fault.path]);
    throw new AlreadyTold();
  }

  /** Within {@link attempt}: makes an item by its `type`, from its fields but those that `omit` names. */
  make<Made extends object>(kinds: Kinds<Made>, path: Path, item: Fields, omit: readonly string[] = []): Made {
    const kind = kinds.byType.get(item?.type as string);
    if (!kind) {
      const remedy = suggest(String(item?.type ?? ''), [...kinds.byType.keys()]);
      if (typeof item?.type !== 'string') throw invalid(`It must be an object with a type. ${remedy}`);
      const own = path[0] === 'elements' ? ' A type of your own needs its plugin.' : '';
      throw new PurlinError('invalid-model', `There is no type "${item.type}". ${remedy}${own}`);
    }
    this.check(kind.schema(), path, item);
    const options = this.resolve(item, kind.plain);
    for (const key of omit) delete options[key];
    return kind.create(options);
  }
}
