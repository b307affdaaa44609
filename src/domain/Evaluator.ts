import ndarray from 'ndarray';
import { addProduct } from '../math/dense.js';
import { PurlinError } from '../math/PurlinError.js';
import { addScaled } from '../math/vector.js';
import { blame, count } from './checks.js';
import { differenceTangent } from './differenceTangent.js';
import type { Element } from './Element.js';
import type { ElementState, FactoredLoad, GeometricForm, MassState, ResultQuery } from './elementState.js';
import type { Layout } from './Layout.js';
import type { State } from './States.js';

/** An {@link ElementState} that the framework may set up. */
export type Workspace = { -readonly [Key in keyof ElementState]: ElementState[Key] };

const NO_LOADS: readonly FactoredLoad[] = [];

/** Zeroed arrays for an element of `n` dofs. */
export function newWorkspace(n: number, warn: (message: string) => void): Workspace {
  return {
    u: new Float64Array(n),
    force: new Float64Array(n),
    stiffness: ndarray(new Float64Array(n * n), [n, n]),
    finite: false,
    needsStiffness: true,
    loads: NO_LOADS,
    loadFactor: 0,
    warn,
  };
}

/** The one place that calls elements. What it returns is overwritten by the next call for an element of that size. */
export class Evaluator {
  private readonly main: Workspace[] = [];
  private readonly spare: Workspace[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly warn: (message: string) => void,
  ) {}

  /** A part's forces, and on request its stiffness, in a state. */
  at(part: Element, state: State, needsStiffness: boolean): ElementState {
    const work = this.prepare(this.main, part, state);
    work.finite = state.kinematics === 'finite';
    work.needsStiffness = needsStiffness;
    if (work.finite || part.response !== 'general') {
      this.gather(part, state.u, work.u);
      this.update(part, work);
    } else {
      work.u.fill(0);
      work.needsStiffness = true;
      this.update(part, work);
      addProduct(work.force, work.stiffness.data, this.gather(part, state.u, work.u));
    }
    if (state.kinematics === 'secondOrder') {
      const geometric = this.geometricAt(part, work, state, 'axial');
      addProduct(work.force, geometric, work.u);
      if (needsStiffness) addScaled(work.stiffness.data, 1, geometric);
    }
    return work;
  }

  /** A part's displacements and loads in a state, without its forces, for hooks that need no more. */
  forHooks(part: Element, state: State): ElementState {
    const work = this.prepare(this.main, part, state);
    work.finite = state.kinematics === 'finite';
    this.gather(part, state.u, work.u);
    return work;
  }

  /** A part's geometric stiffness under the forces of a linear state. */
  geometric(part: Element, state: State, form: GeometricForm): Float64Array {
    const linear = state.kinematics === 'linear' ? state : { ...state, kinematics: 'linear' as const };
    return this.geometricAt(part, this.at(part, linear, false), state, form);
  }

  /** A part's mass matrix; zero if it has none. */
  mass(part: Element, form: Omit<MassState, 'mass' | 'warn'>): Float64Array {
    const mass = this.prepare(this.main, part, undefined).stiffness;
    mass.data.fill(0);
    try {
      part.mass?.({ ...form, mass, warn: this.warn });
    } catch (error) {
      throw blame(part.label, error);
    }
    return checkFinite(part, mass.data, 'mass', false);
  }

  /** What elements need to report on a state. */
  query(state: State, stations?: number): ResultQuery {
    if (stations !== undefined && count('stations', stations, 2) > 1e5) {
      throw new PurlinError('too-large', `${stations} stations are more than the limit of 100000. Ask for fewer.`);
    }
    return {
      stations,
      secondOrder: state.kinematics === 'secondOrder',
      stateOf: (part) => this.at(part, state, false),
    };
  }

  private prepare(pool: Workspace[], part: Element, state: State | undefined): Workspace {
    const n = this.layout.partStart[part.slot + 1] - this.layout.partStart[part.slot];
    pool[n] ??= newWorkspace(n, this.warn);
    const loads = state?.loads?.onElements;
    pool[n].loads = (loads?.size && loads.get(part.whole ?? part)) || NO_LOADS;
    pool[n].loadFactor = state?.loadFactor ?? 0;
    return pool[n];
  }

  private gather(part: Element, all: Float64Array, u: Float64Array): Float64Array {
    const { partDofs, partStart } = this.layout;
    for (let i = 0, at = partStart[part.slot]; i < u.length; i++) u[i] = all[partDofs[at + i]];
    return u;
  }

  private update(part: Element, work: Workspace): void {
    const { force, stiffness } = work;
    for (let i = 0; i < force.length; i++) force[i] = 0;
    if (work.needsStiffness) stiffness.data.fill(0);
    try {
      part.update(work);
    } catch (error) {
      throw blame(part.label, error);
    }
    checkFinite(part, force, 'force', work.finite);
    if (work.needsStiffness) checkFinite(part, stiffness.data, 'stiffness', work.finite);
  }

  private geometricAt(part: Element, linear: ElementState, state: State, form: GeometricForm): Float64Array {
    const work = this.prepare(this.spare, part, state);
    if (!part.geometricStiffness) {
      return differenceTangent(part, linear.u, (u, share) => {
        Object.assign(work, { finite: true, loadFactor: share * linear.loadFactor }).u.set(u);
        this.update(part, work);
        part.revert?.();
        return work.stiffness.data.slice();
      });
    }
    work.finite = false;
    work.u.set(linear.u);
    work.force.set(linear.force);
    work.stiffness.data.fill(0);
    part.geometricStiffness(work, form);
    return checkFinite(part, work.stiffness.data, 'geometric stiffness', false);
  }
}

function checkFinite(part: Element, values: Float64Array, what: string, iterating: boolean): Float64Array {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  if (Number.isFinite(sum)) return values;
  throw new PurlinError(
    iterating ? 'no-convergence' : 'invalid-model',
    `${part.label} gave NaN or infinity in its ${what}. Check its properties, the size of the loads, and its formulas for a division by zero.`,
  );
}
