import { ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import { times, type Vec3 } from '../../math/vec3.js';
import type { Support } from '../scene/geometry.js';
import type { Point } from '../svg/markup.js';
import { frameAt, gap, opposite, step } from '../svg/plane.js';
import { INK } from '../svg/Sheet.js';
import type { Stage } from './Stage.js';
import { cheapest, drawGround, SUPPORT_FILL, square } from './symbols.js';

/** For each supported node, the directions in which symbols stand and how far they reach. */
export type Footprints = Map<number, { down: Point; reach: number }[]>;

/** Draws the supports of the nodes that pass a test, each turned with its node's axes. */
export function drawSupports(stage: Stage, include: (node: number) => boolean = () => true): Footprints {
  const { supports } = stage.geometry;
  const size = symbolSize(stage);
  const footprints: Footprints = new Map();
  for (const support of supports) {
    if (!include(support.node)) continue;
    const end = support.axes.findIndex((axis) => !stage.camera.direction(axis));
    const prints = end < 0 ? drawInSpace(stage, support, size) : drawInPlane(stage, support, size, end);
    const point = stage.nodes[support.node];
    if (support.held.some((dof) => !TRANSLATIONS.includes(dof) && !ROTATIONS.includes(dof)))
      stage.sheet.shapes([square(point, 0.3 * size, true)], '#fff', INK.black);
    footprints.set(support.node, prints);
  }
  return footprints;
}

/** As large as the usual distance between neighbouring supports allows. */
function symbolSize({ geometry: { supports }, nodes }: Stage): number {
  const sample = supports.filter((_, i) => i % Math.ceil(supports.length / 50) === 0);
  const nearest = sample.map(({ node }) =>
    supports.reduce((least, other) => Math.min(least, gap(nodes[node], nodes[other.node]) || Infinity), Infinity),
  );
  return Math.max(3, Math.min(13, 0.46 * nearest.sort((a, b) => a - b)[nearest.length >> 1]));
}

/** The sense of one of some axes in which the ground lies: clear of the structure, and below it if it can be. */
function groundSide(stage: Stage, node: number, axes: readonly Vec3[], clamp: boolean): Vec3 {
  const continuum = stage.geometry.facets.length > 0;
  const candidates = axes.flatMap((axis) => [times(axis, -1), axis]);
  return cheapest(candidates, (axis) => {
    const side = stage.camera.direction(axis) as Point;
    const crowding = stage.crowding(node, side);
    if (continuum) return Math.max(0.3, crowding) + (alongSupports(stage, node, side) ? 0.6 : 0) - 0.1 * side[1];
    return (clamp ? crowding : crowding > 0.75 ? 2 * crowding : 0) - 0.45 * side[1] + 0.1 * crowding;
  });
}

/** Whether the nearest other support lies on this line: a row of them stands across it. */
function alongSupports({ geometry: { supports }, nodes }: Stage, node: number, side: Point): boolean {
  if (supports.length < 3 || supports.length > 500) return false;
  const other = nodes[cheapest(supports, (item) => gap(nodes[node], nodes[item.node]) || 1e9).node];
  return (
    Math.min(...[1, -1].map((sense) => gap(step(nodes[node], side, sense * gap(nodes[node], other)), other))) <
    0.5 * gap(nodes[node], other)
  );
}

/** The symbols of a plane drawing; `end` is the axis that is seen end on. */
function drawInPlane(
  stage: Stage,
  { node, axes, held, free }: Support,
  size: number,
  end: number,
): { down: Point; reach: number }[] {
  const { sheet } = stage;
  const point = stage.nodes[node];
  const fixed = axes.filter((_, i) => i !== end && held.includes(TRANSLATIONS[i]));
  const line = stage.geometry.dimension === 1;
  const clamp = line || held.includes(ROTATIONS[end]);
  if (fixed.length === 0) {
    if (held.includes(ROTATIONS[end])) sheet.shapes([square(point, 0.4 * size)], SUPPORT_FILL, INK.black);
    return [];
  }
  const slides = free.some((dof) => TRANSLATIONS.includes(dof) && dof !== TRANSLATIONS[end]);
  const down = stage.camera.direction(groundSide(stage, node, fixed, clamp)) as Point;
  return [drawBearing(stage, node, down, size, clamp, slides)];
}

/** A wall or a triangle, on the ground or on rollers. */
function drawBearing(
  stage: Stage,
  node: number,
  down: Point,
  size: number,
  clamp: boolean,
  slides: boolean,
): { down: Point; reach: number } {
  const { sheet } = stage;
  const at = frameAt(stage.nodes[node], down, size);
  const pen = Math.min(1.1, size / 9);
  const base = clamp ? 0 : 1.15;
  if (!clamp) sheet.shapes([[at(0, 0), at(0.68, base), at(-0.68, base)]], SUPPORT_FILL, INK.black, pen);
  else if (slides) sheet.lines([[at(-0.85, 0), at(0.85, 0)]], INK.black, 2 * pen);
  if (slides)
    for (const across of [-0.4, 0.4]) sheet.circle(at(across, base + 0.23), 0.2 * size, '#fff', INK.black, 0.8 * pen);
  const ground = base + (slides ? 0.46 : 0);
  drawGround(sheet, at(0, ground), down, clamp && !slides ? 1.2 * size : size, clamp && !slides ? 2 : 1.2);
  stage.occupy(node, down);
  return { down, reach: (ground + 0.55) * size };
}

/** A plate for a clamp, a pyramid for a pin, and otherwise a short link along each held direction. */
function drawInSpace(
  stage: Stage,
  { node, axes, held, free }: Support,
  size: number,
): { down: Point; reach: number }[] {
  const { sheet, camera } = stage;
  const point = stage.nodes[node];
  const fixed = axes.filter((_, i) => held.includes(TRANSLATIONS[i]));
  const turning = held.filter((dof) => ROTATIONS.includes(dof)).length;
  const pen = Math.min(1, size / 9);
  const clamp = turning > 0 && free.length === 0;
  const prints = [];
  if (fixed.length === 3) {
    const normal = groundSide(stage, node, axes, clamp);
    const down = camera.direction(normal) as Point;
    const [a, b] = axes
      .filter((axis) => !axis.every((part, i) => Math.abs(part) === Math.abs(normal[i])))
      .map((axis) => camera.flatten(axis));
    const plate = (depth: number, half: number): Point[] =>
      square([0, 0], half * size).map(([p, q]) =>
        step(step(step(point, camera.flatten(normal), depth * size), a, p), b ?? opposite(a), q),
      );
    const [near, far] = clamp ? [plate(0, 0.85), plate(0.3, 0.85)] : [plate(0, 0), plate(1.2, 0.55)];
    const sides = near.map((corner, i) => [corner, near[(i + 1) % 4], far[(i + 1) % 4], far[i]]);
    // Faces that turn the same way as the one nearest the eye are the ones in sight.
    const front = camera.depth(normal) < 0;
    const turn = (face: Point[]): number =>
      Math.sign(face.reduce((sum, [x, y], i) => sum + x * face[(i + 1) % 4][1] - y * face[(i + 1) % 4][0], 0));
    sheet.shapes(
      sides.filter((side) => (turn(side) === turn(far)) !== front),
      clamp ? INK.faint : SUPPORT_FILL,
      INK.black,
      pen,
    );
    if (clamp || !front) sheet.shapes([front ? near : far], SUPPORT_FILL, INK.black, pen);
    prints.push({ down, reach: (clamp ? 0.8 : 1.6) * size });
  } else {
    for (const axis of fixed) {
      const down = camera.direction(groundSide(stage, node, [axis], false)) as Point;
      const foot = step(point, down, 1.4 * size);
      sheet.lines([[point, foot]], INK.black, pen);
      drawGround(sheet, step(foot, down, 0.18 * size), down, 0.55 * size);
      sheet.circle(foot, 0.18 * size, '#fff', INK.black, pen);
      prints.push({ down, reach: 1.9 * size });
    }
  }
  if (turning > 0 && !(clamp && fixed.length === 3))
    sheet.shapes([square(point, 0.3 * size)], SUPPORT_FILL, INK.black, pen);
  for (const { down } of prints) stage.occupy(node, down);
  return prints;
}
