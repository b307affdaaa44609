import { distance, type Vec3 } from '../../math/vec3.js';
import { blame, checkKeys, finite, invalid, oneOf, vector } from '../checks.js';
import type { Element } from '../Element.js';
import { ElementLoad } from './Load.js';

/** The axes of a member load's vectors. */
export type LoadAxes = 'global' | 'local';

/** A position may pass a member's end by this share of its length, as round-off. */
const END_TOLERANCE = 1e-9;

/** The length of a two-node element as drawn. */
export function drawnLength({ nodes }: Element): number {
  return distance(nodes[0].drawn, nodes[nodes.length - 1].drawn);
}

/** A distance from a member's first node, brought within its ends if only round-off puts it outside. */
export function placeOn(element: Element, what: string, x: number): number {
  const length = drawnLength(element);
  if (finite(what, x) < -END_TOLERANCE * length || x > (1 + END_TOLERANCE) * length) {
    throw invalid(`${element.label}: ${what} is ${x}, off the member. Give a distance from 0 to ${length}.`);
  }
  return Math.min(Math.max(x, 0), length);
}

function inModel(element: Element, what: string, value: ArrayLike<number>, outside: readonly number[]): Vec3 {
  const v = vector(what, value);
  if (element.nodes[0].dimension < 3 && outside.some((i) => v[i] !== 0)) {
    throw invalid(
      `${what} [${v.join(', ')}] acts out of the plane XY, where the model has no dofs. Set that part to 0.`,
    );
  }
  return v;
}

/** The options of a {@link LineLoad}. */
export interface LineLoadOptions {
  /** Force per unit of member length, at `from`. */
  w: ArrayLike<number>;
  /** The same at `to`. Default `w`. */
  wEnd?: ArrayLike<number>;
  /** Where it begins, as a distance from the first node. Default 0. */
  from?: number;
  /** Where it ends. Default: the member's length. */
  to?: number;
  /** Default `global`. */
  axes?: LoadAxes;
}

/**
 * A uniform, partial or tapering load along a member.
 *
 * @example
 * ```ts
 * system.addLoad(new LineLoad(beam, { w: [0, -5000], wEnd: [0, 0], from: 1 }));
 * ```
 */
export class LineLoad extends ElementLoad {
  /** Force per unit of member length, at `from`. */
  readonly w: Readonly<Vec3>;
  /** The same at `to`. */
  readonly wEnd: Readonly<Vec3>;
  /** Where it begins. */
  readonly from: number;
  /** Where it ends. */
  readonly to: number;
  /** The axes of its vectors. */
  readonly axes: LoadAxes;

  constructor(element: Element, options: LineLoadOptions) {
    super(element);
    try {
      checkKeys('A line load', options, ['w', 'wEnd', 'from', 'to', 'axes']);
      this.w = inModel(element, "A line load's w", options.w, [2]);
      this.wEnd = options.wEnd ? inModel(element, "A line load's wEnd", options.wEnd, [2]) : this.w;
      this.from = placeOn(element, "a line load's from", options.from ?? 0);
      this.to = placeOn(element, "a line load's to", options.to ?? drawnLength(element));
      this.axes = oneOf("A line load's axes", options.axes ?? 'global', ['global', 'local']);
      if (this.to < this.from)
        throw invalid(`A line load runs backwards, from ${this.from} to ${this.to}. Swap its ends.`);
    } catch (error) {
      throw blame(element.label, error);
    }
  }
}

/** The options of a {@link PointLoad}. Give `at` or `fraction`. */
export interface PointLoadOptions {
  /** Its distance from the first node. */
  at?: number;
  /** Its place as a fraction of the length. */
  fraction?: number;
  /** The force. */
  force?: ArrayLike<number>;
  /** The moment, of three numbers; in a plane `[0, 0, Mz]`. */
  moment?: ArrayLike<number>;
  /** Default `global`. */
  axes?: LoadAxes;
}

/**
 * A force and a moment at a point of a member.
 *
 * @example
 * ```ts
 * system.addLoad(new PointLoad(beam, { at: 2, force: [0, -1000] }));
 * ```
 */
export class PointLoad extends ElementLoad {
  /** Its distance from the first node. */
  readonly at: number;
  /** The force. */
  readonly force: Readonly<Vec3>;
  /** The moment. */
  readonly moment: Readonly<Vec3>;
  /** The axes of its vectors. */
  readonly axes: LoadAxes;

  constructor(element: Element, options: PointLoadOptions) {
    super(element);
    try {
      checkKeys('A point load', options, ['at', 'fraction', 'force', 'moment', 'axes']);
      const { at, fraction, force, moment } = options;
      if ((at === undefined) === (fraction === undefined)) throw invalid('A point load needs either at or fraction.');
      if (!force && !moment) throw invalid('A point load needs a force or a moment.');
      this.at = placeOn(element, "a point load's place", at ?? (fraction as number) * drawnLength(element));
      this.force = inModel(element, "A point load's force", force ?? [0], [2]);
      this.moment = inModel(element, "A point load's moment", moment ?? [0], [0, 1]);
      this.axes = oneOf("A point load's axes", options.axes ?? 'global', ['global', 'local']);
    } catch (error) {
      throw blame(element.label, error);
    }
  }
}

/** The options of a {@link TemperatureLoad}. Each defaults to 0. */
export interface TemperatureLoadOptions {
  /** The change of temperature on the axis. */
  uniform?: number;
  /** Its change per unit length along local y. The warmer face grows longer. */
  gradientY?: number;
  /** Its change per unit length along local z. */
  gradientZ?: number;
  /** The thermal expansion for this load, in place of the material's. */
  alpha?: number;
}

/**
 * A change of an element's temperature.
 *
 * @example
 * ```ts
 * system.addLoad(new TemperatureLoad(beam, { uniform: 30, gradientY: 50 }));
 * ```
 */
export class TemperatureLoad extends ElementLoad {
  /** The change of temperature on the axis. */
  readonly uniform: number;
  /** Its change per unit length along local y. */
  readonly gradientY: number;
  /** Its change per unit length along local z. */
  readonly gradientZ: number;
  /** The thermal expansion for this load, if it is not the material's. */
  readonly alpha: number | undefined;

  constructor(element: Element, options: TemperatureLoadOptions) {
    super(element);
    const what = `${element.label}: a temperature load`;
    checkKeys(what, options, ['uniform', 'gradientY', 'gradientZ', 'alpha']);
    this.uniform = finite(`${what}'s uniform`, options.uniform ?? 0);
    this.gradientY = finite(`${what}'s gradientY`, options.gradientY ?? 0);
    this.gradientZ = finite(`${what}'s gradientZ`, options.gradientZ ?? 0);
    this.alpha = options.alpha === undefined ? undefined : finite(`${what}'s alpha`, options.alpha);
    if (this.gradientZ !== 0 && element.nodes[0].dimension < 3) {
      throw invalid(`${what}'s gradientZ bends it out of the plane XY, where the model has no dofs. Use gradientY.`);
    }
  }
}
