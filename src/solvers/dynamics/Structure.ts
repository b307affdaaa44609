import { direction, invalid } from '../../domain/checks.js';
import type { DofMap } from '../../domain/DofMap.js';
import { type Dof, TRANSLATIONS, TRANSLATIONS_IN } from '../../domain/dofs.js';
import type { Loads } from '../../domain/loads/Load.js';
import { restState, type State } from '../../domain/States.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { unit } from '../../math/vec3.js';
import { maxAbs } from '../../math/vector.js';
import { type Analysis, type MassOptions, massForm } from '../Analysis.js';
import { Assembler } from '../core/Assembler.js';
import { solveSmall } from '../core/smallDisplacement.js';
import { Blocks } from './Blocks.js';
import { type MassSource, massOfLoads } from './loadMass.js';

/** The options that all dynamic analyses share: which mass and stiffness they use. */
export interface DynamicOptions extends MassOptions {
  /** Loads that add to the mass. */
  massFrom?: MassSource;
  /** A load whose second-order stiffness is used. It only changes the stiffness, and is in no result. */
  prestress?: Loads;
}

/** The keys of {@link DynamicOptions}. */
export const DYNAMIC_KEYS = ['mass', 'rotaryInertia', 'massFrom', 'prestress'] as const;

/** The mass and stiffness of a model, for small motions about rest or about a prestressed state. */
export class Structure {
  readonly map: DofMap;
  readonly mass = new Blocks();
  /** The second-order state under the prestress. */
  readonly stressed: State | undefined;
  #stiffness: Blocks | undefined;

  constructor(
    readonly analysis: Analysis,
    options: DynamicOptions,
  ) {
    const { massFrom, prestress } = options;
    this.map = analysis.model.dofMap();
    analysis.refuseCables();
    new Assembler(this.map).eachMass(massForm(options), this.mass.add);
    if (massFrom) massOfLoads(analysis, massFrom, this.mass.add);
    this.stressed = prestress && solveSmall(analysis, analysis.loadSet(prestress), 1, 'secondOrder');
  }

  /** The tangent stiffness. */
  get stiffness(): Blocks {
    if (this.#stiffness) return this.#stiffness;
    const [assembler, blocks] = [new Assembler(this.map), new Blocks()];
    const residual = assembler.residual(this.stressed ?? restState(this.map.layout), blocks.add);
    if (this.stressed) assembler.curvature(residual, 'axial', blocks.add);
    this.#stiffness = blocks;
    return blocks;
  }

  /** The translations that the model has. */
  get directions(): Dof[] {
    const { dimension, nodeDofs } = this.map.layout;
    return TRANSLATIONS.filter(
      (dof) => TRANSLATIONS_IN[dimension].includes(dof) || nodeDofs.some((dofs) => dofs.includes(dof)),
    );
  }

  /** The mass matrix on the unknowns, which must not be zero. */
  massMatrix(): BlockMatrix {
    const matrix = this.mass.assemble(this.map);
    if (maxAbs(matrix.values) > 0) return matrix;
    throw invalid(
      this.mass.items.length > 0
        ? 'The model has no mass that can move: all of it is on supports. Free a node, or give its members divisions.'
        : 'The model has no mass. Give its materials a density rho, or its nodes a mass.',
    );
  }

  /** The rigid translation of all nodes, supports included, by a vector in global axes. */
  translation(by: ArrayLike<number>): Float64Array {
    const { layout } = this.map;
    return new Float64Array(layout.size).map((_, place) => by[TRANSLATIONS.indexOf(layout.codeAt(place))] ?? 0);
  }

  /** `M r`: the inertia of a unit acceleration of the whole model, along a direction in which the ground moves. */
  groundInertia(what: string, along: readonly number[]): Float64Array {
    const by = unit(direction(what, along));
    const { directions } = this;
    const lacking = TRANSLATIONS.find((dof, i) => by[i] !== 0 && !directions.includes(dof));
    if (lacking) throw invalid(`${what} has a part along ${lacking}, which the model lacks. Keep it within its axes.`);
    return this.mass.multiply(this.translation(by));
  }

  /** Refuses members that can go slack, or only warns of them if there is no `remedy` to name. */
  checkSlack(remedy?: string): void {
    const { analysis } = this;
    const part = analysis.survey().switching && this.map.layout.parts.find(({ response }) => response === 'switching');
    if (!part) return;
    const fault = `${part.label} can go slack, which a linear dynamic analysis cannot follow.`;
    if (remedy) throw invalid(`${fault} ${remedy}`);
    const taken = this.stressed ? 'slack or taut as under the prestress' : 'taut both ways, which may be too stiff';
    analysis.warn(`${fault} All such members are taken as ${taken}.`);
  }
}
