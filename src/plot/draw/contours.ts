import { type Facet, parentOf, trianglesOf } from '../scene/surface.js';
import type { Point } from '../svg/markup.js';
import { between, gap } from '../svg/plane.js';
import type { ColourScale } from './ColourScale.js';
import { latticeOf } from './lattice.js';

/** A point of the sheet with a value. */
export type Sample = readonly [x: number, y: number, value: number];

/** Outlines by band. */
export type Bands = Map<number, Point[][]>;

/** The side of the triangles within which a value is taken to be linear, in pixels. */
const GRAIN = 9;

/** The bands from the lowest up, as they must be painted. */
export function inOrder(bands: Bands): [number, Point[][]][] {
  return [...bands].sort(([a], [b]) => a - b);
}

/** Adds a facet whole to its lowest band, and parts of it to the higher ones. `samples` are those of all nodes. */
export function addBands(
  bands: Bands,
  facet: Facet,
  outline: Point[],
  samples: readonly Sample[],
  scale: ColourScale,
): void {
  const triangles = sampledTriangles(facet, samples);
  const found = triangles.map((corners) => corners.map(([, , value]) => scale.bandOf(value)));
  const lowest = Math.min(...found.flat());
  add(bands, lowest, outline);
  triangles.forEach((corners, i) => {
    const top = Math.max(...found[i]);
    let rest = corners;
    for (let band = Math.min(...found[i]); band <= top; band++) {
      const [below, above] = band < top ? split(rest, scale.levels[band + 1]) : [rest, []];
      if (band > lowest)
        add(
          bands,
          band,
          below.map(([x, y]) => [x, y]),
        );
      rest = above;
    }
  });
}

function add(bands: Bands, band: number, piece: Point[]): void {
  if (!bands.get(band)?.push(piece)) bands.set(band, [piece]);
}

/** Small triangles over a facet, with the places and values that its shape functions give. */
function sampledTriangles(facet: Facet, samples: readonly Sample[]): Sample[][] {
  const own = facet.nodes.map((node) => samples[node]);
  const size = Math.max(...own.map(([x, y]) => gap([x, y], [own[0][0], own[0][1]]))) / Math.SQRT2;
  const parent = parentOf(facet.shape);
  if (!parent) return trianglesOf(facet).map((corners) => corners.map((node) => samples[node]));
  const steps = Math.min(24, Math.max(own.length > 4 ? 2 : 1, Math.round(size / GRAIN)));
  const lattice = latticeOf(parent, facet.shape === 'tri3' ? 1 : steps);
  const points = lattice.weights.map((weights): Sample => {
    const [x, y, value] = [0, 1, 2].map((part) => weights.reduce((sum, weight, i) => sum + weight * own[i][part], 0));
    return [x, y, value];
  });
  return lattice.triangles.map((corners) => corners.map((i) => points[i]));
}

/** The parts of a convex outline below and above a level. */
function split(outline: readonly Sample[], level: number): [Sample[], Sample[]] {
  const parts: [Sample[], Sample[]] = [[], []];
  outline.forEach((a, i) => {
    const b = outline[(i + 1) % outline.length];
    parts[Number(a[2] > level)].push(a);
    if (a[2] > level === b[2] > level) return;
    const crossing = between([a[0], a[1]], [b[0], b[1]], (level - a[2]) / (b[2] - a[2]));
    for (const part of parts) part.push([...crossing, level]);
  });
  return parts;
}

/** Adds the stretches of a line to the bands in which they lie. */
export function addLineBands(bands: Bands, line: readonly Sample[], scale: ColourScale): void {
  line.slice(1).forEach((b, i) => {
    const a = line[i];
    const [low, high] = a[2] < b[2] ? [a, b] : [b, a];
    const [first, last] = [scale.bandOf(low[2]), scale.bandOf(high[2])];
    const at = (share: number): Point => between([low[0], low[1]], [high[0], high[1]], share);
    const crossing = (level: number): number => (scale.levels[level] - low[2]) / (high[2] - low[2]);
    for (let band = first; band <= last; band++) {
      const piece = [at(band === first ? 0 : crossing(band)), at(band === last ? 1 : crossing(band + 1))];
      add(bands, band, piece);
    }
  });
}
