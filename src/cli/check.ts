import { blame } from '../domain/checks.js';
import type { Loads } from '../domain/loads/Load.js';
import { analysisKinds } from '../io/model/analysisKinds.js';
import { sizeText } from '../io/text/resultText.js';
import { printable } from '../io/text/textTable.js';
import { PurlinError } from '../math/PurlinError.js';
import type { Runnable } from '../runAnalyses.js';
import { Assembler } from '../solvers/core/Assembler.js';
import { solveSmall } from '../solvers/core/smallDisplacement.js';
import { type OpenOptions, openStudy } from './openStudy.js';
import { fail, print, showStatus, tell } from './terminal.js';

/** The analyses that need a structure which is stiff at rest. The others may run on a free or a slack one. */
const STATIC = ['linear', 'pDelta', 'envelope', 'buckling'];

/** `purlin check`: reads the model, and solves each load to first order, which shows mechanisms and missing properties. */
export async function check(path: string, options: OpenOptions): Promise<void> {
  const study = await openStudy(path, options);
  const warnings = new Set(study.warnings);
  study.system.on('warning', ({ message }) => warnings.add(message));
  showStatus('Checking');
  const failures = tryLoads(study, warnings);
  showStatus();
  for (const warning of warnings) tell('warning: ', warning);
  // Bad input comes last, so that it sets the exit status.
  for (const failure of failures.sort((a, b) => Number(b.code === 'mechanism') - Number(a.code === 'mechanism')))
    fail(failure);
  if (failures.length === 0) await print([`${printable(path)}: no problems found. ${sizeText(study.system)}.\n`]);
}

function tryLoads({ system, analyses, loadCases = [] }: Runnable, warnings: Set<string>): PurlinError[] {
  const failures = new Map<string, PurlinError>();
  const { analysis } = system;
  const attempt = (label: string, stiff: boolean, work: () => unknown): void => {
    try {
      analysis.during(work);
    } catch (error) {
      if (!(error instanceof PurlinError)) throw error;
      if (error.code === 'mechanism' && !stiff) warnings.add(`A static analysis would fail here. ${error.message}`);
      else if (!failures.has(error.message)) failures.set(error.message, blame(label, error) as PurlinError);
    }
  };
  const solve = (load: Loads) => (): unknown => solveSmall(analysis, analysis.loadSet(load), 1, 'linear');
  if (analyses.length === 0) {
    attempt('The model', true, () => analysis.statics.stiffness());
    for (const load of loadCases) attempt(`Load case "${load.id}"`, true, solve(load));
  }
  for (const { id, solver } of analyses) {
    const label = `Analysis "${id}"`;
    const {
      type = '',
      load,
      loads = [],
      preload,
      prestress,
    } = analysisKinds.describe(solver) ?? ({} as Record<string, never>);
    if (type === 'formFinding') attempt(label, true, () => system.run(solver));
    else {
      const used = [load, preload, prestress, ...(loads as Loads[])].filter((item) => item !== undefined) as Loads[];
      for (const item of used) attempt(label, STATIC.includes(type), solve(item));
      if (used.length === 0) attempt(label, false, () => analysis.statics.stiffness());
    }
    if (['modal', 'newmark', 'condensation', 'responseSpectrum'].includes(type))
      attempt(label, false, () => new Assembler(system.dofMap()).mass({ lumped: true, rotaryInertia: false }));
  }
  return [...failures.values()];
}
