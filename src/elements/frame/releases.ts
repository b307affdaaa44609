import { checkKeys, invalid, notNegative, oneOf } from '../../domain/checks.js';
import { type Dof, type DofValues, MOTIONS, MOTIONS_IN, ROTATIONS } from '../../domain/dofs.js';

/** One end's release, in local dofs: a list of the free ones, or a stiffness for each semi-rigid one (0 frees it). */
export type EndRelease = readonly Dof[] | DofValues;

/**
 * A frame's releases. `fixedfree` and `freefixed` free all three rotations at that end, `freefree` at both, and
 * `joist` frees bending at both but keeps torsion.
 */
export type Release =
  'fixedfixed' | 'fixedfree' | 'freefixed' | 'freefree' | 'joist' | { start?: EndRelease; end?: EndRelease };

/** What each name releases. */
export const NAMED_RELEASES: Record<Release & string, { start?: EndRelease; end?: EndRelease }> = {
  fixedfixed: {},
  fixedfree: { end: ROTATIONS },
  freefixed: { start: ROTATIONS },
  freefree: { start: ROTATIONS, end: ROTATIONS },
  joist: { start: ['ry', 'rz'], end: ['ry', 'rz'] },
};

/** A release end by end. */
export function endsOf(release: Release | undefined): { start?: EndRelease; end?: EndRelease } {
  if (typeof release === 'string') {
    return NAMED_RELEASES[oneOf('release', release, Object.keys(NAMED_RELEASES) as (Release & string)[])];
  }
  if (Array.isArray(release)) throw invalid('release takes a name, or { start, end } with the dofs of each end.');
  if (release) checkKeys('release', release, ['start', 'end']);
  return release ?? {};
}

/** The stiffness that joins each of the twelve local dofs to its node, infinite where rigid; undefined if all are. */
export function hingeSprings(release: Release | undefined, dimension: number): number[] | undefined {
  if (release === undefined) return undefined;
  const { start, end } = endsOf(release);
  const springs = [start, end].flatMap((given = []) => {
    const entries: [Dof, number][] = Array.isArray(given) ? given.map((dof) => [dof, 0]) : Object.entries(given);
    const six = MOTIONS.map(() => Number.POSITIVE_INFINITY);
    for (const [dof, k] of entries) {
      notNegative(`The end stiffness in ${oneOf('A released dof', dof, MOTIONS)}`, k);
      if (MOTIONS_IN[dimension].includes(dof)) six[MOTIONS.indexOf(dof)] = k;
    }
    return six;
  });
  return springs.some(Number.isFinite) ? springs : undefined;
}
