import { blame, checkKeys, invalid, positive } from '../../domain/checks.js';
import type { Dof } from '../../domain/dofs.js';
import type { ElementOptions } from '../../domain/Element.js';
import type { Material } from '../../domain/Material.js';
import type { Node } from '../../domain/Node.js';
import { MaterialElement } from '../MaterialElement.js';
import { Face } from './Face.js';
import { checkGeometry, positionAt, signedSize } from './mapping.js';
import { type ContinuumType, shapeFor } from './shapes/catalogue.js';
import type { ParentShape } from './shapes/ParentShape.js';

/** The options that plane, solid and heat elements share. */
export interface IsoparametricOptions extends ElementOptions {
  /** Its shape. Without it, the one that has this many nodes in this many dimensions. */
  type?: ContinuumType;
  /** Its material. */
  material: Material;
  /** A plane element's thickness. Plane stress needs it; plane strain and conduction default to 1. */
  thickness?: number;
}

/** The keys of {@link IsoparametricOptions}. */
export const ISOPARAMETRIC_KEYS = ['id', 'tag', 'type', 'material', 'thickness'];

/** An element of any plane or solid shape, with its nodes in VTK order: what `Continuum` and `Conductor` share. */
export abstract class Isoparametric<
  Options extends IsoparametricOptions = IsoparametricOptions,
> extends MaterialElement<Options> {
  /** @internal */
  readonly parent: ParentShape;
  #faces: readonly Face[] | undefined;

  constructor(nodes: readonly Node[], dofs: readonly Dof[], options: Options) {
    if (!Array.isArray(nodes)) throw invalid('A plane or solid element takes a list of nodes, and then its options.');
    super([...nodes], dofs, options);
    try {
      this.parent = shapeFor(nodes, options?.type);
      checkGeometry(nodes, this.parent);
    } catch (error) {
      throw blame(this.label, error);
    }
  }

  /** A plane element's thickness; 1 for a solid. */
  get thickness(): number {
    return this.given.thickness ?? 1;
  }
  set thickness(thickness: number) {
    this.modify({ thickness } as Partial<Options>);
  }

  /** Its faces; in a plane, its edges. */
  get faces(): readonly Face[] {
    this.#faces ??= this.parent.faces.map((places) => new Face(this, this.parent, places));
    return this.#faces;
  }

  /** Its undeformed volume, the thickness included. */
  override volume(): number {
    return this.thickness * signedSize(this.nodes, this.parent);
  }

  /** The name of its shape, such as `quad8`. */
  override get type(): string {
    return this.parent?.name ?? 'continuum';
  }

  /** The name of its shape. */
  override get shape(): string {
    return this.parent.name;
  }

  /** @internal The keys that its options may have. */
  protected abstract get keys(): readonly string[];

  /** @internal */
  protected check(): void {
    const { thickness, type } = this.given;
    checkKeys('It', this.given, this.keys);
    if (type !== undefined) shapeFor(this.nodes, type);
    if (thickness !== undefined && this.parent.dimension === 3)
      throw invalid('A solid has no thickness. Leave it out.');
    if (thickness !== undefined) positive('Its thickness', thickness);
  }

  /** @internal The undeformed position of an integration point. */
  protected pointPosition(index: number): number[] {
    return positionAt(this.nodes, this.parent.points[index]).slice(0, this.parent.dimension);
  }

  /** @internal Lists of values at the integration points, extrapolated to each node. */
  protected recover(atPoints: readonly (readonly number[])[]): number[][] {
    return this.parent.recovery.map((weights) =>
      atPoints[0].map((_, c) => {
        let sum = 0;
        for (let p = 0; p < weights.length; p++) sum += weights[p] * atPoints[p][c];
        return sum;
      }),
    );
  }
}

/** Named values at each node, as a list for each name. */
export function byName(atNodes: readonly Record<string, number>[]): Record<string, number[]> {
  const lists: Record<string, number[]> = {};
  for (const name in atNodes[0]) lists[name] = atNodes.map((values) => values[name]);
  return lists;
}
