import { count, finite, oneOf } from '../../domain/checks.js';
import { MOTIONS_IN } from '../../domain/dofs.js';
import { leastRatio, weightedSquare } from '../../math/eigen/matrices.js';
import { vibrationModes } from '../../math/eigen/vibrationModes.js';
import { PurlinError } from '../../math/PurlinError.js';
import { seededRandom } from '../../math/random.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import type { Factor } from '../../math/sparse/Factor.js';
import { addScaled, dot } from '../../math/vector.js';
import { massForm } from '../Analysis.js';
import { requireSymmetric } from '../core/Assembler.js';
import { describeMotion, MechanismError } from '../core/MechanismError.js';
import { Stiffness } from '../core/Stiffness.js';
import { DYNAMIC_KEYS, type DynamicOptions, type Structure } from './Structure.js';

/** The options of a `ModalSolver`. */
export interface ModalOptions extends DynamicOptions {
  /** How many modes to find. Default 1. If fewer exist, those are given. */
  modes?: number;
  /** The iteration. Default `lanczos`. All give the same answer. */
  method?: 'lanczos' | 'subspace' | 'stodola';
  /** A frequency in Hz to search from, used if it lies below every mode. None is needed, and it changes no answer. */
  shift?: number;
  /** The relative error allowed in a squared frequency. Default 1e-10; anything above 1e-8 counts as 1e-8. */
  tolerance?: number;
}

/** The keys of {@link ModalOptions}. */
export const MODAL_KEYS = [...DYNAMIC_KEYS, 'modes', 'method', 'shift', 'tolerance'] as const;

/** A mode of `K φ = ω² M φ`. */
export interface NaturalMode {
  /** The circular frequency; exactly 0 for a motion that strains nothing. */
  omega: number;
  /** The mass-normalised shape, on the layout. */
  shape: Float64Array;
}

/** The most numbers that a set of shapes may hold. */
const MAX_ENTRIES = 1e8;

/** Refuses unsound values of the options. */
export function checkModalOptions(what: string, options: ModalOptions): void {
  massForm(options);
  count(`${what}: modes`, options.modes ?? 1);
  oneOf(`${what}: method`, options.method ?? 'lanczos', ['lanczos', 'subspace', 'stodola']);
  finite(`${what}: shift`, options.shift ?? 0);
}

/** Refuses more shapes of `size` unknowns than memory can hold. */
export function checkShapeCount(shapes: number, size: number): void {
  if (shapes * size <= MAX_ENTRIES) return;
  throw new PurlinError(
    'too-large',
    `${shapes} shapes of ${size} unknowns do not fit in memory. Ask for at most ${Math.floor(MAX_ENTRIES / size)}.`,
  );
}

/** The lowest modes of a structure, ascending. */
export function naturalModes(
  structure: Structure,
  { modes: wanted = 1, method, shift = 0, tolerance }: ModalOptions,
): { modes: NaturalMode[]; iterations: number } {
  const { analysis, map } = structure;
  checkShapeCount(Math.min(wanted, map.freeCount), map.freeCount);
  const M = requireSymmetric(structure.massMatrix(), 'a modal analysis');
  const { K, factor } = heldStiffness(structure, M);
  const { values, vectors, iterations } = vibrationModes(requireSymmetric(K, 'a modal analysis'), M, {
    count: wanted,
    method,
    shift: shift * Math.abs(shift) * (2 * Math.PI) ** 2,
    tolerance,
    factor,
    onProgress: (done, total) => analysis.progress('modes', done, total),
  });

  const sizes = K.diagonal().map(Math.abs);
  const ratio = leastRatio(sizes, M.diagonal());
  const modes = values.map((value, i) => {
    const shape = map.expand(vectors[i]);
    // What round-off in the stiffness can do to ω².
    const noise = Number.EPSILON * Math.max(weightedSquare(sizes, vectors[i]), Number.isFinite(ratio) ? ratio : 1);
    if (value < -100 * noise) {
      throw new PurlinError(
        'unstable',
        `The structure is unstable, so it has no frequency: it gives way at ${describeMotion(map.layout, shape)}. Reduce any prestress, and check the signs of the stiffnesses.`,
      );
    }
    const rigid = !factor && value <= 2 * noise;
    if (!rigid && value < 1e3 * noise) {
      analysis.warn(
        `The stiffness is badly conditioned: round-off may have changed the frequency of mode ${i + 1} by ${Number(((50 * noise) / Math.abs(value)).toPrecision(1))}%. Use fewer divisions, or rigid links in place of very stiff members.`,
      );
    }
    return { omega: rigid ? 0 : Math.sqrt(Math.max(value, 0)), shape };
  });
  const rigid = modes.filter(({ omega }) => omega === 0);
  if (rigid.length > (map.totalCount > map.freeCount ? 0 : MOTIONS_IN[map.layout.dimension].length)) {
    analysis.warn(
      `Some modes have zero frequency: ${describeMotion(map.layout, rigid[0].shape)} can move with no stiffness above round-off. Unless that is meant, check the supports, releases and very stiff members.`,
    );
  }
  return { modes, iterations };
}

/**
 * The stiffness, with the rotations that have neither stiffness nor mass held, in `M` too. A supported structure
 * comes with its factor.
 */
function heldStiffness(structure: Structure, M: BlockMatrix): { K: BlockMatrix; factor?: Factor } {
  const { analysis, map } = structure;
  const masses = M.diagonal();
  try {
    const { matrix, factor, pins } = structure.stressed
      ? new Stiffness(map, structure.stiffness.assemble(map))
      : analysis.statics.stiffness();
    const probe = masses.map(seededRandom(1));
    addScaled(probe, -1, pins.project(probe.slice()));
    if (dot(probe, M.multiply(probe)) <= 1e-13 * weightedSquare(masses, probe)) {
      pins.apply(M, { stiffness: 0 });
      return { K: matrix, factor };
    }
  } catch (error) {
    if (!(error instanceof MechanismError)) throw error;
  }
  // In K + σ M, only what has neither stiffness nor mass is free. The median ratio keeps the two of one size.
  const K = structure.stiffness.assemble(map);
  const ratios = K.diagonal()
    .map((value, i) => value / masses[i])
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio))
    .sort();
  const { pins } = new Stiffness(map, K.clone().addScaled(ratios[ratios.length >> 1] ?? 1, M));
  pins.apply(M, { stiffness: 0 });
  return { K: pins.apply(K) };
}
