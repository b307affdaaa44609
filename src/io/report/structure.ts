import type { Model } from '../../domain/Model.js';
import { minus, type Vec3 } from '../../math/vec3.js';
import type { Bar, Geometry } from '../../plot/scene/geometry.js';
import { edgesOf, trianglesOf } from '../../plot/scene/surface.js';
import type { Slice, Structure, Table } from './data.js';
import { format, round } from './values.js';

/** The same geometry, measured from the middle of the box round it. */
export function centred(geometry: Geometry): Geometry {
  const middle = [0, 1, 2].map((axis) => {
    const values = geometry.nodes.map((node) => node[axis]);
    return (values.reduce((a, b) => Math.min(a, b), Infinity) + values.reduce((a, b) => Math.max(a, b), -Infinity)) / 2;
  }) as Vec3;
  return { ...geometry, nodes: geometry.nodes.map((node) => minus(node, middle)) };
}

/** The model at rest, for the page. */
export function structureOf(model: Model, { dimension, extent, nodes, bars, facets, supports }: Geometry): Structure {
  const triangles = facets.map(trianglesOf);
  const edges = new Map<number, number[]>();
  for (const edge of facets.flatMap(edgesOf)) {
    for (let i = 1; i < edge.length; i++) {
      const ends = edge.slice(i - 1, i + 1).sort((a, b) => a - b);
      edges.set(ends[0] * nodes.length + ends[1], ends);
    }
  }
  return {
    dimension,
    extent,
    nodes: nodes.flat().map((value) => round(value, 7)),
    nodeIds: model.nodes.map(({ id }) => id),
    elementIds: model.elements.map(({ id }) => id),
    bars,
    supports,
    triangles: triangles.flat(2),
    owners: facets.flatMap(({ element }, i) => triangles[i].map(() => element)),
    edges: [...edges.values()].flat(),
    solid: facets.some(({ solid }) => solid),
    slices: dimension === 3 && facets.length === 0 && bars.length > 60 ? slicesOf(model, nodes, bars) : [],
    tables: modelTables(model, dimension),
  };
}

/** The coordinate planes that hold at least four bars, though not all. */
function slicesOf(model: Model, nodes: readonly Vec3[], bars: readonly Bar[]): Slice[] {
  return [0, 1, 2].flatMap((axis) => {
    const counts = new Map<number, number>();
    for (const bar of bars) {
      const at = nodes[bar.nodes[0]][axis];
      if (bar.nodes.every((node) => nodes[node][axis] === at)) counts.set(at, (counts.get(at) ?? 0) + 1);
    }
    const middle = model.nodes[0].position[axis] - nodes[0][axis];
    return [...counts]
      .filter(([, count]) => count >= 4 && count < bars.length)
      .sort((a, b) => a[0] - b[0])
      .map(([at]) => ({ name: `${'xyz'[axis]} = ${format(Number((at + middle).toFixed(9)), 6)}`, axis, at }));
  });
}

function modelTables({ nodes, elements }: Model, dimension: number): Table[] {
  return [
    {
      title: 'Nodes',
      about: 'node',
      columns: ['node', ...['x', 'y', 'z'].slice(0, dimension), 'fixed', 'tag'],
      rows: nodes.map((node) => [
        node.id,
        ...node.position.slice(0, dimension).map((value) => round(value, 10)),
        node.ownDofs.filter((dof) => node.held?.has(dof)).join(' ') || null,
        node.tag ?? null,
      ]),
    },
    {
      title: 'Elements',
      about: 'element',
      columns: ['element', 'type', 'nodes', 'tag'],
      rows: elements.map(({ id, type, nodes, tag }) => [
        id,
        type,
        nodes.map((node) => node.id).join(', '),
        tag ?? null,
      ]),
    },
  ];
}
