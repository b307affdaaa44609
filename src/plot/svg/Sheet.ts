import { Figure } from '../Figure.js';
import { type Attributes, escapeXml, type Point, pathData, tag } from './markup.js';
import { Occupancy } from './Occupancy.js';
import { type Box, cornersOf, emptyBox, enclose, frameAt, gap, heading, step } from './plane.js';
import { textWidth, wrap } from './text.js';

/** The inks, told apart with any colour vision (after Okabe and Ito). */
export const INK = {
  black: '#1a1a1a',
  grey: '#666666',
  faint: '#b0b0b0',
  blue: '#0072b2',
  red: '#d55e00',
  green: '#00805e',
} as const;

/** How a text is set. Its point is on the middle of its height. */
export interface TextStyle {
  size?: number;
  fill?: string;
  anchor?: 'start' | 'middle' | 'end';
}

/** A text that goes near a point, wherever there is room. */
export interface Label {
  text: string;
  at: Point;
  /** The side to prefer, as a unit vector. */
  towards: Point;
  fill: string;
}

const SIZE = 11;
const PADDING = 14;
/** The turns from a label's preferred side, in the order in which they are tried. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4].map((eighth) => (eighth * Math.PI) / 4);

/** A drawing in pixels. What is drawn later covers what is there, and the page is cut to fit it all. */
export class Sheet {
  /** The box round everything so far. */
  readonly bounds = emptyBox();
  readonly #parts: string[] = [];
  readonly #taken = new Occupancy();

  /** Open lines. Labels keep clear of them unless `background`. */
  lines(
    lines: readonly (readonly Point[])[],
    stroke: string,
    width: number,
    more: Attributes = {},
    background = false,
  ): void {
    if (!background) for (const line of lines) this.#taken.addLine(line);
    this.path(lines, false, { fill: 'none', stroke, 'stroke-width': width, ...more });
  }

  /** Closed outlines that labels keep clear of. */
  shapes(outlines: readonly (readonly Point[])[], fill: string, stroke = 'none', width = 1): void {
    for (const outline of outlines) this.#taken.addLine([...outline, outline[0]]);
    this.path(outlines, true, { fill, stroke, 'stroke-width': width });
  }

  /** Areas of colour, which labels may cover. */
  areas(outlines: readonly (readonly Point[])[], attributes: Attributes): void {
    this.path(outlines, true, attributes);
  }

  /** A circle. */
  circle([cx, cy]: Point, r: number, fill: string, stroke = 'none', width = 1): void {
    const corners = cornersOf({ left: cx - r, top: cy - r, right: cx + r, bottom: cy + r });
    enclose(this.bounds, corners);
    this.#taken.addLine([...corners, corners[0]]);
    this.#parts.push(tag('circle', { cx, cy, r, fill, stroke, 'stroke-width': width }));
  }

  /** An arrow along a line, its head at the last point. */
  arrow(line: readonly Point[], colour: string, width: number, head: number): void {
    const tip = line[line.length - 1];
    const shaft = line.filter((point, i) => i === 0 || gap(point, tip) > 0.9 * head);
    const at = frameAt(tip, heading(tip, shaft[shaft.length - 1]), head);
    this.lines([[...shaft, at(0, 0.8)]], colour, width);
    this.shapes([[tip, at(0.34, 1), at(-0.34, 1)]], colour);
  }

  /** A text at a fixed place; `upright` turns it to read from the bottom up. */
  text(
    text: string,
    [x, y]: Point,
    { size = SIZE, fill = INK.black, anchor = 'middle' }: TextStyle = {},
    upright = false,
  ): void {
    const width = textWidth(text, size);
    const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
    const box = upright ? boxAt([x, y], 1.1 * size, width) : boxAt([left + width / 2, y], width, 1.1 * size);
    enclose(this.bounds, cornersOf(box));
    this.#taken.addText(box);
    const transform = upright ? `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` : undefined;
    this.#parts.push(
      tag(
        'text',
        { x, y: y + 0.36 * size, 'font-size': size, fill, 'text-anchor': anchor, transform },
        escapeXml(text),
      ),
    );
  }

  /**
   * Sets labels in their order, each where it covers least, between the sides of `within`.
   * One that would touch a text, or that repeats another at its place, is left out. */
  labels(labels: readonly Label[], within?: Box): void {
    for (const [i, { text, at, towards, fill }] of labels.entries()) {
      if (labels.slice(0, i).some((other) => other.text === text && other.fill === fill && gap(other.at, at) < 12))
        continue;
      const [width, height] = [textWidth(text, SIZE) + 3, 1.1 * SIZE];
      const side = Math.atan2(towards[1], towards[0]);
      let best = { cost: Infinity, ink: 0, centre: at };
      for (const distance of [3, 9, 16]) {
        for (const turn of TURNS) {
          const [cos, sin] = [Math.cos(side + turn), Math.sin(side + turn)];
          const push = (part: number): number => Math.max(-1, Math.min(1, 1.5 * part));
          const [x, y] = step(step(at, [cos, sin], distance), [push(cos) * width, push(sin) * height], 0.5);
          const centre: Point = within
            ? [Math.max(within.left + width / 2 + 4, Math.min(within.right - width / 2 - 4, x)), y]
            : [x, y];
          const ink = this.#taken.cost(boxAt(centre, width, height));
          const cost = ink + 1.5 * Math.abs(turn) + 0.4 * distance;
          if (cost < best.cost) best = { cost, ink, centre };
        }
      }
      if (best.cost === Infinity) continue;
      this.areas([cornersOf(boxAt(best.centre, width, height))], {
        fill: '#fff',
        'fill-opacity': best.ink > 2 ? 0.85 : 0.6,
      });
      this.text(text, best.centre, { fill });
    }
  }

  /** The figure: a title above, notes below, and a white page round it all. */
  finish(title: string, notes: readonly string[]): Figure {
    if (this.bounds.left > this.bounds.right) enclose(this.bounds, [[0, 0]]);
    const { left, right, top, bottom } = this.bounds;
    const [middle, width] = [(left + right) / 2, Math.max(right - left, 460)];
    wrap(title, 15, width).forEach((line, i, all) => {
      this.text(line, [middle, top - 22 - 20 * (all.length - 1 - i)], { size: 15 });
    });
    notes
      .flatMap((note) => wrap(note, SIZE, width))
      .forEach((line, i) => {
        this.text(line, [middle, bottom + 20 + 16 * i], { fill: INK.grey });
      });
    const [x, y] = [Math.floor(this.bounds.left - PADDING), Math.floor(this.bounds.top - PADDING)];
    const size = {
      width: Math.ceil(this.bounds.right + PADDING - x),
      height: Math.ceil(this.bounds.bottom + PADDING - y),
    };
    const page = {
      xmlns: 'http://www.w3.org/2000/svg',
      ...size,
      viewBox: `${x} ${y} ${size.width} ${size.height}`,
      role: 'img',
      'font-family': 'DejaVu Sans, Verdana, sans-serif',
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
    };
    const paper = [tag('title', {}, escapeXml(title)), tag('rect', { x, y, ...size, fill: '#fff' })];
    return new Figure(`${tag('svg', page, `\n${[...paper, ...this.#parts].join('\n')}\n`)}\n`, size.width, size.height);
  }

  private path(lines: readonly (readonly Point[])[], closed: boolean, attributes: Attributes): void {
    for (const line of lines) enclose(this.bounds, line);
    // XML readers limit the length of an attribute.
    for (let from = 0; from < lines.length; from += 5000)
      this.#parts.push(tag('path', { d: pathData(lines.slice(from, from + 5000), closed), ...attributes }));
  }
}

function boxAt([x, y]: Point, width: number, height: number): Box {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}
