import type { DofMap } from '../../domain/DofMap.js';
import type { Element } from '../../domain/Element.js';
import { ForceDensityElement } from '../../domain/ForceDensityElement.js';
import type { LoadSet } from '../../domain/LoadSet.js';
import type { Model } from '../../domain/Model.js';
import { restState, type State } from '../../domain/States.js';
import { orderAhead } from '../../math/sparse/analyse.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { addScaled, maxAbs, scale } from '../../math/vector.js';
import { Assembler } from './Assembler.js';
import { Pins } from './Pins.js';
import { Stiffness } from './Stiffness.js';

/** The stiffness at rest, kept for as long as it holds, and the linear solution of any load on it. */
export class LinearStatics {
  private held:
    | {
        map: DofMap;
        revision: number;
        stiffness: Stiffness;
        /** The matrix as assembled, kept if some element may change without notice. */
        watched: BlockMatrix | undefined;
        /** The parts that have forces at rest. */
        stressed: Element[];
        /** The parts that reach a support or a constraint. */
        boundary: Element[];
      }
    | undefined;

  constructor(private readonly model: Model) {}

  /** The factorised stiffness at rest. A new load reuses it, and a new property its ordering. */
  stiffness(): Stiffness {
    const { model } = this;
    const map = model.dofMap();
    const before = this.held?.map === map ? this.held : undefined;
    const current = before?.revision === model.stiffnessRevision;
    if (before && current && !before.watched) return before.stiffness;

    const assembler = new Assembler(map);
    const matrix = before && !before.watched ? before.stiffness.matrix.clear() : assembler.newMatrix();
    orderAhead(matrix.pattern);
    const stressed: Element[] = [];
    let general = false;
    this.held = undefined;
    assembler.residual(restState(map.layout), assembler.into(matrix), undefined, (part, { force }) => {
      if (maxAbs(force) > 0) stressed.push(part);
      general ||= part.response === 'general';
    });
    const watched = general ? matrix.clone() : undefined;
    const same =
      before?.watched && equal(before.watched.values, matrix.values) && equal(before.watched.skew, matrix.skew);
    const stiffness = before && same ? before.stiffness : new Stiffness(map, matrix, before?.stiffness.factor);
    this.held = {
      map,
      revision: model.stiffnessRevision,
      stiffness,
      watched,
      stressed,
      boundary: before?.boundary ?? boundaryOf(map),
    };
    return stiffness;
  }

  /** The rotations of single nodes that nothing resists, in a structure that {@link stiffness} refuses as a mechanism. */
  mechanismPins(): Pins {
    const map = this.model.dofMap();
    const assembler = new Assembler(map);
    const matrix = assembler.newMatrix();
    assembler.residual(restState(map.layout), assembler.into(matrix));
    return new Pins(map, matrix);
  }

  /** The linear state under some loads, with every member that can go slack taken as taut. */
  solve(loads: LoadSet, loadFactor: number): State {
    const stiffness = this.stiffness();
    const { map, stressed, boundary } = this.held as NonNullable<typeof this.held>;
    const { layout } = map;
    if (stiffness.caveat) this.model.warn(stiffness.caveat);
    if (stiffness.factor.negativePivots > 0 && !(layout.parts[0] instanceof ForceDensityElement)) {
      this.model.warn(
        'Some element has a negative stiffness, so this equilibrium is unstable. Check the signs of its stiffness.',
      );
    }
    const assembler = new Assembler(map);
    const start = heldState(map, loads, loadFactor);
    const active = new Set(stressed);
    if (maxAbs(start.u) > 0) for (const part of boundary) active.add(part);
    for (const element of loads.onElements.keys())
      for (const part of layout.partsOf.get(element) ?? [element]) active.add(part);
    const b = scale(map.reduce(assembler.residual(start, undefined, [...active])), -1);
    const state = { ...start, u: addScaled(map.expand(stiffness.solve(b)), 1, start.u) };
    return { ...state, reaction: map.reactions(assembler.residual(state, undefined, boundary)) };
  }
}

/** The linear state in which only the supports and the constraints' values have moved. */
export function heldState(map: DofMap, loads: LoadSet, loadFactor: number): State {
  const z = loads.supportValues(map, loadFactor);
  map.checkConsistent(z, Number(loads.constants));
  return { u: map.expand(z, Number(loads.constants)), loadFactor, loads, kinematics: 'linear' };
}

function boundaryOf({ layout, direct, freeCount }: DofMap): Element[] {
  const { partStart, partDofs } = layout;
  return layout.parts.filter(({ slot }) => {
    for (let k = partStart[slot]; k < partStart[slot + 1]; k++) {
      if (direct[partDofs[k]] < 0 || direct[partDofs[k]] >= freeCount) return true;
    }
    return false;
  });
}

function equal(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  return a && b ? a.every((value, i) => value === b[i]) : a === b;
}
