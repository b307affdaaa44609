import {
  Constraint,
  type Displacement,
  type EquationTerm,
  type LinearEquation,
  type NodeMatrix,
} from '../../domain/constraints/Constraint.js';
import type { GeometricForm } from '../../domain/elementState.js';
import type { Node } from '../../domain/Node.js';
import { minus, plus, times, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import type { Face } from './Face.js';
import { positionAt } from './mapping.js';

/** The hub's dof for the even stretch of its edge. */
export const STRETCH = 'stretch';

/** A node's share of an edge: `∫ N dA / A`, and `∫ N r dA / ∫ r² dA`, where `r` runs from the centroid. */
export interface Share {
  node: Node;
  area: number;
  moment: Vec3;
}

/** The centroid of some edges, and each of their nodes' share. */
export function sharesOf(faces: readonly Face[]): { centroid: Vec3; shares: Share[] } {
  const points = faces.flatMap((face) =>
    face.pointAreas().map((area, p) => {
      const point = face.parent.faceShape.massPoints[p];
      return { area, nodes: face.nodes, N: point.N, position: positionAt(face.nodes, point) };
    }),
  );
  const total = points.reduce((sum, { area }) => sum + area, 0);
  const centroid = points.reduce<Vec3>((sum, { position, area }) => plus(sum, position, area / total), [0, 0, 0]);
  const arms = points.map(({ position }) => minus(position, centroid));
  const polar = points.reduce((sum, { area }, p) => sum + area * dot(arms[p], arms[p]), 0);
  const shares = new Map<Node, Share>();
  points.forEach(({ area, nodes, N }, p) => {
    nodes.forEach((node, a) => {
      const share = shares.get(node) ?? { node, area: 0, moment: [0, 0, 0] };
      share.area += (N[a] * area) / total;
      share.moment = plus(share.moment, arms[p], (N[a] * area) / polar);
      shares.set(node, share);
    });
  });
  return { centroid, shares: [...shares.values()] };
}

/**
 * A hub that has the least-squares motion of an edge, and so leaves the edge free to warp and contract. With plane
 * vectors as complex numbers, `u_hub = Σ area · u` and `Σ conj(moment) · (x + u) = (1 + stretch) e^{iθ} Σ conj(moment) · x`.
 * The stretch is a dof of its own, which keeps the factors on the edge's dofs the same at any rotation.
 */
export class EdgeMotion extends Constraint {
  /** The strain per unit of the stretch dof: like the other factors in its equations, so that it is no pivot. */
  private readonly unit: number;

  constructor(
    private readonly hub: Node,
    private readonly shares: readonly Share[],
    private readonly owner: { label: string },
  ) {
    super();
    this.unit = shares.reduce((most, { moment }) => Math.max(most, Math.abs(moment[0]), Math.abs(moment[1])), 0);
  }

  equations(): LinearEquation[] {
    return this.linearise(() => 0);
  }

  override linearise(disp: Displacement): LinearEquation[] {
    const { hub, shares, unit } = this;
    const { rest, along, across, scale } = this.turned(disp);
    const closed = (terms: EquationTerm[], target: number, more: EquationTerm[] = []): LinearEquation => ({
      terms: [...terms, ...more],
      value: terms.reduce((gap, { node, dof, factor }) => gap - factor * disp(node, dof), target),
      axes: 'global',
    });
    const fits = [0, 1].map((i) =>
      closed(
        shares.flatMap(({ node, moment: [x, y] }) => [
          { node, dof: 'ux', factor: i === 0 ? x : -y },
          { node, dof: 'uy', factor: i === 0 ? y : x },
        ]),
        scale * along[i] - rest[i],
        [
          { node: hub, dof: STRETCH, factor: -unit * along[i] },
          { node: hub, dof: 'rz', factor: -scale * across[i] },
        ],
      ),
    );
    const means = ['ux', 'uy'].map((dof) =>
      closed([{ node: hub, dof, factor: 1 }, ...shares.map(({ node, area }) => ({ node, dof, factor: -area }))], 0),
    );
    return [...fits, ...means];
  }

  /** The second derivatives of the first two equations, under their forces. */
  override curvature([first, second]: readonly number[], at: GeometricForm | Displacement): NodeMatrix {
    const { along, across, scale } = this.turned(typeof at === 'function' ? at : () => 0);
    const mixed = at === 'axial' ? 0 : -this.unit * (first * across[0] + second * across[1]);
    const matrix = Float64Array.of(scale * (first * along[0] + second * along[1]), mixed, mixed, 0);
    return { node: this.hub, dofs: ['rz', STRETCH], matrix };
  }

  override get label(): string {
    return `${this.owner.label} (a link to an edge)`;
  }

  /** `Σ conj(moment) · x`, which is 1 unless an imperfection has moved the edge; and that turned by θ and by θ + 90°. */
  private turned(disp: Displacement): Record<'rest' | 'along' | 'across', Vec3> & { scale: number } {
    let rest: Vec3 = [0, 0, 0];
    for (const { node, moment } of this.shares) {
      const [x, y] = minus(node.position, this.hub.position);
      rest = plus(rest, [moment[0] * x + moment[1] * y, moment[0] * y - moment[1] * x, 0]);
    }
    const angle = disp(this.hub, 'rz');
    const along = plus(times(rest, Math.cos(angle)), [-rest[1], rest[0], 0], Math.sin(angle));
    return { rest, along, across: [-along[1], along[0], 0], scale: 1 + this.unit * disp(this.hub, STRETCH) };
  }
}
