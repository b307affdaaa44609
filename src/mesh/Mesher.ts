import { checkKeys, invalid, notNegative, vector } from '../domain/checks.js';
import type { Element } from '../domain/Element.js';
import { boundsOf } from '../domain/geometry.js';
import { Model } from '../domain/Model.js';
import { Node } from '../domain/Node.js';
import { PurlinError } from '../math/PurlinError.js';
import { distance, plus, type Vec3 } from '../math/vec3.js';
import { coincidentPairs, unmatchedFace } from './seams.js';

/** The most elements that one call may make. */
const MOST_ELEMENTS = 2_000_000;

/** New nodes, and the elements on them. */
export interface Mesh<Kind extends Element = Element> {
  /** The nodes. */
  nodes: Node[];
  /** The elements. */
  elements: Kind[];
}

/** What all meshers share: a region that can be shifted, meshed into a system, and tied to another. */
export abstract class Mesher {
  readonly #system: Model;
  #offset: Vec3 = [0, 0, 0];
  #made: Mesh = { nodes: [], elements: [] };

  constructor(
    system: Model,
    /** The number of coordinates that its nodes have. */
    readonly dimension: number,
  ) {
    if (!(system instanceof Model)) throw invalid('A mesher takes the system to fill, and then its points.');
    this.#system = system;
  }

  /** Moves the region for the meshes still to be made; those already made stay. Shifts add up. */
  shift(...by: number[]): this {
    const offset = vector('A shift', by.flat());
    if (offset.slice(this.dimension).some((x) => x !== 0))
      throw invalid(`A shift by [${by.join(', ')}] leaves the model's axes. Give ${this.dimension} numbers.`);
    this.#offset = plus(this.#offset, offset);
    return this;
  }

  /**
   * Makes the other mesher's nodes follow those of this one that they coincide with, and returns how many do. A mesher
   * tied to itself joins its own meshes. `tol` defaults to a millionth of the size of both.
   */
  tie(other: Mesher, options: { tol?: number } = {}): number {
    checkKeys('tie', options, ['tol']);
    if (!(other instanceof Mesher) || other.#system !== this.#system)
      throw invalid('tie takes another mesher of the same system.');
    const [own, others] = [this.#made, other.#made];
    const tol = notNegative('tol', options.tol ?? 1e-6 * distance(...boundsOf(own.nodes.concat(others.nodes))));
    const pairs = coincidentPairs(own.nodes, others.nodes, tol);
    if (pairs.length === 0)
      throw invalid('The meshes to tie have no node in common. Mesh both first, and check their points and shifts.');
    for (const [lead, follower] of pairs)
      if (lead.getLead() !== follower.getLead()) follower.getLead().makeFollower(lead);
    const face = unmatchedFace(own.elements, others.elements, new Set(pairs.map(([lead]) => lead.getLead())));
    if (face) {
      this.#system.warn(
        `The tied meshes do not match near (${face.centre().join(', ')}), so the seam can open between the tied nodes. Give both the same divisions and shapes there.`,
      );
    }
    return new Set(pairs.map(([, follower]) => follower)).size;
  }

  /** @internal Refuses a mesh that is past the limit, or whose elements would share an id. */
  protected checkRequest(elements: number, options: object): void {
    if (elements > MOST_ELEMENTS)
      throw new PurlinError(
        'too-large',
        `${elements} elements are more than a mesher's limit of ${MOST_ELEMENTS}. Use fewer divisions.`,
      );
    if (typeof options !== 'object' || options === null)
      throw invalid("A mesh needs its elements' options, after its divisions.");
    if ('id' in options) throw invalid('The elements of a mesh cannot share an id. Give them a tag.');
  }

  /** @internal A new node at a point of the region. */
  protected nodeAt(point: Readonly<Vec3>): Node {
    return new Node(plus(point, this.#offset).slice(0, this.dimension));
  }

  /** @internal Adds a finished mesh to the system. */
  protected deliver<Kind extends Element>({ nodes, elements }: Mesh<Kind>): Mesh<Kind> {
    this.#system.addNode(nodes);
    this.#system.addElement(elements);
    this.#made = { nodes: this.#made.nodes.concat(nodes), elements: this.#made.elements.concat(elements) };
    return { nodes, elements };
  }
}

/** A point of exactly `dimension` finite coordinates. */
export function pointIn(dimension: number, what: string, point: unknown): Vec3 {
  const coordinates = point as ArrayLike<number>;
  if (coordinates?.length !== dimension) throw invalid(`${what} must be a list of ${dimension} numbers.`);
  return vector(what, coordinates);
}
