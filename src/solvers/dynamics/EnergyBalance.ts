import { restState } from '../../domain/States.js';
import { addScaled, dot, scale } from '../../math/vector.js';
import { Assembler } from '../core/Assembler.js';
import { advanced } from '../nonlinear/increments.js';
import type { Structure } from './Structure.js';
import type { MovingState } from './turningLinks.js';

interface Sums {
  /** The work done on the elements, and the most that it has been. */
  work: number;
  stored: number;
  /** The most energy that has been in play, kinetic or stored. */
  peak: number;
  /** The energy made from nothing: in all, and in the last step. */
  made: number;
  latest: number;
}

/**
 * The energy that a nonlinear time history has made from nothing. The scheme takes the work of the elements by the
 * trapezoidal rule, which is wrong where they turn or go slack within a step, and can feed their stiff modes until the
 * motion is noise. Simpson's rule over the same step measures that error.
 */
export class EnergyBalance {
  private constructor(
    private readonly structure: Structure,
    /** The reference loads, those on members included. */
    private readonly load: Float64Array,
    /** The internal less the applied forces of the latest state. */
    private readonly residual: Float64Array,
    private readonly sums: Sums,
  ) {}

  /** The balance at the start. The parts are left updated to that state. */
  static open(structure: Structure, state: MovingState): EnergyBalance {
    const assembler = new Assembler(structure.map);
    const rest = restState(structure.map.layout);
    const loaded = assembler.residual({ ...rest, loads: state.loads, loadFactor: 1 });
    const load = addScaled(assembler.residual(rest), -1, loaded);
    const residual = assembler.residual(state);
    const work = Math.abs(dot(state.u, residual) + state.loadFactor * dot(state.u, load)) / 2;
    return new EnergyBalance(structure, load, residual, { work, stored: work, peak: work, made: 0, latest: 0 });
  }

  /** The energy made so far, as a share of the largest in play. Negative if it was lost. */
  get error(): number {
    return this.sums.made / (this.sums.peak || 1);
  }

  /** The part of that which the last step made. */
  get latest(): number {
    return this.sums.latest / (this.sums.peak || 1);
  }

  /** Whether the results are doubtful. In a stiff body that swings, a little energy is enough to spoil the forces. */
  get doubtful(): boolean {
    const { made, stored } = this.sums;
    return Math.abs(this.error) > 0.05 || (this.error > 1e-4 && made > stored / 2);
  }

  /** The internal forces of the latest state, whose load factor is given. */
  internal(loadFactor: number): Float64Array {
    return addScaled(this.residual.slice(), loadFactor, this.load);
  }

  /** The balance after a further step. The parts are left updated to its end. */
  after(from: MovingState, to: MovingState, increment: Float64Array): EnergyBalance {
    const { structure, load, sums } = this;
    const assembler = new Assembler(structure.map);
    const loadFactor = (from.loadFactor + to.loadFactor) / 2;
    const u = advanced(structure.map.layout, from.u, scale(increment.slice(), 0.5));
    const middle = dot(increment, assembler.residual({ ...to, u, loadFactor }));
    const residual = assembler.residual(to);
    const mean = (dot(increment, this.residual) + dot(increment, residual)) / 2;
    const work = sums.work + mean + loadFactor * dot(increment, load);
    const kinetic = dot(to.velocity, structure.mass.multiply(to.velocity)) / 2;
    const latest = (2 / 3) * (middle - mean);
    const stored = Math.max(sums.stored, Math.abs(work));
    const peak = Math.max(sums.peak, kinetic, stored);
    return new EnergyBalance(structure, load, residual, { work, stored, peak, made: sums.made + latest, latest });
  }
}
