import { dot } from '../math/vector.js';
import { blame, finite, invalid } from './checks.js';
import type { Constraint, Displacement, LinearEquation } from './constraints/Constraint.js';
import { MOTIONS } from './dofs.js';
import { addTo, type Row } from './Elimination.js';
import type { Layout } from './Layout.js';
import type { Node } from './Node.js';

/** A global component as a sum of the variables, which are in the nodes' own axes. */
export function globalRow(layout: Layout, index: number): Row {
  const node = layout.nodeAt(index);
  const axes = node.transformation?.axes;
  const place = MOTIONS.indexOf(layout.codeAt(index));
  if (!axes || place < 0) return { terms: new Map([[index, 1]]), value: 0 };
  const terms = new Map<number, number>();
  axes.forEach((axis, i) => {
    const variable = layout.find(node, MOTIONS[place - (place % 3) + i]);
    if (variable >= 0 && Math.abs(axis[place % 3]) > 1e-15) terms.set(variable, axis[place % 3]);
  });
  return { terms, value: 0 };
}

/** Reads global components from a vector. */
export function reader(layout: Layout, u: Float64Array): Displacement {
  return (node, dof) => u[layout.find(node, dof)] ?? 0;
}

/**
 * The equations of all constraints, on the variables, with the constraint that each came from.
 * Given a finite displacement `u`, they are equations on its next increment.
 */
export function constraintRows(layout: Layout, u?: Float64Array): { rows: Row[]; origins: Constraint[] } {
  const rows: Row[] = [];
  const origins: Constraint[] = [];
  const variables = u && layout.turn(u.slice(), 'node');
  for (const constraint of layout.constraints) {
    try {
      const curved = u && constraint.linearise?.(reader(layout, u));
      for (const equation of curved ?? constraint.equations()) {
        const row = toRow(layout, equation);
        if (variables && !curved)
          row.value -= dot(
            [...row.terms.values()],
            [...row.terms.keys()].map((v) => variables[v]),
          );
        rows.push(row);
        origins.push(constraint);
      }
    } catch (error) {
      throw blame(`In ${constraint.label}`, error);
    }
  }
  return { rows, origins };
}

function toRow(layout: Layout, { terms, value = 0, axes }: LinearEquation): Row {
  const row: Row = { terms: new Map(), value: finite('The value', value) };
  for (const { node, dof, factor } of terms) {
    const index = layout.indexOf(node, dof);
    addTo(
      row,
      finite('A factor', factor),
      axes === 'global' ? globalRow(layout, index) : { terms: new Map([[index, 1]]), value: 0 },
    );
  }
  return row;
}

/** Refuses links that lead in a ring back to their start. */
export function checkRings(constraints: readonly Constraint[]): void {
  const open = new Set(constraints.filter(({ link }) => link));
  const ends = (constraint: Constraint): Node[] => (constraint.link ?? []).map((node) => node.getLead());
  const [leaving, arriving] = [new Map<Node, Constraint[]>(), new Map<Node, Set<Constraint>>()];
  for (const constraint of open) {
    const [lead, follower] = ends(constraint);
    if (!leaving.get(lead)?.push(constraint)) leaving.set(lead, [constraint]);
    arriving.set(follower, (arriving.get(follower) ?? new Set()).add(constraint));
  }
  // Peel off links whose lead follows nothing; only rings, and what hangs on them, are left.
  const free = [...leaving.keys()].filter((node) => !arriving.has(node));
  for (const node of free) {
    for (const constraint of leaving.get(node) ?? []) {
      const follower = ends(constraint)[1];
      open.delete(constraint);
      arriving.get(follower)?.delete(constraint);
      if (arriving.get(follower)?.size === 0) free.push(follower);
    }
  }
  const path: Constraint[] = [];
  let [next] = open;
  while (next && !path.includes(next)) {
    path.push(next);
    [next] = arriving.get(ends(next)[0]) ?? [];
  }
  if (!next) return;
  const ring = path.slice(path.indexOf(next)).map(({ label }) => label);
  throw invalid(`These constraints are circular: ${ring.reverse().join('; ')}. Remove one, so that some node leads.`);
}
