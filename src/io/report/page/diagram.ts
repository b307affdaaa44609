import { cross, distance, minus, plus, times, triple, unit, type Vec3 } from '../../../math/vec3.js';
import { norm } from '../../../math/vector.js';
import { diagramDirection, type ForceKey } from '../../../plot/scene/deformation.js';
import type { Pose } from './Pose.js';
import { extremesOf } from './views.js';

/** A value to write beside a point, on the side away from `from`. */
export interface Tag {
  at: Vec3;
  from: Vec3;
  value: number;
}

/** A force diagram: triangles and outlines, the positive first and the negative second. */
export interface Diagram {
  fills: [number[], number[]];
  outlines: [number[], number[]];
  /** The extremes of each member, the largest first. */
  tags: Tag[];
}

/** The diagram of a force whose largest size is `size`, on the structure at rest. */
export function diagramOf({ structure, rest, starts }: Pose, key: string, values: Float64Array, size: number): Diagram {
  const { bars, extent } = structure;
  const lengths = bars.map((_, i) => distance(triple(rest, 3 * starts[i]), triple(rest, 3 * starts[i + 1] - 3)));
  const typical = [...lengths].sort((a, b) => a - b)[Math.floor(bars.length / 2)];
  // In a grid the diagrams must clear each other; along a chain of short members they need not.
  const crowded = bars.length > 1.15 * starts[0];
  const scale = (crowded && typical > 0 ? Math.min(0.1 * extent, 0.3 * typical) : 0.1 * extent) / (size || 1);
  const diagram: Diagram = { fills: [[], []], outlines: [[], []], tags: [] };
  bars.forEach(({ axes }, bar) => {
    const [first, end] = [starts[bar], starts[bar + 1]];
    if (Number.isNaN(values[first]) || lengths[bar] === 0) return;
    const base = (point: number): Vec3 => triple(rest, 3 * point);
    const across = axes ? diagramDirection(key as ForceKey, axes) : normalTo(minus(base(end - 1), base(first)));
    const tip = (point: number): Vec3 => plus(base(point), across, scale * values[point]);
    const strip = (value: number, a: Vec3, b: Vec3, tipB: Vec3, tipA: Vec3): void => {
      if (value === 0) return;
      diagram.fills[Number(value < 0)].push(...a, ...b, ...tipB, ...a, ...tipB, ...tipA);
      diagram.outlines[Number(value < 0)].push(...tipA, ...tipB);
    };
    for (let b = first + 1; b < end; b++) {
      const a = b - 1;
      if (values[a] * values[b] >= 0) strip(values[a] + values[b], base(a), base(b), tip(b), tip(a));
      else {
        const zero = plus(base(a), minus(base(b), base(a)), values[a] / (values[a] - values[b]));
        strip(values[a], base(a), zero, zero, tip(a));
        strip(values[b], zero, base(b), tip(b), zero);
      }
    }
    for (const point of [first, end - 1])
      diagram.outlines[Number(values[point] < 0)].push(...base(point), ...tip(point));
    const [low, high] = extremesOf(values, first, end);
    if (values[low] === values[high]) {
      const middle = (of: (point: number) => Vec3): Vec3 => times(plus(of(first), of(end - 1)), 0.5);
      diagram.tags.push({ at: middle(tip), from: middle(base), value: values[low] });
    } else {
      for (const point of new Set([low, high, first, end - 1]))
        diagram.tags.push({ at: tip(point), from: base(point), value: values[point] });
    }
  });
  diagram.tags = diagram.tags.filter(({ value }) => value !== 0).sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  return diagram;
}

function normalTo(line: Vec3): Vec3 {
  const normal = cross([0, 0, 1], unit(line));
  return norm(normal) > 1e-6 ? unit(normal) : [0, 1, 0];
}
