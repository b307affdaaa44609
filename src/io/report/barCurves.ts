import type { Model } from '../../domain/Model.js';
import type { ElementResult, Station } from '../../domain/results.js';
import type { State } from '../../domain/States.js';
import { type Axes, toGlobal, type Vec3 } from '../../math/vec3.js';
import { type BarCurve, deformationOf, type ForceKey } from '../../plot/scene/deformation.js';
import type { Bar, Geometry } from '../../plot/scene/geometry.js';
import { largestOf } from './values.js';

/** The forces on a section. */
export const FORCES: readonly ForceKey[] = ['Fx', 'Fy', 'Fz', 'Mx', 'My', 'Mz'];

/** Points along a bar. */
export type Curve = Omit<BarCurve, 'rest'>;

/** How a state's nodes and bars have moved, and the forces in the bars. */
export interface Motion {
  nodes: Vec3[];
  curves: Curve[];
  largest: number;
  /** The largest force, or moment over the model's size. */
  force: number;
  /** Whether some frame's diagram had to be left out. */
  lacking: boolean;
}

/** A force as it is, and a moment as the force that makes it across the model. */
export function asForce(key: string, value: number, extent: number): number {
  return key[0] === 'M' ? value / extent : value;
}

/**
 * Follows every bar in a state. Only frames are evaluated again, since other elements may have a history; and a
 * frame's diagram is trusted only if it ends at the forces in the result, since the model may have changed since.
 * In one piece, a frame without inner nodes is a straight line, and has no diagram.
 */
export function motionOf(
  model: Model,
  geometry: Geometry,
  state: State,
  elements: Record<string, ElementResult> | undefined,
  pieces: number,
): Motion {
  const { bars, extent } = geometry;
  const parts = model.layout().partsOf;
  const curved = ({ kind, element }: Bar): boolean =>
    kind === 'frame' && (pieces > 1 || (parts.get(model.elements[element])?.length ?? 1) > 1);
  const frames = bars.filter(curved);
  const options = { pieces: Math.max(4, pieces), forces: elements ? FORCES : [] };
  const { nodes, bars: bent, largest } = deformationOf(model, { ...geometry, bars: frames }, state, options);
  const results = bars.map(({ element }) => elements?.[model.elements[element].id] ?? {});
  const force = largestOf(
    results.flatMap(({ start, end, axial }) => [
      axial,
      ...FORCES.flatMap((key) => [start, end].map((at) => asForce(key, at?.[key] ?? 0, extent))),
    ]),
  );
  let [next, lacking] = [0, false];
  const curves = bars.map((bar, i): Curve => {
    const { axial, start, end, along } = results[i];
    if (!curved(bar)) {
      return {
        along: bar.nodes.map((_, k) => k / Math.max(1, bar.nodes.length - 1)),
        moved: bar.nodes.map((node) => nodes[node]),
        forces: typeof axial === 'number' ? { Fx: bar.nodes.map(() => axial) } : {},
      };
    }
    const curve = bent[next++];
    if (!start || !end) return { ...curve, forces: {} };
    const gaps = FORCES.flatMap((key) => {
      const values = curve.forces[key] ?? [];
      return [values[0] + start[key], values[values.length - 1] - end[key]].map((gap) => asForce(key, gap, extent));
    });
    if (largestOf(gaps) <= 1e-6 * force + 1e-9 * sizeOf(curve, extent)) return curve;
    if (along) return throughStations(along, bar.axes as Axes);
    lacking = true;
    return { ...curve, forces: {} };
  });
  return {
    nodes,
    curves,
    largest,
    force: largestOf([force, ...curves.map((curve) => sizeOf(curve, extent))]),
    lacking,
  };
}

function sizeOf({ forces }: Curve, extent: number): number {
  return largestOf(FORCES.map((key) => asForce(key, largestOf(forces[key] ?? []), extent)));
}

function throughStations(stations: Station[], axes: Axes): Curve {
  return {
    along: stations.map(({ x }) => x / stations[stations.length - 1].x),
    moved: stations.map(({ ux, uy, uz }) => toGlobal(axes, [ux, uy, uz])),
    forces: Object.fromEntries(FORCES.map((key) => [key, stations.map((station) => station[key])])),
  };
}
