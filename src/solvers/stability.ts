import { count, invalid } from '../domain/checks.js';
import { LoadSet } from '../domain/LoadSet.js';
import { normaliseShape } from '../domain/snapshot.js';
import { modesNearZero } from '../math/eigen/modesNearZero.js';
import { lowestEigenvalue } from '../math/eigen/vibrationModes.js';
import type { BlockMatrix } from '../math/sparse/BlockMatrix.js';
import { Factor } from '../math/sparse/Factor.js';
import type { Analysis } from './Analysis.js';
import { Assembler, requireSymmetric } from './core/Assembler.js';
import { MechanismError } from './core/MechanismError.js';
import type { Pins } from './core/Pins.js';
import { isSkewed } from './core/singularity.js';
import { Linearisation } from './nonlinear/Linearisation.js';

/** From this many unknowns on, the index is the smallest eigenvalue and not the determinant. */
const DETERMINANT_BELOW = 25;

/** The tangent of the present state on the unknowns, with the rotations that nothing resists held. */
function presentTangent(analysis: Analysis): { matrix: BlockMatrix; pins: Pins } {
  const { model, lastTangent } = analysis;
  model.checkCurrent('u');
  const map = model.dofMap();
  if (map.freeCount === 0)
    throw invalid('The model has no free dof, so it has no tangent stiffness to check. Free a dof.');
  const state = model.states().current;
  const assembler = new Assembler(map);
  const matrix = assembler.newMatrix();
  let pins: Pins;
  try {
    pins = analysis.statics.stiffness().pins;
  } catch (error) {
    if (!(error instanceof MechanismError)) throw error;
    pins = analysis.statics.mechanismPins();
  }
  if (state.kinematics !== 'finite') {
    assembler.smallTangent(state, matrix);
    return { matrix: pins.apply(requireSymmetric(matrix, 'a stability check')), pins };
  }
  if (lastTangent?.state === state) matrix.addScaled(1, lastTangent.matrix);
  else {
    new Linearisation(map, { ...state, loads: state.loads ?? new LoadSet(model) }, matrix);
    analysis.revert();
    pins.apply(matrix, { follow: true });
  }
  if (isSkewed(matrix, matrix.diagonal())) {
    model.warn(
      'The tangent is unsymmetric, as under moments about fixed axes. Stability was judged by its symmetric part, which may turn indefinite early.',
    );
  }
  matrix.skew = undefined;
  return { matrix, pins };
}

/** The determinant of the present tangent if it is small, or else its smallest eigenvalue. */
export function stabilityIndex(analysis: Analysis): number {
  const { matrix, pins } = presentTangent(analysis);
  if (matrix.size >= DETERMINANT_BELOW) return lowestEigenvalue(matrix);
  const factor = new Factor(matrix.pattern).factorise(matrix);
  if (factor.held.length > 0) return 0;
  if (factor.negativePivots > 0 && factor.negativePivots % 2 === 0) {
    analysis.warn(
      `The tangent has ${factor.negativePivots} negative eigenvalues: the state is unstable, though its determinant is positive.`,
    );
  }
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, factor.determinant() / pins.determinant));
}

/** The eigenvalues of the present tangent that are nearest zero, with their shapes on the layout. */
export function tangentModes(analysis: Analysis, wanted: number): { value: number; shape: Float64Array }[] {
  const map = analysis.model.dofMap();
  const { values, vectors } = modesNearZero(presentTangent(analysis).matrix, {
    count: count('The number of eigenvalues', wanted),
  });
  return values.map((value, i) => ({ value, shape: normaliseShape(map.layout, map.expand(vectors[i])) }));
}
