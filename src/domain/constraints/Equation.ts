import { checkKeys, invalid } from '../checks.js';
import { Constraint, type EquationTerm, type LinearEquation } from './Constraint.js';

/**
 * The constraint `Σ factor · u = value`, on dofs in their nodes' own axes. The value takes no load factor.
 *
 * @example
 * ```ts
 * system.addConstraint(new Equation([{ node: a, dof: 'uy', factor: 1 }, { node: b, dof: 'uy', factor: -2 }]));
 * ```
 */
export class Equation extends Constraint {
  /** Its terms. */
  readonly terms: readonly Readonly<EquationTerm>[];

  constructor(
    terms: readonly EquationTerm[],
    /** The right-hand side. */
    readonly value = 0,
  ) {
    super();
    for (const term of terms) checkKeys("An equation's term", term, ['node', 'dof', 'factor']);
    this.terms = terms.map((term) => ({ ...term }));
    if (terms.every(({ factor }) => factor === 0))
      throw invalid(`In ${this.label} no factor differs from zero. Give it a term.`);
  }

  /** The one equation. */
  equations(): LinearEquation[] {
    return [{ terms: this.terms, value: this.value }];
  }
}
