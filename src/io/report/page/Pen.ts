import { INK } from './colours.js';

/** Pixels from the left and from the top; any further entry is ignored. */
export type Pixel = readonly [number, number, ...number[]];

/** A point moved along a direction. */
export function step([x, y]: Pixel, [dx, dy]: Pixel, length: number): Pixel {
  return [x + dx * length, y + dy * length];
}

/** The unit direction of a vector on the screen, or `otherwise` if it has no length. */
export function heading([x, y]: Pixel, otherwise: Pixel = [0, -1]): Pixel {
  const length = Math.hypot(x, y);
  return length > 1e-9 ? [x / length, y / length] : otherwise;
}

/** Draws symbols and labels, which keep their size in pixels, over the model. */
export class Pen {
  private taken: number[][] = [];
  private size: Pixel = [0, 0];

  constructor(readonly context: CanvasRenderingContext2D) {}

  /** Begins a blank sheet. */
  clear(width: number, height: number): void {
    const { context } = this;
    Object.assign(context.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { lineJoin: 'round', lineCap: 'round', textAlign: 'center', textBaseline: 'middle' });
    context.font = `500 12px ${getComputedStyle(document.body).fontFamily}`;
    this.taken = [];
    this.size = [width, height];
  }

  /** A line through points; with a `fill`, a closed shape. */
  line(points: readonly Pixel[], ink: string, width = 1.4, fill?: string): void {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
    if (fill) this.context.closePath();
    this.finish(ink, width, fill);
  }

  /** A circle. */
  circle([x, y]: Pixel, radius: number, ink: string, fill?: string, width = 1.4): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.finish(ink, width, fill);
  }

  /** An arrowhead with its tip at a point. */
  head(tip: Pixel, along: Pixel, ink: string, size: number): void {
    const base = step(tip, along, -size);
    const across: Pixel = [-along[1], along[0]];
    this.line([tip, step(base, across, 0.36 * size), step(base, across, -0.36 * size)], ink, 0.8, ink);
  }

  /** An arrow from one point to another. */
  arrow(tail: Pixel, tip: Pixel, ink: string, width = 1.8): void {
    const span = step(tip, tail, -1);
    const size = Math.min(2 + 4 * width, 0.7 * Math.hypot(...span));
    this.line([tail, step(tip, heading(span), -size / 2)], ink, width);
    this.head(tip, heading(span), ink, size);
  }

  /** Writes beside a point, towards `side` or near it; or not at all, if it would cover another label. */
  label(text: string, at: Pixel, side: Pixel, ink = INK.text, insist = false): void {
    const { context } = this;
    const [halfWidth, halfHeight] = [context.measureText(text).width / 2 + 2, 8];
    for (const turn of insist ? [0, 0.8, -0.8, 1.6, -1.6, Math.PI] : [0]) {
      const angle = Math.atan2(side[1], side[0]) + turn;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const [x, y] = step(at, [dx, dy], 4 + Math.min(halfWidth / Math.abs(dx), halfHeight / Math.abs(dy)));
      const box = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
      if (box[0] < 0 || box[1] < 0 || box[2] > this.size[0] || box[3] > this.size[1]) continue;
      if (
        this.taken.some(
          ([left, top, right, bottom]) => box[0] < right && box[2] > left && box[1] < bottom && box[3] > top,
        )
      )
        continue;
      this.taken.push(box);
      context.beginPath();
      context.roundRect(box[0], box[1], 2 * halfWidth, 2 * halfHeight, 3);
      this.finish('#0000', 1, '#ffffffd9');
      context.fillStyle = ink;
      context.fillText(text, x, y);
      return;
    }
  }

  private finish(ink: string, width: number, fill: string | undefined): void {
    Object.assign(this.context, { strokeStyle: ink, lineWidth: width, fillStyle: fill ?? ink });
    if (fill) this.context.fill();
    this.context.stroke();
  }
}
