import { blame, count } from '../domain/checks.js';
import { ROTATIONS } from '../domain/dofs.js';
import type { Loads } from '../domain/loads/Load.js';
import type { Shape } from '../domain/results.js';
import type { State } from '../domain/States.js';
import { normaliseShape, shapeOf } from '../domain/snapshot.js';
import { bucklingModes } from '../math/eigen/bucklingModes.js';
import { PurlinError } from '../math/PurlinError.js';
import { Factor } from '../math/sparse/Factor.js';
import { maxAbs } from '../math/vector.js';
import type { Analysis } from './Analysis.js';
import { Assembler, requireSymmetric } from './core/Assembler.js';
import { coarseWarning, weakestMembers } from './core/checkMembers.js';
import { heldState } from './core/LinearStatics.js';
import { Stiffness } from './core/Stiffness.js';
import { solveSmall } from './core/smallDisplacement.js';
import { checkOptions, Solver } from './Solver.js';

/** The options of a {@link BucklingSolver}. */
export interface BucklingOptions {
  /** The reference load, of any size. Default: the system's own. */
  load?: Loads;
  /** How many modes to find. Default 1. */
  modes?: number;
  /** A load that acts in full, whatever the factor. */
  preload?: Loads;
}

/** A buckling mode, scaled to a largest translation of 1. */
export interface BucklingMode extends Shape {
  /** The factor on the reference load. */
  factor: number;
}

/** The result of a {@link BucklingSolver}. */
export interface BucklingResult {
  /** The modes with positive factors, ascending. */
  modes: BucklingMode[];
}

/**
 * Linear buckling, flexural, torsional and lateral-torsional: the factors λ of `(K + Kg(preload) + λ·Kg(load)) φ = 0`.
 * A Sturm count proves that none was missed. The first mode becomes the system's stored mode shape.
 *
 * @example
 * ```ts
 * const [first] = system.run(new BucklingSolver({ load: uls, modes: 3 })).modes;
 * system.applyImperfection(first, 0.01);
 * ```
 */
export class BucklingSolver extends Solver<BucklingResult> {
  /** Its options. */
  readonly options: BucklingOptions;

  constructor(options: BucklingOptions = {}) {
    super();
    this.options = checkOptions('BucklingSolver', options, ['load', 'modes', 'preload']);
    count('BucklingSolver: modes', options.modes ?? 1);
  }

  /** Finds the modes. */
  run(analysis: Analysis): BucklingResult {
    const { model } = analysis;
    const { load, preload, modes: wanted = 1 } = this.options;
    const map = model.dofMap();
    const assembler = new Assembler(map);
    const varying = analysis.loadSet(load);
    varying.constants = false;
    const reference = solveSmall(analysis, varying, 1, 'linear');
    const steady = analysis.loadSet(preload ?? []);
    const constant =
      preload || maxAbs(heldState(map, steady, 1).u) > 0 ? solveSmall(analysis, steady, 1, 'linear') : undefined;

    let stiffness = analysis.statics.stiffness();
    if (analysis.survey().switching) {
      const taut = assembler.newMatrix();
      assembler.smallTangent(reference, taut);
      try {
        stiffness = new Stiffness(map, taut);
      } catch (error) {
        throw blame('With the members that this load leaves slack taken out', error);
      }
      if (constant)
        model.warn(
          'Which members are slack was found from the reference load alone, without the preload. Check it in a nonlinear analysis.',
        );
    }
    const geometric = (state: State): Stiffness['matrix'] =>
      stiffness.pins.apply(requireSymmetric(assembler.geometric(state, 'full'), 'a buckling analysis'), {
        stiffness: 0,
      });
    let { matrix, factor } = stiffness;
    requireSymmetric(matrix, 'a buckling analysis');
    if (constant) {
      matrix = geometric(constant).addScaled(1, matrix);
      factor = new Factor(matrix.pattern).factorise(matrix);
    }
    if (factor.negativePivots + factor.held.length > 0) {
      throw new PurlinError(
        'unstable',
        'The structure is unstable before the reference load acts. Reduce the preload, or stiffen it.',
      );
    }
    const onProgress = (done: number, total: number): void => analysis.progress('buckling modes', done, total);
    const { values, vectors } = bucklingModes(matrix, geometric(reference), { count: wanted, factor, onProgress });

    // Forces that are only round-off give factors at which the structure would have moved a million times its size.
    const { layout } = map;
    const motion = maxAbs(
      reference.u.map((value, i) => (ROTATIONS.includes(layout.codeAt(i)) ? value : value / layout.extent)),
    );
    const shapes = vectors
      .filter((_, i) => values[i] * motion < 1e6)
      .map((vector) => normaliseShape(layout, map.expand(vector)));
    const modes = shapes.map((shape, i) => ({ factor: values[i], ...shapeOf(model, shape) }));
    this.warnOfLimits(
      analysis,
      reference,
      constant,
      modes.map((mode) => mode.factor),
    );
    model.storeMode(shapes[0]);
    return { modes };
  }

  private warnOfLimits(
    { model }: Analysis,
    reference: State,
    constant: State | undefined,
    factors: readonly number[],
  ): void {
    const { accurate, stable } = weakestMembers(model, reference);
    const highest = factors.length < (this.options.modes ?? 1) ? Number.POSITIVE_INFINITY : factors[factors.length - 1];
    if (factors.length === 0)
      model.warn(
        'No positive buckling factor was found. The load may put nothing in compression, or members may need divisions.',
      );
    if (stable.part && stable.factor < Math.min(highest, 1e12) && stable.part.whole === undefined) {
      const factor = Number(stable.factor.toPrecision(3));
      model.warn(
        `${stable.part.label} buckles between its nodes at a factor of about ${factor}${constant ? ' (less with the preload)' : ''}, which these modes cannot show. Give it divisions.`,
      );
    } else if (accurate.part && accurate.factor < factors[0]) model.warn(coarseWarning(accurate.part));
  }
}
