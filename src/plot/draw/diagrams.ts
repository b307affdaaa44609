import { defaultY } from '../../elements/Member.js';
import { type Axes, axesFrom, GLOBAL_AXES, minus, unit, type Vec3 } from '../../math/vec3.js';
import { dot } from '../../math/vector.js';
import { diagramDirection, type ForceKey } from '../scene/deformation.js';
import type { Bar, Geometry } from '../scene/geometry.js';

import { between, frameAt, gap, heading, opposite, step } from '../svg/plane.js';
import { INK, type Label } from '../svg/Sheet.js';
import { formatNumber } from '../svg/text.js';
import { chained, type Ordinate, peaksOf, runsOf } from './peaks.js';
import type { Stage } from './Stage.js';

/** The most values written on one diagram. Beyond it only the few largest are. */
const MOST_LABELS = 60;

/** The direction in which a bar's positive values are drawn. */
export function sideOf(key: ForceKey, { axes, nodes }: Bar, geometry: Geometry): Vec3 {
  const x = unit(minus(geometry.nodes[nodes[nodes.length - 1]], geometry.nodes[nodes[0]]));
  return diagramDirection(key, axes ?? (axesFrom(x, defaultY(x)) as Axes | undefined) ?? GLOBAL_AXES);
}

/** A force along one bar. */
export interface Trace {
  /** Places, from 0 at the first node to 1 at the last. By default those of the bar's curve. */
  along?: readonly number[];
  /** The force at each; none if the bar lacks it. */
  values: readonly number[];
  /** If it is only sampled, the values that are exact. No other gets a label, since the true peak may be higher. */
  exact?: readonly number[];
}

/** Draws a force across every bar that has it, and leaves its labels on the stage. There is a trace for each bar, of which the values with these `signs` are drawn. */
export function drawDiagrams(
  stage: Stage,
  key: ForceKey,
  traces: readonly Trace[],
  largest: number,
  signs: readonly number[],
): void {
  const { sheet, weight } = stage;
  const runs = runsOf(stage.geometry);
  const lengths = new Map<number, number>();
  stage.curves.forEach((curve, i) => {
    lengths.set(runs[i], (lengths.get(runs[i]) ?? 0) + gap(curve[0], curve[curve.length - 1]));
  });
  const usual = [...lengths.values()].sort((a, b) => a - b)[lengths.size >> 1];
  const height = key === 'Fx' ? Math.min(36, Math.max(3, 0.13 * usual)) : Math.min(70, Math.max(5, 0.3 * usual));
  const diagrams = chained(
    stage.geometry,
    runs,
    traces.map((trace, bar) => ordinatesOf(stage, key, bar, trace, height / largest)),
  );
  for (const sign of signs) {
    const colour = sign > 0 ? INK.blue : INK.red;
    const lobes = diagrams
      .flatMap((diagram) => lobesOf(diagram, sign))
      .filter((lobe) => lobe.some(({ foot, tip }) => gap(foot, tip) > 0.2));
    // Each lobe is filled by itself: in one path, those that overlap would cancel.
    for (const lobe of lobes)
      sheet.areas([[...lobe.map(({ tip }) => tip), ...lobe.map(({ foot }) => foot).reverse()]], {
        fill: colour,
        'fill-opacity': 0.22,
      });
    sheet.lines(
      lobes.map((lobe) => lobe.map(({ tip }) => tip)),
      colour,
      1.3 * weight,
    );
    sheet.lines(
      lobes.flatMap((lobe) => [lobe[0], lobe[lobe.length - 1]].map(({ foot, tip }) => [foot, tip])),
      colour,
      0.7 * weight,
    );
  }
  const peaks = peaksOf(diagrams, largest).filter(({ value, sampled }) => !sampled && signs.includes(Math.sign(value)));
  const shown = worthLabels(peaks, largest, MOST_LABELS / (stage.geometry.dimension === 3 ? 2 : 1));
  const labels = shown.map(
    ({ value, tip, side }): Label => ({
      text: formatNumber(value),
      at: tip,
      towards: value > 0 ? side : opposite(side),
      fill: value > 0 ? INK.blue : INK.red,
    }),
  );
  stage.labels.push(...labels);
}

/** All peaks if there is room; or else those above a quarter of the largest; or else the least and the greatest alone. */
function worthLabels(peaks: Ordinate[], largest: number, room: number): Ordinate[] {
  peaks.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  if (peaks.length <= room) return peaks;
  const ends = [1, -1].flatMap((sign) => peaks.find(({ value }) => sign * value > 0) ?? []);
  const high = peaks.filter((peak) => Math.abs(peak.value) > largest / 4 && !ends.includes(peak));
  return high.length <= room ? [...ends, ...high] : ends;
}

function ordinatesOf(stage: Stage, key: ForceKey, bar: number, trace: Trace, scale: number): Ordinate[] {
  const { camera, geometry } = stage;
  const curve = trace.along?.map((share) => stage.pointOn(bar, share)) ?? stage.curves[bar];
  const { along, rest } = stage.deformation.bars[bar];
  const across = sideOf(key, geometry.bars[bar], geometry);
  const resting = heading(camera.at(rest[0]), camera.at(rest[rest.length - 1]));
  const flat = Math.abs(camera.depth(across)) < 1e-6;
  return trace.values.map((value, i) => {
    let side = camera.direction(across) ?? frameAt([0, 0], resting)(-1, 0);
    if (stage.factor !== 0 && flat && geometry.dimension < 3) {
      // In a plane the ordinates turn with the bar as it bends.
      const tangent = heading(
        stage.pointOn(bar, Math.max(0, along[i] - 0.02)),
        stage.pointOn(bar, Math.min(1, along[i] + 0.02)),
      );
      side = frameAt([0, 0], tangent)(dot(side, frameAt([0, 0], resting)(1, 0)), 0);
    }
    return {
      value,
      foot: curve[i],
      tip: step(curve[i], side, scale * value),
      side,
      sampled: trace.exact?.includes(value) === false,
    };
  });
}

/** The stretches of a diagram that have one sign, cut where it crosses zero. */
function lobesOf(diagram: readonly Ordinate[], sign: number): Ordinate[][] {
  const lobes: Ordinate[][] = [];
  diagram.forEach((here, i) => {
    const [inside, before] = [sign * here.value > 0, diagram[i - 1]];
    if (!before && inside) lobes.push([]);
    if (before && inside !== sign * before.value > 0) {
      const foot = between(before.foot, here.foot, before.value / (before.value - here.value));
      if (inside) lobes.push([]);
      lobes[lobes.length - 1].push({ ...here, value: 0, foot, tip: foot });
    }
    if (inside) lobes[lobes.length - 1].push(here);
  });
  return lobes;
}
