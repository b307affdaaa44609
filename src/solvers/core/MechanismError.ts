import { ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Layout } from '../../domain/Layout.js';
import type { Node } from '../../domain/Node.js';
import type { Shape } from '../../domain/results.js';
import { normaliseShape, shapeOf } from '../../domain/snapshot.js';
import { PurlinError } from '../../math/PurlinError.js';
import { maxAbs } from '../../math/vector.js';

/** How many moving nodes a message lists. */
const LISTED = 8;

/** The structure can move without straining. The message names what moves, and the error carries that motion. */
export class MechanismError extends PurlinError {
  /** The free motion, scaled to a largest translation of 1. It can be drawn like a mode. */
  readonly shape: Shape;

  /** @internal `u` is the motion on the layout. */
  constructor(layout: Layout, u: Float64Array, cause = 'The structure is a mechanism') {
    super(
      'mechanism',
      `${cause}: ${describeMotion(layout, u)} can move freely. Add a support or a member that holds it, or remove a release.`,
    );
    this.shape = shapeOf(layout.model, normaliseShape(layout, u.slice()));
  }
}

/** Names the nodes that move most in a motion, with their dofs. */
export function describeMotion(layout: Layout, u: Float64Array): string {
  const sizes = layout
    .turn(u.slice(), 'node')
    .map((value, place) => Math.abs(value) * (ROTATIONS.includes(layout.codeAt(place)) ? layout.extent / 4 : 1));
  const least = 1e-4 * maxAbs(sizes);
  const all = layout.nodes
    .map((node): [Node, number] => [node, maxAbs(sizes.subarray(node.offset, node.offset + node.ownDofs.length))])
    .filter(([, size]) => size > least)
    .sort((a, b) => b[1] - a[1]);
  // Points inside members are named only if they move while no node of the user's own does more than turn.
  const own = all.filter(([node]) => !node.inside);
  const shifts = (node: Node): boolean => TRANSLATIONS.some((dof) => sizes[layout.find(node, dof)] > least);
  const moving = own.some(([node]) => shifts(node)) ? own : [...own, ...all.filter(([node]) => node.inside)];
  const names = moving.slice(0, LISTED).map(([node]) => {
    const dofs = node.ownDofs.filter((_, i) => sizes[node.offset + i] > least);
    return `${node.label.replace(/^\w/, (letter) => letter.toLowerCase())} (${dofs.join(', ')})`;
  });
  return names.join(', ') + (moving.length > LISTED ? ` and ${moving.length - LISTED} more nodes` : '');
}
