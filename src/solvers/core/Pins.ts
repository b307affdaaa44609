import type { DofMap } from '../../domain/DofMap.js';
import { ROTATIONS } from '../../domain/dofs.js';
import { symmetricEigen } from '../../math/eigen/symmetricEigen.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import type { Factor } from '../../math/sparse/Factor.js';
import { addScaled, dot, maxAbs, norm, scale } from '../../math/vector.js';
import { MechanismError } from './MechanismError.js';
import { nullVector } from './singularity.js';

/** Some of one node's rotations, and the directions among them that nothing resists. */
interface NodePin {
  equations: number[];
  directions: Float64Array[];
  /** With a shared spin held at this node: all that is held here, once the directions follow the state. */
  span?: Float64Array[];
  /** What was last put on those directions. */
  stiffness: number;
}

/** Up to this many shared spins are taken out of a solution whole; more are each held at one node. */
const MAX_SPINS = 64;

/**
 * Rotations that nothing resists, which are held at zero unless they are loaded: those of one node, as at a joint
 * where every member is pinned, and spins that several nodes share. A motion that moves any point is never one.
 */
export class Pins {
  private readonly nodes: NodePin[] = [];
  /** One equation of each shared spin, and its row before it was held. */
  private readonly held = new Map<number, [column: number, value: number][]>();
  private readonly spins: Float64Array[] = [];
  /** The stiffness that stands on the diagonal for each held direction. It touches nothing else. */
  private stiffness = 1;
  private readonly turns: Uint8Array;

  /** Finds the rotations of single nodes that a matrix does not resist. */
  constructor(
    private readonly map: DofMap,
    matrix: BlockMatrix,
  ) {
    const { layout, places } = map;
    this.turns = new Uint8Array(matrix.size);
    if (!layout.nodeDofs.some((dofs) => dofs.some((dof) => dof[0] === 'r'))) return;
    for (let i = 0; i < matrix.size; i++) this.turns[i] = Number(ROTATIONS.includes(layout.codeAt(places[i])));
    const anchored = map.rows.size > 0 ? this.anchor(matrix.clone()) : matrix;
    const { blockCount, blockStart } = matrix.pattern;
    for (let block = 0; block < blockCount; block++) {
      const equations: number[] = [];
      for (let i = blockStart[block]; i < blockStart[block + 1]; i++) if (this.turns[i]) equations.push(i);
      const directions = equations.length > 0 ? softDirections(blockOf(anchored, equations), equations.length) : [];
      if (directions.length > 0) this.nodes.push({ equations, directions, stiffness: 0 });
    }
    this.stiffness = maxAbs(matrix.diagonal()) || 1;
  }

  /** The factor by which holding has multiplied a determinant. */
  get determinant(): number {
    return this.nodes.reduce(
      (product, pin) => product * pin.stiffness ** pin.directions.length,
      this.stiffness ** this.held.size,
    );
  }

  /** Looks for spins that several nodes share, in a matrix already held by {@link apply}. Spoils `factor`. */
  findShared(matrix: BlockMatrix, factor: Factor): boolean {
    if (!this.turns.includes(1)) return false;
    const turning = this.anchor(matrix.clone());
    turning.isolate((i) => !this.turns[i], 1);
    const { held } = factor.factorise(turning, 1e-10);
    for (const equation of held) {
      this.held.set(equation, []);
      if (held.length <= MAX_SPINS) appendOrthonormal(this.spins, nullVector(turning, factor, equation));
    }
    matrix.forEachLower((i, j, at) => {
      this.held.get(i)?.push([j, matrix.values[at]]);
      if (i !== j) this.held.get(j)?.push([i, matrix.values[at]]);
    });
    matrix.isolate((i) => this.held.has(i), this.stiffness);
    return held.length > 0;
  }

  /**
   * Holds the rotations in a matrix. With `follow`, a direction that has turned with its member is found again first.
   * Use a `stiffness` of 0 to take them out of a mass or geometric matrix.
   */
  apply(matrix: BlockMatrix, { follow = false, stiffness = this.stiffness } = {}): BlockMatrix {
    const whole = new Set(this.held.keys());
    for (const pin of this.nodes) {
      const { equations } = pin;
      const n = equations.length;
      if (pin.directions.length === n) {
        pin.stiffness = stiffness;
        for (const equation of equations) whole.add(equation);
        continue;
      }
      const block = blockOf(matrix, equations);
      if (follow) pin.directions = softDirections(block, n, pin.directions.length);
      const shared = follow ? equations.filter((i) => this.held.has(i)) : [];
      pin.span = shared.length > 0 ? [...pin.directions] : undefined;
      // A spin that carries a torque would slip past one held equation, by way of the node's free directions.
      for (const i of shared)
        if (pin.span && pin.span.length < n)
          appendOrthonormal(
            pin.span,
            Float64Array.from(equations, (j) => Number(i === j)),
          );
      if (pin.span?.length === n) for (const equation of equations) whole.add(equation);
      const k = stiffness && maxAbs(block) * (pin.span && pin.span.length < n ? 1e4 : 1);
      pin.stiffness = k;
      for (const d of pin.directions)
        matrix.add(
          equations,
          n,
          block.map((_, at) => k * d[Math.floor(at / n)] * d[at % n]),
        );
    }
    if (whole.size > 0) matrix.isolate((i) => whole.has(i), stiffness);
    return matrix;
  }

  /** Takes the held rotations out of a force or displacement vector, in place. Returns it. */
  project(vector: Float64Array): Float64Array {
    for (const { equations, directions, span } of this.nodes) {
      for (const direction of span ?? directions) {
        const along = dot(
          direction,
          equations.map((i) => vector[i]),
        );
        for (const [k, i] of equations.entries()) vector[i] -= along * direction[k];
      }
    }
    for (const equation of this.held.keys()) vector[equation] = 0;
    return vector;
  }

  /** Refuses a load `b` that works on a held rotation, given its solution `x`; then centres shared spins on zero. */
  settle(b: Float64Array, x: Float64Array): void {
    if (this.nodes.length + this.held.size === 0) return;
    const { layout } = this.map;
    const negligible = 1e-10 * maxAbs(b.map((value, i) => value * (this.turns[i] ? 1 : layout.extent)));
    const loaded = (motion: Float64Array): MechanismError =>
      new MechanismError(layout, this.map.expand(motion), 'A moment acts on a rotation that nothing resists');
    const motion = new Float64Array(b.length);
    for (const { equations, directions } of this.nodes) {
      const direction = directions.find(
        (d) =>
          Math.abs(
            dot(
              d,
              equations.map((i) => b[i]),
            ),
          ) > negligible,
      );
      if (!direction) continue;
      for (const [k, i] of equations.entries()) motion[i] = direction[k];
      throw loaded(motion);
    }
    for (const [equation, row] of this.held) {
      const terms = row.map(([column, value]) => value * x[column]);
      if (Math.abs(terms.reduce((sum, term) => sum - term, b[equation])) <= negligible + 1e-8 * maxAbs(terms)) continue;
      motion[equation] = this.spins.length > 0 ? 0 : 1;
      for (const spin of this.spins) addScaled(motion, dot(spin, b), spin);
      throw loaded(motion);
    }
    for (const spin of this.spins) addScaled(x, -dot(spin, x), spin);
  }

  /** Stiffens every translation that a rotation causes through a constraint, so that only pure rotations stay free. */
  private anchor(matrix: BlockMatrix): BlockMatrix {
    const { layout, rows } = this.map;
    const diagonal = matrix.diagonal();
    for (const [place, { terms }] of rows) {
      if (ROTATIONS.includes(layout.codeAt(place))) continue;
      const levers = [...terms].filter(
        ([variable, weight]) => this.turns[variable] && Math.abs(weight) > 1e-13 * layout.extent,
      );
      const [equations, t] = [levers.map(([variable]) => variable), levers.map(([, weight]) => weight)];
      const k = (maxAbs(equations.map((i) => diagonal[i])) || 1) / dot(t, t);
      matrix.add(equations, t.length, Float64Array.from(t.flatMap((a) => t.map((b) => k * a * b))));
    }
    return matrix;
  }
}

/** The symmetric part of a matrix on some equations of one node. */
function blockOf({ pattern, values }: BlockMatrix, equations: readonly number[]): Float64Array {
  const n = equations.length;
  const block = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    const diagonal = pattern.diagonalAt(equations[i]);
    for (let j = 0; j < n; j++) block[i * n + j] = values[diagonal + equations[j] - equations[i]];
  }
  return block;
}

/** The directions in which a small matrix has no stiffness, judged against its diagonal; or the `count` softest. */
function softDirections(a: Float64Array, n: number, count?: number): Float64Array[] {
  if (count === undefined && plainlyStiff(a, n)) return [];
  const largest = maxAbs(a);
  const scales: number[] = [];
  for (let i = 0; i < n; i++) {
    const entry = Math.abs(a[i * (n + 1)]);
    scales.push(count === undefined && entry > 1e-24 * largest ? entry ** -0.5 : (largest || 1) ** -0.5);
  }
  const scaled = a.map((value, at) => value * scales[Math.floor(at / n)] * scales[at % n]);
  const { values, vectors } = symmetricEigen(scaled, n);
  const order = scales.map((_, k) => k).sort((p, q) => Math.abs(values[p]) - Math.abs(values[q]));
  const directions: Float64Array[] = [];
  for (const k of count === undefined ? order.filter((p) => Math.abs(values[p]) < 1e-12) : order.slice(0, count)) {
    appendOrthonormal(
      directions,
      vectors.slice(k * n, (k + 1) * n).map((value, i) => value * scales[i]),
    );
  }
  return directions;
}

/** Whether a matrix, scaled by its diagonal, is diagonally dominant: the quick answer for nearly every node. */
function plainlyStiff(a: Float64Array, n: number): boolean {
  for (let i = 0; i < n; i++) {
    let coupling = 0;
    for (let j = 0; j < n; j++) {
      if (!(a[i * (n + 1)] > 1e-24 * a[j * (n + 1)])) return false;
      if (j !== i) coupling += Math.abs(a[i * n + j]) / Math.sqrt(a[i * (n + 1)] * a[j * (n + 1)]);
    }
    if (!(coupling < 1 - 1e-6)) return false;
  }
  return true;
}

function appendOrthonormal(basis: Float64Array[], vector: Float64Array): void {
  for (const other of basis) addScaled(vector, -dot(other, vector), other);
  basis.push(scale(vector, 1 / norm(vector)));
}
