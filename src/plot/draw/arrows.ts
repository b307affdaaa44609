import { type Axes, GLOBAL_AXES, times, toLocal, type Vec3 } from '../../math/vec3.js';
import { dot, maxAbs } from '../../math/vector.js';
import type { NodeAction, PointAction } from '../scene/actions.js';
import type { Point } from '../svg/markup.js';
import { arc, heading, opposite, step } from '../svg/plane.js';
import type { Label } from '../svg/Sheet.js';
import { formatNumber } from '../svg/text.js';
import type { Stage } from './Stage.js';
import type { Footprints } from './supports.js';
import { cheapest, square } from './symbols.js';

/** One component of a load or a reaction. */
export interface Arrow {
  kind: 'force' | 'moment' | 'heat';
  at: Point;
  /** The node that it acts on, if any. */
  node?: number;
  /** The unit vector along which it acts. */
  along: Vec3;
  /** Its size; only heat has a sign. */
  value: number;
}

/** Past this many, arrows shrink and only the largest values are written. */
const FEW = 30;

/** The components of some actions that reach a limit and are more than round-off. */
export function arrowsOf(stage: Stage, actions: readonly (NodeAction | PointAction)[], limit: number): Arrow[] {
  const { extent } = stage.geometry;
  const noise =
    1e-9 * actions.reduce((most, { force, moment }) => Math.max(most, maxAbs(force), maxAbs(moment) / extent), 0);
  return actions.flatMap((action) => {
    const onNode = 'node' in action;
    const place = onNode
      ? { at: stage.nodes[action.node], node: action.node }
      : { at: stage.pointOn(action.bar, action.along) };
    const axes: Axes = onNode ? action.axes : GLOBAL_AXES;
    const arrows = (['force', 'moment'] as const).flatMap((kind) =>
      toLocal(axes, action[kind]).flatMap((value, i): Arrow[] =>
        Math.abs(value) >= limit && Math.abs(value) > noise * (kind === 'force' ? 1 : extent)
          ? [{ kind, ...place, along: times(axes[i], Math.sign(value)), value: Math.abs(value) }]
          : [],
      ),
    );
    if (onNode && action.heat !== 0 && Math.abs(action.heat) >= limit)
      arrows.push({ kind: 'heat', ...place, along: [0, 0, 0], value: action.heat });
    return arrows;
  });
}

/** Draws those arrows that pass a test, clear of the structure and its supports, and leaves their labels on the stage. */
export function drawArrows(
  stage: Stage,
  arrows: readonly Arrow[],
  colour: string,
  footprints: Footprints,
  include: (node?: number) => boolean,
): void {
  const largest = { force: 0, moment: 0, heat: 0 };
  for (const { kind, value } of arrows) largest[kind] = Math.max(largest[kind], Math.abs(value));
  const many = arrows.length > FEW;
  const scale = many ? Math.max(0.4, (FEW / arrows.length) ** 0.25 * 0.85) : 1;
  const labels = arrows
    .filter(({ node }) => include(node))
    .map((arrow) => ({ arrow, share: Math.abs(arrow.value) / largest[arrow.kind] }))
    .sort((a, b) => b.share - a.share)
    .map(({ arrow, share }) => ({
      text: formatNumber(arrow.value),
      fill: colour,
      ...drawArrow(stage, arrow, colour, scale, scale * (many ? 14 + 34 * share : 30 + 18 * share), footprints),
    }));
  const crowded = many || (stage.geometry.facets.length > 0 && arrows.length > 8);
  stage.labels.push(...(crowded ? distinct(labels, 3) : labels));
}

/** The first label of each text, up to a number of them. */
export function distinct(labels: readonly Label[], most: number): Label[] {
  const first = new Map<string, Label>();
  for (const label of labels) if (first.size < most && !first.has(label.text)) first.set(label.text, label);
  return [...first.values()];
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
  const outwards = camera.depth(along) > 0;
  if (!direction && kind === 'moment') {
    const sides = [1, 3, 7, 5, 2, 0, 4, 6].map((eighth) => (eighth * Math.PI) / 4);
    const middle = cheapest(sides, (angle) => Math.max(0.7, crowding([Math.cos(angle), -Math.sin(angle)])));
    const line = arc(at, 22 * scale, middle - 1.9, middle + 1.9);
    sheet.arrow(outwards ? line : [...line].reverse(), colour, pen, head);
    return { at: line[12], towards: heading(at, line[12]) };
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
  // It pushes on its point unless that side is taken; then it pulls. A support in the way is stepped over.
  const reach = (side: Point): number =>
    Math.max(0, ...(footprints.get(node ?? -1) ?? []).map(({ down, reach }) => (dot(down, side) > 0.7 ? reach : 0)));
  const side = cheapest([opposite(direction), direction], (side) =>
    reach(side) > 0 ? 0 : Math.max(0.8, crowding(side)),
  );
  const clear = reach(side) + 4 * scale + (kind === 'moment' && footprints.has(node ?? -1) ? 62 * scale : 0);
  const [near, far] = [step(at, side, clear), step(at, side, clear + (kind === 'moment' ? 0.8 : 1) * length)];
  const [tail, tip] = side === direction ? [near, far] : [far, near];
  sheet.arrow([tail, tip], colour, pen, head);
  if (kind === 'moment') sheet.arrow([tail, step(tip, direction, -0.75 * head)], colour, pen, head);
  return { at: far, towards: side };
}
