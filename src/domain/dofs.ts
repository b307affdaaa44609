import { invalid, suggest } from './checks.js';

/** A degree of freedom: a built-in code, or one that an element brings, such as `'warp'`. */
export type Dof = 'ux' | 'uy' | 'uz' | 'rx' | 'ry' | 'rz' | 'T' | (string & {});

/** Numbers by dof code. */
export type DofValues = Record<string, number>;

/** The translations. */
export const TRANSLATIONS: readonly Dof[] = ['ux', 'uy', 'uz'];
/** The rotations. */
export const ROTATIONS: readonly Dof[] = ['rx', 'ry', 'rz'];
/** A node's six motions in space. */
export const MOTIONS: readonly Dof[] = [...TRANSLATIONS, ...ROTATIONS];
/** The built-in codes. */
export const STANDARD_DOFS: readonly Dof[] = [...MOTIONS, 'T'];
/** The translations of a model, by its number of dimensions. */
export const TRANSLATIONS_IN: readonly (readonly Dof[])[] = [[], ['ux'], ['ux', 'uy'], TRANSLATIONS];
/** The motions of a rigid body, by the model's number of dimensions. */
export const MOTIONS_IN: readonly (readonly Dof[])[] = [[], ['ux'], ['ux', 'uy', 'rz'], MOTIONS];

/** Supports by name, or as a list of dofs. `xfixed` holds `ux` alone; `xfree` holds all six but `ux`. */
export type Fixity = 'free' | 'fixed' | 'pinned' | `${'x' | 'y' | 'z'}${'fixed' | 'free'}` | readonly Dof[];

const FIXITIES = new Map<string, readonly Dof[]>([
  ['free', []],
  ['fixed', MOTIONS],
  ['pinned', TRANSLATIONS],
  ...TRANSLATIONS.map((dof): [string, Dof[]] => [`${dof[1]}fixed`, [dof]]),
  ...TRANSLATIONS.map((dof): [string, Dof[]] => [`${dof[1]}free`, MOTIONS.filter((other) => other !== dof)]),
]);

/** The names of {@link Fixity}. */
export const FIXITY_NAMES: readonly string[] = [...FIXITIES.keys()];

/** The dofs that a fixity holds. */
export function dofsHeldBy(fixity: Fixity): readonly Dof[] {
  if (typeof fixity !== 'string') return fixity;
  const dofs = FIXITIES.get(fixity);
  if (!dofs) throw invalid(`There is no fixity "${fixity}". ${suggest(fixity, FIXITY_NAMES)}`);
  return dofs;
}

/** A coordinate plane. */
export type Plane = 'XY' | 'XZ' | 'YZ';

/** The motions that leave each plane. */
export const OUT_OF_PLANE: Record<Plane, readonly Dof[]> = {
  XY: ['uz', 'rx', 'ry'],
  XZ: ['uy', 'rx', 'rz'],
  YZ: ['ux', 'ry', 'rz'],
};

/** One code or a list, as a list. */
export function dofList(dofs: Dof | readonly Dof[]): readonly Dof[] {
  return typeof dofs === 'string' ? [dofs] : dofs;
}

/** `known`, followed by the codes of `more` that it lacks. Gives one of the two lists itself where it can. */
export function union(known: readonly Dof[], more: readonly Dof[]): readonly Dof[] {
  if (known === more || known.length === 0) return more;
  const missing = more.filter((dof) => !known.includes(dof));
  return missing.length === 0 ? known : [...known, ...missing];
}
