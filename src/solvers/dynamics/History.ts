import { checkKeys, invalid, notNegative, positive } from '../../domain/checks.js';
import type { LoadSet } from '../../domain/LoadSet.js';
import type { State } from '../../domain/States.js';
import type { Inertia } from './Inertia.js';
import type { InitialValues } from './initialValues.js';
import type { Series } from './Series.js';
import type { Structure } from './Structure.js';

/** Rayleigh damping, `C = mass · M + stiffness · K`: by its two factors, or by two ratios at two frequencies. */
export interface RayleighDamping {
  /** The factor on the mass. Default 0. */
  mass?: number;
  /** The factor on the stiffness. Default 0. */
  stiffness?: number;
  /** The shares of critical damping at the two {@link frequencies}, such as `[0.05, 0.05]`. */
  ratios?: readonly [number, number];
  /** Two different frequencies, in Hz. */
  frequencies?: readonly [number, number];
}

/** The factors on `M` and `K`, from `ζ = mass / 2ω + stiffness · ω / 2` if ratios are given. */
export function rayleighFactors(damping: RayleighDamping): { mass: number; stiffness: number } {
  checkKeys('damping', damping, ['mass', 'stiffness', 'ratios', 'frequencies']);
  const { mass, stiffness, ratios, frequencies } = damping;
  if (!ratios && !frequencies)
    return {
      mass: notNegative('damping: mass', mass ?? 0),
      stiffness: notNegative('damping: stiffness', stiffness ?? 0),
    };
  if (mass !== undefined || stiffness !== undefined || ratios?.length !== 2 || frequencies?.length !== 2)
    throw invalid('damping takes either mass and stiffness, or two ratios with two frequencies. Give one such pair.');
  const [z1, z2] = ratios.map((ratio) => notNegative('damping: a ratio', ratio));
  const [w1, w2] = frequencies.map((frequency) => 2 * Math.PI * positive('damping: a frequency', frequency));
  if (w1 === w2) throw invalid('damping has the same frequency twice. Give two different ones.');
  if (Math.max(z1, z2) > 1)
    throw invalid('damping has a ratio above 1. Give a share of critical damping: 0.05 for 5%.');
  const [a, b] = [z1 * w2 - z2 * w1, z2 * w2 - z1 * w1].map((value) => value / (w2 - w1));
  if (Math.min(a, b) < -1e-12)
    throw invalid(
      'These damping ratios would give some frequencies negative damping. Bring the ratios closer together.',
    );
  return { mass: (2 * w1 * w2 * Math.max(a, 0)) / (w1 + w2), stiffness: (2 * Math.max(b, 0)) / (w1 + w2) };
}

/** All that defines a time history. */
export interface History {
  structure: Structure;
  loads: LoadSet;
  dt: number;
  /** The time of the last step. */
  end: number;
  gamma: number;
  beta: number;
  damping: { mass: number; stiffness: number };
  series: Series;
  /** The acceleration of the ground, and the inertia `M r` of a unit of it. */
  ground: { series: Series; inertia: Float64Array } | undefined;
  initial: Record<'disp' | 'vel' | 'acc', InitialValues> & { static: boolean };
}

/** A scheme that steps through a {@link History}. */
export interface Integrator {
  /** The state at time 0. */
  start(): State;
  /** The state one step on, at `time`. */
  advance(time: number): State;
}

/**
 * The load factor and its first two rates. Central differences spread the impulse at each corner of the series over a
 * step, and keep its size. Before the start and past the end, the series is taken to run straight on.
 */
export function loadFactorAt({ series, dt, end }: History, time: number): [number, number, number] {
  const value = series.at(time);
  const [behind, ahead] = [(value - series.at(time - dt)) / dt, (series.at(time + dt) - value) / dt];
  if (time < dt / 2) return [value, ahead, 0];
  return time > end - dt / 2 ? [value, behind, 0] : [value, (ahead + behind) / 2, (ahead - behind) / dt];
}

/** Warns if the scheme is unstable at this time step. */
export function checkStability({ structure, dt, gamma, beta, damping }: History, inertia: Inertia): void {
  const { analysis } = structure;
  if (gamma < 0.5)
    analysis.warn(`gamma = ${gamma} adds energy at every step, whatever dt is. Use a gamma of 0.5 or more.`);
  const margin = gamma / 2 - beta;
  if (margin <= 0) return;
  const omega = inertia.highestFrequency();
  // The critical ω·dt is (x + √(γ/2 − β + x²)) / (γ/2 − β), with x = ζ (γ − ½).
  const x = (damping.mass / (2 * omega) + (damping.stiffness * omega) / 2) * (gamma - 0.5);
  const limit = (x + Math.sqrt(margin + x * x)) / margin / omega;
  if (dt > limit) {
    analysis.warn(
      `dt = ${dt} is past this scheme's stability limit of ${limit.toPrecision(3)}, so the results will grow without bound. Use a smaller dt, or a beta of at least gamma / 2.`,
    );
  }
}
