import { saveFigure } from './save.js';

/**
 * A picture of a model or its results. It is finished when it is made, and later changes to the model leave it alone.
 *
 * @example
 * ```ts
 * const figure = system.beamValuePlot('M');
 * await figure.save('moments.pdf');
 * ```
 */
export class Figure {
  /** @internal */
  constructor(svg: string, width: number, height: number) {
    this.svg = svg;
    this.width = width;
    this.height = height;
  }

  /** The text of a whole SVG file, which can also stand inside a web page. */
  readonly svg: string;
  /** Its width in CSS pixels, 96 to the inch. */
  readonly width: number;
  /** Its height in CSS pixels. */
  readonly height: number;

  /**
   * Writes it as `.svg`, `.png` or `.pdf`, by the ending of `path`, whole or not at all. PNG and PDF need no font on the
   * machine. A browser downloads an `.svg` and refuses the other two. Failures have the code `io`.
   */
  save(path: string): Promise<void> {
    return saveFigure(this, path);
  }
}
