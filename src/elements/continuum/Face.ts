import { finite, invalid } from '../../domain/checks.js';
import type { Element } from '../../domain/Element.js';
import { FaceLoad, type FaceLoadOptions } from '../../domain/loads/FaceLoad.js';
import type { Node } from '../../domain/Node.js';
import { triple, unit } from '../../math/vec3.js';
import { areaVector, mapFacePoint, positionAt, takeNodes } from './mapping.js';
import type { ParentShape } from './shapes/ParentShape.js';

/**
 * A face of a solid element, or an edge of a plane one. Searches find them, and an element lists its own in `faces`.
 *
 * @example
 * ```ts
 * for (const [, face] of system.findFacesAlongLine([10, 0], [0, 1])) face.setLoad(100);
 * ```
 */
export class Face {
  /** Its nodes: the corners, then any midside nodes. */
  readonly nodes: readonly Node[];
  /** Its corners, anticlockwise seen from outside. An edge runs anticlockwise round its element. */
  readonly corners: readonly Node[];
  #load: FaceLoad | undefined;

  /** @internal */
  constructor(
    /** The element that it bounds. */
    readonly element: Element & { readonly thickness: number },
    /** @internal The shape of that element. */
    readonly parent: ParentShape,
    private readonly places: readonly number[],
  ) {
    this.nodes = places.map((place) => element.nodes[place]);
    this.corners = this.nodes.slice(0, parent.faceShape.linear.nodes.length);
  }

  /** The undeformed position of its middle. */
  centre(): number[] {
    return positionAt(this.nodes, this.parent.faceShape.centre).slice(0, this.parent.dimension);
  }

  /** The outward unit normal at its middle, undeformed. */
  normal(): number[] {
    takeNodes(this.element.nodes);
    mapFacePoint(this.places, this.parent.faceShape.centre, this.parent.dimension);
    return unit(triple(areaVector, 0)).slice(0, this.parent.dimension);
  }

  /** Its undeformed area. An edge's is its length times the thickness. */
  area(): number {
    return this.pointAreas().reduce((sum, area) => sum + area, 0);
  }

  /**
   * Loads it, per unit area, in place of what this method set before. `normal` pulls outwards; `tangential` acts
   * along an edge, anticlockwise round the element.
   */
  setLoad(normal: number, tangential = 0): void {
    const pressure = 0 - finite(`${this.element.label}: the normal load on a face`, normal);
    this.set(tangential === 0 ? { pressure } : { pressure, shear: tangential });
  }

  /** Lets heat flow in, per unit area, in place of what this method set before. */
  setFlux(inflow: number): void {
    this.set({ flux: finite(`${this.element.label}: the flux through a face`, inflow) });
  }

  /** @internal The area that each of its integration points stands for. */
  pointAreas(): number[] {
    const { faceShape, dimension } = this.parent;
    takeNodes(this.element.nodes);
    return faceShape.massPoints.map(
      (point) => this.element.thickness * point.weight * mapFacePoint(this.places, point, dimension),
    );
  }

  private set(values: Omit<FaceLoadOptions, 'nodes'>): void {
    const { model, label } = this.element;
    if (!model) throw invalid(`${label} is in no system, so its face cannot be loaded. Add it with addElement first.`);
    const [before, load] = [this.#load, new FaceLoad(this.element, { nodes: this.corners, ...values })];
    if (before) model.replaceLoads((other) => (other === before ? [] : [other]));
    model.addLoad(load);
    this.#load = load;
  }
}
