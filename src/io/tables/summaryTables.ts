import type { Equilibrium, NodeResult, Resultant } from '../../domain/results.js';
import { plus } from '../../math/vec3.js';
import type { AnalysisResult } from '../model/results.js';
import type { States } from './stateTables.js';
import { flatten, type Table, type TableRow } from './Table.js';

/** The lists of states in a result, with what one of each is called and the number of the first. */
const LISTS = {
  steps: { noun: 'step', first: 0, name: 'steps', title: 'Steps' },
  criticalPoints: { noun: 'point', first: 1, name: 'critical-points', title: 'Critical points' },
  modes: { noun: 'mode', first: 1, name: 'modes', title: 'Modes' },
};

/** The key of a list of states. */
export type ListName = keyof typeof LISTS;

/** One list of a result's states. Steps carry their time or load factor, so that a history can be plotted. */
export function statesOf(result: AnalysisResult, list: ListName): States {
  const { noun, first } = LISTS[list];
  const level = list === 'steps' ? (result.steps?.[0]?.time === undefined ? 'loadFactor' : 'time') : undefined;
  const items = (result[list] ?? []).map((state, i) => ({
    keys: level ? [first + i, Reflect.get(state, level) as number] : [first + i],
    state,
  }));
  return { headings: level ? [noun, level] : [noun], items };
}

/** The tables of an analysis as a whole: its single values, its steps, critical points or modes, and its matrices. */
export function summaryTables(result: AnalysisResult): Table[] {
  const single = Object.entries(flatten(result, ['type', 'nodes', 'elements', 'equilibrium']));
  const tables: Table[] = [
    {
      name: 'summary',
      title: 'Summary',
      keys: ['quantity'],
      rows: () => single.map(([name, value]) => ({ keys: [name], values: { value } })),
    },
  ];
  for (const [list, { noun, first, name, title }] of Object.entries(LISTS)) {
    const rows = (): TableRow[] =>
      (result[list as ListName] ?? []).map((item, i) => {
        const own = flatten(item, ['nodes', 'elements', 'mode', 'equilibrium']);
        return { keys: [first + i], values: list === 'modes' ? own : { ...own, ...largestMove(item.nodes) } };
      });
    tables.push({ name, title, keys: [noun], rows });
  }
  const dofs = result.dofs as { node: string; dof: string }[] | undefined;
  for (const [key, what] of Object.entries({ K: 'stiffness', M: 'mass' })) {
    const matrix = result[key] as number[][] | undefined;
    if (!dofs || !matrix) continue;
    const names = dofs.map(({ node, dof }) => `${node} ${dof}`);
    const rows = (): TableRow[] =>
      dofs.map(({ node, dof }, i) => ({
        keys: [node, dof],
        values: Object.fromEntries(names.map((name, j) => [name, matrix[i][j]])),
      }));
    tables.push({ name: what, title: `Condensed ${what}`, keys: ['node', 'dof'], rows });
  }
  return tables;
}

function largestMove(nodes: Record<string, Pick<NodeResult, 'disp'>> = {}): TableRow['values'] {
  let found: TableRow['values'] = {};
  let largest = -1;
  for (const [id, { disp }] of Object.entries(nodes)) {
    const size = Math.hypot(disp.ux ?? 0, disp.uy ?? 0, disp.uz ?? 0);
    if (size > largest) [largest, found] = [size, { 'largest translation': size, 'at node': id }];
  }
  return found;
}

/** The sums of the loads and of the reactions, and what they leave over. */
export function equilibriumTable({ loads, reactions }: Equilibrium): Table {
  const row = (name: string, { force: [Fx, Fy, Fz], moment: [Mx, My, Mz] }: Resultant): TableRow => ({
    keys: [name],
    values: { Fx, Fy, Fz, Mx, My, Mz },
  });
  const left = { force: plus(loads.force, reactions.force), moment: plus(loads.moment, reactions.moment) };
  return {
    name: 'equilibrium',
    title: 'Equilibrium check (global axes, moments about the origin)',
    keys: ['sum of'],
    rows: () => [row('loads', loads), row('reactions', reactions), row('both', left)],
  };
}
