import { cross, minus, plus, times, unit, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import type { Geometry, Support } from '../scene/geometry.js';
import { areaVector, edgesOf } from '../scene/surface.js';
import type { Point } from '../svg/markup.js';
import { gap } from '../svg/plane.js';
import type { Stage } from './Stage.js';
import { cheapest } from './symbols.js';

/** A support, with what decides how its symbol stands. */
export interface Site extends Support {
  /** Half the symbol's width, in pixels. */
  size: number;
  /** On a continuum: the way out of the supported edge or face. */
  outside: Vec3 | undefined;
}

/** For each support, as large a size as its nearest neighbour allows. */
export function symbolSizes({ geometry: { supports }, nodes, weight }: Stage): number[] {
  if (supports.length > 1500) return supports.map(() => 3);
  const room = supports.map(({ node }) =>
    supports.reduce((least, other) => {
      const apart = gap(nodes[node], nodes[other.node]);
      return apart > 1 ? Math.min(least, apart) : least;
    }, Infinity),
  );
  const usual = [...room].sort((a, b) => a - b)[room.length >> 1];
  return room.map((own) => Math.max(3, Math.min(13 * Math.sqrt(weight), 0.46 * Math.min(usual, 1.3 * own))));
}

/** For the nodes of edges and faces that are held all over, the sum of their outward normals. */
export function outsideOf({ supports, facets, nodes }: Geometry): Map<number, Vec3> {
  const held = new Set(supports.map(({ node }) => node));
  const outside = new Map<number, Vec3>();
  for (const facet of facets) {
    if (!facet.nodes.some((node) => held.has(node))) continue;
    const normal = areaVector(facet.nodes.slice(0, facet.corners).map((node) => nodes[node]));
    for (const side of facet.solid ? [facet.nodes] : edgesOf(facet)) {
      if (!side.every((node) => held.has(node))) continue;
      const out = unit(facet.solid ? normal : cross(minus(nodes[side[1]], nodes[side[0]]), normal));
      if (out.every(Number.isFinite))
        for (const node of side) outside.set(node, plus(out, outside.get(node) ?? [0, 0, 0]));
    }
  }
  return outside;
}

/** The sense of one of some axes in which the ground lies: clear of the structure, and below it if it can be. */
export function groundSide(stage: Stage, { node, outside }: Site, axes: readonly Vec3[], clamp: boolean): Vec3 {
  return cheapest(
    axes.flatMap((axis) => [times(axis, -1), axis]),
    (axis) => {
      const side = stage.camera.direction(axis) as Point;
      const crowding = stage.crowding(node, side);
      const taken = clamp ? crowding : 0.05 * crowding + (crowding > 0.75 ? 2 * crowding : 0);
      return taken + 0.3 * Math.abs(side[0]) - 0.1 * side[1] - (outside ? 5 * dot(outside, axis) : 0);
    },
  );
}
