import type {
  AxialLimits,
  ElementInput,
  ElementState,
  FactoredLoad,
  GeometricForm,
} from '../../domain/elementState.js';
import { addAt, noResultant } from '../../domain/equilibrium.js';
import type { Resultant } from '../../domain/results.js';
import { type Axes, cross, minus, plus, times, toGlobal, toLocal, triple, type Vec3 } from '../../math/vec3.js';
import { addScaled } from '../../math/vector.js';
import { type BeamEnds, segmentsOf } from './along.js';
import type { Beam } from './Beam.js';
import { BeamLoading } from './BeamLoading.js';
import type { Segment } from './Diagram.js';
import { type FiniteBeam, finiteBeam } from './FiniteBeam.js';
import { axialLimits, geometricStiffness } from './geometricStiffness.js';
import { LinearBeam } from './LinearBeam.js';
import { pickMatrix, rotateMatrix, vectorToGlobal, vectorToLocal } from './localAxes.js';

const u = new Float64Array(12);
const force = new Float64Array(12);
const matrix = new Float64Array(144);

/** One beam as an element sees it: from a state in global axes to the beam's own formulas, and back. */
export class BeamMechanics {
  #linear: LinearBeam | undefined;
  #loading: BeamLoading | undefined;

  constructor(readonly beam: Beam) {}

  /** The beam under small displacements. */
  get linear(): LinearBeam {
    this.#linear ??= new LinearBeam(this.beam);
    return this.#linear;
  }

  /** Fills the state's forces and stiffness. */
  update(state: ElementState): void {
    const { axes } = this.beam.geometry;
    if (state.finite) this.finite(state, state.needsStiffness ? matrix : undefined);
    else {
      const loading = this.loading(state.loads);
      this.linear.forces(vectorToLocal(axes, state.u, u), force);
      if (state.needsStiffness) this.linear.stiffness(matrix);
      if (loading) addScaled(force, state.loadFactor, this.linear.fixedEndForces(loading).nodal);
    }
    vectorToGlobal(axes, force, state.force);
    if (state.needsStiffness) pickMatrix(rotateMatrix(axes, matrix), state.stiffness.data);
  }

  /** Fills the state's stiffness with the geometric one. */
  geometricStiffness(state: ElementState, form: GeometricForm): void {
    const { axes } = this.beam.geometry;
    const local = { u: vectorToLocal(axes, state.u, u), force: vectorToLocal(axes, state.force, force) };
    const k = geometricStiffness(this.linear, local, this.loading(state.loads), state.loadFactor, form);
    rotateMatrix(axes, k);
    // In a hinged beam with next to no force, all that is left is round-off, which must not pass for asymmetry.
    for (let i = 1; i < 12; i++) for (let j = 0; j < i; j++) k[12 * i + j] = k[12 * j + i];
    pickMatrix(k, state.stiffness.data);
  }

  /** How far its mean axial force is from what it cannot show. */
  axialLimits(state: ElementInput): AxialLimits {
    return axialLimits(this.beam, state.finite ? this.finite(state).flexible.N : this.smallState(state).N);
  }

  /** The sum of its loads, for a beam that begins at `origin`. */
  loadResultant({ loads, loadFactor }: ElementInput, origin: Readonly<Vec3>): Resultant {
    const { axes, length } = this.beam.geometry;
    const sum = noResultant();
    const [total, moment] =
      this.loading(loads)
        ?.resultant(length)
        .map((v) => times(toGlobal(axes, v), loadFactor)) ?? [];
    if (total) addAt(sum, plus(origin, axes[0], length), total, moment);
    return sum;
  }

  /** The twelve forces on its ends, in its local axes; at finite motion those follow its chord. Copy what you keep. */
  endForces(state: ElementState): Float64Array {
    const { axes } = this.beam.geometry;
    if (!state.finite) return vectorToLocal(axes, state.force, force);
    const following = this.finite(state).flexible.axes.map((axis) => toGlobal(axes, axis));
    return vectorToLocal(following as unknown as Axes, state.force, force);
  }

  /** The forces and displacements along it. */
  segments(state: ElementState, secondOrder: boolean): Segment[] {
    const ends = state.finite ? this.finiteEnds(state) : this.smallEnds(state, secondOrder);
    return segmentsOf(
      this.beam,
      { ...ends, force: this.endForces(state) },
      this.loading(state.loads),
      state.loadFactor,
    );
  }

  private loading(loads: readonly FactoredLoad[]): BeamLoading | undefined {
    if (loads.length === 0) return undefined;
    if (this.#loading?.loads !== loads) this.#loading = new BeamLoading(this.beam, loads);
    return this.#loading;
  }

  private finite(state: ElementInput, tangent?: Float64Array): FiniteBeam {
    vectorToLocal(this.beam.geometry.axes, state.u, u);
    return finiteBeam(this.beam, u, this.loading(state.loads), state.loadFactor, force, tangent);
  }

  private smallState(state: ElementInput): ReturnType<LinearBeam['flexible']> {
    vectorToLocal(this.beam.geometry.axes, state.u, u);
    return this.linear.flexible(u, this.loading(state.loads), state.loadFactor);
  }

  private smallEnds(state: ElementState, secondOrder: boolean): Omit<BeamEnds, 'force'> {
    const { u: flexible, N } = this.smallState(state);
    const { arms } = this.beam.geometry;
    const tip = (at: number, arm: number): Vec3 => plus(triple(u, at), cross(triple(u, at + 3), [arm, 0, 0]));
    return { flexible, rigid: [triple(u, 0), tip(0, arms[0]), tip(6, -arms[1]), triple(u, 6)], N: secondOrder ? N : 0 };
  }

  private finiteEnds(state: ElementState): Omit<BeamEnds, 'force'> {
    const { flexible, joints } = this.finite(state);
    const { axes, chord, theta, N } = flexible;
    const { arms, length } = this.beam.geometry;
    const moved = joints?.[0].moved ?? triple(u, 0);
    const origin = plus(moved, [arms[0], 0, 0]);
    const [first, second] = [triple(u, 0), plus(triple(u, 6), [length, 0, 0])];
    const tips = [plus(first, joints?.[0].arm ?? [0, 0, 0]), plus(second, joints?.[1].arm ?? [0, 0, 0])];
    const inFrame = (position: Vec3, x: number): Vec3 =>
      minus(toLocal(axes, minus(position, origin)), [x - arms[0], 0, 0]);
    return {
      flexible: [0, 0, 0, ...theta.slice(0, 3), chord - this.beam.l, 0, 0, ...theta.slice(3)],
      rigid: [
        inFrame(first, 0),
        inFrame(tips[0], arms[0]),
        inFrame(tips[1], length - arms[1]),
        inFrame(second, length),
      ],
      N,
      frame: { axes, moved },
    };
  }
}
