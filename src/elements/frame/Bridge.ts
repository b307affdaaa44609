import { blame, checkKeys, invalid } from '../../domain/checks.js';
import type { Node } from '../../domain/Node.js';
import { Frame } from './Frame.js';
import type { FrameOptions } from './frameOptions.js';

/** A point on a frame. */
export interface BridgeEnd {
  /** The host. */
  element: Frame;
  /** The fraction of its length, strictly between 0 and 1. */
  at: number;
}

/**
 * A frame between points on two other frames. The hosts keep their ids, loads and results.
 *
 * @example
 * ```ts
 * const joist = new Bridge({ element: south, at: 0.5 }, { element: north, at: 0.5 }, { material, section });
 * ```
 */
export class Bridge extends Frame {
  /** Where it begins. */
  readonly from: Readonly<BridgeEnd>;
  /** Where it ends. */
  readonly to: Readonly<BridgeEnd>;

  constructor(from: BridgeEnd, to: BridgeEnd, options: FrameOptions) {
    super(seat(from, options), seat(to, options), options);
    this.from = { ...from };
    this.to = { ...to };
  }

  /** `bridge`. */
  override get type(): string {
    return 'bridge';
  }
}

function seat(end: BridgeEnd, options: FrameOptions): Node {
  try {
    checkKeys("A bridge's end", end, ['element', 'at']);
    if (!(end.element instanceof Frame)) {
      throw invalid(
        `It rests on ${(end.element as Frame | undefined)?.label}, which is no frame. Rest it on a frame or a bridge.`,
      );
    }
    return end.element.cuts.seat(end.at, end.element.options);
  } catch (error) {
    throw blame(options?.id === undefined ? 'The new bridge element' : `Element "${options.id}"`, error);
  }
}
