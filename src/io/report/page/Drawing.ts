import type { Item, Slice } from '../data.js';
import type { Ramp } from './colours.js';
import type { Diagram } from './diagram.js';
import type { Pose } from './Pose.js';
import type { View } from './views.js';

/** All that the stage shows at one moment. */
export interface Drawing {
  pose: Pose;
  view: View;
  /** The view's value at each point. */
  values: Float64Array;
  slice?: Slice;
  /** 1 for each point that the slice holds. */
  shown: Uint8Array;
  /** The magnification; 0 at rest. */
  factor: number;
  ramp?: Ramp;
  diagram?: Diagram;
  /** Whether to mark the least and the greatest value. */
  marked: boolean;
  /** Whether to write the ids. */
  ids: boolean;
  selected?: Item;
}
