import { distance, type Vec3 } from '../../math/vec3.js';
import type { Bar } from '../scene/geometry.js';
import type { Point } from '../svg/markup.js';
import { gap, heading, opposite, step } from '../svg/plane.js';
import { INK } from '../svg/Sheet.js';
import type { Stage } from './Stage.js';
import { cheapest, drawGround, spiral, square, zigzag } from './symbols.js';

const WIDTHS = { frame: 2.2, truss: 1.6, line: 1.4, link: 4.5 } as const;

/** The bars at rest, as a faint background. A model of one dimension would hide them, so there they lie below it. */
export function drawRestingBars({ sheet, camera, geometry, deformation, weight }: Stage): void {
  const beside = geometry.dimension === 1;
  const at = (point: Vec3): Point => step(camera.at(point), [0, 1], beside ? 28 : 0);
  const lines = deformation.bars.map(({ rest }) => straightened(rest.map(at)));
  sheet.lines(lines, INK.faint, 1.1 * weight, { 'stroke-dasharray': weight > 0.7 ? '5 4' : undefined }, true);
  if (beside) for (const node of geometry.nodes) sheet.circle(at(node), 2.5, INK.faint);
}

/** The bars as displaced. */
export function drawBars(stage: Stage, colour: string): void {
  const { sheet, geometry, curves, weight } = stage;
  for (const [kind, width] of Object.entries(WIDTHS)) {
    const lines = curves.filter((_, i) => geometry.bars[i].kind === kind).map(straightened);
    sheet.lines(lines, kind === 'link' ? INK.grey : colour, width * weight);
  }
  drawFittings(stage, colour);
}

/** All of the bars but their lines: springs, rigid ends, hinges and pins. */
export function drawFittings(stage: Stage, colour: string): void {
  const { sheet, geometry, nodes, weight } = stage;
  const pinned = new Set<number>();
  const rings: Point[] = [];
  const radius = 3.2 * weight;
  geometry.bars.forEach((bar, i) => {
    if (bar.kind === 'spring') drawSpring(stage, bar, colour);
    if (bar.kind === 'point') for (const node of bar.nodes) sheet.shapes([square(nodes[node], 4 * weight)], colour);
    if (bar.kind === 'truss' || bar.kind === 'spring') for (const node of bar.nodes) pinned.add(node);
    if (bar.kind !== 'frame') return;
    const length = distance(geometry.nodes[bar.nodes[0]], geometry.nodes[bar.nodes[1]]);
    bar.nodes.forEach((node, end) => {
      const from = (share: number): Point => stage.pointOn(i, end ? 1 - share : share);
      const arm = (bar.rigidEnds?.[end] ?? 0) / length;
      if (arm > 0) sheet.lines([[nodes[node], from(arm)]], INK.grey, WIDTHS.link * weight);
      // The hinge of a member seen end on would pass for one in the members that it meets.
      if (bar.hinges?.[end] && gap(from(0), from(1)) > radius)
        rings.push(step(from(arm), heading(from(arm), from(arm + 0.02)), radius + 1.5 * weight));
    });
  });
  for (const bar of geometry.bars) if (bar.kind === 'frame') for (const node of bar.nodes) pinned.delete(node);
  if (weight > 0.4)
    for (const ring of [...rings, ...[...pinned].map((node) => nodes[node])])
      sheet.circle(ring, radius, '#fff', colour, 1.2 * weight);
  for (const node of geometry.loose ?? []) sheet.circle(nodes[node], 2, INK.grey);
}

function drawSpring(stage: Stage, { nodes, directions = [], turns }: Bar, colour: string): void {
  const { sheet, camera, weight } = stage;
  const [from, to] = [stage.nodes[nodes[0]], stage.nodes[nodes[nodes.length - 1]]];
  const [pen, grounded] = [1.3 * weight, nodes.length === 1];
  const clearest = (sides: Point[]): Point =>
    cheapest(sides, (side) => Math.max(0.6, stage.crowding(nodes[0], side)) - 0.1 * side[1]);
  if (gap(from, to) > 6) sheet.lines([turns && directions.length === 0 ? [from, to] : zigzag(from, to)], colour, pen);
  else {
    for (const axis of directions.map((direction) => camera.direction(direction))) {
      if (!axis) continue;
      const side = clearest([opposite(axis), axis]);
      const end = step(from, side, (grounded ? 40 : 12) * weight);
      sheet.lines([zigzag(grounded ? from : step(from, side, -12 * weight), end)], colour, pen);
      if (grounded) drawGround(sheet, end, side, 10 * weight);
      if (grounded) stage.occupy(nodes[0], side);
    }
  }
  if (!turns) return;
  const side = clearest([
    [0, 1],
    [-1, 0],
    [1, 0],
    [0, -1],
  ]);
  const end = step(from, side, 19 * weight);
  sheet.lines([[...spiral(from, side, 12 * weight), ...(grounded ? [end] : [])]], colour, 0.8 * pen);
  if (grounded) drawGround(sheet, end, side, 8 * weight);
}

/** A line by its ends alone, if all its points lie between them. */
function straightened(line: Point[]): Point[] {
  const [first, last] = [line[0], line[line.length - 1]];
  return line.every((point) => gap(first, point) + gap(point, last) < gap(first, last) + 1e-5) ? [first, last] : line;
}
