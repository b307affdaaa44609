import { count, invalid } from '../domain/checks.js';
import type { Element } from '../domain/Element.js';
import type { Model } from '../domain/Model.js';
import type { Node } from '../domain/Node.js';
import { distance } from '../math/vec3.js';
import { type Mesh, Mesher, pointIn } from './Mesher.js';
import { type Path, spline } from './spline.js';

/**
 * Lays frames, trusses or other two-node elements along a spline through some points. Two points give a straight line
 * and three a parabola. If the last point is the first, the curve is a closed ring.
 *
 * @example
 * ```ts
 * const arch = new CurveMesher(system, [[0, 0], [10, 4], [20, 0]]).mesh(16, Frame, { material, section });
 * ```
 */
export class CurveMesher extends Mesher {
  readonly #path: Path;
  readonly #closed: boolean;

  constructor(system: Model, points: readonly ArrayLike<number>[]) {
    super(system, points?.[0]?.length);
    if (!(points?.length >= 2 && this.dimension >= 1)) throw invalid('A curve needs a list of two or more points.');
    const through = points.map((point, i) => pointIn(this.dimension, `Point ${i + 1} of the curve`, point));
    const gaps = through.slice(1).map((point, i) => distance(point, through[i]));
    const tiny = 1e-12 * gaps.reduce((sum, gap) => sum + gap);
    const twice = gaps.findIndex((gap) => gap <= tiny);
    if (twice >= 0) throw invalid(`Points ${twice + 1} and ${twice + 2} of the curve coincide. Leave one out.`);
    this.#closed = distance(through[0], through[gaps.length]) <= tiny;
    if (this.#closed && gaps.length < 3) throw invalid('A closed curve needs three or more different points.');
    this.#path = spline(through, this.#closed);
  }

  /** Adds elements that take equal lengths of the curve, each made as `new kind(a, b, options)`, and their nodes in order. */
  mesh<Kind extends Element, Options extends object>(
    divisions: number,
    kind: new (a: Node, b: Node, options: Options) => Kind,
    options: NoInfer<Options>,
  ): Mesh<Kind> {
    if (typeof kind !== 'function') throw invalid('A curve is meshed with a class of element, such as Frame or Truss.');
    this.checkRequest(count("A curve's divisions", divisions, this.#closed ? 3 : 1), options);
    const length = this.#closed ? divisions : divisions + 1;
    const nodes = Array.from({ length }, (_, i) => this.nodeAt(this.#path(i / divisions)));
    const elements = nodes.slice(0, divisions).map((node, i) => new kind(node, nodes[(i + 1) % length], options));
    return this.deliver({ nodes, elements });
  }
}
