import type { DofMap } from '../../domain/DofMap.js';
import { ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import type { Layout } from '../../domain/Layout.js';
import type { Node } from '../../domain/Node.js';
import type { State } from '../../domain/States.js';
import { compose } from '../../math/rotation.js';
import { GLOBAL_AXES, magnitude, toGlobal, toLocal, type Vec3 } from '../../math/vec3.js';
import { addScaled } from '../../math/vector.js';

/** A displacement after an increment. Rotations in space compose; all else adds. */
export function advanced(layout: Layout, u: Float64Array, increment: Float64Array): Float64Array {
  const next = addScaled(u.slice(), 1, increment);
  for (const [x, y, z] of layout.spins) {
    [next[x], next[y], next[z]] = compose([u[x], u[y], u[z]], [increment[x], increment[y], increment[z]]);
  }
  return next;
}

/** The independent variables with the unknowns at zero and the supports where a state has brought them. */
export function supportsReached(map: DofMap, state: State): Float64Array {
  const z = map.extract(state.u, map.totalCount).fill(0, 0, map.freeCount);
  const { layout, places } = map;
  for (let variable = map.freeCount; state.supports && variable < z.length; variable++) {
    const node = layout.nodeAt(places[variable]);
    const spins =
      ROTATIONS.includes(layout.codeAt(places[variable])) && ROTATIONS.every((dof) => node.ownDofs.includes(dof));
    if (spins && !ROTATIONS.every((dof) => node.isFixed(dof))) z[variable] = state.supports[places[variable]];
  }
  return z;
}

/**
 * Notes in a displacement that the supports have reached `z`, and gives that record. A node whose three rotations are
 * all held gets exactly that rotation vector; one or two held rotations hold the spin about their fixed axes.
 */
export function settleSupports(map: DofMap, u: Float64Array, z: Float64Array): Float64Array {
  const { layout, places, variableAt, freeCount } = map;
  const supports = new Float64Array(layout.size);
  for (let variable = freeCount; variable < z.length; variable++) supports[places[variable]] = z[variable];
  for (const spin of layout.spins) {
    if (spin.some((place) => variableAt[place] < freeCount)) continue;
    const own = spin.map((place) => supports[place]) as Vec3;
    const axes = layout.nodeAt(spin[0]).transformation?.axes;
    [u[spin[0]], u[spin[1]], u[spin[2]]] = axes ? toGlobal(axes, own) : own;
  }
  return supports;
}

const KINDS = new WeakMap<Layout, Uint8Array>();

/** For each place: 0 for a translation, 1 for a rotation, 2 for any other dof. */
function kindsOf(layout: Layout): Uint8Array {
  const kind = (dof: string): number => (TRANSLATIONS.includes(dof) ? 0 : ROTATIONS.includes(dof) ? 1 : 2);
  const kinds = KINDS.get(layout) ?? Uint8Array.from(layout.nodeDofs.flat(), kind);
  KINDS.set(layout, kinds);
  return kinds;
}

/** The largest translation, rotation and other entry of a motion. */
function largestByKind(layout: Layout, motion: Float64Array): Float64Array {
  const kinds = kindsOf(layout);
  const largest = new Float64Array(3);
  for (let i = 0; i < motion.length; i++) largest[kinds[i]] = Math.max(largest[kinds[i]], Math.abs(motion[i]));
  return largest;
}

/** The size of a motion in radians: its largest rotation, or translation over the size of the model. */
export function motionSize(layout: Layout, motion: Float64Array): number {
  const [shift, turn] = largestByKind(layout, motion);
  return Math.max(shift / layout.extent, turn);
}

/**
 * How uncertain round-off leaves each unknown of a displacement, since its neighbours' motion reaches it too.
 *
 * @param least The motion counts as at least this size, in radians.
 */
export function roundOff({ layout, places, freeCount }: DofMap, u: Float64Array, least = 0): Float64Array {
  const kinds = kindsOf(layout);
  const largest = largestByKind(layout, u);
  largest[0] = Math.max(largest[0], least * layout.extent);
  largest[1] = Math.max(largest[1], largest[0] / layout.extent);
  const noise = new Float64Array(freeCount);
  for (let i = 0; i < freeCount; i++) noise[i] = 4 * Number.EPSILON * largest[kinds[places[i]]];
  return noise;
}

/**
 * A node whose one held rotation has drifted. Such a support forbids spin about a fixed axis, but turns about the
 * other two add up to one about it, by an amount that depends on their order: on the steps that were taken.
 */
export function driftedSupport(layout: Layout, { u, supports }: State): Node | undefined {
  return layout.nodes.find((node) => {
    const held = node.held ? ROTATIONS.filter((dof) => node.isFixed(dof)) : [];
    if (held.length !== 1 || !ROTATIONS.every((dof) => node.ownDofs.includes(dof))) return false;
    const turn = layout.vectorAt(u, node, ROTATIONS);
    const along = toLocal(node.transformation?.axes ?? GLOBAL_AXES, turn)[ROTATIONS.indexOf(held[0])];
    return Math.abs(along - (supports?.[layout.find(node, held[0])] ?? 0)) > 1e-3 * magnitude(turn) + 1e-9;
  });
}
