import { type Dof, type DofValues, MOTIONS } from '../../domain/dofs.js';
import { distance, type Vec3 } from '../../math/vec3.js';
import type { ModelDescription, Reading } from '../model/description.js';
import type { Fields, Path } from '../model/fields.js';
import { Problems } from '../model/Problems.js';

/** One row or record of numbers, and its line. */
export interface Row {
  line: number;
  values: number[];
}

type NodeItem = { id: string; at: Vec3; fix?: Dof[]; mass?: number; inertia?: number[] };

interface Joint {
  item: NodeItem;
  radius: number;
  connected: boolean;
}

/** The dofs whose flags are set, out of six. */
export function flagged(flags: readonly number[]): Dof[] {
  return MOTIONS.filter((_, i) => flags[i]);
}

/** Six values by dof, without the zeros. */
export function byDof(values: readonly number[]): DofValues {
  return Object.fromEntries(flagged(values).map((dof) => [dof, values[MOTIONS.indexOf(dof)]]));
}

/** Turns the rows that `.3dd` and `.ffin` files share into a model description, and keeps their lines. */
export class FrameModel {
  readonly problems = new Problems();
  readonly warnings: string[] = [];
  readonly description = {
    version: 1,
    materials: {},
    sections: {},
    nodes: [],
    elements: [],
    loadCases: {},
    analyses: [],
  } as ModelDescription & Required<Omit<ModelDescription, 'title' | 'notes' | 'constraints' | 'combinations'>>;
  readonly #lines = new Map<unknown, number>();
  readonly #joints = new Map<number, Joint>();
  readonly #members = new Map<number, { item: Fields & { extraMass?: number }; length: number } | undefined>();
  readonly #shared = new Map<string, string>();

  /** Notes the line of an item, and returns the item. */
  at<Item extends object>(line: number, item: Item): Item {
    this.#lines.set(item, line);
    return item;
  }

  /** Notes a fault of the model. */
  fault(line: number | undefined, message: string): undefined {
    this.problems.add('invalid-model', message, line);
    return undefined;
  }

  /** The node with a number. */
  joint(line: number, id: number): Joint | undefined {
    return this.#joints.get(id) ?? this.fault(line, `There is no node ${id}. Define it, or correct the number.`);
  }

  /** The element with a number, unless it is faulty. */
  member(line: number, id: number): { item: Fields & { extraMass?: number }; length: number } | undefined {
    if (!this.#members.has(id)) this.fault(line, `There is no element ${id}. Define it, or correct the number.`);
    return this.#members.get(id);
  }

  /** The node with a number, which must have dofs since something acts on it. */
  connected(line: number, id: number, what: string): NodeItem | undefined {
    const joint = this.joint(line, id);
    if (!joint || joint.connected) return joint?.item;
    return this.fault(line, `Node ${id} has ${what}, but no element ends there. Remove that, or connect the node.`);
  }

  /** `node x y z radius` */
  addNode({ line, values: [id, x, y, z, radius] }: Row): void {
    const item = this.at<NodeItem>(line, { id: String(id), at: [x, y, z] });
    this.description.nodes.push(item);
    if (radius < 0) this.fault(line, `Node ${id} has the radius ${radius}. Give one of zero or more.`);
    if (!this.#joints.has(id)) this.#joints.set(id, { item, radius: Math.max(radius, 0), connected: false });
  }

  /** `node`, six flags */
  addSupport({ line, values: [id, ...flags] }: Row): void {
    const item = this.joint(line, id)?.item;
    if (item) item.fix = MOTIONS.filter((dof, i) => flags[i] || item.fix?.includes(dof));
  }

  /** `node mass Ixx Iyy Izz` */
  addNodeMass({ line, values: [id, ...masses] }: Row): void {
    const item = masses.some(Boolean) ? this.connected(line, id, 'a mass') : void this.joint(line, id);
    if (masses.some((mass) => mass < 0)) this.fault(line, `Node ${id} has a negative mass or inertia. Correct it.`);
    else if (item) {
      item.mass = (item.mass ?? 0) + masses[0];
      if (masses.slice(1).some(Boolean)) item.inertia = masses.slice(1).map((I, i) => I + (item.inertia?.[i] ?? 0));
    }
  }

  /** `element mass` */
  addElementMass({ line, values: [id, mass] }: Row): void {
    const item = this.member(line, id)?.item;
    if (mass < 0) this.fault(line, `Element ${id} has a negative extra mass. Correct it.`);
    else if (item && mass) item.extraMass = (item.extraMass ?? 0) + mass;
  }

  /** The id of a material or a section with these values. Elements share it, and the first of them names it. */
  share(table: 'materials' | 'sections', line: number, element: number, values: Fields): string {
    const key = JSON.stringify(values);
    const id = this.#shared.get(key) ?? `element-${element}`;
    this.description[table][id] ??= this.at(line, values);
    this.#shared.set(key, id);
    return id;
  }

  /** `element node1 node2 Ax Asy Asz Jx Iy Iz`, with further fields of the frame; without them it is faulty. */
  addFrame({ line, values }: Row, shear: boolean, fields: Fields | undefined): void {
    const [id, first, second, A, Asy, Asz, J, Iy, Iz] = values;
    const [a, b] = [this.joint(line, first), this.joint(line, second)];
    for (const joint of [a, b]) if (joint) joint.connected = true;
    if (!this.#members.has(id)) this.#members.set(id, undefined);
    if (!a || !b || !fields) return;
    const item = this.at(line, {
      id: String(id),
      type: 'frame',
      nodes: [a.item.id, b.item.id],
      section: this.share('sections', line, id, { A, Iy, Iz, J, Ip: J, ...(shear && { Asy, Asz }) }),
      ...fields,
      ...(a.radius + b.radius > 0 && { rigidEnds: [a.radius, b.radius] }),
    });
    this.description.elements.push(item);
    this.#members.set(id, { item, length: distance(a.item.at, b.item.at) });
  }

  /** All that was gathered. */
  reading(): Reading {
    const lineOf = (path: Path): number | undefined => {
      let [value, line]: [unknown, number | undefined] = [this.description, undefined];
      for (const key of path) {
        value = Reflect.get(Object(value), key);
        line = this.#lines.get(value) ?? line;
      }
      return line;
    };
    const { description, problems, warnings } = this;
    return { description, problems, warnings, linesOf: (paths) => paths.map(lineOf) };
  }
}
