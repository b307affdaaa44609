import { plus, times, unit, type Vec3 } from '../../../math/vec3.js';
import { norm } from '../../../math/vector.js';
import type { Arrow } from '../data.js';
import { format, largestOf } from '../values.js';
import type { Camera } from './Camera.js';
import { INK } from './colours.js';
import { heading, type Pen, type Pixel, step } from './Pen.js';

/** Loads and reactions; with their values, while they are few. */
export function drawArrows(pen: Pen, camera: Camera, arrows: readonly Arrow[]): void {
  const labels: (() => void)[] = [];
  for (const reaction of [false, true]) {
    const ink = reaction ? INK.reaction : INK.load;
    const own = arrows.filter((arrow) => Boolean(arrow.reaction) === reaction);
    const few = own.length <= (reaction ? 18 : 40);
    for (const kind of ['line', 'face', 'force', 'moment', 'heat']) {
      const group = own.filter((arrow) => arrow.kind === kind);
      const largest = largestOf(group.flatMap(({ vectors }) => vectors.map((vector) => norm(vector))));
      const written = new Set<string>();
      const write = (value: number, at: Pixel, side: Pixel): void => {
        const text = format(value);
        if (
          value === 0 ||
          (!few && (written.has(text) || Math.abs(value) < largest)) ||
          (kind === 'face' && written.has(text))
        )
          return;
        written.add(text);
        labels.push(() => pen.label(text, at, side, ink, true));
      };
      const reach = few ? 46 : own.length > 400 ? 6 : own.length > 80 ? 15 : 28;
      for (const arrow of group) {
        const [vector] = arrow.vectors;
        const at = camera.project(arrow.at[0]);
        if (kind === 'line') drawSpread(pen, camera, arrow, (few ? 32 : 14) / largest, write);
        else if (kind === 'heat') {
          pen.circle(at, 3, ink, ink);
          write(vector[0], at, [0.7, -0.7]);
        } else {
          const seen = camera.seen(unit(vector));
          const [length, gap] = [
            reach * (0.55 + (0.45 * norm(vector)) / largest),
            reaction ? (few ? 24 : 9) : few ? 4 : 1,
          ];
          if (kind === 'moment' && Math.abs(seen[2]) > 0.95) {
            if (few) write(norm(vector), drawTurn(pen, at, Math.sign(seen[2]), ink), [0.7, -0.7]);
          } else if (Math.abs(seen[2]) > 0.99) {
            pen.circle(at, 4, ink, seen[2] > 0 ? ink : '#fff');
            write(norm(vector), at, [0.7, -0.7]);
          } else if (kind !== 'moment' || few) {
            const leaves = kind === 'moment' || arrow.pulls;
            const tail = leaves ? step(at, heading(seen), gap) : step(step(at, heading(seen), -gap), seen, -length);
            const tip = step(tail, seen, length);
            pen.arrow(tail, tip, ink, few ? 1.8 : 0.9);
            if (kind === 'moment') pen.head(step(tip, heading(seen), -7), heading(seen), ink, 9);
            write(norm(vector), leaves ? tip : tail, leaves ? seen : times(seen, -1));
          }
        }
      }
    }
  }
  for (const label of labels) label();
}

/** A curved arrow round a point, anticlockwise if `sense` is 1. Gives the place for its value. */
function drawTurn(pen: Pen, at: Pixel, sense: number, ink: string): Pixel {
  const onArc = (angle: number): Pixel => step(at, [Math.cos(angle), -Math.sin(angle)], 20);
  const arc = Array.from({ length: 21 }, (_, i) => onArc(Math.PI / 2 + sense * (i / 10 - 1) * 1.35));
  pen.line(arc.slice(0, -1), ink, 1.8);
  pen.head(arc[20], heading(step(arc[20], arc[17], -1)), ink, 9);
  return onArc(Math.PI / 4);
}

/** A row of arrows under a line, `scale` pixels long for each unit of load. */
function drawSpread(
  pen: Pen,
  camera: Camera,
  { at, vectors }: Arrow,
  scale: number,
  write: (value: number, at: Pixel, side: Pixel) => void,
): void {
  const [from, to] = at.map((point) => camera.project(point));
  const count = Math.max(1, Math.min(60, Math.round(Math.hypot(to[0] - from[0], to[1] - from[1]) / 22)));
  const loadAt = (share: number): Vec3 => camera.seen(plus(times(vectors[0], 1 - share), vectors[1], share));
  const tipAt = (share: number): Pixel =>
    step(plus(times(from, 1 - share), to, share), heading(loadAt(share), [0, 0]), -3);
  const tailAt = (share: number): Pixel => step(tipAt(share), loadAt(share), -scale);
  pen.line([tipAt(0), tailAt(0), tailAt(1), tipAt(1)], '#0000', 1, `${INK.load}14`);
  pen.line([tailAt(0), tailAt(1)], INK.load, 1.1);
  for (let i = 0; i <= count; i++) pen.arrow(tailAt(i / count), tipAt(i / count), INK.load, 1);
  const sizes = vectors.map((vector) => norm(vector));
  for (const share of sizes[0] === sizes[1] ? [0.5] : [0, 1])
    write(sizes[Math.floor(share)], tailAt(share), times(loadAt(share), -1));
}
