import { checkKeys, invalid } from '../../domain/checks.js';
import type { Constraint } from '../../domain/constraints/Constraint.js';
import { RigidMotion } from '../../domain/constraints/RigidMotion.js';
import { MOTIONS_IN, TRANSLATIONS_IN } from '../../domain/dofs.js';
import { Element, type ElementOptions, type SmallResponse } from '../../domain/Element.js';
import { Node } from '../../domain/Node.js';
import type { ElementResult } from '../../domain/results.js';
import { RigidLink } from '../RigidLink.js';
import { Continuum } from './Continuum.js';
import { EdgeMotion, type Share, STRETCH, sharesOf } from './EdgeMotion.js';
import { Face } from './Face.js';

/**
 * Joins a frame's node to an edge of plane elements, exactly, at large rotation too. The node takes the edge's mean
 * translation and rotation, so its forces arrive as a beam's stresses would, and the edge is not made rigid.
 *
 * @example
 * ```ts
 * system.addElement(new EdgeLink(beamEnd, system.findFacesAlongLine([2, 0], [0, 1])));
 * ```
 */
export class EdgeLink extends Element {
  /** The faces that make the edge. */
  readonly edge: readonly Face[];
  readonly #hub: Node;
  readonly #arm: Element;
  readonly #shares: readonly Share[];

  /**
   * @param node The frame's node. Off the edge's centroid, it is joined to that by a rigid arm.
   * @param edge Faces, or what a search for them gave.
   */
  constructor(node: Node, edge: readonly (Face | readonly [Element, Face])[], options: ElementOptions = {}) {
    const faces = facesOf(edge);
    const { centroid, shares } = sharesOf(faces);
    super([node, ...shares.map((share) => share.node)], TRANSLATIONS_IN[2], options);
    checkKeys(this.label, options, ['id', 'tag']);
    node.request(MOTIONS_IN[2], this);
    this.edge = faces;
    this.#shares = shares;
    this.#hub = new Node(centroid.slice(0, 2));
    this.#arm = new RigidLink(node, this.#hub);
    this.#hub.request(STRETCH, this.#arm);
  }

  /** It has no stiffness: its constraints do the work. */
  update(): void {}

  /** The arm from its node to a hub at the edge's centroid. */
  override parts(): readonly Element[] {
    return [this.#arm];
  }

  /** The hub moves rigidly with the node, and with the edge in the mean. */
  override constraints(): readonly Constraint[] {
    const gone = this.edge.find(({ element }) => element.model !== this.model);
    if (gone) throw invalid(`${this.label} lies on ${gone.element.label}, which is not in the system. Add it.`);
    return [new RigidMotion(this.nodes[0], this.#hub, this), new EdgeMotion(this.#hub, this.#shares, this)];
  }

  /** It reports nothing. */
  override results(): ElementResult {
    return {};
  }

  /** `edgeLink`. */
  override get type(): string {
    return 'edgeLink';
  }

  /** Linear. */
  override get response(): SmallResponse {
    return 'linear';
  }
}

function facesOf(edge: readonly (Face | readonly [Element, Face])[]): Face[] {
  const faces = [
    ...new Set<unknown>(Array.isArray(edge) ? edge.map((item) => (Array.isArray(item) ? item[1] : item)) : []),
  ];
  if (faces.length === 0 || !faces.every((face) => face instanceof Face))
    throw invalid('An edge link needs one or more faces. Give what findFacesAlongLine finds.');
  for (const { element, parent } of faces) {
    if (!(element instanceof Continuum) || parent.dimension !== 2) {
      throw invalid(
        `An edge link cannot hold ${element.label}, which is no plane stress or plane strain element. Join a solid with RigidLinks.`,
      );
    }
  }
  return faces;
}
