import { jacobiEigen } from './jacobiEigen.js';
import { type Direction, KrylovSpace, type Pencil, type RitzPair } from './KrylovSpace.js';
import { symmetricEigen } from './symmetricEigen.js';

/** What one run of an iteration is asked for. */
export interface Search {
  pencil: Pencil;
  /** The modes already known, which are kept out of the search. */
  locked: readonly Direction[];
  /** How many more are wanted. */
  count: number;
  /** The block size of Lanczos: how many copies of a repeated value it is sure to see. */
  width: number;
  /** The error allowed in a shape. */
  tolerance: number;
  random: () => number;
}

/** What one run gives, which may be fewer pairs than were asked for. */
export interface Run {
  /** The leading pairs, largest first. */
  pairs: (Direction & RitzPair)[];
  /** How many of them converged. If not all, the run used up its steps and a better shift is called for. */
  converged: number;
  /** The pair after those that converged. */
  next: RitzPair | undefined;
  /** The largest magnitude of `θ` that was seen. */
  radius: number;
  steps: number;
}

/** A method of finding the largest `θ` of a pencil. */
export type Iteration = (search: Search) => Run;

/** A `θ` below this share of the largest has lost digits to it, and waits for a run without the larger ones. */
const RANGE = 1e-5;
/** The first run gives up if after so many steps its best `θ` is below this share of a negative one. */
const SWAMPED = 0.01;
const SWAMPED_STEPS = 12;
/** The most modes that one run looks for, and the most numbers that its shapes may take up. */
const MAX_COUNT = 60;
const MAX_STORAGE = 1e8;
const MAX_SWEEPS = 60;

/** Block Lanczos with full reorthogonalisation. */
export function lanczos(search: Search): Run {
  const { pencil, locked, width, random, tolerance } = search;
  const count = Math.min(search.count, MAX_COUNT);
  const capacity = Math.min(4 * count + 24 * width, Math.max(10 * width, MAX_STORAGE / pencil.weights.length));
  const space = new KrylovSpace(pencil, locked, width, random);
  for (let steps = 1, nextCheck = 0; ; steps++) {
    space.expand();
    const last = space.exhausted || space.dimension >= capacity;
    if (!last && space.dimension < nextCheck) continue;
    const pairs = space.ritzPairs(symmetricEigen);
    // Negative values that dwarf the first positive one would cost every later mode digits. A shift tames them.
    const swamped = locked.length === 0 && pairs.length > 0 && pairs[0].theta < SWAMPED * radiusOf(pairs);
    const [done, reach] = swamped ? [0, 0] : progress(pairs, count, tolerance);
    if (last || (swamped ? steps >= SWAMPED_STEPS : done > 0 && done === reach))
      return outcome(space, pairs, done, reach, steps);
    nextCheck = space.dimension + Math.max(reach - done, space.dimension / 20);
  }
}

/** Bathe's subspace iteration, with Jacobi's method for the reduced problem. */
export function subspace(search: Search): Run {
  const count = Math.min(search.count, MAX_COUNT);
  return iterateBlock(search, count, Math.max(2 * count, count + 8));
}

/** Stodola's method: inverse iteration on one vector, swept clear of the modes before it. */
export function stodola(search: Search): Run {
  return iterateBlock(search, 1, 1);
}

function iterateBlock({ pencil, locked, random, tolerance }: Search, count: number, width: number): Run {
  const space = new KrylovSpace(pencil, locked, Math.min(width, pencil.weights.length), random);
  for (let steps = 1; ; steps++) {
    space.expand();
    const pairs = space.ritzPairs(jacobiEigen);
    const [done, reach] = progress(pairs, count, tolerance);
    if (done === reach || steps === MAX_SWEEPS) return outcome(space, pairs, done, reach, steps);
    space.restart(pairs);
  }
}

/** How many of the leading pairs have converged, and how many of the first `count` this run can resolve. */
function progress(pairs: RitzPair[], count: number, tolerance: number): [done: number, reach: number] {
  const least = RANGE * radiusOf(pairs);
  const within = pairs.slice(0, count).filter(({ theta }) => theta > least);
  const open = within.findIndex(({ theta, residual }, k) => {
    // The error of a shape is its residual over the gap to the part of the spectrum that is not yet resolved.
    const beyond = pairs.find((pair, j) => j > k && pair.residual > 1e-6 * theta);
    const gap = beyond ? Math.min(Math.max(1 - beyond.theta / theta, 1e-4), 1) : 1e-2;
    return residual > tolerance * gap * theta;
  });
  return [open < 0 ? within.length : open, within.length];
}

function radiusOf(pairs: RitzPair[]): number {
  return Math.max(0, ...pairs.map(({ theta }) => Math.abs(theta)));
}

function outcome(space: KrylovSpace, pairs: RitzPair[], done: number, reach: number, steps: number): Run {
  const leading = space.directions(pairs.slice(0, reach)).map((direction, k) => ({ ...direction, ...pairs[k] }));
  return { pairs: leading, converged: done, next: pairs.at(done), radius: radiusOf(pairs), steps };
}
