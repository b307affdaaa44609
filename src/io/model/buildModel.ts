import * as z from 'zod/mini';
import { invalid } from '../../domain/checks.js';
import { STANDARD_DOFS } from '../../domain/dofs.js';
import { LoadSet } from '../../domain/LoadSet.js';
import type { Load, LoadTarget } from '../../domain/loads/Load.js';
import { Combination, LoadCase } from '../../domain/loads/LoadCase.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import type { Model } from '../../domain/Model.js';
import { analysisKinds } from './analysisKinds.js';
import { Builder, idOf } from './Builder.js';
import { buildStructure } from './buildStructure.js';
import type { Contents, Imperfection, StudyAnalysis } from './Contents.js';
import { checkSizes } from './checkSizes.js';
import { combinationSchema, type ModelDescription, modelSchema, type Reading } from './description.js';
import type { Fields } from './fields.js';
import { loadKinds } from './loadKinds.js';
import { Table } from './References.js';

/** Turns what a reader made of a file into objects, in an empty model. One error lists all that is wrong with it. */
export function buildModel(
  model: Model,
  { description, linesOf, problems }: Reading,
): Contents & { analyses: StudyAnalysis[] } {
  const builder = new Builder(model, problems);
  const isSound = (step: () => void): boolean => {
    const before = problems.count;
    step();
    return problems.count === before;
  };
  const outlined = isSound(() => builder.attempt([], description, () => builder.check(modelSchema(), [], description)));
  if (!outlined || !isSound(() => checkSizes(builder, description))) problems.raise(linesOf);
  buildStructure(builder, description);
  const connected = !problems.any && isSound(() => connect(builder, description));
  const loadCases = buildLoadCases(builder, description, connected ? trialTarget(model) : undefined);
  const combinations = buildCombinations(builder, description);
  const analyses = buildAnalyses(builder, description.analyses ?? []);
  problems.raise(linesOf);
  const properties = [...builder.materials.values(), ...builder.sections.values()];
  return { title: description.title, notes: description.notes, loadCases, combinations, analyses, properties };
}

/** Gives the nodes their dofs and resolves the constraints. A fault there is put at the first item that it names. */
function connect({ model, problems }: Builder, { nodes = [], elements = [] }: ModelDescription): void {
  try {
    model.dofMap();
  } catch (error) {
    const [, noun = '', id] = /(node|element) "(.*?)"/i.exec(String(error)) ?? [];
    const [table, items] = /node/i.test(noun) ? ['nodes', nodes] : ['elements', elements];
    const place = items.findIndex((item) => idOf(item) === id);
    problems.caught(error, place < 0 ? [] : [table, place]);
  }
}

function buildLoadCases(builder: Builder, { loadCases = {} }: ModelDescription, trial?: LoadTarget): LoadCase[] {
  const anyList = z.array(z.unknown());
  return Object.entries(loadCases).flatMap(([id, items]) => {
    builder.loads.declare(id);
    const made = builder.attempt(['loadCases', id], items, () => {
      builder.check(anyList, ['loadCases', id], items);
      const loads = items.flatMap((item, i) => {
        const path = ['loadCases', id, i];
        const load = builder.attempt(path, item, () => builder.make(loadKinds, path, item));
        if (load && trial) builder.attempt(path, item, () => trial.include(load));
        return load ?? [];
      });
      return new LoadCase(id, loads);
    });
    if (made) builder.loads.set(id, made);
    return made ?? [];
  });
}

/** Tries loads while their lines are still known. One that looks amiss is applied in earnest, which says why. */
function trialTarget(model: Model): LoadTarget {
  let current: Load;
  const demand = (sound: boolean | undefined): void => void (sound || new LoadSet(model, current));
  const target: LoadTarget = {
    elements: model.elements,
    nodal: (node, dof, value) => demand(node.dofs.includes(dof) || (value === 0 && STANDARD_DOFS.includes(dof))),
    prescribe: (node, dof, value) =>
      demand(node.dofs.includes(dof) ? node.isFixed(dof) : value === 0 && STANDARD_DOFS.includes(dof)),
    onElement: (element, load) => demand(element.accepts?.(load) || (load instanceof SelfWeight && !!element.mass)),
    include: (load) => {
      current = load;
      load.applyTo(target);
    },
  };
  return target;
}

function buildCombinations(builder: Builder, { combinations = {} }: ModelDescription): Combination[] {
  return Object.entries(combinations).flatMap(([id, item]) => {
    const path = ['combinations', id];
    if (!builder.declare(builder.loads, id, path, item)) return [];
    const made = builder.attempt(path, item, () => {
      builder.check(combinationSchema, path, item);
      const terms = Object.entries(item).map(([name, factor]): [Load, number] => {
        if (Object.hasOwn(combinations, name))
          throw invalid(`"${name}" is a combination. List its load cases instead.`);
        return [builder.loads.get(name), factor];
      });
      return new Combination(id, terms);
    });
    if (made) builder.loads.set(id, made);
    return made ?? [];
  });
}

function buildAnalyses(builder: Builder, items: readonly Fields[]): StudyAnalysis[] {
  const earlier = new Table<Fields>('earlier analysis');
  return items.flatMap((item, i) => {
    const path = ['analyses', i];
    const id = idOf(item) as string;
    if (!builder.declare(earlier, id, path, item)) return [];
    const made = builder.attempt(path, item, (): StudyAnalysis => {
      const solver = builder.make(analysisKinds, path, item, ['id', 'imperfection']);
      earlier.set(id, item);
      const given = item.imperfection as Imperfection | undefined;
      if (!given) return { id, solver };
      const source = earlier.get(given.analysis);
      if (source === item || (source.type !== 'buckling' && source.type !== 'modal'))
        throw invalid(`Its imperfection names "${given.analysis}". Name an earlier buckling or modal analysis.`);
      return { id, solver, imperfection: { ...given, analysis: String(given.analysis) } };
    });
    return made ?? [];
  });
}
