import type { Vec3 } from '../../math/vec3.js';
import { blame, checkKeys, finite, invalid, vector } from '../checks.js';
import type { Element } from '../Element.js';
import type { Node } from '../Node.js';
import { ElementLoad } from './Load.js';

/** The options of a {@link FaceLoad}. Values are per unit of undeformed area, which in a plane includes the thickness. */
export interface FaceLoadOptions {
  /** The face's corners, in any order: two in a plane. Its midside nodes may be listed too. */
  nodes: readonly Node[];
  /** A force in global axes. */
  traction?: ArrayLike<number>;
  /** A pressure, positive inwards. */
  pressure?: number;
  /** A force along the edge of a plane element, positive anticlockwise round the element. */
  shear?: number;
  /** Heat that flows in. */
  flux?: number;
}

type Faced = Element & { faces?: readonly Record<'nodes' | 'corners', readonly Node[]>[] };

/** A uniform load on one of an element's `faces`: `new FaceLoad(panel, { nodes: [b, c], pressure: 5e3 })`. */
export class FaceLoad extends ElementLoad {
  /** The face's corners. */
  readonly nodes: readonly Node[];
  /** The face's place in the element's `faces`. */
  readonly faceIndex: number;
  /** The force in global axes. */
  readonly traction: Readonly<Vec3>;
  /** The pressure, positive inwards. */
  readonly pressure: number;
  /** The force along an edge, positive anticlockwise round the element. */
  readonly shear: number;
  /** The heat that flows in. */
  readonly flux: number;
  /** Whether it is a flux, not a force. */
  readonly thermal: boolean;

  constructor(element: Element, options: FaceLoadOptions) {
    super(element);
    try {
      checkKeys('A face load', options, ['nodes', 'traction', 'pressure', 'shear', 'flux']);
      const { nodes, traction, pressure, shear, flux } = options;
      [this.faceIndex, this.nodes] = findFace(element, nodes);
      this.traction = vector("A face load's traction", traction ?? [0]);
      this.pressure = finite("A face load's pressure", pressure ?? 0);
      this.shear = finite("A face load's shear", shear ?? 0);
      this.flux = finite("A face load's flux", flux ?? 0);
      this.thermal = flux !== undefined;
      if (this.thermal === ((traction ?? pressure ?? shear) !== undefined))
        throw invalid('A face load needs either a force (traction, pressure, shear) or a flux.');
      if (this.thermal !== element.dofsAt(0).includes('T') && !element.accepts?.(this)) {
        throw invalid(
          this.thermal
            ? 'It conducts no heat, so it takes no flux. Put the flux on a heat element.'
            : 'It only conducts heat, so it takes no force. Give a flux.',
        );
      }
      const { dimension } = element.nodes[0];
      if (dimension === 2 && this.traction[2] !== 0)
        throw invalid('A traction along Z leaves the plane XY, where the model has no dofs. Make it 0.');
      if (dimension === 3 && this.shear !== 0)
        throw invalid("A shear has no one direction on a solid's face. Give a traction.");
    } catch (error) {
      throw blame(element?.label ?? 'A face load', error);
    }
  }
}

function findFace(element: Faced, nodes: readonly Node[]): [index: number, corners: readonly Node[]] {
  const faces = element?.faces;
  if (!faces) throw invalid('It has no faces to load. A face load needs a plane or solid element.');
  const given: readonly Node[] = Array.isArray(nodes) ? nodes : [];
  const index = faces.findIndex(
    (face) => face.corners.every((node) => given.includes(node)) && given.every((node) => face.nodes.includes(node)),
  );
  if (index >= 0) return [index, faces[index].corners];
  const list = (some: readonly Node[]): string => `[${some.map((node) => node?.id ?? node).join(', ')}]`;
  throw invalid(
    `The nodes ${list(given)} are not the corners of one of its faces. Use one of: ${faces.map(({ corners }) => list(corners)).join(', ')}.`,
  );
}
