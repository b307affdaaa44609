import { PurlinError } from '../PurlinError.js';
import { seededRandom } from '../random.js';
import { maxAbs, scale } from '../vector.js';
import { type Iteration, lanczos } from './iterations.js';
import type { Mode, Spectrum } from './Spectrum.js';

/** Eigenvalues with their vectors. The largest component of each vector is positive. */
export interface EigenPairs {
  values: number[];
  vectors: Float64Array[];
  /** How many times the operator was applied to a block of vectors. */
  iterations: number;
}

/** What every sparse eigensolver is told. */
export interface EigenOptions {
  /** How many modes are wanted. */
  count: number;
  /** The relative error allowed in a value, 1e-10 by default. It is held to what the Sturm check needs, 1e-8. */
  tolerance?: number;
  /** Called as modes are found. */
  onProgress?: (done: number, total: number) => void;
}

/** Two copies of a value are the rule in symmetric structures; a search for missed copies takes more at once. */
const FIRST_WIDTH = 2;
const MAX_WIDTH = 8;
/** The most runs in a row that may find nothing, each from a better shift. */
const MAX_IDLE_RUNS = 12;
/** The most times that the Sturm count may contradict the search, each time from farther off the modes. */
const MAX_DISPUTES = 3;

/** The `count` modes of lowest key, or all if there are fewer, with a Sturm count to prove that none was missed. */
export function lowestModes(spectrum: Spectrum, options: EigenOptions, iterate: Iteration = lanczos): EigenPairs {
  const { modes, pencil } = spectrum;
  const tolerance = Math.min(Math.max(1e3 * (options.tolerance ?? 1e-10), 1e-9), 1e-5);
  const random = seededRandom(1);
  let wanted = Math.min(options.count, pencil.weights.length);
  let [iterations, idle, disputes] = [0, 0, 0];
  let sturm = { bound: Number.NEGATIVE_INFINITY, count: 0 };
  while (wanted > 0) {
    if (idle > MAX_IDLE_RUNS || disputes > MAX_DISPUTES) throw failure(modes.length, wanted);
    let [count, width, bound] = [wanted - modes.length, FIRST_WIDTH, Number.POSITIVE_INFINITY];
    if (count <= 0) {
      bound = boundBelow(modes, wanted, disputes);
      if (sturm.bound >= bound && sturm.count === spectrum.foundBelow(sturm.bound)) break;
      if (sturm.bound !== bound) sturm = { bound, count: spectrum.countBelow(bound) };
      const missed = sturm.count - spectrum.foundBelow(bound);
      if (missed === 0) break;
      if (!(missed > 0)) {
        disputes++;
        continue;
      }
      count = width = Math.min(missed, MAX_WIDTH);
    }

    const before = spectrum.foundBelow(bound);
    const run = iterate({ pencil, locked: modes, count, width, tolerance, random });
    const locked = spectrum.lock(run, idle >= 2);
    iterations += run.steps;
    idle = locked > 0 ? 0 : idle + 1;
    options.onProgress?.(Math.min(modes.length, wanted), wanted);
    const refused = locked < run.converged;
    const stalled = !refused && locked < run.pairs.length;
    if (locked > 0 && spectrum.foundBelow(bound) === before) disputes++;
    else if (locked > 0 && !stalled) continue;
    else if (spectrum.hasMore(idle > 1 && !stalled)) {
      spectrum.approach({ next: locked === run.converged ? run.next : undefined, radius: run.radius });
    } else if (modes.length < wanted) wanted = modes.length;
    else disputes++;
  }
  const chosen = modes.slice(0, wanted);
  return { values: chosen.map(({ value }) => value), vectors: chosen.map(({ vector }) => upright(vector)), iterations };
}

/**
 * Where to count: just below the last mode wanted, and clear of every mode found. Copies of the last value that are not
 * wanted then need not be found, however many they are.
 */
function boundBelow(modes: readonly Mode[], wanted: number, disputes: number): number {
  let bound = modes[wanted - 1].key;
  for (const { key, noise } of modes.slice(0, wanted).reverse()) {
    const margin = 1e-8 * 30 ** disputes * Math.abs(key) + 3 ** disputes * noise;
    if (key + margin >= bound) bound = Math.min(bound, key - margin);
  }
  return bound;
}

function upright(vector: Float64Array): Float64Array {
  return vector.includes(maxAbs(vector)) ? vector : scale(vector, -1);
}

function failure(found: number, wanted: number): PurlinError {
  const state = found < wanted ? `found ${found} of ${wanted} modes` : 'could not prove that no mode was missed';
  const remedy = 'Ask for fewer modes, or bring extreme stiffnesses and masses closer to the rest.';
  return new PurlinError('no-convergence', `The eigensolver ${state}. ${remedy}`);
}
