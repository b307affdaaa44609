import type { Element } from './Element.js';
import type { ResultQuery } from './elementState.js';
import type { Node } from './Node.js';

/** Element values averaged to the nodes, over all elements that meet there: at the given nodes, or else at all. */
export function nodalAverages(
  elements: readonly Element[],
  query: ResultQuery,
  at?: readonly Node[],
): Map<Node, Record<string, number>> {
  const wanted = at && new Set(at);
  const places = new Map<Node, number>();
  const rows = elements
    .filter(({ nodalValues, nodes }) => nodalValues && (!wanted || nodes.some((node) => wanted.has(node))))
    .map((element) => {
      for (const node of element.nodes) if (!places.has(node)) places.set(node, places.size);
      return { element, own: element.nodes.map((node) => places.get(node) as number) };
    });
  /** For each name, the sum and the count at each node, side by side. */
  const totals = new Map<string, Float64Array>();
  for (const { element, own } of rows) {
    const lists = element.nodalValues?.(query);
    for (const name in lists) {
      if (!totals.has(name)) totals.set(name, new Float64Array(2 * places.size));
      const total = totals.get(name) as Float64Array;
      const values = lists[name];
      for (let i = 0; i < own.length; i++) {
        total[2 * own[i]] += values[i];
        total[2 * own[i] + 1]++;
      }
    }
  }
  const columns = [...totals];
  const means = new Map<Node, Record<string, number>>();
  for (const [node, place] of places) {
    if (wanted && !wanted.has(node)) continue;
    const values: Record<string, number> = {};
    for (const { 0: name, 1: total } of columns)
      if (total[2 * place + 1] > 0) values[name] = total[2 * place] / total[2 * place + 1];
    means.set(node, values);
  }
  return means;
}
