import { GLOBAL_AXES, minus, times, triple, unit } from '../../../math/vec3.js';
import type { Support } from '../../../plot/scene/geometry.js';
import { INK } from './colours.js';
import { heading, type Pen, type Pixel, step } from './Pen.js';
import type { Screen } from './Screen.js';

/** Supports, springs, hinges and nodes. */
export function drawSymbols(pen: Pen, screen: Screen): void {
  const { structure, starts, rest } = screen.pose;
  const { supports, bars, nodeIds, triangles } = structure;
  const small = supports.length > 30 || (triangles.length > 0 && supports.length > 4);
  const leaving = new Map<number, Pixel>();
  const note = (node: number, towards: number): void => {
    const direction = heading(
      screen.camera.seen(unit(minus(triple(rest, 3 * towards), triple(rest, 3 * node)))),
      [0, 0],
    );
    leaving.set(node, step(leaving.get(node) ?? [0, 0], direction, 1));
  };
  const held = new Set(supports.map(({ node }) => node));
  for (const {
    nodes: [a, b = a],
  } of bars) {
    if (held.has(a)) note(a, b);
    if (held.has(b)) note(b, a);
  }
  triangles.forEach((node, i) => {
    if (held.has(node)) for (const other of triangles.slice(i - (i % 3), i - (i % 3) + 3)) note(node, other);
  });
  for (const support of supports) {
    if (screen.sees(support.node))
      drawSupport(
        pen,
        screen,
        support,
        leaving.get(support.node) ?? [0, -1],
        supports.length > 60 ? 0.3 : small ? 0.45 : 1,
      );
  }
  bars.forEach(({ kind, hinges, directions, turns }, bar) => {
    if (kind !== 'spring' && kind !== 'point' && (bars.length > 400 || !hinges?.includes(true))) return;
    if (!screen.sees(starts[bar])) return;
    const [first, last] = [screen.at(starts[bar]), screen.at(starts[bar + 1] - 1)];
    const span = step(last, first, -1);
    if (kind === 'point') pen.circle(first, 5, INK.member, INK.surface);
    if (hinges?.[0]) pen.circle(step(first, heading(span), 8), 3.5, INK.member, '#fff');
    if (hinges?.[1]) pen.circle(step(last, heading(span), -8), 3.5, INK.member, '#fff');
    if (kind !== 'spring') return;
    if (Math.hypot(...span) > 12) {
      drawCoil(pen, first, last);
      return;
    }
    if (turns)
      pen.line(
        Array.from({ length: 40 }, (_, i) => step(first, [Math.cos(i / 3), Math.sin(i / 3)], 2 + i / 4)),
        INK.support,
      );
    for (const direction of directions ?? []) {
      const along = heading(screen.camera.seen(times(direction, -1)));
      drawCoil(pen, first, step(first, along, 36));
      if (bars[bar].nodes.length === 1) drawGround(pen, step(first, along, 36), along, 0.7);
    }
  });
  if (nodeIds.length > 150 || triangles.length > 0) return;
  const pinned = new Set(bars.flatMap(({ kind, nodes }) => (kind === 'truss' ? nodes : [])));
  for (const { kind, nodes } of bars) if (kind === 'frame') for (const node of nodes) pinned.delete(node);
  nodeIds.forEach((_, node) => {
    if (screen.sees(node))
      pen.circle(screen.at(node), pinned.has(node) ? 3.2 : 1.8, INK.member, pinned.has(node) ? '#fff' : INK.member);
  });
}

/** A wall where rotation is held, a triangle where it is free; either on rollers if it can slide. */
function drawSupport(
  pen: Pen,
  screen: Screen,
  { node, axes, held, free }: Support,
  leaving: Pixel,
  size: number,
): void {
  const at = screen.at(node);
  const shifts = [2, 1, 0].filter((axis) => held.includes(`u${'xyz'[axis]}`));
  const clamped = held.some((dof) => /^r[xyz]$/.test(dof)) && !free.some((dof) => dof[0] === 'r');
  const slides = free.some((dof) => dof[0] === 'u');
  // In space, a node that is only held in a plane, or a temperature, gets no more than a dot.
  if (
    (shifts.length === 0 && !clamped) ||
    (!screen.camera.plane && slides && shifts.length === 1 && held.length === 3)
  ) {
    pen.circle(at, 2.5, INK.support, '#fff', 1.2);
    return;
  }
  const sides = (slides && shifts.length > 0 ? shifts : screen.camera.plane ? [1, 0] : [2, 1, 0])
    .map((axis) => screen.camera.seen(times(axes[axis], -1)))
    .filter(([x, y]) => Math.hypot(x, y) > 0.1)
    .flatMap((side) => [heading(side), heading(times(side, -1))]);
  const into = (side: Pixel): number => side[0] * heading(leaving)[0] + side[1] * heading(leaving)[1];
  const away = sides.reduce((a, b) => (into(b) < into(a) - 0.3 ? b : a), sides[0] ?? [0, 1]);
  const down = !clamped && size === 1 && sides[0] && (into(sides[0]) < 0.5 || !screen.camera.plane) ? sides[0] : away;
  const across: Pixel = [-down[1], down[0]];
  let base = at;
  if (clamped) pen.line([step(at, across, -13 * size), step(at, across, 13 * size)], INK.support, 3 * size);
  else {
    base = step(at, down, 15 * size);
    pen.line(
      [at, step(base, across, 9 * size), step(base, across, -9 * size)],
      INK.support,
      1.4 * Math.sqrt(size),
      '#eef2f6',
    );
  }
  if (slides) {
    for (const side of [-5, 5])
      pen.circle(step(step(base, down, 3.5 * size), across, side * size), 2.6 * size, INK.support, '#fff', size);
    base = step(base, down, 7 * size);
  }
  if (size === 1 || (clamped && size > 0.4)) drawGround(pen, base, down, size);
}

function drawGround(pen: Pen, at: Pixel, down: Pixel, size: number): void {
  const across: Pixel = [-down[1], down[0]];
  pen.line([step(at, across, -14 * size), step(at, across, 14 * size)], INK.support);
  for (let i = -14; i < 14; i += 5.5) {
    const top = step(at, across, i * size);
    pen.line([top, step(step(top, down, 6 * size), across, 5 * size)], INK.support, 1);
  }
}

function drawCoil(pen: Pen, from: Pixel, to: Pixel): void {
  const span = step(to, from, -1);
  const across = heading([-span[1], span[0]]);
  const share = Math.min(0.5, 44 / Math.hypot(...span));
  const turns = [0, 1, -1, 1, -1, 1, -1, 0].map((side, i) =>
    step(step(from, span, (1 - share) / 2 + (share * Math.min(6, Math.max(0, i - 0.5))) / 6), across, 5 * side),
  );
  pen.line([from, ...turns, to], INK.member, 1.6);
}

/** The global axes, in the lower left corner. */
export function drawTriad(pen: Pen, { camera }: Screen): void {
  const origin: Pixel = [camera.plane ? 18 : 42, camera.height - (camera.plane ? 18 : 34)];
  GLOBAL_AXES.forEach((axis, i) => {
    const seen = camera.seen(axis);
    if (Math.hypot(seen[0], seen[1]) < 0.1) return;
    pen.arrow(origin, step(origin, seen, 26), INK.support, 1.1);
    pen.label('xyz'[i], step(origin, seen, 24), seen, INK.support);
  });
}
