import { positive } from '../../domain/checks.js';
import type { SmallResponse } from '../../domain/Element.js';
import type { ElementState, ResultQuery } from '../../domain/elementState.js';
import { FaceLoad } from '../../domain/loads/FaceLoad.js';
import { HeatSource } from '../../domain/loads/HeatSource.js';
import type { Load } from '../../domain/loads/Load.js';
import type { Node } from '../../domain/Node.js';
import type { ElementResult } from '../../domain/results.js';
import { takeBodyLoad, takeFaceLoad } from './distributedLoads.js';
import { byName, ISOPARAMETRIC_KEYS, Isoparametric, type IsoparametricOptions } from './Isoparametric.js';
import { mirror } from './integrands.js';
import { gradients, mapPoint, takeNodes } from './mapping.js';
import type { ShapePoint } from './shapes/ParentShape.js';

const DOFS = ['T'];
const ONE = [1];
const slope = new Float64Array(3);

/**
 * Steady conduction on the `T` dof, over any plane or solid shape: a model file's element with `field: "heat"`.
 *
 * @example
 * ```ts
 * const wall = new Conductor([a, b, c, d], { material: new Material({ k: 1.4 }), thickness: 1 });
 * ```
 */
export class Conductor extends Isoparametric {
  constructor(nodes: readonly Node[], options: IsoparametricOptions) {
    super(nodes, DOFS, options);
    this.prepare();
  }

  /** The heat that flows in at its nodes, and its conductance `∫ k ∇Nₐ·∇Nᵦ dV`. */
  update({ u, force, stiffness, needsStiffness, loads, loadFactor }: ElementState): void {
    const { parent, thickness } = this;
    const { dimension } = parent;
    const conductance = this.material.k * thickness;
    const n = u.length;
    takeNodes(this.nodes);
    for (const point of parent.points) {
      const weight = conductance * point.weight * findSlope(u, point, dimension);
      for (let a = 0; a < n; a++) {
        for (let i = 0; i < dimension; i++) {
          const flow = weight * gradients[a * dimension + i];
          force[a] += flow * slope[i];
          if (needsStiffness)
            for (let b = a; b < n; b++) stiffness.data[a * n + b] += flow * gradients[b * dimension + i];
        }
      }
    }
    if (needsStiffness) mirror(stiffness.data, n, n);
    for (const { load, factor } of loads) {
      const scale = loadFactor * factor * thickness;
      if (load instanceof FaceLoad) takeFaceLoad(force, parent, load, scale);
      if (load instanceof HeatSource) takeBodyLoad(force, parent, ONE, scale * load.power);
    }
  }

  /** It has none. */
  override geometricStiffness(): void {}

  /** It takes a flux through its faces, and a source. */
  override accepts(load: Load): boolean {
    return load instanceof HeatSource || (load instanceof FaceLoad && load.thermal);
  }

  /** The temperature `gradient` at its centre. The flux is `−k` times that. */
  override results(query: ResultQuery): ElementResult {
    return { gradient: named(this.slopes(query, [this.parent.centre])[0]) };
  }

  /** The `gradient` at each integration point in the present state, with its `position`. */
  integrationPoints(): (ElementResult & { position: number[] })[] {
    const slopes = this.slopes(this.query(), this.parent.points);
    return slopes.map((values, i) => ({ position: this.pointPosition(i), gradient: named(values) }));
  }

  /** The gradient, extrapolated from the integration points to its nodes. */
  override nodalValues(query: ResultQuery): Record<string, number[]> {
    return byName(this.recover(this.slopes(query, this.parent.points)).map(named));
  }

  /** Linear. */
  override get response(): SmallResponse {
    return this.update === Conductor.prototype.update ? 'linear' : 'general';
  }

  /** @internal */
  protected get keys(): readonly string[] {
    return ISOPARAMETRIC_KEYS;
  }

  /** @internal */
  protected rebuild(): void {
    positive('Its conductivity', this.material.k);
  }

  private slopes(query: ResultQuery, points: readonly ShapePoint[]): number[][] {
    const { u } = query.stateOf(this);
    takeNodes(this.nodes);
    return points.map((point) => {
      findSlope(u, point, this.parent.dimension);
      return [...slope];
    });
  }
}

/** Fills `slope` with `∇T` at a point, and returns the volume ratio there. */
function findSlope(T: Float64Array, point: ShapePoint, dimension: number): number {
  const ratio = mapPoint(point, dimension);
  slope[0] = slope[1] = slope[2] = 0;
  for (let a = 1; a < T.length; a++) {
    for (let i = 0; i < dimension; i++) slope[i] += (T[a] - T[0]) * gradients[a * dimension + i];
  }
  return ratio;
}

function named([qx, qy, qz]: readonly number[]): Record<string, number> {
  return { qx, qy, qz };
}
