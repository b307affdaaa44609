import { reader } from '../../domain/constraintRows.js';
import { DofMap } from '../../domain/DofMap.js';
import type { Element } from '../../domain/Element.js';
import type { LoadSet } from '../../domain/LoadSet.js';
import type { State } from '../../domain/States.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { addScaled, maxAbs } from '../../math/vector.js';
import { Assembler, type BlockSink } from '../core/Assembler.js';
import { supportsReached } from './increments.js';

/** A state under known loads. */
export type LoadedState = State & { readonly loads: LoadSet };

/**
 * Forces beyond those of the elements, such as inertia. Adds them to `residual`, on the layout, and their derivative
 * to `sink`.
 *
 * @param increment The sum of the corrections since the step began; for rotations in space, of spins.
 */
export type ExtraForces = (increment: Float64Array, residual: Float64Array, sink: BlockSink) => void;

/** The equations of a finite state, linearised: what one Newton iteration needs. */
export class Linearisation {
  /** The map of the next increment. */
  readonly map: DofMap;
  /** The internal less the applied forces, on the layout. */
  readonly residual: Float64Array;
  /** The sum of the sizes of the forces that meet at each dof, which sets the scale of the residual. */
  readonly gross: Float64Array;
  /** The motion that would bring supports and constraints to their values, and the forces that it would cause. */
  readonly gap: { motion: Float64Array; force: Float64Array };
  /** The same for a unit rise of the load factor. */
  readonly drift: { motion: Float64Array; force: Float64Array };
  #rate: Float64Array | undefined;

  /**
   * @param matrix Overwritten with the tangent.
   * @param lag How far the supports are meant to fall short of their values.
   */
  constructor(
    rest: DofMap,
    readonly state: LoadedState,
    readonly matrix: BlockMatrix,
    lag?: Float64Array,
    extra?: (residual: Float64Array, sink: BlockSink) => void,
  ) {
    const { layout } = rest;
    const map = layout.constraints.length > 0 ? new DofMap(layout, { rest, u: state.u }) : rest;
    const short = addScaled(state.loads.supportValues(map, state.loadFactor), -1, supportsReached(map, state));
    if (lag) addScaled(short, -1, lag);
    const imposed = [map.expand(short, 1), map.expand(state.loads.supportValues(map, 1, false))];
    [this.gap, this.drift] = imposed.map((motion) => ({ motion, force: new Float64Array(layout.size) }));
    const moving = [this.gap, this.drift].filter(({ motion }) => maxAbs(motion) > 0);

    const assembler = new Assembler(map);
    const add = assembler.into(matrix.clear());
    const sink: BlockSink = (places, dense, part) => {
      add(places, dense, part);
      for (const { motion, force } of moving) {
        for (let j = 0, n = places.length; j < n; j++) {
          const moved = motion[places[j]];
          for (let i = 0; moved !== 0 && i < n; i++) force[places[i]] += dense[i * n + j] * moved;
        }
      }
    };
    const gross = state.loads.nodal.map((load) => Math.abs(load * state.loadFactor));
    this.residual = assembler.residual(state, sink, undefined, ({ slot }, { force }) => {
      for (let i = 0, at = layout.partStart[slot]; i < force.length; i++)
        gross[layout.partDofs[at + i]] += Math.abs(force[i]);
    });
    extra?.(this.residual, sink);
    assembler.curvature(this.residual, reader(layout, state.u), sink);
    this.map = map;
    this.gross = gross;
  }

  /** {@link gross}, gathered onto the unknowns. */
  get grossOnUnknowns(): Float64Array {
    const { gross, map } = this;
    const sizes = new Float64Array(map.freeCount);
    for (let i = 0; i < sizes.length; i++) if (map.direct[map.places[i]] >= 0) sizes[i] = gross[map.places[i]];
    for (const [place, { terms }] of map.rows) {
      for (const [variable, weight] of terms)
        if (variable < map.freeCount) sizes[variable] += Math.abs(weight) * gross[place];
    }
    return sizes;
  }

  /** The forces on the unknowns that a unit rise of the load factor adds. */
  get rate(): Float64Array {
    if (this.#rate) return this.#rate;
    const { map, state } = this;
    const { layout } = map;
    const rate = addScaled(state.loads.nodal.slice(), -1, this.drift.force);
    const loaded = [...state.loads.onElements.keys()].flatMap(
      (element): readonly Element[] => layout.partsOf.get(element) ?? [element],
    );
    if (loaded.length > 0) {
      // Loads on members turn with them, and heat acts through the material, so their rate is found by a difference.
      const assembler = new Assembler(map);
      const step = 1e-6 * (Math.abs(state.loadFactor) || 1);
      const ahead = assembler.residual({ ...state, loadFactor: state.loadFactor + step }, undefined, loaded);
      const here = assembler.residual(state, undefined, loaded);
      addScaled(addScaled(rate, -1, state.loads.nodal), -1 / step, addScaled(ahead, -1, here));
    }
    this.#rate = map.reduce(rate);
    return this.#rate;
  }
}
