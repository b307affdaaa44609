import { MOTIONS } from '../../domain/dofs.js';
import type { Loads } from '../../domain/loads/Load.js';
import type { CondensationOptions } from '../../solvers/CondensationSolver.js';
import type { ModalOptions } from '../../solvers/dynamics/naturalModes.js';
import type { NewmarkOptions } from '../../solvers/NewmarkSolver.js';
import { CONDENSATION_METHODS } from '../frames/frameDynamics.js';
import type { ExplicitAnalysis } from '../model/ownLoads.js';
import type { FfinWriter } from './FfinWriter.js';

const DYNAMIC = ['mass', 'rotaryInertia', 'prestress'];
/** The options that the records hold, by type of analysis. */
const HELD: Record<string, readonly string[]> = {
  linear: ['load'],
  pDelta: ['load'],
  modal: [...DYNAMIC, 'modes', 'method', 'shift', 'tolerance'],
  condensation: [...DYNAMIC, 'method', 'keep', 'modes'],
  newmark: [...DYNAMIC, 'dt', 'duration', 'gamma', 'beta', 'load', 'initial'],
};
/** Options that change what is reported or how hard it is sought, but not the answer. */
const HARMLESS = ['stations', 'record', 'tolerance', 'maxIter'];

/** Adds the records that select these analyses. Returns their one load, and whether they are of second order. */
export function writeAnalyses(
  writer: FfinWriter,
  analyses: readonly ExplicitAnalysis[],
): { load: Loads | undefined; geom: boolean } {
  const chosen = new Map<string, ExplicitAnalysis>();
  for (const analysis of analyses) {
    const { id, type, options, imperfection } = analysis;
    const role = type === 'linear' || type === 'pDelta' ? 'static' : type;
    const rival = chosen.get(role) ?? (role === 'newmark' ? [...chosen.values()][0] : chosen.get('newmark'));
    if (!HELD[type]) writer.refuse(`the ${type} analysis "${id}"`);
    else if (rival) writer.refuse(`the analysis "${id}" beside "${rival.id}"`);
    else chosen.set(role, analysis);
    for (const [key, value] of Object.entries<unknown>({ ...options, imperfection })) {
      if (value === undefined || value === false || (HELD[type] ?? [key]).includes(key)) continue;
      if (HARMLESS.includes(key)) writer.model.warn(`A .ffin file has no place for the ${key} of analysis "${id}".`);
      else writer.refuse(`the ${key} of analysis "${id}"`);
    }
  }
  if (analyses.length === 0) writer.refuse('a model with no analysis');
  const [statics, modal, condensation, newmark] = ['static', 'modal', 'condensation', 'newmark'].map((role) =>
    chosen.get(role),
  );
  const dynamics = [modal, condensation, newmark].filter((analysis) => analysis !== undefined);
  const first = dynamics[0]?.options;
  const load = ((statics ?? newmark)?.options.load ?? (newmark ? undefined : first?.prestress)) as Loads | undefined;
  const geom = statics ? statics.type === 'pDelta' : first?.prestress !== undefined;
  const lumped = first?.mass === 'lumped';
  for (const { id, options } of dynamics) {
    if (!options.rotaryInertia) writer.refuse(`the analysis "${id}" without rotaryInertia`);
    if ((options.mass === 'lumped') !== lumped)
      writer.refuse(`the mass of analysis "${id}", which differs from another's`);
    if (options.prestress !== (geom ? load : undefined))
      writer.refuse(`the prestress of analysis "${id}": it is the one load if that is of second order, and else none`);
  }
  if (first) {
    const { modes = 1, method, tolerance = 1e-9, shift = 0 } = (modal?.options ?? {}) as ModalOptions;
    writer.add('ModalParams', modes, method === 'stodola' ? 2 : 1, lumped, tolerance, shift);
  }
  if (condensation) writeCondensation(writer, condensation.options as unknown as CondensationOptions);
  if (newmark) writeNewmark(writer, newmark.id, newmark.options as unknown as NewmarkOptions);
  return { load, geom };
}

function writeCondensation(writer: FfinWriter, { method = 'static', keep, modes = [] }: CondensationOptions): void {
  writer.add('CondensationParams', CONDENSATION_METHODS.indexOf(method) + 1);
  for (const { node, dofs } of keep) {
    // A record keeps its dofs in their usual order, so any other order takes a record for each.
    const ordered = MOTIONS.filter((dof) => dofs.includes(dof)).join() === dofs.join();
    for (const group of ordered ? [dofs] : dofs.map((dof) => [dof]))
      writer.add('CondensedNode', writer.numberOf(node), ...MOTIONS.map((dof) => Number(group.includes(dof))));
  }
  if (modes.length > 0 && method !== 'static') writer.add('CondensedModes', modes.join(', '));
}

function writeNewmark(writer: FfinWriter, id: string, options: NewmarkOptions): void {
  const { dt, duration, gamma = 0.5, beta = 0.25, initial = {} } = options;
  const steps = Math.round(duration / dt);
  if (steps === 0) writer.refuse(`the analysis "${id}", which takes no step`);
  if (initial.static) writer.refuse(`the static start of analysis "${id}"`);
  // The file's run ends with the first step past its termination time.
  writer.add('NewmarkBetaParams', dt, gamma, beta, (steps - 1) * dt);
  const records = { NodalDisplacement: initial.disp, NodalVelocity: initial.vel, NodalAcceleration: initial.acc };
  for (const [name, given] of Object.entries(records)) {
    for (const [node, values] of given ?? []) {
      if (name === 'NodalAcceleration' && MOTIONS.some((dof) => !(dof in values) && !writer.fixes(node, dof)))
        writer.refuse(`the initial acc of ${node.label}, which is given for only some of its free dofs`);
      if (MOTIONS.some((dof) => values[dof] && node.isFixed(dof)))
        writer.refuse(`the initial value on a support of ${node.label}`);
      writer.addNumbered(
        name as keyof typeof records,
        writer.numberOf(node),
        ...MOTIONS.map((dof) => values[dof] ?? 0),
      );
    }
  }
}
