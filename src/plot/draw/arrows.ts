import { GLOBAL_AXES, times, type Vec3 } from '../../math/vec3.js';
import { dot, maxAbs, norm } from '../../math/vector.js';
import type { NodeAction, PointAction } from '../scene/actions.js';
import type { Point } from '../svg/markup.js';
import { arc, emptyBox, enclose, frameAt, gap, heading, opposite, step } from '../svg/plane.js';
import type { Label } from '../svg/Sheet.js';
import { formatNumber } from '../svg/text.js';
import type { Stage } from './Stage.js';
import type { Footprint, Footprints } from './supports.js';
import { cheapest, square } from './symbols.js';

/** One component of a load or a reaction. */
export interface Arrow {
  kind: 'force' | 'moment' | 'heat';
  at: Point;
  /** The node that it acts on, if any. */
  node?: number;
  /** The direction in which it acts. */
  along: Vec3;
  /** Its size; only heat has a sign. */
  value: number;
}

/** Past this many, arrows shrink, and only values that many share are written. */
const FEW = 30;

/**
 * The components of some actions that reach a limit and are more than round-off. Where they would be a thicket, each
 * force and moment is one arrow.
 */
export function arrowsOf(stage: Stage, actions: readonly (NodeAction | PointAction)[], limit: number): Arrow[] {
  const { extent } = stage.geometry;
  const noise =
    1e-9 * actions.reduce((most, { force, moment }) => Math.max(most, maxAbs(force), maxAbs(moment) / extent), 0);
  const list = (whole: boolean): Arrow[] =>
    actions.flatMap((action) => {
      const onNode = 'node' in action;
      const place = onNode
        ? { at: stage.nodes[action.node], node: action.node }
        : { at: stage.pointOn(action.bar, action.along) };
      const arrows = (['force', 'moment'] as const).flatMap((kind) =>
        (whole
          ? [action[kind]]
          : (onNode ? action.axes : GLOBAL_AXES).map((axis) => times(axis, dot(axis, action[kind])))
        )
          .map((along): Arrow => ({ kind, ...place, along, value: norm(along) }))
          .filter(({ value }) => value >= limit && value > noise * (kind === 'force' ? 1 : extent)),
      );
      if (onNode && action.heat !== 0 && Math.abs(action.heat) >= limit)
        arrows.push({ kind: 'heat', ...place, along: [0, 0, 0], value: action.heat });
      return arrows;
    });
  const components = list(false);
  return components.length > FEW ? list(true) : components;
}

/** Whether arrows are too close together for each to have its value. */
function crowded({ geometry }: Stage, arrows: readonly Arrow[]): boolean {
  return arrows.length > (geometry.facets.length > 0 ? 8 : FEW);
}

function manySizes(arrows: readonly Arrow[]): boolean {
  return new Set(arrows.map(({ value }) => formatNumber(value))).size > 4;
}

function largestOf(arrows: readonly Arrow[]): Record<Arrow['kind'], number> {
  const largest = { force: 0, moment: 0, heat: 0 };
  for (const { kind, value } of arrows) largest[kind] = Math.max(largest[kind], Math.abs(value));
  return largest;
}

/** The note that stands in for labels where there is no room for them. */
export function arrowNote(stage: Stage, arrows: readonly Arrow[], name: string): string {
  if (!crowded(stage, arrows) || !manySizes(arrows)) return '';
  const sizes = Object.entries(largestOf(arrows)).filter(([, value]) => value > 0);
  return `Largest ${name}: ${sizes.map(([kind, value]) => `${kind} ${formatNumber(value)}`).join(', ')}.`;
}

/** Draws those arrows that pass a test, clear of the structure and its supports, and leaves their labels on the stage. */
export function drawArrows(
  stage: Stage,
  arrows: readonly Arrow[],
  colour: string,
  footprints: Footprints,
  include: (node?: number) => boolean,
): void {
  const largest = largestOf(arrows);
  const many = crowded(stage, arrows);
  const scale = many ? Math.max(0.4, Math.min(0.8, 0.8 * (FEW / arrows.length) ** 0.3)) : 1;
  const labels = arrows
    .filter(({ node }) => include(node))
    .map((arrow) => {
      const share = Math.abs(arrow.value) / largest[arrow.kind];
      const length = scale * (many ? 12 + 38 * share : 30 + 18 * share);
      return {
        text: formatNumber(arrow.value),
        fill: colour,
        ...drawArrow(stage, arrow, colour, scale, length, footprints),
      };
    });
  if (!many) stage.labels.push(...labels);
  else if (!manySizes(arrows)) stage.labels.push(...distinct(labels, 4));
}

/** One label for each text, up to a number of them: the one nearest the middle, or with `top` the top, of its kind. */
export function distinct(labels: readonly Label[], most: number, top = true): Label[] {
  const groups = new Map<string, Label[]>();
  for (const label of labels)
    if (!groups.get(label.text)?.push(label) && groups.size < most) groups.set(label.text, [label]);
  return [...groups.values()].map((group) => {
    const box = enclose(
      emptyBox(),
      group.map(({ at }) => at),
    );
    const middle: Point = [(box.left + box.right) / 2, top ? box.top : (box.top + box.bottom) / 2];
    return cheapest(group, ({ at }) => gap(at, middle));
  });
}

function drawArrow(
  stage: Stage,
  { kind, at, node, along }: Arrow,
  colour: string,
  scale: number,
  length: number,
  footprints: Footprints,
): Pick<Label, 'at' | 'towards'> {
  const { sheet, camera } = stage;
  const [pen, head] = [1.6 * scale, 9 * scale];
  const crowding = (side: Point): number => (node === undefined ? 0 : stage.crowding(node, side));
  const direction = kind === 'heat' ? undefined : camera.direction(along);
  const prints = footprints.get(node ?? -1) ?? [];
  const outwards = camera.depth(along) > 0;
  if (!direction && kind === 'moment') {
    const sides = [1, 3, 7, 5, 2, 0, 4, 6].map((eighth) => (eighth * Math.PI) / 4);
    const wall = prints.find(({ width }) => width > 0)?.down;
    const middle = wall
      ? Math.atan2(-wall[1], wall[0])
      : cheapest(sides, (angle) => Math.max(0.75, crowding([Math.cos(angle), -Math.sin(angle)])));
    const line = arc(at, 22 * scale, middle - 1.3, middle + 1.3);
    sheet.arrow(outwards ? line : [...line].reverse(), colour, pen, head);
    const beside = line[wall ? 5 : 12];
    return { at: beside, towards: heading(at, beside) };
  }
  if (!direction) {
    // Seen end on, an arrow shows its tip as a dot and its feathers as a cross.
    const [a, b, c, d] = square(at, 4 * scale);
    if (kind === 'force') sheet.circle(at, 6 * scale, '#fff', colour, pen);
    if (kind === 'heat' || outwards) sheet.circle(at, (kind === 'heat' ? 3.5 : 2) * scale, colour);
    else
      sheet.lines(
        [
          [a, c],
          [b, d],
        ],
        colour,
        pen,
      );
    return { at: step(at, [1, -1], 4), towards: [Math.SQRT1_2, -Math.SQRT1_2] };
  }
  // It pushes on its point unless that side is taken; then it pulls. A support or arrow in the way is stepped over.

  const inWay = (side: Point): Footprint[] =>
    prints.filter(({ down, arrow }) => dot(down, side) > (arrow ? 0.98 : 0.8));
  const reach = (side: Point): number =>
    Math.max(0, ...prints.map(({ width }) => width), ...inWay(side).map(({ reach }) => reach));
  const side = cheapest([opposite(direction), direction], (side) => {
    if (inWay(side).some(({ arrow }) => arrow)) return 0.95;
    return inWay(side).length > 0 ? 0 : Math.max(0.6, crowding(side));
  });
  const clear = reach(side) + 4 * scale;
  const onMember = crowding(side) > 0.98 && inWay(side).length === 0 && stage.geometry.facets.length === 0;
  const start = onMember ? frameAt(at, side)(side[0] > 0 ? -11 : 11, 0) : at;
  const [near, far] = [step(start, side, clear), step(start, side, clear + length)];
  if (node !== undefined)
    footprints.set(node, [...prints, { down: side, reach: clear + length + 30 * scale, width: 0, arrow: true }]);
  if (inWay(side).some(({ arrow }) => arrow))
    sheet.lines([[at, near]], colour, 0.5, { 'stroke-dasharray': '1 3' }, true);
  const [tail, tip] = side === direction ? [near, far] : [far, near];
  sheet.arrow([tail, tip], colour, pen, head);
  if (kind === 'moment') sheet.arrow([tail, step(tip, direction, -0.75 * head)], colour, pen, head);
  return { at: far, towards: side };
}
