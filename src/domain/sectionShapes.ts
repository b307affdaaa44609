import { checkKeys, invalid, oneOf, positive } from './checks.js';
import type { SectionOptions } from './Section.js';

/**
 * A section's dimensions, all outer ones: depth `h` along local y, width `b` along local z, diameter `d`, wall `t`,
 * flange `tf` and web `tw`. Corners are sharp. `shear: true` adds the shear areas.
 */
export type SectionShape = { id?: string; shear?: boolean } & (
  | { shape: 'rectangle'; b: number; h: number }
  | { shape: 'circle'; d: number }
  | { shape: 'tube'; d: number; t: number }
  | { shape: 'box'; b: number; h: number; t: number }
  | { shape: 'I'; b: number; h: number; tf: number; tw: number }
);

/** The dimensions that each shape takes. */
export const SHAPE_DIMENSIONS: Record<SectionShape['shape'], readonly string[]> = {
  rectangle: ['b', 'h'],
  circle: ['d'],
  tube: ['d', 't'],
  box: ['b', 'h', 't'],
  I: ['b', 'h', 'tf', 'tw'],
};

type Found = Required<Omit<SectionOptions, 'id' | 'Ip'>>;

/** The properties of a shape. */
export function shapeProperties(shape: SectionShape): SectionOptions {
  const what = shape.id === undefined ? 'The section' : `Section "${shape.id}"`;
  const kind = oneOf(`${what}: shape`, shape.shape, Object.keys(SHAPE_DIMENSIONS) as SectionShape['shape'][]);
  checkKeys(what, shape, ['id', 'shape', 'shear', ...SHAPE_DIMENSIONS[kind]]);
  for (const key of SHAPE_DIMENSIONS[kind]) positive(`${what}: ${key}`, Reflect.get(shape, key));
  const found = measure(shape);
  if (!found) throw invalid(`${what} has walls too thick for its outer size. Check its dimensions.`);
  const { Asy, Asz, ...plain } = found;
  return { ...(shape.id !== undefined && { id: shape.id }), ...plain, ...(shape.shear && { Asy, Asz }) };
}

function measure(shape: SectionShape): Found | undefined {
  switch (shape.shape) {
    case 'rectangle':
      return rectangle(shape.b, shape.h);
    case 'circle':
      return ring(shape.d, 0);
    case 'tube':
      return 2 * shape.t <= shape.d ? ring(shape.d, shape.d - 2 * shape.t) : undefined;
    case 'box':
      return 2 * shape.t < Math.min(shape.b, shape.h) ? box(shape.b, shape.h, shape.t) : undefined;
    case 'I':
      return 2 * shape.tf < shape.h && shape.tw <= shape.b ? iBeam(shape.b, shape.h, shape.tf, shape.tw) : undefined;
  }
}

function rectangle(b: number, h: number): Found {
  // Saint-Venant's series for the torsion constant.
  const [short, long] = [Math.min(b, h), Math.max(b, h)];
  let series = 0;
  for (let n = 1; n < 400; n += 2) series += Math.tanh((n * Math.PI * long) / (2 * short)) / n ** 5;
  const J = ((long * short ** 3) / 3) * (1 - ((192 * short) / (Math.PI ** 5 * long)) * series);
  const A = b * h;
  return { A, Iy: (A * b * b) / 12, Iz: (A * h * h) / 12, J, Asy: (5 / 6) * A, Asz: (5 / 6) * A };
}

function ring(outer: number, inner: number): Found {
  const A = (Math.PI / 4) * (outer ** 2 - inner ** 2);
  const I = (Math.PI / 64) * (outer ** 4 - inner ** 4);
  // Cowper's shear coefficient with Poisson's ratio 0: 6/7 when solid, 1/2 when thin.
  const m2 = (inner / outer) ** 2;
  const As = (A * 6 * (1 + m2) ** 2) / (7 * (1 + m2) ** 2 + 20 * m2);
  return { A, Iy: I, Iz: I, J: 2 * I, Asy: As, Asz: As };
}

function box(b: number, h: number, t: number): Found {
  const [bi, hi, bm, hm] = [b - 2 * t, h - 2 * t, b - t, h - t];
  return {
    A: b * h - bi * hi,
    Iy: (h * b ** 3 - hi * bi ** 3) / 12,
    Iz: (b * h ** 3 - bi * hi ** 3) / 12,
    J: (2 * t * (bm * hm) ** 2) / (bm + hm), // Bredt, on the wall's centre line
    Asy: 2 * hm * t,
    Asz: 2 * bm * t,
  };
}

function iBeam(b: number, h: number, tf: number, tw: number): Found {
  const web = h - 2 * tf;
  return {
    A: 2 * b * tf + web * tw,
    Iy: (2 * tf * b ** 3 + web * tw ** 3) / 12,
    Iz: (b * h ** 3 - (b - tw) * web ** 3) / 12,
    J: (2 * b * tf ** 3 + web * tw ** 3) / 3, // three thin plates
    Asy: h * tw,
    Asz: (5 / 3) * b * tf,
  };
}
