import { invalid } from '../../domain/checks.js';
import type { Load } from '../../domain/loads/Load.js';
import { Combination, LoadCase } from '../../domain/loads/LoadCase.js';
import { NodalLoad, PrescribedLoad } from '../../domain/loads/nodalLoads.js';
import type { Model } from '../../domain/Model.js';
import { analysisKinds } from './analysisKinds.js';
import type { StudyAnalysis } from './Contents.js';
import type { Fields } from './fields.js';

/** An analysis as a file must give it: with its type, and with its load named even where the solver implies it. */
export type ExplicitAnalysis = Omit<StudyAnalysis, 'solver'> & { type: string; options: Fields };

/** The loads entered on a model and its nodes, as one case. */
export function ownLoads(model: Model): LoadCase {
  const onNodes = model.nodes.flatMap((node): Load[] => {
    const rates = [...(node.held ?? [])].filter(([, [, rate]]) => rate !== 0).map(([dof, [, rate]]) => [dof, rate]);
    return [
      ...(node.loads ? [new NodalLoad(node, Object.fromEntries(node.loads))] : []),
      ...(rates.length > 0 ? [new PrescribedLoad(node, Object.fromEntries(rates))] : []),
    ];
  });
  return new LoadCase('reference', [...onNodes, ...model.loads]);
}

/** Spells out the analyses. A solver without a `load` takes the model's own loads, and a static one its load factor. */
export function explicitAnalyses(model: Model, own: LoadCase, analyses: readonly StudyAnalysis[]): ExplicitAnalysis[] {
  const { loadFactor } = model;
  const factored = loadFactor === 1 ? own : new Combination('factored', [[own, loadFactor]]);
  return analyses.map(({ id, solver, imperfection }) => {
    const described = analysisKinds.describe(solver);
    if (!described)
      throw invalid(
        `Analysis "${id}" has a ${solver.constructor.name}, which no file can hold. Use a built-in solver.`,
      );
    const { type, ...options } = described;
    if (!options.load) {
      if (['linear', 'pDelta', 'formFinding'].includes(type)) options.load = factored;
      if (['nonlinear', 'arcLength', 'buckling'].includes(type)) options.load = own;
      if (type === 'newmark' && own.loads.length > 0) options.load = own;
      if (type === 'nonlinear' && !options.control) options.factors ??= [loadFactor];
    }
    return { id, type, options, imperfection };
  });
}
