import type { ForceKey } from '../../../plot/scene/deformation.js';
import type { Chapter, Picture, Structure } from '../data.js';
import type { Pose } from './Pose.js';

/** A way to show a slide. */
export interface View {
  /** `motion`, `field` and `force` colour the deformed shape; the others are drawn at rest. */
  kind: 'model' | 'motion' | 'diagram' | 'field' | 'force';
  key: string;
  name: string;
  group?: string;
}

const NAMES = new Map(
  Object.entries({
    Fx: 'Axial force Fx',
    Fy: 'Shear force Fy',
    Fz: 'Shear force Fz',
    Mx: 'Torque Mx',
    My: 'Bending moment My',
    Mz: 'Bending moment Mz',
    T: 'Temperature T',
    vonMises: 'Von Mises stress',
  }),
);

function nameOf(key: string): string {
  if (/^s([xyz]{2}|[123])$/.test(key)) return `Stress ${key}`;
  if (/^eps[xyz]{2}$/.test(key)) return `Strain ${key}`;
  return /^q[xyz]$/.test(key) ? `Gradient ${key}` : (NAMES.get(key) ?? key);
}

/** The views that a chapter has something for; the first is the one to open with. */
export function viewsOf({ slides }: Chapter, { dimension }: Structure): View[] {
  const pictures = slides.flatMap(({ picture }) => picture ?? []);
  const keysOf = (part: 'forces' | 'fields'): string[] => [
    ...new Set(
      pictures.flatMap((picture) =>
        Object.entries(picture[part]).flatMap(([key, values]) => (values.some(Boolean) ? key : [])),
      ),
    ),
  ];
  const listed = (kind: View['kind'], group: string, keys: string[], name = nameOf): View[] =>
    keys.map((key) => ({ kind, key, group, name: name(key) }));
  const moves = pictures.some(({ largest }) => largest > 0);
  const loaded = pictures.some(({ arrows }) => arrows.length > 0);
  const forces = keysOf('forces').sort();
  const fields = listed('field', 'Contours', keysOf('fields'));
  const model: View = { kind: 'model', key: '', name: loaded ? 'Loads and reactions' : 'Model' };
  const deformed: View[] = moves ? [{ kind: 'motion', key: 'u', name: 'Deformed shape' }] : [];
  return [
    ...deformed,
    ...(moves ? [model] : []),
    ...listed('diagram', 'Force diagrams', forces),
    ...fields,
    ...listed(
      'motion',
      'Contours',
      moves ? ['ux', 'uy', 'uz'].slice(0, dimension) : [],
      (key) => `Displacement ${key}`,
    ),
    ...listed('force', 'Contours', pictures[0]?.envelope ? [] : forces, (key) => `${nameOf(key)}, in colour`),
    ...(moves ? [] : [model]),
  ];
}

/** Whether a view shows the deformed shape. */
export function isDeformed({ kind }: View): boolean {
  return kind !== 'model' && kind !== 'diagram';
}

/** A view's value at each point; NaN where it has none. */
export function valuesOf(pose: Pose, { kind, key }: View): Float64Array {
  const { moved, picture, starts } = pose;
  const values = new Float64Array(pose.size).fill(NaN);
  if (!picture || kind === 'model') return values;
  if (kind === 'motion') {
    const axis = 'xyz'.indexOf(key[1]);
    // Rounding must not carry a value past the largest translation, which is exact.
    return values.map((_, i) =>
      axis < 0
        ? Math.min(picture.largest, Math.hypot(moved[3 * i], moved[3 * i + 1], moved[3 * i + 2]))
        : moved[3 * i + axis],
    );
  }
  if (kind === 'field') values.set(picture.fields[key]?.map((value) => value ?? NaN) ?? []);
  else
    values.set(
      forcesOf(picture, key).map((value) => value ?? NaN),
      starts[0],
    );
  return values;
}

function forcesOf(picture: Picture, key: string): (number | null)[] {
  return picture.forces[key as ForceKey] ?? picture.along.map(() => 0);
}

/** The points with the least and the greatest of some values; −1 if there are none. */
export function extremesOf(values: Float64Array, from = 0, to = values.length): [number, number] {
  let [low, high] = [-1, -1];
  for (let i = from; i < to; i++) {
    if (Number.isNaN(values[i])) continue;
    if (low < 0 || values[i] < values[low]) low = i;
    if (high < 0 || values[i] > values[high]) high = i;
  }
  return [low, high];
}

/** The least and greatest value of a view in some poses. */
export function rangeOf(poses: readonly Pose[], view: View): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const pose of poses) {
    const values = valuesOf(pose, view);
    const [low, high] = extremesOf(values);
    if (low >= 0) [min, max] = [Math.min(min, values[low]), Math.max(max, values[high])];
    if (view.kind === 'motion' && view.key === 'u') max = Math.max(max, pose.picture?.largest ?? 0);
  }
  return min <= max ? [min, max] : [0, 0];
}
