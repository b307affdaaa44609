import { dofUnits } from '../../domain/differenceTangent.js';
import { type Dof, MOTIONS, ROTATIONS, TRANSLATIONS, TRANSLATIONS_IN } from '../../domain/dofs.js';
import type { Element } from '../../domain/Element.js';
import { newWorkspace } from '../../domain/Evaluator.js';
import { compose, turnedAxes } from '../../math/rotation.js';
import { cross, GLOBAL_AXES, minus, toGlobal, type Vec3 } from '../../math/vec3.js';
import { rotationPlaces } from '../spins.js';

/** An element's forces and row-major tangent in one state. */
export interface Answer {
  force: Float64Array;
  stiffness: Float64Array;
}

/** An element on a test bench, outside any system. */
export class Probe {
  /** The node number and the dof of each entry of its vectors. */
  readonly entries: readonly { node: number; dof: Dof }[];
  /** A natural size for each entry: the element's own for a translation, otherwise 1. */
  readonly units: Float64Array;
  /** Whether it has every translation at every node, and so can be turned through a finite angle. */
  readonly turnable: boolean;

  constructor(readonly element: Element) {
    const { nodes } = element;

    this.entries = nodes.flatMap((_, node) => element.dofsAt(node).map((dof) => ({ node, dof })));
    this.units = dofUnits(element);
    const { dimension } = nodes[0];
    this.turnable =
      dimension > 1 &&
      nodes.every((_, i) => TRANSLATIONS_IN[dimension].every((dof) => element.dofsAt(i).includes(dof)));
  }

  /** The number of its dofs. */
  get size(): number {
    return this.entries.length;
  }

  /** Its answer to a displacement. */
  at(u: Float64Array, finite: boolean): Answer {
    const state = { ...newWorkspace(this.size, () => {}), u: u.slice(), finite };
    this.element.update(state);
    return { force: state.force, stiffness: state.stiffness.data };
  }

  /** A displacement after a small step in one entry; at finite rotation in space, a spin. */
  nudged(u: Float64Array, entry: number, step: number, finite: boolean): Float64Array {
    const next = u.slice();
    next[entry] += step;
    const spin = finite && rotationPlaces(this.element).find((places) => places.includes(entry));
    if (!spin) return next;
    const turned = compose(spin.map((at) => u[at]) as Vec3, spin.map((at) => (at === entry ? step : 0)) as Vec3);
    for (const [i, at] of spin.entries()) next[at] = turned[i];
    return next;
  }

  /** The small rigid motions that its dofs can describe, with their names, at the displacement `u`. */
  rigidModes(u?: Float64Array): [name: string, mode: Float64Array][] {
    const { entries, element } = this;
    const uniform = [...TRANSLATIONS, 'T'].map((code): [string, Float64Array] => [
      code === 'T' ? 'a uniform temperature' : `a shift along ${code[1]}`,
      Float64Array.from(entries, ({ dof }) => Number(dof === code)),
    ]);
    const arms = element.nodes.map(({ position }) => minus(position, element.nodes[0].position));
    entries.forEach(({ node, dof }, i) => {
      if (u && TRANSLATIONS.includes(dof)) arms[node][TRANSLATIONS.indexOf(dof)] += u[i];
    });
    const turns = GLOBAL_AXES.flatMap((axis, k): [string, Float64Array][] => {
      const motions = arms.map((arm) => [...cross(axis, arm), ...axis]);
      const lost = motions.some((six, node) =>
        TRANSLATIONS.some((dof, i) => six[i] !== 0 && !element.dofsAt(node).includes(dof)),
      );
      const mode = Float64Array.from(entries, ({ node, dof }) => motions[node][MOTIONS.indexOf(dof)] ?? 0);
      return lost ? [] : [[`a turn about ${'xyz'[k]}`, mode]];
    });
    return [...uniform, ...turns].filter(([, mode]) => mode.some((value) => value !== 0));
  }

  /** The displacement of a finite rigid rotation about the origin. */
  turnedBy(theta: Vec3): Float64Array {
    return Float64Array.from(this.entries, ({ node, dof }) => {
      const { position } = this.element.nodes[node];
      const moved = minus(toGlobal(turnedAxes(theta), position), position);
      return moved[TRANSLATIONS.indexOf(dof)] ?? theta[ROTATIONS.indexOf(dof)] ?? 0;
    });
  }

  /**
   * The scale `sᵢ` of each row of a matrix, such that `sᵢ·sⱼ` is a fair size for an entry. It is the root of the
   * diagonal, with a floor for rows that have none.
   */
  scales(matrix: Float64Array): Float64Array {
    const { size, units } = this;
    const largest = matrix.reduce(
      (most, value, at) => Math.max(most, Math.abs(value) * units[at % size] * units[Math.floor(at / size)]),
      0,
    );
    return units.map(
      (unit, i) => Math.sqrt(Math.max(Math.abs(matrix[i * (size + 1)]), (1e-6 * largest) / unit ** 2)) || 1,
    );
  }

  /** How messages name an entry. */
  name(entry: number): string {
    const { node, dof } = this.entries[entry];
    const { id } = this.element.nodes[node];
    return `${dof} of node ${id ? `"${id}"` : `number ${node + 1}`}`;
  }
}
