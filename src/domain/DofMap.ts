import { BlockPattern } from '../math/sparse/BlockPattern.js';
import { invalid } from './checks.js';
import { checkRings, constraintRows, globalRow } from './constraintRows.js';
import type { Constraint } from './constraints/Constraint.js';
import { ROTATIONS } from './dofs.js';
import { addTo, Elimination, type Row } from './Elimination.js';
import type { Layout } from './Layout.js';

/**
 * The one constraint mechanism: `u = T z + g`, where `u` is the layout's vector and `z` holds the independent
 * variables, in the nodes' own axes: first the unknowns, then the supports. Node axes, ties, links and equations are
 * all rows of `T`.
 */
export class DofMap {
  /** The number of unknowns. */
  readonly freeCount: number;
  /** The number of unknowns and supports. */
  readonly totalCount: number;
  /** The place in the layout of each independent variable. */
  readonly places: Int32Array;
  /** The independent variable at each place; −1 where a constraint derives it. */
  readonly variableAt: Int32Array;
  /** The same, but −1 also where the node has its own axes: here a row of `T` is a single 1. */
  readonly direct: Int32Array;
  /** The other rows of `T`, with their entries of `g`. */
  readonly rows = new Map<number, Row>();
  /** The constraint behind each equation. */
  readonly origins: readonly Constraint[];
  /** The solved equations. */
  readonly elimination: Elimination;
  #patterns: Map<number, BlockPattern>;

  /** The map at rest; or, given that one and a finite displacement `u`, the map of the next increment. */
  constructor(
    readonly layout: Layout,
    from?: { rest: DofMap; u: Float64Array },
  ) {
    if (!from) checkRings(layout.constraints);
    const held = new Uint8Array(layout.size);
    for (const node of layout.nodes) {
      if (node.held) for (const place of node.areFixed()) held[node.offset + place] = 1;
    }
    // A translation is preferred to a rotation: its coefficient in a rigid link never passes through zero.
    const rank = (place: number, coefficient: number): number =>
      held[place] ? 0 : Math.abs(coefficient) * (ROTATIONS.includes(layout.codeAt(place)) ? 1e-6 : 1);
    const { rows, origins } = constraintRows(layout, from?.u);
    this.origins = origins;
    this.elimination = new Elimination(rows, rank, from?.rest.elimination.pivots);
    this.#patterns = from ? from.rest.#patterns : new Map();

    const { dependent } = this.elimination;
    this.places = new Int32Array(layout.size - dependent.size);
    this.variableAt = new Int32Array(layout.size);
    for (const place of dependent.keys()) this.variableAt[place] = -1;
    let count = 0;
    const number = (supports: number): number => {
      for (let place = 0; place < layout.size; place++) {
        if (held[place] !== supports || this.variableAt[place] < 0) continue;
        this.places[count] = place;
        this.variableAt[place] = count++;
      }
      return count;
    };
    this.freeCount = number(0);
    this.totalCount = number(1);

    this.direct = this.variableAt.slice();
    const turned = layout.turned.flatMap((node) => node.ownDofs.map((_, i) => node.offset + i));
    for (const place of new Set([...dependent.keys(), ...turned])) {
      const row: Row = { terms: new Map(), value: 0 };
      for (const [variable, weight] of globalRow(layout, place).terms) addTo(row, weight, this.variableRow(variable));
      this.rows.set(place, row);
      this.direct[place] = -1;
    }
  }

  /** Whether `T` follows the state. */
  get curved(): boolean {
    return this.layout.constraints.some((constraint) => constraint.linearise);
  }

  /** The variable at a place, in its node's axes, as a sum of independent ones. */
  variableRow(place: number): Row {
    const solved = this.elimination.dependent.get(place) ?? { terms: new Map([[place, 1]]), value: 0 };
    return {
      terms: new Map([...solved.terms].map(([at, weight]) => [this.variableAt[at], weight])),
      value: solved.value,
    };
  }

  /** `T z + offset · g`. A `z` of only the unknowns leaves the supports at zero. */
  expand(z: Float64Array, offset = 0): Float64Array {
    const { direct } = this;
    const u = new Float64Array(direct.length);
    for (let place = 0; place < u.length; place++) {
      const variable = direct[place];
      if (variable >= 0 && variable < z.length) u[place] = z[variable];
    }
    for (const [place, { terms, value }] of this.rows) {
      u[place] = offset * value;
      for (const [variable, weight] of terms) if (variable < z.length) u[place] += weight * z[variable];
    }
    return u;
  }

  /** `Tᵀ f`: the forces on the unknowns, or on the first `count` variables. */
  reduce(force: Float64Array, count = this.freeCount): Float64Array {
    const { direct } = this;
    const z = new Float64Array(count);
    for (let place = 0; place < direct.length; place++) {
      const variable = direct[place];
      if (variable >= 0 && variable < count) z[variable] = force[place];
    }
    for (const [place, { terms }] of this.rows) {
      for (const [variable, weight] of terms) if (variable < count) z[variable] += weight * force[place];
    }
    return z;
  }

  /** The unknowns, or the first `count` variables, of a displacement that meets the constraints. */
  extract(u: Float64Array, count = this.freeCount): Float64Array {
    const variables = this.layout.turn(u.slice(), 'node');
    const z = new Float64Array(count);
    for (let variable = 0; variable < count; variable++) z[variable] = variables[this.places[variable]];
    return z;
  }

  /** What the supports put on the structure, in global axes, given the internal less the applied forces. */
  reactions(residual: Float64Array): Float64Array {
    const z = this.reduce(residual, this.totalCount);
    const reactions = new Float64Array(this.layout.size);
    for (let variable = this.freeCount; variable < z.length; variable++) reactions[this.places[variable]] = z[variable];
    return this.layout.turn(reactions, 'global');
  }

  /** Refuses values of the variables that break an equation which had no unknown left to solve for. */
  checkConsistent(z: Float64Array, offset = 1): void {
    const { elimination, layout } = this;
    elimination.pivots.forEach((pivot, k) => {
      if (pivot >= 0) return;
      const { terms, value } = elimination.reduced[k];
      const supports = [...terms].filter(([place, weight]) => weight !== 0 && this.variableAt[place] >= this.freeCount);
      const parts = [-offset * value, ...supports.map(([place, weight]) => weight * z[this.variableAt[place]])];
      if (Math.abs(parts.reduce((a, b) => a + b)) <= 1e-9 * Math.max(...parts.map(Math.abs))) return;
      const items = [
        ...new Set(elimination.sources(k).map((row) => this.origins[row].label)),
        ...supports.map(([place]) => `the support of ${layout.nodeAt(place).label} in ${layout.codeAt(place)}`),
      ];
      throw invalid(`These contradict one another: ${items.join('; ')}. Remove one, or make their values agree.`);
    });
  }

  /** The pattern of `Tᵀ K T` on the unknowns, or on the first `count` variables. */
  pattern(count = this.freeCount): BlockPattern {
    const pattern = this.#patterns.get(count) ?? this.buildPattern(count);
    this.#patterns.set(count, pattern);
    return pattern;
  }

  private buildPattern(count: number): BlockPattern {
    const { layout, places, direct, rows } = this;
    const blockStart: number[] = [];
    const blockOf = new Int32Array(count);
    for (let variable = 0; variable < count; variable++) {
      if (variable === 0 || layout.nodeOf[places[variable]] !== layout.nodeOf[places[variable - 1]])
        blockStart.push(variable);
      blockOf[variable] = blockStart.length - 1;
    }
    const cliqueStart = [0];
    const blocks: number[] = [];
    const lastClique = new Int32Array(blockStart.length);
    const touch = (variable: number): void => {
      if (variable >= count || lastClique[blockOf[variable]] === cliqueStart.length) return;
      lastClique[blockOf[variable]] = cliqueStart.length;
      blocks.push(blockOf[variable]);
    };
    const { partStart, partDofs } = layout;
    for (let part = 0; part < layout.parts.length; part++) {
      for (let k = partStart[part]; k < partStart[part + 1]; k++) {
        if (direct[partDofs[k]] >= 0) touch(direct[partDofs[k]]);
        else for (const variable of (rows.get(partDofs[k]) as Row).terms.keys()) touch(variable);
      }
      cliqueStart.push(blocks.length);
    }
    return new BlockPattern(Int32Array.from([...blockStart, count]), cliqueStart, blocks);
  }
}
