import { finite, invalid } from '../domain/checks.js';
import { TRANSLATIONS } from '../domain/dofs.js';
import type { Element } from '../domain/Element.js';
import { ForceDensityElement } from '../domain/ForceDensityElement.js';
import type { Loads } from '../domain/loads/Load.js';
import type { StateResult } from '../domain/results.js';
import type { State } from '../domain/States.js';
import { plus } from '../math/vec3.js';
import type { Analysis } from './Analysis.js';
import { factorToReach, staticResult } from './LinearSolver.js';
import { checkOptions, Solver } from './Solver.js';

/** The options of a {@link ForceDensitySolver}. */
export interface ForceDensityOptions {
  /** The loads on the nodes. Default: the system's own, times its load factor. */
  load?: Loads;
}

/**
 * Finds the form of a cable net from `Cnᵀ·Q·Cn·xn = Pn − Cnᵀ·Q·Cf·xf`. The move from the drawn positions to the found
 * ones is the displacement, so `getDeformedPos` gives the form.
 *
 * @example
 * ```ts
 * const { nodes } = system.run(new ForceDensitySolver());
 * nodes.hub.position;
 * ```
 */
export class ForceDensitySolver extends Solver<StateResult> {
  /** Its options. */
  readonly options: ForceDensityOptions;
  #analysis: Analysis | undefined;

  constructor(options: ForceDensityOptions = {}) {
    super();
    this.options = checkOptions('ForceDensitySolver', options, ['load']);
  }

  /** Finds the form, and gives it as a state whose nodes have a `position`. */
  run(analysis: Analysis): StateResult {
    this.solve(analysis);
    return staticResult(analysis.model, analysis.model.states().current, { positions: true });
  }

  /** Finds the form, and leaves it in the system. */
  override solve(analysis: Analysis): void {
    this.attach(analysis);
    analysis.commit(this.find());
  }

  /** The nodes' positions, one row each, under another `q`: one value, or one for each cable. The net stays as it was. */
  positionsFor(q: number | ArrayLike<number>): number[][] {
    const { model } = this.analysis;
    const cables = this.cables();
    const before = cables.map((cable) => cable.q);
    const { u } = model.withoutTrace(() => {
      try {
        setQ(cables, q);
        return this.analysis.during(() => this.find());
      } finally {
        setQ(cables, before);
      }
    });
    return model.nodes.map((node) =>
      plus(node.position, model.layout().vectorAt(u, node, TRANSLATIONS)).slice(0, node.dimension),
    );
  }

  /** Sets `q`, one value or a list, on all cables or on some, and finds the form again. */
  updateQ(q: number | ArrayLike<number>, cables?: readonly Element[]): void {
    setQ(this.cables(cables), q);
    this.analysis.during(() => this.solve(this.analysis));
  }

  /** @internal */
  override attach(analysis: Analysis): void {
    this.#analysis = analysis;
  }

  private get analysis(): Analysis {
    if (!this.#analysis) throw invalid('This ForceDensitySolver has no system yet. Pass it to setSolver or run first.');
    return this.#analysis;
  }

  private cables(elements = this.analysis.model.elements): ForceDensityElement[] {
    return elements.map((element) => {
      if (element instanceof ForceDensityElement) return element;
      throw invalid(
        `${element.label} is a ${element.type}, but form finding takes cables alone. Replace it by a cable; a negative q is a strut.`,
      );
    });
  }

  private find(): State {
    const { analysis } = this;
    const { load } = this.options;
    this.cables();
    return analysis.statics.solve(analysis.loadSet(load), factorToReach(analysis, load));
  }
}

function setQ(cables: readonly ForceDensityElement[], q: number | ArrayLike<number>): void {
  if (typeof q !== 'number' && q?.length !== cables.length) {
    throw invalid(
      `There are ${q?.length} values of q for ${cables.length} cables. Give one for each, or a single number.`,
    );
  }
  const values = cables.map((cable, i) => finite(`${cable.label}: q`, typeof q === 'number' ? q : q[i]));
  for (const [i, cable] of cables.entries()) cable.q = values[i];
}
