import { cross, plus, times, unit, type Vec3 } from '../../../math/vec3.js';
import { dot, norm } from '../../../math/vector.js';
import type { Arrow } from '../data.js';
import { format, largestOf } from '../values.js';
import type { Camera } from './Camera.js';
import { INK } from './colours.js';
import { heading, type Pen, type Pixel, step } from './Pen.js';

/** Writes a value beside a point. */
type Write = (value: number, at: Pixel, side: Pixel) => void;

/** Loads and reactions, with their values; of many, only the largest value of each kind. */
export function drawArrows(pen: Pen, camera: Camera, arrows: readonly Arrow[]): void {
  const labels: (() => void)[] = [];
  for (const reaction of [false, true]) {
    const ink = reaction ? INK.reaction : INK.load;
    const own = arrows.filter((arrow) => Boolean(arrow.reaction) === reaction);
    const few = own.length <= (reaction ? 18 : 40);
    const reach = few ? 46 : own.length > 400 ? 6 : own.length > 80 ? 15 : 28;
    const gap = reaction ? (few ? 24 : 9) : few ? 4 : 1;
    for (const kind of ['line', 'face', 'force', 'moment', 'heat']) {
      const group = own.filter(
        (arrow) => arrow.kind === kind && !(arrow.outward && camera.seen(arrow.outward)[2] < -0.01),
      );
      const largest = largestOf(group.flatMap(({ vectors }) => vectors.map((vector) => norm(vector))));
      const written = new Set<string>();
      const write: Write = (value, at, side) => {
        const text = `${few ? '' : 'max '}${format(value)}`;
        if (value === 0 || (!few && Math.abs(value) < largest) || ((!few || kind === 'face') && written.has(text)))
          return;
        written.add(text);
        labels.push(() => pen.label(text, at, side, ink, true));
      };
      for (const arrow of group) {
        const [vector] = arrow.vectors;
        const [at, size] = [camera.project(arrow.at[0]), norm(vector)];
        const seen = camera.seen(times(vector, 1 / (size || 1)));
        if (kind === 'line') drawSpread(pen, camera, arrow, (few ? 32 : 14) / largest, write);
        else if (kind === 'moment') write(size, drawTurn(pen, at, seen, few ? 20 : reach / 2, ink), CORNER);
        else if (kind === 'heat' || Math.abs(seen[2]) > 0.99) {
          // Seen end on, an arrow is a dot, or a ring if it points away.
          pen.circle(at, few ? 4 : 2, ink, kind === 'heat' || seen[2] > 0 ? ink : '#fff');
          write(kind === 'heat' ? vector[0] : size, at, CORNER);
        } else {
          const side = times(seen, arrow.pulls ? 1 : -1);
          const near = step(at, heading(side), gap);
          const far = step(near, side, reach * (0.55 + (0.45 * size) / largest));
          pen.arrow(arrow.pulls ? near : far, arrow.pulls ? far : near, ink, few ? 1.8 : 0.9);
          write(size, far, side);
        }
      }
    }
  }
  for (const label of labels) label();
}

const CORNER: Pixel = [0.7, -0.7];

/** A curved arrow round an axis as seen, by the right-hand rule. Gives the place for its value. */
function drawTurn(pen: Pen, at: Pixel, [right, down, near]: Vec3, radius: number, ink: string): Pixel {
  // With y turned up, the axes of the screen are right-handed.
  const axis: Vec3 = [right, -down, near];
  const start: Vec3 = Math.abs(near) > 0.95 ? [0, 1, 0] : [0, 0, 1];
  const first = unit(plus(start, axis, -dot(start, axis)));
  const second = cross(axis, first);
  const arc = Array.from({ length: 25 }, (_, i) => {
    const angle = (i / 12 - 1) * (start[1] ? 1.4 : 2.3);
    const [x, y] = plus(times(first, Math.cos(angle)), second, Math.sin(angle));
    return step(at, [x, -y], radius);
  });
  pen.line(arc.slice(0, -1), ink, radius / 11);
  pen.head(arc[24], heading(step(arc[24], arc[21], -1)), ink, 0.45 * radius);
  return arc.reduce((a, b) => (b[0] - b[1] > a[0] - a[1] ? b : a));
}

/** A row of arrows under a line, `scale` pixels long for each unit of load. */
function drawSpread(pen: Pen, camera: Camera, { at, vectors }: Arrow, scale: number, write: Write): void {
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
