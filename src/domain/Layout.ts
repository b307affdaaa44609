import { distance, toGlobal, toLocal, type Vec3 } from '../math/vec3.js';
import { count, invalid, suggest } from './checks.js';
import type { Constraint } from './constraints/Constraint.js';
import { Tie } from './constraints/Tie.js';
import { type Dof, MOTIONS, ROTATIONS, STANDARD_DOFS, TRANSLATIONS, TRANSLATIONS_IN, union } from './dofs.js';
import type { Element } from './Element.js';
import { boundsOf } from './geometry.js';
import type { Model } from './Model.js';
import type { Node } from './Node.js';

/**
 * Every dof of a model in one vector, lead node by lead node, in global axes; and the elements that enter the
 * equations (the parts), each with its places in that vector. It lasts until the topology changes.
 */
export class Layout {
  /** The lead nodes, inner ones last. */
  readonly nodes: Node[] = [];
  /** The dofs of each of them. */
  readonly nodeDofs: (readonly Dof[])[];
  /** Where each of them begins; one more entry gives the size. */
  readonly nodeStart: Int32Array;
  /** The place in {@link nodes} of each dof's node. */
  readonly nodeOf: Int32Array;
  /** The number of dofs. */
  readonly size: number;
  /** The elements, with divided ones replaced by their parts. */
  readonly parts: Element[] = [];
  /** The parts of each divided element. */
  readonly partsOf = new Map<Element, readonly Element[]>();
  /** Part `p` has the dofs `partDofs[partStart[p]]` up to `partStart[p + 1]`. */
  readonly partStart: Int32Array;
  readonly partDofs: Int32Array;
  /** All constraints, those that elements bring included. */
  readonly constraints: Constraint[];
  /** The lead nodes that have axes of their own. */
  readonly turned: Node[];
  /** The number of coordinates. */
  readonly dimension: number;
  readonly #codes = new Set<Dof>(STANDARD_DOFS);
  #extent: number | undefined;
  #spins: number[][] | undefined;

  constructor(readonly model: Model) {
    this.dimension = model.nodes[0]?.dimension ?? 3;
    this.constraints = [...model.constraints];
    for (const node of model.nodes) {
      if (!node.follows) this.enlist(node);
      else if (node.getLead().model !== model) throw missing(node.getLead(), `${node.label} follows it`);
    }
    this.expandElements();
    this.requestDofs();
    this.turned = this.nodes.filter((node) => node.transformation);
    for (const node of this.turned) completeVectors(node);

    this.nodeDofs = this.nodes.map((node) => node.ownDofs);
    this.nodeStart = new Int32Array(this.nodes.length + 1);
    this.nodes.forEach((node, i) => {
      node.offset = this.nodeStart[i];
      this.nodeStart[i + 1] = node.offset + node.ownDofs.length;
      for (const dof of node.held?.keys() ?? []) this.checkCode(dof, node);
      for (const dof of node.masses?.keys() ?? []) this.checkCode(dof, node);
    });
    this.size = this.nodeStart[this.nodes.length];
    this.nodeOf = new Int32Array(this.size);
    for (let i = 0; i < this.nodes.length; i++) {
      for (let dof = this.nodeStart[i]; dof < this.nodeStart[i + 1]; dof++) this.nodeOf[dof] = i;
    }
    this.partStart = new Int32Array(this.parts.length + 1);
    this.partDofs = this.placeParts();
    this.linkHandNumbers();
  }

  /** The place of a node's dof; −1 if it has none such. */
  find(node: Node, dof: Dof): number {
    const lead = node.getLead();
    if (lead.model !== this.model) throw missing(lead, 'it is named here');
    const place = lead.ownDofs.indexOf(dof);
    return place < 0 ? -1 : lead.offset + place;
  }

  /** The place of a dof that the node must have. */
  indexOf(node: Node, dof: Dof): number {
    const index = this.find(node, dof);
    if (index < 0) throw node.lacks(dof);
    return index;
  }

  /** The node at a place. */
  nodeAt(index: number): Node {
    return this.nodes[this.nodeOf[index]];
  }

  /** The dof code at a place. */
  codeAt(index: number): Dof {
    const node = this.nodeOf[index];
    return this.nodeDofs[node][index - this.nodeStart[node]];
  }

  /** Three global components of a vector at a node, 0 for those it lacks. */
  vectorAt(values: Float64Array, node: Node, dofs: readonly Dof[]): Vec3 {
    return dofs.map((dof) => values[this.find(node, dof)] ?? 0) as Vec3;
  }

  /** Whether a code is built in, or used by some element. */
  hasCode(dof: Dof): boolean {
    return this.#codes.has(dof);
  }

  /** Refuses a code that is neither built in nor used by any element: it is a misspelling. */
  checkCode(dof: Dof, node: Node): void {
    if (!this.#codes.has(dof))
      throw invalid(`${node.label}: no element has a dof "${dof}". ${suggest(String(dof), [...this.#codes])}`);
  }

  /** The places of `rx`, `ry` and `rz` at each node that has all three: these compose, and are never added. */
  get spins(): readonly number[][] {
    this.#spins ??= this.nodes
      .filter((node) => ROTATIONS.every((dof) => node.ownDofs.includes(dof)))
      .map((node) => ROTATIONS.map((dof) => node.offset + node.ownDofs.indexOf(dof)));
    return this.#spins;
  }

  /** The diagonal of the box round the nodes, which makes lengths and angles comparable; 1 for a point. */
  get extent(): number {
    this.#extent ??= distance(...boundsOf(this.nodes)) || 1;
    return this.#extent;
  }

  /** Turns a vector, in place, from global axes to the nodes' own, or back. Returns it. */
  turn(values: Float64Array, to: 'node' | 'global'): Float64Array {
    for (const node of this.turned) {
      for (const group of [TRANSLATIONS, ROTATIONS]) {
        if (!node.transformation) continue;
        const turned = (to === 'node' ? toLocal : toGlobal)(
          node.transformation.axes,
          this.vectorAt(values, node, group),
        );
        group.forEach((dof, i) => {
          if (node.ownDofs.includes(dof)) values[this.find(node, dof)] = turned[i];
        });
      }
    }
    return values;
  }

  /** A vector of an earlier layout, carried over node by node. */
  carry(values: Float64Array, earlier: Layout): Float64Array {
    const carried = new Float64Array(this.size);
    for (let index = 0; index < earlier.size; index++) {
      const node = earlier.nodeAt(index);
      if (values[index] === 0 || node.follows || this.nodeAt(node.offset) !== node) continue;
      const place = node.ownDofs.indexOf(earlier.codeAt(index));
      if (place >= 0) carried[node.offset + place] = values[index];
    }
    return carried;
  }

  private enlist(node: Node): void {
    node.ownDofs = NO_DOFS;
    node.model = this.model;
    this.nodes.push(node);
  }

  private expandElements(): void {
    const { elements } = this.model;
    let touched: Set<Node> | undefined;
    const inUse = (node: Node): boolean => {
      touched ??= new Set(elements.flatMap((element) => element.nodes.filter((end) => end.inside)));
      return touched.has(node);
    };
    const inner = new Set<Node>();
    for (const element of elements) {
      const parts = element.parts?.(inUse);
      element.slot = parts ? -1 : this.parts.push(element) - 1;
      if (parts) this.partsOf.set(element, parts);
      for (const part of parts ?? []) {
        part.whole = element;
        part.slot = this.parts.push(part) - 1;
        for (const node of part.nodes) {
          if (element.nodes.includes(node) || inner.has(node)) continue;
          node.inside ??= { element, place: `(${node.getPos().join(', ')})` };
          inner.add(node);
          this.enlist(node);
        }
      }
      for (const constraint of element.constraints?.() ?? []) this.constraints.push(constraint);
    }
  }

  private requestDofs(): void {
    let known: readonly Dof[] | undefined;
    for (const part of this.parts) {
      for (let i = 0; i < part.nodes.length; i++) {
        const node = part.nodes[i];
        const host = node.inside?.element;
        if (host && host.model !== this.model) {
          throw invalid(`${part.label} rests on ${host.label}, which is not in the system. Add it with addElement.`);
        }
        if (node.model !== this.model) throw missing(node, `${part.label} uses it`);
        const dofs = part.dofsAt(i);
        const lead = node.getLead();
        lead.ownDofs = union(lead.ownDofs, dofs);
        if (dofs !== known) for (const dof of dofs) this.#codes.add(dof);
        known = dofs;
      }
    }
  }

  private placeParts(): Int32Array {
    const { parts, partStart } = this;
    parts.forEach((part, p) => {
      partStart[p + 1] = partStart[p];
      for (let i = 0; i < part.nodes.length; i++) partStart[p + 1] += part.dofsAt(i).length;
    });
    const places = new Int32Array(partStart[parts.length]);
    let at = 0;
    for (const part of parts) {
      for (let i = 0; i < part.nodes.length; i++) {
        const { offset, ownDofs } = part.nodes[i].getLead();
        const dofs = part.dofsAt(i);
        for (let k = 0; k < dofs.length; k++) places[at++] = offset + (dofs === ownDofs ? k : ownDofs.indexOf(dofs[k]));
      }
    }
    return places;
  }

  /** The same hand number on two nodes ties them. */
  private linkHandNumbers(): void {
    const first = new Map<number, [Node, Dof]>();
    for (const node of this.model.nodes) {
      for (const dof in node.dofNumbers) {
        const number = count(`${node.label}: the number of ${dof}`, node.dofNumbers[dof], 0);
        const [other, otherDof] = first.get(number) ?? [];
        this.indexOf(node, dof);
        if (!other) first.set(number, [node, dof]);
        else if (otherDof === dof) this.constraints.push(new Tie([other, node], dof));
        else
          throw invalid(
            `${other.label} ${otherDof} and ${node.label} ${dof} both have number ${number}. Link unlike dofs with an Equation.`,
          );
      }
    }
  }
}

const NO_DOFS: readonly Dof[] = [];

function missing(node: Node, use: string): Error {
  return invalid(`${node.label} is not in the system, but ${use}. Add it with addNode.`);
}

/** Turning a vector needs all its components. */
function completeVectors(node: Node): void {
  const has = (group: readonly Dof[]): boolean => group.some((dof) => node.ownDofs.includes(dof));
  if (has(TRANSLATIONS)) node.ownDofs = union(node.ownDofs, TRANSLATIONS_IN[node.dimension]);
  if (has(node.dimension === 3 ? ROTATIONS : MOTIONS.slice(3, 5))) node.ownDofs = union(node.ownDofs, ROTATIONS);
}
