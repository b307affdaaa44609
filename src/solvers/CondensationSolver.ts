import { checkKeys, count, invalid, oneOf } from '../domain/checks.js';
import type { DofMap } from '../domain/DofMap.js';
import type { Dof } from '../domain/dofs.js';
import { Node } from '../domain/Node.js';
import type { BlockMatrix } from '../math/sparse/BlockMatrix.js';
import { dot } from '../math/vector.js';
import { type Analysis, massForm } from './Analysis.js';
import { requireSymmetric } from './core/Assembler.js';
import { MechanismError } from './core/MechanismError.js';
import { checkShapeCount, type NaturalMode, naturalModes } from './dynamics/naturalModes.js';
import { constraintModes, modalBasis } from './dynamics/reductionBases.js';
import { DYNAMIC_KEYS, type DynamicOptions, Structure } from './dynamics/Structure.js';
import { checkOptions, Solver } from './Solver.js';

/** Some dofs of a node, in its own axes. */
export interface KeptDofs {
  /** The node. */
  node: Node;
  /** Its dofs, which must be free. */
  dofs: readonly Dof[];
}

/** The options of a {@link CondensationSolver}. */
export interface CondensationOptions extends DynamicOptions {
  /** `static` (the default) is exact at rest, `dynamic` at one mode's frequency, and `modal` for as many modes as dofs. */
  method?: 'static' | 'dynamic' | 'modal';
  /** The dofs to keep, in order. */
  keep: readonly KeptDofs[];
  /** The modes to match, numbered from 1. `dynamic` uses the first, `modal` one for each kept dof. Default: the lowest. */
  modes?: readonly number[];
}

/** The result of a {@link CondensationSolver}. */
export interface CondensationResult {
  /** The kept dofs, with the ids of their nodes. */
  dofs: { node: string; dof: Dof }[];
  /** The condensed stiffness, as rows. */
  K: number[][];
  /** The condensed mass, as rows. */
  M: number[][];
}

const WHAT = 'CondensationSolver';

/**
 * The stiffness and mass seen at a few dofs: `Tᵀ K T` and `Tᵀ M T`.
 *
 * @example
 * ```ts
 * const { K, M } = system.run(new CondensationSolver({ keep: [{ node: tip, dofs: ['uy', 'rz'] }] }));
 * ```
 */
export class CondensationSolver extends Solver<CondensationResult> {
  /** Its options. */
  readonly options: CondensationOptions;

  constructor(options: CondensationOptions) {
    super();
    this.options = checkOptions(WHAT, options, [...DYNAMIC_KEYS, 'method', 'keep', 'modes']);
    const { method = 'static', keep, modes = [] } = options;
    massForm(options);
    oneOf(`${WHAT}: method`, method, ['static', 'dynamic', 'modal']);
    const sound = Array.isArray(keep) && keep.every((item) => item?.node instanceof Node && Array.isArray(item.dofs));
    if (!sound || keep.every(({ dofs }) => dofs.length === 0))
      throw invalid(`${WHAT} has no dof to keep. Give keep as a list of { node, dofs }.`);
    for (const item of keep) checkKeys(`${WHAT}: keep`, item, ['node', 'dofs']);
    if (!Array.isArray(modes)) throw invalid(`${WHAT}: modes must be a list of mode numbers, such as [1, 2].`);
    if (method !== 'static') for (const mode of modes) count(`${WHAT}: a mode number`, mode);
  }

  /** Condenses the model. */
  run(analysis: Analysis): CondensationResult {
    const structure = new Structure(analysis, this.options);
    const { map } = structure;
    structure.checkSlack();
    const dofs = this.options.keep.flatMap(({ node, dofs }) => dofs.map((dof) => ({ node, dof })));
    const kept = keptUnknowns(map, dofs);
    checkShapeCount(kept.length, map.freeCount);
    const [K, M] = [structure.stiffness, structure.mass].map((blocks) =>
      requireSymmetric(blocks.assemble(map), 'a condensation'),
    );
    const basis = this.basis(structure, K, M, kept);
    return { dofs: dofs.map(({ node, dof }) => ({ node: node.id, dof })), K: project(K, basis), M: project(M, basis) };
  }

  private basis(structure: Structure, K: BlockMatrix, M: BlockMatrix, kept: readonly number[]): Float64Array[] {
    const { analysis, map } = structure;
    const { method = 'static' } = this.options;
    if (method === 'static') return constraintModes(analysis, K, kept);
    const modes = this.listedModes(structure, method === 'modal' ? kept.length : 1);
    if (method === 'modal') {
      const shapes = modes.map(({ shape }) => map.extract(shape));
      return modalBasis(map, shapes, kept);
    }
    try {
      return constraintModes(analysis, K.clone().addScaled(-(modes[0].omega ** 2), M), kept);
    } catch (error) {
      if (!(error instanceof MechanismError)) throw error;
      throw invalid(
        'The structure vibrates at the frequency of the listed mode while every kept dof is still. Keep dofs that move in each mode of that frequency, or list another mode.',
      );
    }
  }

  private listedModes(structure: Structure, needed: number): NaturalMode[] {
    const { modes: listed = [] } = this.options;
    const numbers = listed.length > 0 ? listed.slice(0, needed) : Array.from({ length: needed }, (_, i) => i + 1);
    if (new Set(numbers).size < needed)
      throw invalid(`Modal condensation needs a different mode for each of the ${needed} kept dofs. List that many.`);
    const highest = Math.max(...numbers);
    const { modes } = naturalModes(structure, { modes: highest });
    if (modes.length < highest)
      throw invalid(`The condensation needs mode ${highest}, but the model has only ${modes.length}. List lower ones.`);
    return numbers.map((number) => modes[number - 1]);
  }
}

/** The unknown that each dof is, or is tied to. */
function keptUnknowns(map: DofMap, dofs: readonly { node: Node; dof: Dof }[]): number[] {
  const kept = new Set<number>();
  for (const { node, dof } of dofs) {
    const terms = [...map.variableRow(map.layout.indexOf(node, dof)).terms].filter(([, weight]) => weight !== 0);
    const free = terms.filter(([variable]) => variable < map.freeCount);
    const refuse = (reason: string): Error => invalid(`${node.label} cannot be kept in ${dof}: ${reason}.`);
    if (free.length === 0) throw refuse('that dof is held. Keep free dofs only');
    if (free.length > 1 || Math.abs(free[0][1] - 1) > 1e-12)
      throw refuse('a constraint derives that dof from others. Keep those, such as the lead of its link');
    if (kept.has(free[0][0])) throw refuse('that dof, or one tied to it, is kept already. Keep it once');
    kept.add(free[0][0]);
  }
  return [...kept];
}

/** `Tᵀ A T`, exactly symmetric. */
function project(A: BlockMatrix, basis: readonly Float64Array[]): number[][] {
  const lower = basis.map((column, i) => {
    const product = A.multiply(column);
    return basis.slice(0, i + 1).map((other) => dot(other, product));
  });
  return lower.map((_, i) => lower.map((_row, j) => lower[Math.max(i, j)][Math.min(i, j)]));
}
