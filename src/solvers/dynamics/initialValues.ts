import { finite, invalid } from '../../domain/checks.js';
import type { DofMap } from '../../domain/DofMap.js';
import type { Dof, DofValues } from '../../domain/dofs.js';
import { Node } from '../../domain/Node.js';
import { maxAbs } from '../../math/vector.js';

/** Values at nodes, in their own axes: a `Map`, or a list of `[node, values]`. */
export type NodeValues = ReadonlyMap<Node, DofValues> | readonly (readonly [Node, DofValues])[];

/** How a time history starts. What is not given is 0, but for the acceleration, which follows from equilibrium. */
export interface InitialConditions {
  /** Displacements. */
  disp?: NodeValues;
  /** Velocities. */
  vel?: NodeValues;
  /** Accelerations, which overwrite those from equilibrium. */
  acc?: NodeValues;
  /** Start from the static deflection under the load at time 0, in place of `disp`. Default false. */
  static?: boolean;
}

/** One kind of initial value, sorted out onto a layout. */
export class InitialValues {
  private readonly given: { node: Node; dof: Dof; place: number; value: number }[] = [];

  constructor(
    private readonly map: DofMap,
    private readonly kind: string,
    values: NodeValues = [],
  ) {
    const pairs = values instanceof Map || Array.isArray(values) ? [...values] : [undefined];
    for (const pair of pairs) {
      if (!(pair?.[0] instanceof Node && pair[1] instanceof Object))
        throw invalid(`initial: ${kind} must be a Map from nodes to values, or a list of [node, values].`);
      const node = pair[0];
      for (const [dof, value] of Object.entries<number>(pair[1])) {
        const place = map.layout.find(node, dof);
        map.layout.checkCode(dof, node);
        if (finite(`${node.label}: the initial ${kind} in ${dof}`, value) !== 0 && place < 0) throw node.lacks(dof);
        // A zero on a support says nothing: it moves as its load prescribes.
        if (place >= 0 && (value !== 0 || map.variableAt[place] < map.freeCount))
          this.given.push({ node, dof, place, value });
      }
    }
  }

  /**
   * Writes them into the unknowns `q`, and returns those. A value that supports or constraints forbid is refused.
   *
   * @param imposed What the supports and constraints add to `T q`, on the layout.
   */
  overwrite(q: Float64Array, imposed: Float64Array, map = this.map): Float64Array {
    const known = map.layout.turn(imposed.slice(), 'node');
    const rows = this.given.map((entry) => ({
      ...entry,
      terms: [...map.variableRow(entry.place).terms].filter(([i, weight]) => i < q.length && weight !== 0),
    }));
    const set = new Set<number>();
    for (const { node, dof, place, value, terms } of rows.sort((a, b) => a.terms.length - b.terms.length)) {
      const parts = [value, -known[place], ...terms.map(([i, weight]) => -weight * q[i])];
      const short = parts.reduce((a, b) => a + b);
      const open = terms.filter(([i]) => !set.has(i));
      if (open.length === 1) {
        q[open[0][0]] += short / open[0][1];
        set.add(open[0][0]);
      } else if (Math.abs(short) > 1e-9 * maxAbs(parts)) {
        const remedy =
          terms.length === 0
            ? 'that dof is held. Remove the value; a prescribed load moves a support'
            : 'a constraint derives that dof from others. Give values that agree with it, or only those of its lead';
        throw invalid(`${node.label} has an initial ${this.kind} of ${value} in ${dof}, but ${remedy}.`);
      }
    }
    return q;
  }

  /** A warning, if a vector on the layout lacks a given value because that dof had to follow statically. */
  overruled(vector: Float64Array): string | undefined {
    const own = this.map.layout.turn(vector.slice(), 'node');
    const lost = this.given.find(({ place, value }) => value !== 0 && Math.abs(own[place] / value - 1) > 1e-3);
    return (
      lost &&
      `${lost.node.label} can move in ${lost.dof} without moving any mass, so its initial ${this.kind} follows from equilibrium, not from the value given.`
    );
  }
}
