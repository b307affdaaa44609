import { checkKeys, invalid, positive } from '../../domain/checks.js';
import { Material } from '../../domain/Material.js';
import { seededRandom } from '../../math/random.js';
import type { CheckResult, ElementCheck, Finding } from './checkElement.js';

/** The options of {@link checkMaterial}. */
export interface CheckMaterialOptions {
  /** The largest strain tried. Default ten times the yield strain, or 0.02 without `fy`. */
  amplitude?: number;
  /** The relative error that passes. Default 1e-5. */
  tolerance?: number;
  /** Picks the strains. Default 1. */
  seed?: number;
}

/**
 * Takes a material's uniaxial law through seeded, growing strain cycles. It checks the tangent against differences of
 * the stress, that the law starts unstressed with the slope `E` that linear analyses use, and that all its memory is
 * in `history`.
 *
 * @example
 * ```ts
 * checkMaterial(new Material({ E: 200e9, fy: 355e6 })).ok;
 * ```
 */
export function checkMaterial(material: Material, options: CheckMaterialOptions = {}): CheckResult {
  checkKeys('checkMaterial', options, ['amplitude', 'tolerance', 'seed']);
  if (!(material instanceof Material)) throw invalid('checkMaterial takes a Material.');
  const { E, fy } = material;
  const amplitude = positive('amplitude', options.amplitude ?? (fy ? (10 * fy) / E : 0.02));
  const tolerance = positive('tolerance', options.tolerance ?? 1e-5);
  const random = seededRandom(options.seed ?? 1);
  const found = new Map<string, Finding>();
  const demand = (met: boolean, check: ElementCheck, fault: string, detail: string): void => {
    if (!met && !found.has(fault)) found.set(fault, { check, message: `${fault}: ${detail}.` });
  };
  const sameStress = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-3 * tolerance * E * amplitude;

  const history = new Float64Array(material.historySize);
  const start = material.respond(0, history.slice());
  demand(sameStress(start.stress, 0), 'balance', 'It is stressed at rest', `${start.stress}`);
  demand(
    Math.abs(start.tangent - E) <= tolerance * E,
    'tangent',
    'Its first slope is not E, which linear analyses use',
    `${start.tangent} against ${E}`,
  );
  for (let step = 1; step <= 200; step++) {
    const strain = amplitude * (step / 200) * Math.sin(step / 5 + 0.1 * random());
    const trial = (at: number): number => material.respond(at, history.slice()).stress;
    const first = trial(strain);
    const h = 1e-7 * amplitude;
    const [ahead, behind] = [h, -h].map((change) => (trial(strain + change) - first) / change);
    trial(-3 * strain);
    const { stress, tangent } = material.respond(strain, history);
    const where = `at step ${step}, strain ${strain.toPrecision(4)}`;
    const error = Math.min(...[(ahead + behind) / 2, ahead, behind].map((slope) => Math.abs(slope - tangent)));
    demand(
      error <= tolerance * Math.max(E, Math.abs(tangent)),
      'tangent',
      'Its tangent is not the slope of its stress',
      `${tangent} against ${(ahead + behind) / 2} ${where}`,
    );
    demand(
      sameStress(stress, first),
      'history',
      'It remembers something outside history',
      `${first}, then ${stress}, ${where}`,
    );
    demand(
      sameStress(trial(strain), stress),
      'history',
      'Its history does not give back the stress that made it',
      `${stress} ${where}`,
    );
  }
  return { ok: found.size === 0, findings: [...found.values()] };
}
