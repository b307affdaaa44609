import { scaleLinear } from 'd3-scale';
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolatePuOr,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { finite, invalid, oneOf } from '../../domain/checks.js';
import type { ValuePlotOptions } from '../options.js';
import { cornersOf } from '../svg/plane.js';
import { INK, type Sheet } from '../svg/Sheet.js';
import { formatNumber, tickLabels } from '../svg/text.js';

const MAPS: Record<NonNullable<ValuePlotOptions['cmap']>, (share: number) => string> = {
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  plasma: interpolatePlasma,
  inferno: interpolateInferno,
  magma: interpolateMagma,
  Greys: interpolateGreys,
  RdBu: (share) => interpolateRdBu(1 - share),
  PuOr: interpolatePuOr,
};

/** Bands of colour between round values. */
export class ColourScale {
  /** The edges of the bands, ascending. The first and last band reach on for ever. */
  readonly levels: number[];
  /** A colour for each band. */
  readonly colours: string[];
  /** The colour of a mesh drawn over the bands. */
  readonly mesh: string;
  readonly #ticks: number[];

  /** A scale for values from `least` to `most`. Those that differ by round-off alone get one band. */
  constructor(least: number, most: number, { limits, cmap = 'viridis' }: ValuePlotOptions) {
    const map = MAPS[oneOf('cmap', cmap, Object.keys(MAPS) as (keyof typeof MAPS)[])];
    if (
      limits !== undefined &&
      !(limits?.length === 2 && finite('The lower limit', limits[0]) < finite('The upper limit', limits[1]))
    )
      throw invalid(`limits is [${String(limits)}]. Give two numbers, the lower first.`);
    this.mesh = cmap === 'Greys' || cmap === 'RdBu' || cmap === 'PuOr' ? '#555' : '#d8d8d8';
    const size = Math.max(-least, most);
    const clean = (value: number): number => (Math.abs(value) < 1e-9 * size ? 0 : value);
    if (!limits && most - least <= 1e-9 * size) {
      [this.levels, this.colours, this.#ticks] = [[least, most], [map(0.5)], []];
      return;
    }
    const axis = scaleLinear().domain(
      limits ?? (cmap === 'RdBu' || cmap === 'PuOr' ? [-size, size] : [clean(least), clean(most)]),
    );
    const [low, high] = (limits ? axis : axis.nice(24)).domain();
    this.levels = [low, ...axis.ticks(24).filter((level) => level > low && level < high), high];
    this.colours = this.levels.slice(1).map((_, i) => map(i / (this.levels.length - 2)));
    this.#ticks = axis.ticks(7);
  }

  /** The band of a value. */
  bandOf(value: number): number {
    let band = 0;
    while (band < this.colours.length - 1 && value > this.levels[band + 1]) band++;
    return band;
  }

  /** Draws the colour bar to the right of all that is on a sheet. */
  drawBar(sheet: Sheet, name: string): void {
    const { levels, colours } = this;
    const { bounds } = sheet;
    const flat = colours.length === 1;
    const height = flat ? 16 : Math.max(170, Math.min(320, bounds.bottom - bounds.top - 30));
    const [left, right, top] = [bounds.right + 28, bounds.right + 44, (bounds.top + bounds.bottom - height) / 2];
    const bottom = top + height;
    const y = scaleLinear([levels[0], levels[colours.length]], [bottom, top]);
    colours.forEach((fill, i) => {
      sheet.areas([cornersOf({ left, right, top, bottom: flat ? bottom : y(levels[i]) })], { fill });
    });
    sheet.shapes([cornersOf({ left, right, top, bottom })], 'none', INK.black, 0.7);
    if (flat) sheet.text(formatNumber(levels[0]), [right + 7, top + 8], { anchor: 'start' });
    const { labels, power } = tickLabels(this.#ticks);
    this.#ticks.forEach((tick, i) => {
      sheet.lines(
        [
          [
            [right, y(tick)],
            [right + 4, y(tick)],
          ],
        ],
        INK.black,
        0.7,
      );
      sheet.text(labels[i], [right + 7, y(tick)], { anchor: 'start' });
    });
    sheet.text(power ? `${name} (${power})` : name, [left, top - 16], { anchor: 'start', size: 12 });
  }
}
