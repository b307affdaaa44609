import { condense } from '../../../math/dense.js';
import { dot } from '../../../math/vector.js';
import type { Rule } from './rules.js';

/** Coordinates in a parent element. */
export type Coordinates = readonly number[];

/** The shape functions at one point of a parent element. */
export interface ShapePoint {
  readonly at: Coordinates;
  readonly weight: number;
  /** `N[a]` of each node. */
  readonly N: Float64Array;
  /** `∂N[a]/∂ξ[k]` at `a·dimension + k`. */
  readonly dN: Float64Array;
}

/** What defines a shape. */
export interface ShapeDefinition {
  name: string;
  /** The parent coordinates of its nodes in VTK order, corners first. */
  nodes: readonly Coordinates[];
  /** The function that is 1 at `node`, at a point. It must be at most quadratic along each axis. */
  value: (node: Coordinates, at: Coordinates) => number;
  /** The rule for stiffness. */
  rule: Rule;
  /** The rule for mass and loads, if it must be finer. */
  massRule?: Rule;
  /** The shape on its corners alone, if it has more nodes. */
  linear?: ParentShape;
  /** The shape of its faces, and the corners of each: anticlockwise seen from outside, or round a plane shape. */
  faces?: { shape: ParentShape; corners: readonly (readonly number[])[] };
}

type Tables = Record<'points' | 'massPoints' | 'samples' | 'nodePoints', readonly ShapePoint[]> & {
  centre: ShapePoint;
};

/** The mean of some points. */
export function middle(points: readonly Coordinates[]): number[] {
  return points[0].map((_, k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
}

/** A parent element, with its shape functions tabulated once at every point where they are needed. */
export class ParentShape {
  readonly name: string;
  readonly dimension: number;
  readonly nodes: readonly Coordinates[];
  /** The shape on its corners alone. */
  readonly linear: ParentShape;
  /** The shape of its faces. */
  readonly faceShape: ParentShape;
  /** The nodes of each face, in the order of {@link faceShape}. */
  readonly faces: readonly (readonly number[])[];
  #tables: Tables | undefined;
  #recovery: readonly Float64Array[] | undefined;

  constructor(private readonly definition: ShapeDefinition) {
    const { name, nodes, linear, faces } = definition;
    this.name = name;
    this.nodes = nodes;
    this.dimension = nodes[0].length;
    this.linear = linear ?? this;
    this.faceShape = faces?.shape ?? this;
    this.faces = faces?.corners.map((corners) => this.nodesOfFace(corners)) ?? [];
  }

  /** The integration points for stiffness. */
  get points(): readonly ShapePoint[] {
    return this.tables.points;
  }

  /** The integration points for mass and loads. */
  get massPoints(): readonly ShapePoint[] {
    return this.tables.massPoints;
  }

  /** The centre, which has no weight. */
  get centre(): ShapePoint {
    return this.tables.centre;
  }

  /** {@link points}, then {@link centre}: where results are found. */
  get samples(): readonly ShapePoint[] {
    return this.tables.samples;
  }

  /** The points at its nodes. */
  get nodePoints(): readonly ShapePoint[] {
    return this.tables.nodePoints;
  }

  /** For each node, the weights that extrapolate values at {@link points} to it. */
  get recovery(): readonly Float64Array[] {
    this.#recovery ??= this.leastSquares();
    return this.#recovery;
  }

  /** Made on first use, so that a program with no continuum starts sooner. */
  private get tables(): Tables {
    if (this.#tables) return this.#tables;
    const { rule, massRule } = this.definition;
    const tabulate = (points: Rule): ShapePoint[] => points.map(({ at, weight }) => this.pointAt(at, weight));
    const [points, centre] = [tabulate(rule), this.pointAt(middle(this.linear.nodes))];
    const nodePoints = this.nodes.map((at) => this.pointAt(at));
    this.#tables = {
      points,
      centre,
      nodePoints,
      samples: [...points, centre],
      massPoints: massRule ? tabulate(massRule) : points,
    };
    return this.#tables;
  }

  /** The shape functions at a point. */
  values(at: Coordinates): Float64Array {
    return Float64Array.from(this.nodes, (node) => this.definition.value(node, at));
  }

  /** The number of the node at some parent coordinates. */
  nodeAt(at: Coordinates): number {
    return this.nodes.findIndex((node) => node.every((x, k) => x === at[k]));
  }

  /** The same nodes in the order of the mirror image, which turns an inverted element the right way out. */
  mirrored<Item>(nodes: readonly Item[]): Item[] {
    return this.nodes.map(([x, y, ...rest]) => nodes[this.nodeAt([y, x, ...rest])]);
  }

  /** Central differences of any size are exact for a quadratic. */
  private pointAt(at: Coordinates, weight = 0): ShapePoint {
    const { dimension } = this;
    const dN = new Float64Array(this.nodes.length * dimension);
    for (let k = 0; k < dimension; k++) {
      const [ahead, behind] = [0.5, -0.5].map((step) => this.values(at.map((x, i) => (i === k ? x + step : x))));
      for (let a = 0; a < ahead.length; a++) dN[a * dimension + k] = ahead[a] - behind[a];
    }
    return { at, weight, N: this.values(at), dN };
  }

  private nodesOfFace(corners: readonly number[]): number[] {
    const { nodes, linear } = this.faceShape;
    const axes = this.nodes[0].map((_, k) => corners.map((corner) => this.nodes[corner][k]));
    return nodes.map((at) => this.nodeAt(axes.map((coordinates) => dot(linear.values(at), coordinates))));
  }

  /** The best fit by the corners' functions: it passes through the points where a shape's stress is most accurate. */
  private leastSquares(): Float64Array[] {
    const { points, linear } = this;
    if (points.length === 1) return this.nodes.map(() => Float64Array.of(1));
    const n = linear.nodes.length;
    const width = n + points.length;
    const normal = new Float64Array(n * width);
    points.forEach(({ at, weight }, p) => {
      const N = linear.values(at);
      for (let a = 0; a < n; a++) {
        for (let b = 0; b < n; b++) normal[a * width + b] += weight * N[a] * N[b];
        normal[a * width + n + p] = weight * N[a];
      }
    });
    condense(normal, n, width, 0);
    return this.nodes.map((at) => {
      const N = linear.values(at);
      return Float64Array.from(points, (_, p) =>
        N.reduce((sum, value, a) => sum + value * normal[a * width + n + p], 0),
      );
    });
  }
}
