import * as z from 'zod/mini';
import type { Constraint, EquationTerm } from '../../domain/constraints/Constraint.js';
import { Equation } from '../../domain/constraints/Equation.js';
import { Tie } from '../../domain/constraints/Tie.js';
import type { Node } from '../../domain/Node.js';
import * as f from './fields.js';
import { Kinds } from './Kinds.js';

/** The constraint types of the model file. */
export const constraintKinds = new Kinds<Constraint>();

constraintKinds.add(
  'tie',
  Tie,
  { nodes: f.ids, dofs: f.dofs },
  ({ nodes, dofs }: { nodes: Node[]; dofs: string[] }) => new Tie(nodes, dofs),
  ({ nodes, dofs }) => ({ nodes, dofs }),
);
constraintKinds.add(
  'equation',
  Equation,
  { terms: f.list(f.strict({ node: f.id, dof: f.text, factor: f.number }), 1), value: z.optional(f.number) },
  ({ terms, value }: { terms: EquationTerm[]; value?: number }) => new Equation(terms, value),
  ({ terms, value }) => ({ terms, value }),
);
