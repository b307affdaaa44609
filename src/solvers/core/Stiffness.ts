import type { DofMap } from '../../domain/DofMap.js';
import { PurlinError } from '../../math/PurlinError.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { Factor } from '../../math/sparse/Factor.js';
import { solveGeneral } from '../../math/sparse/gmres.js';
import { describeMotion, MechanismError } from './MechanismError.js';
import { Pins } from './Pins.js';
import { limpTranslation, MECHANISM_RATIO, softestMode } from './singularity.js';

/** Below this, round-off may reach the fourth digit of a solution. */
const DOUBTFUL_RATIO = 1e-12;

/** A matrix on the unknowns, factorised and proved to be no mechanism, with its unresisted rotations held. */
export class Stiffness {
  readonly pins: Pins;
  /** What users should know of solutions on it. */
  readonly caveat: string | undefined;

  /**
   * @param matrix It is changed by the holding.
   * @param factor One on the same pattern, to overwrite.
   */
  constructor(
    map: DofMap,
    readonly matrix: BlockMatrix,
    readonly factor = new Factor(matrix.pattern),
  ) {
    const limp = limpTranslation(map, matrix);
    if (limp) throw new MechanismError(map.layout, map.expand(limp));
    this.pins = new Pins(map, matrix);
    let soft = softestMode(matrix, factor.factorise(this.pins.apply(matrix)));
    if (soft.ratio < MECHANISM_RATIO) {
      if (this.pins.findShared(matrix, factor)) soft = softestMode(matrix, factor.factorise(matrix));
      if (![matrix.diagonal(), soft.vector].every((values) => values.every(Number.isFinite))) {
        throw new PurlinError(
          'invalid-model',
          'The stiffness or the mass is too large or too small to compute with. Check the sizes and the units of the input.',
        );
      }
      if (soft.ratio < MECHANISM_RATIO) throw new MechanismError(map.layout, map.expand(soft.vector));
    }
    if (soft.ratio < DOUBTFUL_RATIO) {
      const digits = Math.max(1, Math.floor(Math.log10(soft.ratio / Number.EPSILON)));
      this.caveat = `The stiffness is badly conditioned: as few as ${digits} digits may be right, at ${describeMotion(map.layout, map.expand(soft.vector))}. Use fewer divisions, or rigid links in place of very stiff members.`;
    }
  }

  /** The displacements under the forces `b`. */
  solve(b: Float64Array): Float64Array {
    const x = solveWith(this.matrix, this.factor, this.pins.project(b.slice()));
    this.pins.settle(b, x);
    return x;
  }
}

/** Solves on a matrix's own factor: directly if it is symmetric and definite, or else checked by GMRES. Spoils `b`. */
export function solveWith(matrix: BlockMatrix, factor: Factor, b: Float64Array): Float64Array {
  if (!matrix.skew && factor.negativePivots === 0) return factor.solve(b);
  const { x, converged } = solveGeneral(matrix, factor, b);
  if (converged) return x;
  throw new PurlinError(
    'no-convergence',
    'The equations are too far from symmetric and definite to be solved. Check the elements for a wrong stiffness.',
  );
}
