import { type Axes, axesFrom, unit } from '../math/vec3.js';
import { direction, invalid } from './checks.js';

/**
 * A node's own axes, for skew supports and loads.
 *
 * @example
 * ```ts
 * roller.addTransformation(new Transformation([Math.cos(0.5), Math.sin(0.5)]));
 * roller.fixDOF('uy'); // normal to the slope
 * ```
 */
export class Transformation {
  /** The unit vectors x, y and z, in global components. */
  readonly axes: Axes;

  /**
   * @param xAxis The direction of x; of any length.
   * @param yAxis A direction in the x–y plane, made perpendicular to x. Leave it out to turn about Z alone.
   */
  constructor(xAxis: ArrayLike<number>, yAxis?: ArrayLike<number>) {
    const x = unit(direction("A node's x axis", xAxis));
    if (!yAxis && x[2] !== 0) throw invalid('Node axes in space need a y axis too. Give [xAxis, yAxis].');
    const axes = axesFrom(x, yAxis ? direction("A node's y axis", yAxis) : [-x[1], x[0], 0]);
    if (!axes) throw invalid("A node's y axis is parallel to its x axis. Give two directions that differ.");
    this.axes = axes;
  }
}
