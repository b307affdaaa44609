import { checkKeys, count, direction, finite, invalid, notNegative } from '../../domain/checks.js';
import type { Node } from '../../domain/Node.js';
import { PurlinError } from '../../math/PurlinError.js';
import { type Axes, axesFrom, distance, minus, plus, times, unit } from '../../math/vec3.js';
import { defaultY, MEMBER_KEYS, type MemberOptions } from '../Member.js';
import type { Release } from './releases.js';

/** The options of a `Frame`. */
export interface FrameOptions extends MemberOptions {
  /** The direction of local y, made perpendicular to x. Default `Z × x`, and global Y for a member along Z. */
  yAxis?: ArrayLike<number>;
  /** An angle that then turns y and z about x. */
  roll?: number;
  /** Hinges and semi-rigid ends. They lie at the ends of the flexible part. */
  release?: Release;
  /** The lengths that are rigid at its two ends. */
  rigidEnds?: readonly [number, number];
  /** A further mass, half at each end, which has no weight. */
  extraMass?: number;
  /** The number of equal inner elements. Default 1, which is exact in linear statics. */
  divisions?: number;
}

/** The most inner elements that one frame may have. */
export const MAX_DIVISIONS = 100_000;

const KEYS = [...MEMBER_KEYS, 'yAxis', 'roll', 'release', 'rigidEnds', 'extraMass', 'divisions'];

/** Refuses options that are unsound for a frame between these nodes. */
export function checkFrameOptions([a, b]: readonly Node[], options: FrameOptions): void {
  checkKeys('A frame', options, KEYS);
  const { rigidEnds, extraMass, divisions } = options;
  if (a.dimension < 2)
    throw invalid('A frame needs a plane or space. Give its nodes two or three coordinates, or use a truss.');
  if (extraMass !== undefined) notNegative('extraMass', extraMass);
  if (divisions !== undefined && count('divisions', divisions) > MAX_DIVISIONS) {
    throw new PurlinError(
      'too-large',
      `${divisions} divisions are more than the limit of ${MAX_DIVISIONS}. Use fewer.`,
    );
  }
  if (!rigidEnds) return;
  const length = distance(a.drawn, b.drawn);
  if (rigidEnds.length !== 2) throw invalid('rigidEnds takes two lengths, one for each end.');
  if (notNegative('A rigid end', rigidEnds[0]) + notNegative('A rigid end', rigidEnds[1]) >= (1 - 1e-12) * length) {
    throw invalid(
      `Its rigid ends, ${rigidEnds.join(' and ')}, leave nothing of its length ${length}. Shorten them, or use a rigid link.`,
    );
  }
}

/** The local axes of a frame as it was drawn. */
export function drawnAxes([a, b]: readonly Node[], { yAxis, roll }: FrameOptions): Axes {
  const x = unit(minus(b.drawn, a.drawn));
  const plain = axesFrom(x, yAxis ? direction('yAxis', yAxis) : defaultY(x));
  if (!plain) throw invalid('Its yAxis lies along the member. Give a direction across it.');
  if (roll === undefined && !yAxis) return plain;
  const [cos, sin] = [Math.cos(finite('roll', roll ?? 0)), Math.sin(roll ?? 0)];
  const axes: Axes = [x, plus(times(plain[1], cos), plain[2], sin), plus(times(plain[2], cos), plain[1], -sin)];
  if (a.dimension === 3) return axes;
  if (Math.abs(axes[1][2]) > 1e-9) {
    throw invalid(
      'Its yAxis or roll turns local y out of the plane XY. In a plane, give the in-plane second moment as Iz.',
    );
  }
  return axesFrom(x, [axes[1][0], axes[1][1], 0]) as Axes;
}
