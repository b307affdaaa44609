import ndarray from 'ndarray';
import { TRANSLATIONS } from '../../domain/dofs.js';
import { addProduct } from '../../math/dense.js';
import { symmetricEigen } from '../../math/eigen/symmetricEigen.js';
import { addScaled, dot, maxAbs, norm, scale } from '../../math/vector.js';
import type { Probe } from './Probe.js';

/** A fault, with the entries of the element's vectors that it lies in. */
export interface Fault {
  message: string;
  row?: number;
  column?: number;
}

/** What the checks work on. */
export interface Bench {
  probe: Probe;
  /** Seeded displacements, from tiny to large. */
  states: readonly Float64Array[];
  finite: boolean;
  tolerance: number;
}

const show = (value: number): number => Number(value.toPrecision(6));
const rest = ({ size }: Probe): Float64Array => new Float64Array(size);

/** The place of the largest magnitude. */
function peak(values: Float64Array): number {
  const largest = maxAbs(values);
  return values.findIndex((value) => Math.abs(value) === largest);
}

/** Compares the tangent with differences of the forces. At a kink, either side's slope will do. */
function tangent({ probe, states, finite, tolerance }: Bench): Fault[] {
  const { size, units } = probe;
  const cases = [...(finite ? states.map((u) => [u, true] as const) : []), [rest(probe), false] as const];
  if (!finite || probe.element.response !== 'general') cases.push([states[0], false]);
  const faults = new Map<number, Fault & { error: number }>();
  for (const [u, large] of cases) {
    const { force, stiffness } = probe.at(u, large);
    const quotients = Array.from(units, (unit, j) =>
      [1e-7, -1e-7].map((h) =>
        scale(addScaled(probe.at(probe.nudged(u, j, h * unit, large), large).force, -1, force), 1 / (h * unit)),
      ),
    );
    const scales = probe.scales(
      stiffness.map((k, at) => Math.max(Math.abs(k), Math.abs(quotients[at % size][0][Math.floor(at / size)]))),
    );
    stiffness.forEach((k, at) => {
      const [row, column] = [Math.floor(at / size), at % size];
      const [ahead, behind] = quotients[column].map((quotient) => quotient[row]);
      const slope = (ahead + behind) / 2;
      const error =
        Math.min(...[slope, ahead, behind].map((value) => Math.abs(value - k))) / (scales[row] * scales[column]);
      if (error <= tolerance || error <= (faults.get(at)?.error ?? 0)) return;
      const where = maxAbs(u) === 0 ? 'at rest' : 'at a displaced state';
      const message = `The stiffness (${row}, ${column}), the force in ${probe.name(row)} for a motion of ${probe.name(column)}, is ${show(k)} ${where}, but the forces change at the rate ${show(slope)}.`;
      faults.set(at, { message, row, column, error });
    });
  }
  return [...faults.values()].sort((a, b) => b.error - a.error);
}

function asymmetry(probe: Probe, matrix: Float64Array, what: string): Fault[] {
  const { size } = probe;
  const scales = probe.scales(matrix);
  return [...matrix].flatMap((value, at) => {
    const [row, column] = [Math.floor(at / size), at % size];
    const mirror = matrix[column * size + row];
    if (row >= column || Math.abs(value - mirror) <= 1e-10 * scales[row] * scales[column]) return [];
    return [
      {
        row,
        column,
        message: `${what} is not symmetric between ${probe.name(row)} and ${probe.name(column)}: ${show(value)} against ${show(mirror)}.`,
      },
    ];
  });
}

/** The forces on a free element do no work in any rigid motion. */
function balance({ probe, states, finite, tolerance }: Bench): Fault[] {
  const displaced = finite && probe.turnable;
  const faults = new Map<string, Fault>();
  for (const u of states) {
    const force = finite ? probe.at(u, true).force : addProduct(rest(probe), probe.at(rest(probe), false).stiffness, u);
    const gross = dot(force.map(Math.abs), probe.units);
    for (const [name, mode] of probe.rigidModes(displaced ? u : undefined)) {
      const size = maxAbs(mode.map((value, i) => value / probe.units[i]));
      if (Math.abs(dot(force, mode)) <= tolerance * gross * size) continue;
      const row = peak(mode.map((value, i) => value * force[i]));
      faults.set(name, {
        row,
        message: `Its forces do not balance: they do the work ${show(dot(force, mode))} in ${name}, most of it at ${probe.name(row)}.`,
      });
    }
  }
  return [...faults.values()];
}

/** Rigid motion, small or large, causes no force. */
function rigidMotion({ probe, finite, tolerance }: Bench): Fault[] {
  const still = probe.at(rest(probe), finite);
  const scales = probe.scales(still.stiffness);
  const trials = probe
    .rigidModes()
    .map(([name, mode]) => ({ name, u: mode, force: addProduct(rest(probe), still.stiffness, mode) }));
  // A prestressed element's forces turn with it, so only its balance can be judged.
  if (maxAbs(still.force) > 0) return [];
  if (finite && probe.turnable) {
    const u = probe.turnedBy(probe.element.nodes[0].dimension === 3 ? [0.6, -0.8, 1.1] : [0, 0, 1.5]);
    trials.push({ name: 'a large rigid rotation', u, force: probe.at(u, true).force });
  }
  return trials.flatMap(({ name, u, force }) => {
    const scaled = force.map((value, i) => value / scales[i]);
    if (maxAbs(scaled) <= 1e-3 * tolerance * norm(u.map((value, i) => value * scales[i]))) return [];
    return [
      {
        row: peak(scaled),
        message: `It resists ${name}: the force in ${probe.name(peak(scaled))} is ${show(force[peak(scaled)])}.`,
      },
    ];
  });
}

/** The eigenpairs of a matrix's symmetric part, scaled by its diagonal. */
function spectrum(probe: Probe, matrix: Float64Array): { scales: Float64Array; pairs: [number, Float64Array][] } {
  const { size } = probe;
  const scales = probe.scales(matrix);
  const entry = (i: number, j: number): number =>
    (matrix[i * size + j] + matrix[j * size + i]) / (2 * scales[i] * scales[j]);
  const { values, vectors } = symmetricEigen(
    matrix.map((_, at) => entry(Math.floor(at / size), at % size)),
    size,
  );
  return { scales, pairs: Array.from(values, (value, k) => [value, vectors.slice(k * size, (k + 1) * size)]) };
}

/** No motion but a rigid one is free of energy, and none gives energy. */
function zeroModes({ probe }: Bench): Fault[] {
  const { scales, pairs } = spectrum(probe, probe.at(rest(probe), false).stiffness);
  const known: Float64Array[] = [];
  const isNew = (vector: Float64Array): boolean => {
    for (const other of known) addScaled(vector, -dot(other, vector), other);
    return norm(vector) > 1e-4 && known.push(scale(vector, 1 / norm(vector))) > 0;
  };
  for (const [, mode] of probe.rigidModes()) {
    const scaled = mode.map((value, i) => value * scales[i]);
    isNew(scale(scaled, 1 / norm(scaled)));
  }
  return pairs.flatMap(([value, vector]) => {
    if (value > 1e-11 || !isNew(vector)) return [];
    const kind = value < -1e-11 ? 'a mode of negative energy' : 'a spurious zero-energy mode';
    return [{ row: peak(vector), message: `At rest it has ${kind}, largest in ${probe.name(peak(vector))}.` }];
  });
}

/** The mass is symmetric, never negative, and the same in every direction, lumped or not. */
function mass({ probe, tolerance }: Bench): Fault[] {
  const { element, size, entries } = probe;
  if (!element.mass) return [];
  let first: number | undefined;
  return [false, true].flatMap((lumped) => {
    const matrix = new Float64Array(size * size);
    element.mass?.({ mass: ndarray(matrix, [size, size]), lumped, rotaryInertia: true, warn: () => {} });
    const what = `The ${lumped ? 'lumped' : 'consistent'} mass`;
    const unsound = matrix.findIndex((value) => !Number.isFinite(value));
    if (unsound >= 0)
      return [
        {
          row: Math.floor(unsound / size),
          message: `${what} is not finite in ${probe.name(Math.floor(unsound / size))}.`,
        },
      ];
    const faults = asymmetry(probe, matrix, what);
    const [least, vector] = spectrum(probe, matrix).pairs[0];
    if (least < -1e-10)
      faults.push({
        row: peak(vector),
        message: `${what} is negative for a motion that is largest in ${probe.name(peak(vector))}.`,
      });
    for (const code of TRANSLATIONS.filter((dof) => entries.some((entry) => entry.dof === dof))) {
      const shift = Float64Array.from(entries, ({ dof }) => Number(dof === code));
      const total = dot(shift, addProduct(rest(probe), matrix, shift));
      first ??= total;
      if (Math.abs(total - first) <= tolerance * Math.abs(first)) continue;
      faults.push({
        row: shift.indexOf(1),
        message: `${what} in ${code} totals ${show(total)}, but elsewhere the total is ${show(first)}.`,
      });
    }
    return faults;
  });
}

/** Only `commit` may change what a displacement gives, and `reset` undoes it. */
function history({ probe, states, finite }: Bench): Fault[] {
  const { element } = probe;
  // Further than any other check has gone, so that history which leaks has not yet seen it.
  const [small, large] = [states[states.length - 2], states[states.length - 1].map((value) => 3 * value)];
  const force = (u: Float64Array): Float64Array => probe.at(u, finite).force;
  const faults: Fault[] = [];
  const compare = (before: Float64Array, after: Float64Array, message: string): void => {
    const gaps = after.map((value, i) => (value - before[i]) * probe.units[i]);
    if (maxAbs(gaps) <= 1e-9 * dot(before.map(Math.abs), probe.units)) return;
    faults.push({
      row: peak(gaps),
      message: `${message}: the force in ${probe.name(peak(gaps))} went from ${show(before[peak(gaps)])} to ${show(after[peak(gaps)])}.`,
    });
  };
  element.reset?.();
  const virgin = force(small);
  const far = force(large);
  compare(virgin, force(small), 'An update left history behind without a commit');
  force(large);
  element.revert?.();
  if (element.revert) element.commit?.();
  compare(virgin, force(small), 'A reverted step left history behind');
  force(large);
  element.commit?.();
  compare(far, force(large), 'A commit changed the forces of the committed state');
  element.reset?.();
  compare(virgin, force(small), 'History outlived reset, so it would pass from one analysis to the next');
  element.revert?.();
  return faults;
}

/** The checks, in the order in which they run. */
export const CHECKS = {
  tangent,
  symmetry: ({ probe }: Bench): Fault[] =>
    asymmetry(probe, probe.at(rest(probe), false).stiffness, 'The stiffness at rest'),
  balance,
  rigidMotion,
  zeroModes,
  mass,
  history,
};
