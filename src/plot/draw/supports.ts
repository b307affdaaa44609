import { MOTIONS, ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Point } from '../svg/markup.js';
import { frameAt, step } from '../svg/plane.js';
import { INK } from '../svg/Sheet.js';
import type { Stage } from './Stage.js';
import { groundSide, outsideOf, type Site, symbolSizes } from './sites.js';
import { drawGround, SUPPORT_FILL, square } from './symbols.js';

/** A direction in which a symbol stands at a node, and how far it reaches. */
export interface Footprint {
  down: Point;
  reach: number;
  /** How far it reaches in other directions. */
  width: number;
  /** Whether it is an arrow, not a support. */
  arrow?: boolean;
}

/** The footprints at each supported node. */
export type Footprints = Map<number, Footprint[]>;

/** Draws the supports of the nodes that pass a test, each turned with its node's axes. */
export function drawSupports(stage: Stage, include: (node: number) => boolean = () => true): Footprints {
  const sizes = symbolSizes(stage);
  const outside = outsideOf(stage.geometry);
  const footprints: Footprints = new Map();
  stage.geometry.supports.forEach((support, i) => {
    const { node, axes, held } = support;
    if (!include(node)) return;
    const site = { ...support, size: sizes[i], outside: outside.get(node) };
    const end = axes.findIndex((axis) => !stage.camera.direction(axis));
    footprints.set(node, end < 0 ? drawInSpace(stage, site) : drawInPlane(stage, site, end));
    if (held.some((dof) => !MOTIONS.includes(dof)))
      stage.sheet.shapes([square(stage.nodes[node], 0.3 * site.size, true)], '#fff', INK.black, 0.8);
  });
  return footprints;
}

/** The symbols of a plane drawing; `end` is the axis that is seen end on. */
function drawInPlane(stage: Stage, site: Site, end: number): Footprint[] {
  const { node, axes, held, free, size } = site;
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
  const down = stage.camera.direction(groundSide(stage, site, fixed, clamp)) as Point;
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
): Footprint {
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
  return {
    down,
    reach: (clamp && stage.geometry.dimension > 1 ? 1.7 : ground + 0.55) * size,
    width: clamp ? 1.2 * size : 0,
  };
}

/** A plate for a clamp, a pyramid for a pin, and otherwise a short link along each held direction. */
function drawInSpace(stage: Stage, site: Site): Footprint[] {
  const { node, axes, held, free, size } = site;
  const { sheet, camera } = stage;
  const point = stage.nodes[node];
  const fixed = axes.filter((_, i) => held.includes(TRANSLATIONS[i]));
  const turning = held.filter((dof) => ROTATIONS.includes(dof)).length;
  const pen = Math.min(1, size / 9);
  const clamp = turning > 0 && free.length === 0;
  const prints = [];
  if (fixed.length === 3) {
    const normal = groundSide(stage, site, axes, clamp);
    const down = camera.direction(normal) as Point;
    const [a, b] = axes
      .filter((axis) => !axis.every((part, i) => Math.abs(part) === Math.abs(normal[i])))
      .map((axis) => camera.flatten(axis));
    const plate = (depth: number, half: number): Point[] =>
      square([0, 0], half * size).map(([p, q]) =>
        step(step(step(point, camera.flatten(normal), depth * size), a, p), b, q),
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
    prints.push({ down, reach: (clamp ? 0.8 : 1.6) * size, width: clamp ? size : 0 });
  } else {
    for (const axis of fixed) {
      const down = camera.direction(groundSide(stage, site, [axis], false)) as Point;
      const foot = step(point, down, 1.4 * size);
      sheet.lines([[point, foot]], INK.black, pen);
      drawGround(sheet, step(foot, down, 0.18 * size), down, 0.55 * size);
      sheet.circle(foot, 0.18 * size, '#fff', INK.black, pen);
      prints.push({ down, reach: 1.9 * size, width: 0 });
    }
  }
  if (turning > 0 && !(clamp && fixed.length === 3))
    sheet.shapes([square(point, 0.3 * size)], SUPPORT_FILL, INK.black, pen);
  for (const { down } of prints) stage.occupy(node, down);
  return prints;
}
