import { finite, invalid } from './checks.js';
import type { DofMap } from './DofMap.js';
import { type Dof, TRANSLATIONS } from './dofs.js';
import type { Element } from './Element.js';
import type { FactoredLoad } from './elementState.js';
import type { Layout } from './Layout.js';
import { Load, type Loads, type LoadTarget } from './loads/Load.js';
import { SelfWeight } from './loads/SelfWeight.js';
import type { Model } from './Model.js';
import type { Node } from './Node.js';

/** A reference load pattern, sorted out onto a layout. */
export class LoadSet {
  /** The loads on the nodes, in global axes. */
  readonly nodal: Float64Array;
  /** What each support moves per unit of load factor, by its place in the layout. */
  readonly prescribed = new Map<number, number>();
  /** The loads that each element deals with itself. */
  readonly onElements = new Map<Element, FactoredLoad[]>();
  /** Whether the values that supports and constraints hold at any load factor act too. */
  constants = true;
  readonly #layout: Layout;

  /** The given loads, or else the model's own. */
  constructor(
    private readonly model: Model,
    /** The loads, if they are not the model's own. */
    readonly given?: Loads,
  ) {
    const layout = model.layout();
    this.#layout = layout;
    this.nodal = new Float64Array(layout.size);
    const target = this.target(1);
    if (!given) {
      for (const node of layout.nodes) {
        if (node.loads) for (const [dof, value] of node.loads) target.nodal(node, dof, value);
        if (node.held) for (const [dof, [, rate]] of node.held) target.prescribe(node, dof, rate);
      }
    }
    for (const load of [given ?? model.loads].flat()) target.include(load);
    layout.turn(this.nodal, 'global');
    this.weighPlainElements();
  }

  /** No loads and no movement of supports: what a mode shape is seen under. */
  static none(model: Model): LoadSet {
    const loads = new LoadSet(model, []);
    loads.constants = false;
    return loads;
  }

  /** Whether it holds no load at all. */
  get empty(): boolean {
    return this.onElements.size === 0 && this.prescribed.size === 0 && this.nodal.every((value) => value === 0);
  }

  /** The independent variables with the unknowns at zero and the supports where this load factor puts them. */
  supportValues(map: DofMap, loadFactor: number, constants = this.constants): Float64Array {
    const { layout } = map;
    const z = new Float64Array(map.totalCount);
    for (let variable = map.freeCount; variable < z.length; variable++) {
      const place = map.places[variable];
      const constant = constants ? (layout.nodeAt(place).held?.get(layout.codeAt(place))?.[0] ?? 0) : 0;
      z[variable] = constant + loadFactor * (this.prescribed.get(place) ?? 0);
    }
    return z;
  }

  private target(factor: number): LoadTarget {
    const { model } = this;
    const target: LoadTarget = {
      elements: model.elements,
      nodal: (node, dof, value) => {
        const place = this.place(node, dof, value);
        if (place >= 0) this.nodal[place] += factor * value;
      },
      prescribe: (node, dof, value) => {
        const place = this.place(node, dof, value);
        if (place < 0) return;
        if (!node.isFixed(dof))
          throw invalid(`${node.label} has a prescribed ${dof}, but does not fix it. Add ${dof} to its supports.`);
        if (value !== 0) this.prescribed.set(place, (this.prescribed.get(place) ?? 0) + factor * value);
      },
      onElement: (element, load) => {
        if (element.model !== model)
          throw invalid(`${element.label} is loaded, but is not in the system. Add it, or drop the load.`);
        if (!element.accepts?.(load) && !(load instanceof SelfWeight && element.mass)) {
          throw invalid(
            `${element.label}, a ${element.type}, cannot carry this ${load.constructor.name}. Load its nodes, or use another kind of element.`,
          );
        }
        if (!this.onElements.get(element)?.push({ load, factor })) this.onElements.set(element, [{ load, factor }]);
      },
      include: (load, more = 1) => {
        if (!(load instanceof Load))
          throw invalid(`${String(load)} is no load. Give a Load, such as a LoadCase or a NodalLoad.`);
        load.applyTo(more === 1 ? target : this.target(factor * more));
      },
    };
    return target;
  }

  /** Where a value goes. A zero on a dof that the node lacks is no load; anything else there is an error. */
  private place(node: Node, dof: Dof, value: number): number {
    const place = this.#layout.find(node, dof);
    if (!Number.isFinite(value)) finite(`${node.label}: the load on ${dof}`, value);
    if (place < 0 && value !== 0) throw node.lacks(dof);
    if (place < 0) this.#layout.checkCode(dof, node);
    return place;
  }

  /** An element that has mass but does not take self weight itself puts `M g` on its nodes. */
  private weighPlainElements(): void {
    const layout = this.#layout;
    for (const [element, loads] of this.onElements) {
      const weights = loads.filter(({ load }) => load instanceof SelfWeight && !element.accepts?.(load));
      if (weights.length === 0) continue;
      if (weights.length === loads.length) this.onElements.delete(element);
      else
        this.onElements.set(
          element,
          loads.filter((load) => !weights.includes(load)),
        );
      for (const part of layout.partsOf.get(element) ?? [element]) {
        const mass = this.model.evaluator().mass(part, { lumped: false, rotaryInertia: false });
        const places = layout.partDofs.subarray(layout.partStart[part.slot], layout.partStart[part.slot + 1]);
        for (const { load, factor } of weights) {
          places.forEach((from, j) => {
            const g = factor * ((load as SelfWeight).g[TRANSLATIONS.indexOf(layout.codeAt(from))] ?? 0);
            places.forEach((to, i) => {
              this.nodal[to] += mass[i * places.length + j] * g;
            });
          });
        }
      }
    }
  }
}
