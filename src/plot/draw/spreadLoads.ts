import { minus, plus, times, type Vec3 } from '../../math/vec3.js';
import { dot, norm } from '../../math/vector.js';
import type { FaceAction, LineAction } from '../scene/actions.js';
import { areaVector, centroid } from '../scene/surface.js';
import type { Point } from '../svg/markup.js';
import { between, frameAt, gap, heading, opposite, step } from '../svg/plane.js';
import { INK, type Label } from '../svg/Sheet.js';
import { formatNumber } from '../svg/text.js';
import { distinct } from './arrows.js';
import type { Stage } from './Stage.js';

/** A label with the number that it shows. */
type Sized = Label & { size: number };

/** What rows of arrows share. */
interface Pen {
  stage: Stage;
  /** The largest load of their kind. */
  largest: number;
  /** Where the last arrow was drawn, so that those of short elements can be thinned out. */
  last?: { at: Point; height: number };
}

/** Draws the loads along bars as rows of arrows, those on one bar added up. */
export function drawLineLoads(stage: Stage, loads: readonly LineAction[], limit: number): void {
  const sums = summed(loads).filter(({ w }) => w.some((end) => norm(end) >= limit && norm(end) > 0));
  const largest = sums.reduce((most, { w }) => Math.max(most, ...w.map(norm)), 0);
  const pen: Pen = { stage, largest };
  const labels = sums.flatMap(({ bar, along: [from, to], w }) =>
    drawRow(pen, (share) => stage.pointOn(bar, from + share * (to - from)), w, false),
  );
  stage.labels.push(...(labels.length > 12 ? largestOnce(labels, true) : unrepeated(labels)));
}

/** Draws the loads on those edges and faces of continua that pass a test. */
export function drawFaceLoads(
  stage: Stage,
  loads: readonly FaceAction[],
  limit: number,
  include: (load: FaceAction) => boolean,
): void {
  const { sheet, camera } = stage;
  const sums = new Map<string, FaceAction>();
  for (const load of loads) {
    const key = [...load.nodes].sort().join();
    sums.set(key, { ...load, traction: plus(load.traction, sums.get(key)?.traction ?? [0, 0, 0]) });
  }
  const shown = [...sums.values()].filter(({ traction }) => norm(traction) >= limit && norm(traction) > 0);
  const largest = shown.reduce((most, { traction }) => Math.max(most, norm(traction)), 0);
  const pen: Pen = { stage, largest };
  const labels = shown.filter(include).flatMap(({ nodes, traction, outward }): Sized[] => {
    const pulls = dot(traction, outward) > 1e-6 * norm(traction);
    const [a, b] = nodes.map((node) => stage.nodes[node]);
    if (nodes.length === 2)
      return drawRow(pen, (share) => between(a, b, share), [traction, traction], pulls, camera.direction(outward));
    const direction = camera.direction(traction);
    if (!direction) return [];
    const corners = nodes.map((node) => stage.positions[node]);
    const at = camera.at(centroid(corners));
    const size = Math.min(1, Math.max(0.5, (Math.sqrt(norm(areaVector(corners))) * camera.scale) / 30));
    const far = step(at, direction, (pulls ? 1 : -1) * size * (10 + (20 * norm(traction)) / largest));
    sheet.arrow(pulls ? [at, far] : [far, at], INK.red, size, 6 * size);
    return [
      { text: formatNumber(norm(traction)), size: norm(traction), at: far, towards: heading(at, far), fill: INK.red },
    ];
  });
  stage.labels.push(...largestOnce(labels, false));
}

/** A row of arrows over a line, with its values. One that runs along the line is drawn `beside` it. */
function drawRow(
  pen: Pen,
  pointAt: (share: number) => Point,
  w: [Vec3, Vec3],
  pulls: boolean,
  beside?: Point,
): Sized[] {
  const { largest } = pen;
  const { sheet, camera, weight } = pen.stage;
  const hasRoom = (at: Point, height = 0): boolean => {
    if (pen.last && gap(pen.last.at, at) < 12 && Math.abs(pen.last.height - height) < 2) return false;
    pen.last = { at, height };
    return true;
  };
  const main = norm(w[0]) > norm(w[1]) ? w[0] : w[1];
  const direction = camera.direction(main);
  const tangent = heading(pointAt(0), pointAt(1));
  const length = gap(pointAt(0), pointAt(1));
  const count = Math.max(1, Math.round(length / 20));
  const shares = Array.from({ length: count + 1 }, (_, i) => i / count);
  const lengthwise = !direction || Math.abs(dot(direction, tangent)) > (beside ? 0.9 : 0.97);
  const aside = beside ?? frameAt([0, 0], tangent)(-1, 0);
  const height = ((pulls ? 1 : -1) * weight * (10 + (18 * norm(main)) / largest)) / (norm(camera.flatten(main)) || 1);
  const loadAt = (share: number): Vec3 => plus(w[0], minus(w[1], w[0]), share);
  const farAt = (share: number): Point =>
    lengthwise ? step(pointAt(share), aside, 7) : step(pointAt(share), camera.flatten(loadAt(share)), height);
  if (lengthwise) {
    for (const share of shares.slice(1).map((end) => end - 0.5 / count)) {
      const along = camera.direction(loadAt(share));
      if (!hasRoom(farAt(share))) continue;
      if (along) sheet.arrow([step(farAt(share), along, -5.5), step(farAt(share), along, 5.5)], INK.red, weight, 6);
      else sheet.circle(farAt(share), 1.5, INK.red);
    }
  } else {
    sheet.areas([[...shares.map(pointAt), ...shares.map(farAt).reverse()]], { fill: INK.red, 'fill-opacity': 0.08 });
    sheet.lines([shares.map(farAt)], INK.red, weight);
    for (const share of weight > 0.4 ? shares : [0.5]) {
      const [near, far] = [step(pointAt(share), heading(pointAt(share), farAt(share)), 1.2), farAt(share)];
      if (gap(near, far) > 6 * weight && hasRoom(far, gap(near, far)))
        sheet.arrow(pulls ? [near, far] : [far, near], INK.red, 0.9 * weight, 6 * weight);
    }
  }
  const uniform = norm(minus(w[0], w[1])) <= 1e-9 * norm(main);
  return (uniform ? [0.5] : [0, 1])
    .filter((share) => norm(loadAt(share)) > 1e-9 * largest)
    .map((share) => ({
      text: formatNumber(norm(loadAt(share))),
      size: norm(loadAt(share)),
      at: farAt(share),
      towards: lengthwise ? aside : pulls ? direction : opposite(direction),
      fill: INK.red,
    }));
}

/** Each value once if they are few, and otherwise the largest alone. */
function largestOnce(labels: readonly Sized[], top: boolean): Label[] {
  const all = distinct(
    [...labels].sort((a, b) => b.size - a.size),
    7,
    top,
  );
  return all.length > 6 ? all.slice(0, 1) : all;
}

/** Labels without those that repeat a near one. */
function unrepeated(labels: readonly Label[]): Label[] {
  return labels.filter(
    (label, i) => !labels.slice(0, i).some(({ text, at }) => text === label.text && gap(at, label.at) < 90),
  );
}

/** The same loads with none overlapping: each bar is cut wherever one of its loads begins or ends. */
function summed(loads: readonly LineAction[]): LineAction[] {
  const byBar = new Map<number, LineAction[]>();
  for (const load of loads) byBar.set(load.bar, [...(byBar.get(load.bar) ?? []), load]);
  return [...byBar].flatMap(([bar, own]) => {
    const cuts = [...new Set(own.flatMap(({ along }) => along))].sort((a, b) => a - b);
    return cuts.slice(1).map((to, i): LineAction => {
      const covering = own.filter(({ along }) => along[0] <= cuts[i] && along[1] >= to);
      const at = (place: number): Vec3 =>
        covering.reduce<Vec3>(
          (sum, { along: [a, b], w }) => {
            const share = (place - a) / (b - a);
            return plus(sum, plus(times(w[0], 1 - share), w[1], share));
          },
          [0, 0, 0],
        );
      return { bar, along: [cuts[i], to], w: [at(cuts[i]), at(to)] };
    });
  });
}
