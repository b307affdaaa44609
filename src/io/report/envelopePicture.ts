import { boundOf } from '../../plot/scene/envelope.js';
import type { EnvelopeResult } from '../../solvers/EnvelopeSolver.js';
import { asForce, FORCES } from './barCurves.js';
import type { Picture } from './data.js';
import type { Context } from './picture.js';
import { largestOf, round } from './values.js';

/** Past this many stations in all, the picture would outweigh the rest of the report. */
const MOST_STATIONS = 40_000;
const SIDES = ['max', 'min'] as const;

/**
 * The diagrams of an envelope, if its frames have stations. Each bar's points run along it twice, for the positive
 * bound and then for the negative, and return between the two along the axis, where they draw nothing.
 */
export function envelopePicture({ model, geometry, notes }: Context, envelope: EnvelopeResult): Picture | undefined {
  if (geometry.bars.length === 0) return undefined;
  const elements = geometry.bars.map(({ element }) => model.elements[element]);
  const entries = elements.map(({ id }) => envelope.elements[id]);
  if (entries.some((entry, i) => !entry || (geometry.bars[i].kind === 'frame' && !entry.along))) {
    notes.add('Give the envelope “stations” to see its diagrams.');
    return undefined;
  }
  if (entries.reduce((sum, { along }) => sum + (along?.length ?? 0), 0) > MOST_STATIONS) {
    notes.add(`Thinned: an envelope of more than ${MOST_STATIONS} stations in all is not drawn.`);
    return undefined;
  }
  const curves = elements.map((element) => {
    const bounds = FORCES.map((key) => SIDES.map((side) => boundOf(envelope, element, key, side)));
    const places = [...new Set([0, 1, ...bounds.flat().flatMap(({ along }) => along)])].sort((a, b) => a - b);
    const values = bounds.map((pair) => {
      const [upper, lower] = pair.map((bound, i) => places.map((place) => outermost(bound, place, Math[SIDES[i]])));
      const none = upper[0] === null ? null : 0;
      return [...upper, none, none, ...lower];
    });
    return { along: [...places, 1, 0, ...places], values };
  });
  const all = FORCES.map((_, k) => curves.flatMap(({ values }) => values[k]));
  const sizes = FORCES.map((key, k) => asForce(key, largestOf(all[k]), geometry.extent));
  const along = curves.flatMap((curve) => curve.along.map((place) => round(place, 4)));
  return {
    envelope: true,
    largest: 0,
    factor: 1,
    moved: [],
    counts: curves.map((curve) => curve.along.length),
    along,
    bends: along.flatMap(() => [0, 0, 0]),
    forces: Object.fromEntries(
      FORCES.flatMap((key, k) =>
        sizes[k] > 1e-9 * largestOf(sizes) ? [[key, all[k].map((value) => value && round(value, 4))]] : [],
      ),
    ),
    fields: {},
    arrows: [],
    unseen: [],
  };
}

/** A bound at a place, straight between its points, or 0 where it lies across the axis; `null` if there is none. */
function outermost(
  { along, values }: { along: number[]; values: number[] },
  place: number,
  outer: (...values: number[]) => number,
): number | null {
  if (values.length === 0) return null;
  const next = along.findIndex((other) => other > place);
  if (next < 1 || along[next - 1] === place)
    return outer(0, ...values.filter((_, i) => Math.abs(along[i] - place) < 1e-9));
  const share = (place - along[next - 1]) / (along[next] - along[next - 1]);
  return outer(0, (1 - share) * values[next - 1] + share * values[next]);
}
