import type { Model } from '../../domain/Model.js';
import type { State } from '../../domain/States.js';
import { type Axes, GLOBAL_AXES, minus, plus, times, type Vec3 } from '../../math/vec3.js';
import { dot, norm } from '../../math/vector.js';
import { loadsOf, type NodeAction, reactionsOf } from '../../plot/scene/actions.js';
import type { Geometry } from '../../plot/scene/geometry.js';
import { centroid } from '../../plot/scene/surface.js';
import type { Arrow, Picture } from './data.js';
import { largestOf, round } from './values.js';

/** Past this many nodes, each gets one arrow in place of one for each component. */
const FEW = 40;

/** A state's loads and reactions, on the structure at rest. */
export function arrowsOf(model: Model, geometry: Geometry, state: State): Pick<Picture, 'arrows' | 'unseen'> {
  if (!state.loads) return { arrows: [], unseen: [] };
  const { nodal, points, lines, faces, unseen } = loadsOf(model, geometry, state.loads, state.loadFactor);
  const onBar = (bar: number, along: number): Vec3 => {
    const [a, b = a] = geometry.bars[bar].nodes.map((node) => geometry.nodes[node]);
    return plus(times(a, 1 - along), b, along);
  };
  const inward = inwardOf(geometry);
  const atNodes = (actions: NodeAction[]): Arrow[] =>
    actions.flatMap(({ node, force, moment, heat, axes }): Arrow[] => [
      ...pointArrows(geometry.nodes[node], force, moment, actions.length > FEW ? undefined : axes).map((arrow) => ({
        ...arrow,
        pulls: dot(arrow.vectors[0], inward[node]) < -0.4 * norm(arrow.vectors[0]) * norm(inward[node]),
      })),
      { kind: 'heat', at: [geometry.nodes[node]], vectors: [[heat, 0, 0]] },
    ]);
  const all: Arrow[] = [
    ...atNodes(nodal),
    ...points.flatMap(({ bar, along, force, moment }) => pointArrows(onBar(bar, along), force, moment, GLOBAL_AXES)),
    ...lines.map(({ bar, along, w }): Arrow => ({ kind: 'line', at: along.map((s) => onBar(bar, s)), vectors: w })),
    ...faces.map(
      ({ nodes, traction, outward }): Arrow => ({
        kind: 'face',
        pulls: dot(traction, outward) > 0,
        outward: outward.map((value) => round(value, 3)) as Vec3,
        at: [centroid(nodes.map((node) => geometry.nodes[node]))],
        vectors: [traction],
      }),
    ),
    ...atNodes(reactionsOf(model, state)).map((arrow) => ({ ...arrow, reaction: true })),
  ];
  const { extent } = geometry;
  const reach = { force: 1, heat: 1, moment: 1 / extent, line: extent, face: extent ** 2 };
  const sizes = all.map(({ kind, vectors }) => reach[kind] * largestOf(vectors.map((vector) => norm(vector))));
  const noise = 1e-9 * largestOf(sizes);
  const short = (list: Vec3[]): Vec3[] => list.map((v) => v.map((value) => round(value)) as Vec3);
  const arrows = all
    .filter((_, i) => sizes[i] > noise)
    .map((arrow) => ({ ...arrow, at: short(arrow.at), vectors: short(arrow.vectors) }));
  return { arrows, unseen };
}

/** For each node, the side on which its elements lie. */
function inwardOf({ nodes, bars, facets }: Geometry): Vec3[] {
  const sums = nodes.map((): Vec3 => [0, 0, 0]);
  for (const group of [...bars, ...facets]) {
    const middle = centroid(group.nodes.map((node) => nodes[node]));
    for (const node of group.nodes) {
      const towards = minus(middle, nodes[node]);
      sums[node] = plus(sums[node], towards, 1 / (norm(towards) || 1));
    }
  }
  return sums.map((sum) => (norm(sum) > 0.1 ? sum : [0, 0, 0]));
}

/** A force, by components if `axes` are given, and a moment. */
function pointArrows(at: Vec3, force: Vec3, moment: Vec3, axes: Axes | undefined): Arrow[] {
  const forces = axes?.map((axis) => times(axis, dot(axis, force))) ?? [force];
  return [
    ...forces.map((vector): Arrow => ({ kind: 'force', at: [at], vectors: [vector] })),
    { kind: 'moment', at: [at], vectors: [moment] },
  ];
}
