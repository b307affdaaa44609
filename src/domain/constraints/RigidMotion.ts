import { composeShortest, sweep } from '../../math/rotation.js';
import { cross, GLOBAL_AXES, minus, plus, times, type Vec3, vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import { type Dof, MOTIONS_IN, ROTATIONS, TRANSLATIONS, TRANSLATIONS_IN } from '../dofs.js';
import type { GeometricForm } from '../elementState.js';
import type { Node } from '../Node.js';
import { Constraint, type Displacement, type LinearEquation, type NodeMatrix } from './Constraint.js';

/** A follower that moves with a lead as one rigid body: `u_f = u_l + R a − a`, where `a` is the arm between them. */
export class RigidMotion extends Constraint {
  private readonly shifts: readonly Dof[];
  private readonly turns: readonly Dof[];

  /**
   * @param owner Names it in messages.
   * @param turnsFollower Whether the follower has rotations, which then equal the lead's.
   */
  constructor(
    private readonly lead: Node,
    private readonly follower: Node,
    private readonly owner: { label: string },
    private readonly turnsFollower = true,
  ) {
    super();
    this.shifts = TRANSLATIONS_IN[lead.dimension];
    this.turns = MOTIONS_IN[lead.dimension].slice(lead.dimension);
  }

  equations(): LinearEquation[] {
    return this.linearise(() => 0);
  }

  override linearise(disp: Displacement): LinearEquation[] {
    const { lead, follower } = this;
    const read = (node: Node, dofs: readonly Dof[]): Vec3 => vec3(dofs.map((dof) => disp(node, dof)));
    const arm = this.arm(disp);
    const gap = minus(
      plus(read(lead, TRANSLATIONS), sweep(read(lead, ROTATIONS), this.arm())),
      read(follower, TRANSLATIONS),
    );
    const [from, to] = [read(follower, ROTATIONS), read(lead, ROTATIONS)];
    const twist = lead.dimension === 3 ? composeShortest(times(from, -1), to) : minus(to, from);
    const same = (dof: Dof): LinearEquation['terms'] => [
      { node: follower, dof, factor: 1 },
      { node: lead, dof, factor: -1 },
    ];
    const lever = (i: number): LinearEquation['terms'] =>
      this.turns.map((dof) => ({ node: lead, dof, factor: cross(arm, GLOBAL_AXES[ROTATIONS.indexOf(dof)])[i] }));
    const equations = [
      ...this.shifts.map((dof, i) => ({ terms: [...same(dof), ...lever(i)], value: gap[i] })),
      ...(this.turnsFollower ? this.turns : []).map((dof) => ({
        terms: same(dof),
        value: twist[ROTATIONS.indexOf(dof)],
      })),
    ];
    return equations.map((equation) => ({ ...equation, axes: 'global' }));
  }

  /** The force `f` on the follower has the moment `a × f` about the lead, which changes as the arm turns. */
  override curvature(forces: readonly number[], at: GeometricForm | Displacement): NodeMatrix {
    const a = this.arm(typeof at === 'function' ? at : undefined);
    const whole = vec3(forces.slice(0, this.shifts.length));
    const pull = dot(whole, a);
    const f = at === 'axial' ? times(a, pull / (dot(a, a) || 1)) : whole;
    const places = this.turns.map((dof) => ROTATIONS.indexOf(dof));
    const outer = (i: number, j: number): number => (at === 'full' ? (a[i] * f[j] + a[j] * f[i]) / 2 : a[i] * f[j]);
    const entries = places.flatMap((i) => places.map((j) => (i === j ? pull : 0) - outer(i, j)));
    return { node: this.lead, dofs: this.turns, matrix: Float64Array.from(entries) };
  }

  override get link(): readonly [Node, Node] {
    return [this.lead, this.follower];
  }

  override get label(): string {
    return `${this.owner.label} (a rigid link from "${this.lead.id}" to "${this.follower.id}")`;
  }

  private arm(disp?: Displacement): Vec3 {
    const arm = minus(this.follower.position, this.lead.position);
    return disp ? plus(arm, sweep(vec3(ROTATIONS.map((dof) => disp(this.lead, dof))), arm)) : arm;
  }
}
