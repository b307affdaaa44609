import { seededRandom } from '../random.js';
import { KrylovSpace, type Pencil } from './KrylovSpace.js';
import { symmetricEigen } from './symmetricEigen.js';

/** At the end of a dense spectrum the error of Lanczos falls as the square of the steps: about 0.05% after these. */
const STEPS = 60;

/** The largest value of a pencil, to about 0.1%. */
export function highestEigenvalue(pencil: Pencil): number {
  const space = new KrylovSpace(pencil, [], 1, seededRandom(1));
  while (!space.exhausted && space.dimension < STEPS) space.expand();
  // The Ritz value is too low, which is the unsafe side for a time step.
  const [{ theta, residual }] = space.ritzPairs(symmetricEigen);
  return theta + Math.min(residual, 1e-3 * Math.abs(theta));
}
