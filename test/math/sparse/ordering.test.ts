import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { BlockPattern } from '../../../src/math/sparse/BlockPattern.js';
import { chooseOrdering } from '../../../src/math/sparse/ordering/chooseOrdering.js';
import { eliminationTree } from '../../../src/math/sparse/ordering/eliminationTree.js';
import { type Graph, graphOf } from '../../../src/math/sparse/ordering/Graph.js';
import { minimumDegree } from '../../../src/math/sparse/ordering/minimumDegree.js';
import { nestedDissection } from '../../../src/math/sparse/ordering/nestedDissection.js';
import { gridEdges, patternOf, randomPattern, randomVector, range } from './matrices.js';

const uniform = (count: number, cliques: number[][], dofs = 1): BlockPattern =>
  patternOf(Array(count).fill(dofs), cliques);
const star = (count: number): number[][] => range(count).map((v) => [7, v]);

/** The column counts of `L`, by carrying out the elimination on sets. */
function countsByElimination({ start, adjacent, weight }: Graph, order: Int32Array): number[] {
  const neighbours = range(order.length).map((v) => new Set(adjacent.subarray(start[v], start[v + 1])));
  return [...order].flatMap((v) => {
    for (const u of neighbours[v]) {
      neighbours[u].delete(v);
      for (const w of neighbours[v]) if (w !== u) neighbours[u].add(w);
    }
    const below = [...neighbours[v]].reduce((sum, u) => sum + weight[u], 0);
    return range(weight[v]).map((i) => below + i + 1);
  });
}

describe.each([minimumDegree, nestedDissection])('%o', (orderOf) => {
  it.each([
    ['nothing', uniform(0, [])],
    ['no edges', uniform(500, [])],
    ['a chain', uniform(3000, gridEdges(3000, 1, 1))],
    ['a star', uniform(2000, star(2000))],
    ['a small star', uniform(90, star(90))],
    ['a clique', uniform(90, [range(90)])],
    ['a grid with a dense row', uniform(1600, [...gridEdges(40, 40, 1), ...star(1600)])],
    [
      'separate sheets',
      uniform(
        2000,
        gridEdges(20, 20, 5).filter(([a, b]) => b - a < 400),
      ),
    ],
    [
      'a binary tree',
      uniform(
        2047,
        range(2047).map((v) => [v, v >> 1]),
      ),
    ],
    ...range(20).map((seed): [string, BlockPattern] => [`random graph ${seed}`, randomPattern(seed, 60 * seed + 1)]),
  ])('gives a permutation of %s, and the same one again', (_name, pattern) => {
    const order = orderOf(graphOf(pattern));
    expect([...order.toSorted()]).toEqual(range(pattern.blockCount));
    expect(orderOf(graphOf(pattern))).toEqual(order);
  });
});

describe('the ordering', () => {
  it('has its fill counted exactly', () => {
    const property = fc.property(fc.integer(), fc.integer({ min: 1, max: 80 }), (seed, count) => {
      const graph = graphOf(randomPattern(seed, count));
      const order = Int32Array.from(range(count));
      const counts = countsByElimination(graph, order);
      expect(eliminationTree(graph, order)).toMatchObject({
        nonZeros: counts.reduce((sum, c) => sum + c, 0),
        flops: counts.reduce((sum, c) => sum + c * c, 0),
      });
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it.each([
    ['a chain', gridEdges(1000, 1, 1)],
    ['a star', star(1000)],
  ])('leaves %s without fill', (_name, edges) => {
    expect(chooseOrdering(graphOf(uniform(1000, edges))).tree.nonZeros).toBe(1999);
  });

  it('needs at most 1.1 times the flops of METIS on a building, however it is numbered', () => {
    const metisFlops = 2.259e9; // CHOLMOD 3.0.14 with METIS on 11 × 11 × 20 nodes of six equations
    const keys = randomVector(2420, 1);
    for (const number of [range(2420), range(2420).sort((a, b) => keys[a] - keys[b])]) {
      const edges = gridEdges(11, 11, 20).map((edge) => edge.map((v) => number[v]));
      const { name, tree } = chooseOrdering(graphOf(uniform(2420, edges, 6)));
      expect(name).toBe('nested dissection');
      expect(tree.flops).toBeLessThan(1.1 * metisFlops);
    }
  });
});
