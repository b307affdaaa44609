import { scaleLinear } from 'd3-scale';
import type { Curves, Item } from '../data.js';
import { format } from '../values.js';
import { button, field, fill, html, setChoices, svg } from './dom.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [340, 250, 58, 16, 22, 38];

/** A load path or a time history, with a dot at the step that is shown. */
export class Chart {
  readonly element = html('section', { class: 'card chart' });
  private readonly items = html('select');
  private readonly variables = html('select');
  private readonly plot = svg('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img' });
  private readonly dot = svg('circle', { class: 'now', r: 5 });
  private readonly reading = html('p', { class: 'hint' });
  private curves: Curves | undefined;
  private pixels: number[][] = [];
  private point = 0;

  /** `onSeek` hears of the point that the reader asks for. */
  constructor(private readonly onSeek: (point: number) => void) {
    this.items.addEventListener('change', () => this.chooseItem(this.items.selectedIndex));
    this.variables.addEventListener('change', () => this.draw());
    for (const type of ['pointerdown', 'pointermove'] as const) {
      this.plot.addEventListener(type, ({ buttons, clientX, clientY }) => {
        if (buttons !== 1) return;
        const { left, top, width } = this.plot.getBoundingClientRect();
        const [x, y] = [clientX - left, clientY - top].map((length) => (length * WIDTH) / width);
        const weight = this.curves?.axis === 'Load factor' ? 1 : 0;
        const gaps = this.pixels.map(([px, py]) => Math.hypot(px - x, weight * (py - y)));
        onSeek(gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0));
      });
    }
  }

  /** Takes up a chapter's curves, or hides if it has none. */
  open(curves: Curves | undefined): void {
    this.curves = curves?.histories.length ? curves : undefined;
    this.element.hidden = !this.curves;
    if (!this.curves) return;
    const { axis, histories, critical, at } = this.curves;
    const points = critical.map(({ point, kind }) =>
      button(`${kind === 'limit' ? 'Limit' : 'Bifurcation'} ${format(at[point], 5)}`, () => this.onSeek(point), {
        class: kind === 'limit' ? 'limit' : 'bifurcation',
      }),
    );
    fill(
      this.element,
      html('h2', {}, axis === 'Load factor' ? 'Load path' : axis === 'Time' ? 'Time history' : 'History'),
      html('div', { class: 'row' }, field('Curve of', this.items), field('Value', this.variables)),
      this.plot,
      this.reading,
      points.length > 0 && html('div', { class: 'critical' }, ...points),
    );
    setChoices(
      this.items,
      histories.map(({ about, id }) => `${about === 'node' ? 'Node' : 'Element'} ${id}`),
      0,
    );
    this.variables.replaceChildren();
    this.point = 0;
    this.chooseItem(0);
  }

  /** Turns to an item's curves, if it has any. */
  follow({ about, id }: Item): void {
    const index = this.curves?.histories.findIndex((history) => history.about === about && history.id === id) ?? -1;
    if (index >= 0) this.chooseItem(index);
  }

  /** Moves the dot. */
  mark(point: number): void {
    if (!this.curves) return;
    this.point = point;
    const [name, values] = this.series(this.curves);
    const [cx, cy] = this.pixels[point];
    this.dot.setAttribute('transform', `translate(${cx} ${cy})`);
    const value = values[point];
    this.reading.textContent = `${name} = ${value === null ? 'none' : format(value, 6)} at ${this.curves.axis.toLowerCase()} ${format(this.curves.at[point], 6)}`;
  }

  private series({ histories }: Curves): [string, (number | null)[]] {
    return histories[this.items.selectedIndex].values[this.variables.selectedIndex];
  }

  private chooseItem(index: number): void {
    const names = this.curves?.histories[index].values.map(([name]) => name) ?? [];
    this.items.selectedIndex = index;
    setChoices(this.variables, names, Math.max(0, names.indexOf(this.variables.selectedOptions[0]?.text)));
    this.draw();
  }

  private draw(): void {
    if (!this.curves) return;
    const { axis, at, critical } = this.curves;
    const [name, given] = this.series(this.curves);
    const values = given.map((value) => value ?? 0);
    const path = axis === 'Load factor';
    const [across, up] = path ? [values, at] : [at, values];
    const x = scaleLinear(spanOf(across), [LEFT, WIDTH - RIGHT]).nice(4);
    const y = scaleLinear(spanOf(up), [HEIGHT - BOTTOM, TOP]).nice(5);
    this.pixels = across.map((value, i) => [x(value), y(up[i])].map((pixel) => Number(pixel.toFixed(2))));
    this.plot.setAttribute('aria-label', `${name} against ${axis.toLowerCase()}`);
    const rule = (value: number): string => (value === 0 ? 'zero' : 'rule');
    fill(
      this.plot,
      ...x
        .ticks(4)
        .flatMap((value) => [
          svg('path', { class: rule(value), d: `M${x(value)} ${TOP}V${HEIGHT - BOTTOM}` }),
          svg('text', { x: x(value), y: HEIGHT - BOTTOM + 15, 'text-anchor': 'middle' }, format(value)),
        ]),
      ...y
        .ticks(5)
        .flatMap((value) => [
          svg('path', { class: rule(value), d: `M${LEFT} ${y(value)}H${WIDTH - RIGHT}` }),
          svg('text', { x: LEFT - 6, y: y(value) + 4, 'text-anchor': 'end' }, format(value)),
        ]),
      svg('text', { class: 'axis', x: WIDTH - RIGHT, y: HEIGHT - 5, 'text-anchor': 'end' }, path ? name : axis),
      svg('text', { class: 'axis', x: 2, y: 11 }, path ? axis : name),
      svg('path', { class: 'curve', d: `M${this.pixels.filter((_, i) => given[i] !== null).join('L')}` }),
      ...critical.map(({ point, kind }) =>
        svg('path', {
          class: kind === 'limit' ? 'limit' : 'bifurcation',
          transform: `translate(${this.pixels[point].join(' ')})`,
          d: kind === 'limit' ? 'M-5-5H5V5H-5Z' : 'M0-7L7 0L0 7L-7 0Z',
        }),
      ),
      this.dot,
    );
    this.mark(this.point);
  }
}

function spanOf(values: readonly number[]): number[] {
  const [min, max] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return min < max ? [min, max] : [Math.min(0, min), Math.max(0, max) || Number(min === 0)];
}
