import { interpolateViridis } from 'd3-scale-chromatic';
import { Color } from 'three';

/** The page's inks. Blue and orange stay apart in every common colour blindness. */
export const INK = {
  text: '#1b2733',
  member: '#2c3e50',
  faint: '#b9c3cd',
  support: '#5d6b79',
  surface: '#dbe5ee',
  positive: '#0072b2',
  negative: '#d55e00',
  load: '#c2410c',
  reaction: '#0b6aa2',
  selected: '#d81b8c',
};

/** A colour bar: the values at its ends, and its colour at a share of the way between them. */
export interface Ramp {
  min: number;
  max: number;
  colour: (share: number) => string;
}

/** Viridis; for lines without its last yellow, which is lost on white. */
export function rampOf(min: number, max: number, lines: boolean): Ramp {
  return { min, max, colour: (share) => interpolateViridis(lines ? 0.9 * share : share) };
}

/** Orange through grey to blue, with zero in the middle, for the forces in members. */
export function signedRamp(size: number): Ramp {
  const [grey, negative, positive] = ['#b4bcc5', '#b34700', '#08519c'].map((ink) => new Color(ink));
  const colour = (share: number): string =>
    grey
      .clone()
      .lerp(share < 0.5 ? negative : positive, 1 - (1 - Math.abs(2 * share - 1)) ** 2)
      .getStyle();
  return { min: -size, max: size, colour };
}

/** Where a value lies on a bar, from 0 to 1. */
export function shareOf({ min, max }: Ramp, value: number): number {
  return max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0.5;
}

/** A bar's colours at 256 equal steps. */
export function paletteOf({ colour }: Ramp): Color[] {
  return Array.from({ length: 256 }, (_, i) => new Color(colour(i / 255)));
}
