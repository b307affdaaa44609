import { scaleLinear } from 'd3-scale';
import type { CriticalPoint } from '../../domain/events.js';
import type { Point } from '../svg/markup.js';
import { cornersOf, gap, heading, step } from '../svg/plane.js';
import { INK, type Label, type Sheet } from '../svg/Sheet.js';
import { formatNumber, textWidth, tickLabels } from '../svg/text.js';
import { square } from './symbols.js';

/** One curve of a chart. */
export interface Series {
  name: string;
  /** Its points, as values and not as pixels. */
  points: Point[];
  /** The critical points on it. */
  criticals: (Pick<CriticalPoint, 'kind' | 'loadFactor'> & { at: Point })[];
}

/** Curves on common axes. */
export interface Chart {
  series: Series[];
  xlabel: string;
  ylabel: string;
}

const [WIDTH, HEIGHT] = [520, 320];
const COLOURS = [INK.blue, INK.red, INK.green, '#cc79a7', '#e69f00', INK.black];
const DASHES = [undefined, '7 4', '1.5 3.5', '8 3 1.5 3'];
/** The most curves that a legend names. */
const LISTED = 12;

/** Draws a chart below whatever the sheet holds. */
export function drawChart(sheet: Sheet, { series, xlabel, ylabel }: Chart, height = HEIGHT): void {
  const top = sheet.bounds.bottom > 0 ? sheet.bounds.bottom + 24 : 0;
  const bottom = top + height;
  const points = series.flatMap((curve) => curve.points);
  const [x, y] = [axisOf(points, 0, [0, WIDTH]), axisOf(points, 1, [bottom, top])];
  const place = (point: Point): Point => [x.scale(point[0]), y.scale(point[1])];
  const rule = (across: boolean, tick: number): Point[] =>
    across
      ? [
          [0, y.scale(tick)],
          [WIDTH, y.scale(tick)],
        ]
      : [
          [x.scale(tick), top],
          [x.scale(tick), bottom],
        ];
  for (const [across, { ticks }] of [
    [false, x],
    [true, y],
  ] as const) {
    sheet.lines(
      ticks.map((tick) => rule(across, tick)),
      '#e6e6e6',
      0.7,
      {},
      true,
    );
    if (ticks.includes(0)) sheet.lines([rule(across, 0)], INK.faint, 0.9, {}, true);
  }
  sheet.shapes([cornersOf({ left: 0, right: WIDTH, top, bottom })], 'none', INK.black, 0.9);
  x.ticks.forEach((tick, i) => {
    sheet.lines(
      [
        [
          [x.scale(tick), bottom],
          [x.scale(tick), bottom + 4],
        ],
      ],
      INK.black,
      0.9,
    );
    sheet.text(x.labels[i], [x.scale(tick), bottom + 14]);
  });
  y.ticks.forEach((tick, i) => {
    sheet.lines(
      [
        [
          [-4, y.scale(tick)],
          [0, y.scale(tick)],
        ],
      ],
      INK.black,
      0.9,
    );
    sheet.text(y.labels[i], [-8, y.scale(tick)], { anchor: 'end' });
  });
  const caption = (text: string, power: string): string => (power ? `${text} (${power})` : text);
  sheet.text(caption(xlabel, x.power), [WIDTH / 2, bottom + 36], { size: 12 });
  const margin = 24 + Math.max(...y.labels.map((label) => textWidth(label, 11)));
  sheet.text(caption(ylabel, y.power), [-margin, top + height / 2], { size: 12 }, true);

  const stroke = (i: number, line: Point[]): void =>
    sheet.lines([line], COLOURS[i % COLOURS.length], 1.7, { 'stroke-dasharray': DASHES[i % DASHES.length] });
  series.forEach((curve, i) => {
    stroke(i, curve.points.map(place));
    if (curve.points.length <= 60)
      for (const point of curve.points) sheet.circle(place(point), 2.2, COLOURS[i % COLOURS.length]);
    if (series.length === 1 || i > LISTED) return;
    const row = top + 8 + 18 * i;
    if (i < LISTED)
      stroke(i, [
        [WIDTH + 14, row],
        [WIDTH + 40, row],
      ]);
    sheet.text(i < LISTED ? curve.name : `and ${series.length - LISTED} more`, [WIDTH + 46, row], { anchor: 'start' });
  });
  for (const { kind, at } of series.flatMap(({ criticals }) => criticals)) {
    if (kind === 'limit') sheet.circle(place(at), 4.5, '#fff', INK.black, 1.4);
    else sheet.shapes([square(place(at), 4.2, true)], '#fff', INK.black, 1.4);
  }
  // The curve on which they lie furthest apart takes the labels.
  const spread = ({ criticals }: Series): number =>
    criticals.reduce((sum, { at }) => sum + gap(place(at), place(criticals[0].at)), 0);
  const { criticals } = series.reduce((best, curve) => (spread(curve) > spread(best) ? curve : best));
  const labels = criticals.map(({ kind, loadFactor, at }): Label => {
    const [px, py] = place(at);
    const above = py < top + height / 2 === py > top + 22 || py > bottom - 22;
    // A label leans away from a neighbouring mark, so that it is not read as that one's.
    const near = criticals
      .map((other) => place(other.at))
      .find((other) => other[0] !== px && gap(other, [px, py]) < 70);
    const towards: Point = near ? heading(near, [px, py]) : [0, above ? -1 : 1];
    return {
      text: `${kind}, λ = ${formatNumber(loadFactor)}`,
      at: step([px, py], towards, 5),
      towards,
      fill: INK.black,
    };
  });
  sheet.labels(labels, { left: 0, right: WIDTH, top, bottom });
}

/** An axis that holds one coordinate of some points, between round values. */
function axisOf(
  points: readonly Point[],
  part: number,
  range: [number, number],
): { scale: (value: number) => number; ticks: number[]; labels: string[]; power: string } {
  const [low, high] = [Math.min, Math.max].map((end) =>
    points.reduce((found, point) => end(found, point[part]), points[0][part]),
  );
  const size = Math.max(-low, high);
  const margin = high - low > 1e-9 * size ? 0.03 * (high - low) : size / 2 || 1;
  const widened = (end: number, sign: number): number =>
    size > 0 && Math.abs(end) < 1e-9 * size ? 0 : end + sign * margin;
  const count = Math.round(Math.abs(range[1] - range[0]) / (part === 0 ? 80 : 50));
  const scale = scaleLinear([widened(low, -1), widened(high, 1)], range).nice(2 * count);
  const ticks = scale.ticks(count);
  return { scale, ticks, ...tickLabels(ticks) };
}
