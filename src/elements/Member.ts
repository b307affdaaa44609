import ndarray from 'ndarray';
import { invalid } from '../domain/checks.js';
import { MOTIONS } from '../domain/dofs.js';
import type { ElementOptions } from '../domain/Element.js';
import { newWorkspace } from '../domain/Evaluator.js';
import type { FactoredLoad, Matrix } from '../domain/elementState.js';
import { ElementLoad, type Load } from '../domain/loads/Load.js';
import type { Material } from '../domain/Material.js';
import type { Properties } from '../domain/Properties.js';
import type { SectionForces } from '../domain/results.js';
import { Section } from '../domain/Section.js';
import {
  type Axes,
  axesFrom,
  distance,
  magnitude,
  minus,
  plus,
  times,
  toLocal,
  triple,
  unit,
  type Vec3,
} from '../math/vec3.js';
import { MaterialElement } from './MaterialElement.js';

/** The options that frames and trusses share. */
export interface MemberOptions extends ElementOptions {
  /** Its material. */
  material: Material;
  /** Its section. */
  section: Section;
  /** The temperature at which the material's curves are read. It causes no strain. */
  temperature?: number;
}

/** What the nodes put on the ends of a member, in its local axes. */
export interface EndForces {
  /** At its first node. In tension `Fx` is negative. */
  start: SectionForces;
  /** At its second node. */
  end: SectionForces;
}

/** The keys of {@link MemberOptions}. */
export const MEMBER_KEYS = ['id', 'tag', 'material', 'section', 'temperature'];

/** The six forces from place `at` of a list. */
export function sectionForces(f: ArrayLike<number>, at = 0): SectionForces {
  return { Fx: f[at], Fy: f[at + 1], Fz: f[at + 2], Mx: f[at + 3], My: f[at + 4], Mz: f[at + 5] };
}

/** The default local y of a member along the unit vector `x`: `Z × x`, or global Y for a member along Z. */
export function defaultY(x: Readonly<Vec3>): Vec3 {
  return x[0] * x[0] + x[1] * x[1] > 1e-12 ? [-x[1], x[0], 0] : [0, 1, 0];
}

/** A straight two-node element with a material and a section: what `Frame` and `Truss` share. */
export abstract class Member<Options extends MemberOptions = MemberOptions> extends MaterialElement<Options> {
  /** Its section. */
  get section(): Section {
    return this.given.section;
  }
  set section(section: Section) {
    this.modify({ section } as Partial<Options>);
  }

  /** The distance between its nodes. */
  get length(): number {
    return distance(this.nodes[0].position, this.nodes[1].position);
  }

  /** The positions of its two nodes. */
  endpoints(): [number[], number[]] {
    return [this.nodes[0].getPos(), this.nodes[1].getPos()];
  }

  /** The point halfway between its nodes. */
  midpoint(): number[] {
    const [a, b] = this.nodes;
    return times(plus(a.position, b.position), 0.5).slice(0, a.dimension);
  }

  /** Its unit vectors x, y and z, in global components. */
  localAxes(): Axes {
    const x = unit(minus(this.nodes[1].position, this.nodes[0].position));
    return axesFrom(x, defaultY(x)) as Axes;
  }

  /** `R` in `local = R · global`, for its displacements and forces. */
  abstract transformation(): Matrix;

  /** Its stiffness at rest in local axes, with releases applied. */
  abstract localStiffness(): Matrix;

  /** Its stiffness at rest in global axes, with releases applied. */
  globalStiffness(): Matrix {
    const { data, shape } = this.atRest([]).stiffness;
    return ndarray(data, shape);
  }

  /** Its axial force at mid-length in the present state; tension is positive. */
  abstract axialForce(): number;

  /** What the nodes put on its ends in the present state. */
  abstract endForces(): EndForces;

  /** The end forces that one load on this member causes while both nodes are held. */
  fixedEndForces(load: Load): EndForces {
    if (!this.accepts?.(load) || (load instanceof ElementLoad && load.element !== this)) {
      throw invalid(`${this.label} does not carry this ${load?.constructor.name}. Give a load made for it.`);
    }
    return this.inLocalAxes(this.atRest([{ load, factor: 1 }]).force, this.localAxes());
  }

  /** Its area times its length. */
  override volume(): number {
    return this.section.A * this.length;
  }

  /** @internal */
  override get properties(): readonly Properties<object>[] {
    return [this.material, this.section];
  }

  /** @internal The material at this member's temperature. */
  protected get law(): Material {
    const { material, temperature } = this.given;
    return temperature === undefined ? material : material.at(temperature);
  }

  /** @internal */
  protected check(): void {
    if (!(this.section instanceof Section)) throw invalid('It needs a section. Give one made with new Section().');
    const { 0: a, 1: b } = this.nodes;
    if (this.length > 1e-13 * magnitude(a.position)) return;
    throw invalid(
      `It has zero length: ${a.label} and ${b.label} coincide. Move one, or join them with a spring or a tie.`,
    );
  }

  /** @internal Its nodal forces as end forces along `axes`. */
  protected inLocalAxes(force: Float64Array, axes: Axes): EndForces {
    const dofs = this.dofsAt(0);
    const [start, end] = [0, dofs.length].map((at) => {
      const six = MOTIONS.map((dof) => (dofs.includes(dof) ? force[at + dofs.indexOf(dof)] : 0));
      return sectionForces([...toLocal(axes, triple(six, 0)), ...toLocal(axes, triple(six, 3))]);
    });
    return { start, end };
  }

  private atRest(loads: readonly FactoredLoad[]): { force: Float64Array; stiffness: Matrix } {
    const state = { ...newWorkspace(2 * this.dofsAt(0).length, () => {}), loads, loadFactor: 1 };
    this.update(state);
    return state;
  }
}
