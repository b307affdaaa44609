import { LinearSolver } from './LinearSolver.js';

/**
 * Second-order statics: elastic plus consistent geometric stiffness from each element's mean axial force, iterated.
 * End forces, reactions and values along members include the geometric terms. Past the buckling load it fails as
 * `unstable`.
 *
 * @example
 * ```ts
 * const { elements } = system.run(new PDeltaSolver({ load: uls, stations: 11 }));
 * ```
 */
export class PDeltaSolver extends LinearSolver {
  /** @internal */
  override get kinematics(): 'linear' | 'secondOrder' {
    return 'secondOrder';
  }
}
