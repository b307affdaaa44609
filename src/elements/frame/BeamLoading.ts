import type { FactoredLoad } from '../../domain/elementState.js';
import { LineLoad, type LoadAxes, PointLoad, TemperatureLoad } from '../../domain/loads/memberLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import { GAUSS } from '../../math/gauss.js';
import { cross, minus, plus, times, toLocal, type Vec3 } from '../../math/vec3.js';
import type { Beam } from './Beam.js';
import { bendingShapes } from './shapes.js';

/** A line load on a beam, in its local axes: `w + (x − from)·slope`. */
export interface Line {
  from: number;
  to: number;
  w: Vec3;
  slope: Vec3;
}

/** A point load on a beam, in its local axes. */
export interface Point {
  x: number;
  force: Vec3;
  moment: Vec3;
}

const zeros = (count: number): Vec3[] => Array.from({ length: count }, () => [0, 0, 0]);

/**
 * The share of a member's reference loads that lies on one beam, and what it does work on. By reciprocity, work
 * through the exact unloaded shapes gives exact fixed-end forces.
 */
export class BeamLoading {
  readonly lines: Line[] = [];
  readonly points: Point[] = [];
  /** The free thermal strain of the axis. */
  strain = 0;
  /** The free thermal curvature, as a rotation per unit length. */
  curvature: Vec3 = [0, 0, 0];
  /** The forces on the flexible part, shared to its two ends as by a simple span. */
  readonly shares = zeros(2);
  /** The sum of the moments on the flexible part. */
  couple: Vec3 = [0, 0, 0];
  /** For each of the six end rotations: the forces times the deflection that it causes under them. */
  readonly bending = zeros(6);
  /** For each of the six end rotations: the moments times the rotation that it causes under them. */
  readonly turning = zeros(6);
  /** On each arm: the forces, the forces times their distance from its node, and the moments. */
  readonly arms = [zeros(3), zeros(3)];

  constructor(
    private readonly beam: Beam,
    /** The list that it was made from. */
    readonly loads: readonly FactoredLoad[],
  ) {
    for (const load of loads) this.take(load);
    const { arms, length } = beam.geometry;
    for (const point of this.points) this.addWork(point);
    for (const [from, to] of [
      [0, arms[0]],
      [arms[0], length - arms[1]],
      [length - arms[1], length],
    ]) {
      for (const point of this.linesAsPoints(from, to)) this.addWork(point);
    }
  }

  /** The sum of the loads before `x`, with moments about the point `x`. */
  resultant(x: number): [force: Vec3, moment: Vec3] {
    let [force, moment] = zeros(2);
    const all = x >= this.beam.geometry.length;
    for (const point of [...this.points.filter((load) => all || load.x < x), ...this.linesAsPoints(0, x)]) {
      force = plus(force, point.force);
      moment = plus(plus(moment, point.moment), cross([point.x - x, 0, 0], point.force));
    }
    return [force, moment];
  }

  private take({ load, factor }: FactoredLoad): void {
    const { material, section } = this.beam;
    const { axes, length, from, to } = this.beam.geometry;
    // An imperfection makes the beam a little longer or shorter than the stretch that it stands for.
    const stretch = length / (to - from);
    const place = (x: number): number => (x >= to ? length : (x - from) * stretch);
    const local = (v: Readonly<Vec3>, given: LoadAxes, scale: number): Vec3 =>
      times(given === 'local' ? v : toLocal(axes, v), scale);
    if (load instanceof SelfWeight) {
      this.lines.push({
        from: 0,
        to: length,
        w: local(load.g, 'global', factor * material.rho * section.A),
        slope: [0, 0, 0],
      });
    } else if (load instanceof LineLoad) {
      const [a, b] = [Math.max(load.from, from), Math.min(load.to, to)];
      if (b <= a) return;
      const slope = local(minus(load.wEnd, load.w), load.axes, factor / stretch / (load.to - load.from));
      const w = plus(local(load.w, load.axes, factor / stretch), slope, a - load.from);
      this.lines.push({ from: place(a), to: place(b), w, slope: times(slope, 1 / stretch) });
    } else if (load instanceof PointLoad) {
      const { at } = load;
      if ((at <= from && from > 0) || at > to) return;
      this.points.push({
        x: place(at),
        force: local(load.force, load.axes, factor),
        moment: local(load.moment, load.axes, factor),
      });
    } else if (load instanceof TemperatureLoad) {
      const alpha = factor * (load.alpha ?? material.alpha);
      this.strain += alpha * load.uniform;
      this.curvature = plus(this.curvature, [0, load.gradientZ, -load.gradientY], alpha);
    }
  }

  /** Three Gauss points stand exactly for a linear load on a cubic shape. */
  private linesAsPoints(from: number, to: number): Point[] {
    return this.lines.flatMap((line) => {
      const [a, b] = [Math.max(from, line.from), Math.min(to, line.to)];
      if (b <= a) return [];
      return GAUSS[3].map(([s, weight]): Point => {
        const x = a + ((b - a) * (1 + s)) / 2;
        return { x, force: times(plus(line.w, line.slope, x - line.from), (weight * (b - a)) / 2), moment: [0, 0, 0] };
      });
    });
  }

  private addWork({ x, force, moment }: Point): void {
    const { l, planes, geometry } = this.beam;
    const add = (list: Vec3[], i: number, v: Vec3, factor: number): void => {
      list[i] = plus(list[i], v, factor);
    };
    if (x < geometry.arms[0] || x > geometry.length - geometry.arms[1]) {
      const end = x < geometry.arms[0] ? 0 : 1;
      add(this.arms[end], 0, force, 1);
      add(this.arms[end], 1, force, x - end * geometry.length);
      add(this.arms[end], 2, moment, 1);
      return;
    }
    const s = (x - geometry.arms[0]) / l;
    this.couple = plus(this.couple, moment);
    for (const end of [0, 1]) {
      add(this.shares, end, force, end ? s : 1 - s);
      add(this.turning, 3 * end, moment, end ? s : 1 - s);
      for (const plane of planes) {
        const { deflection, rotation } = bendingShapes(plane, l, s);
        add(this.bending, 3 * end + plane.turn - 3, force, deflection[end]);
        add(this.turning, 3 * end + plane.turn - 3, moment, rotation[end]);
      }
    }
  }
}
