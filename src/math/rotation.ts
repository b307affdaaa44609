import { type Axes, cross, distance, magnitude, plus, times, type Vec3 } from './vec3.js';
import { dot } from './vector.js';

type Quaternion = [vector: Vec3, scalar: number];

function quaternionOf(theta: Readonly<Vec3>): Quaternion {
  const angle = magnitude(theta);
  return [times(theta, angle < 1e-8 ? 0.5 : Math.sin(angle / 2) / angle), Math.cos(angle / 2)];
}

function vectorOf({ 0: v, 1: w }: Quaternion): Vec3 {
  const sine = magnitude(v);
  return sine === 0 ? [0, 0, 0] : times(v, ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / sine);
}

/** The global axes after turning by the rotation vector `theta` (axis times angle). */
export function turnedAxes(theta: Readonly<Vec3>): Axes {
  const { 0: v, 1: w } = quaternionOf(theta);
  const { 0: x, 1: y, 2: z } = v;
  return [
    [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)],
    [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)],
    [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)],
  ];
}

/** `R a − a`: how far the tip of an arm moves as it turns by `theta`. It keeps its digits at a small angle. */
export function sweep(theta: Readonly<Vec3>, arm: Readonly<Vec3>): Vec3 {
  const { 0: v, 1: w } = quaternionOf(theta);
  const across = times(cross(v, arm), 2);
  return plus(cross(v, across), across, w);
}

/** The rotation vector, of at most half a turn, that takes the global axes to these. */
export function rotationTo({ 0: x, 1: y, 2: z }: Axes): Vec3 {
  // Each row is the quaternion times four of one of its own components; the largest loses no digits.
  const trace = x[0] + y[1] + z[2];
  const largest = Math.max(trace, x[0], y[1], z[2]);
  if (largest === trace) return vectorOf([[y[2] - z[1], z[0] - x[2], x[1] - y[0]], 1 + trace]);
  if (largest === x[0]) return vectorOf([[1 + 2 * x[0] - trace, x[1] + y[0], x[2] + z[0]], y[2] - z[1]]);
  if (largest === y[1]) return vectorOf([[x[1] + y[0], 1 + 2 * y[1] - trace, y[2] + z[1]], z[0] - x[2]]);
  return vectorOf([[x[2] + z[0], y[2] + z[1], 1 + 2 * z[2] - trace], x[1] - y[0]]);
}

/** The rotation `first` followed by `then`, as the rotation vector of at most half a turn. */
export function composeShortest(first: Readonly<Vec3>, then: Readonly<Vec3>): Vec3 {
  const [a, s] = quaternionOf(then);
  const [b, t] = quaternionOf(first);
  return vectorOf([plus(plus(cross(a, b), b, s), a, t), s * t - dot(a, b)]);
}

/** The rotation `theta` followed by `spin`. Whole turns keep counting as long as the axis stays steady. */
export function compose(theta: Readonly<Vec3>, spin: Readonly<Vec3>): Vec3 {
  const shortest = composeShortest(theta, spin);
  const sum = plus(theta, spin);
  const angle = magnitude(shortest);
  if (angle < 1e-14)
    return magnitude(sum) > Math.PI ? times(sum, wholeTurns(magnitude(sum)) / magnitude(sum)) : shortest;
  const turns = wholeTurns(dot(sum, shortest) / angle - angle);
  const counted = times(shortest, 1 + turns / angle);
  return distance(counted, sum) < 1 ? counted : shortest;
}

function wholeTurns(angle: number): number {
  return 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/**
 * The linear map `v ↦ v + a·θ×v + b·θ×(θ×v)`, which relates a change of the rotation vector θ to a spin.
 * `aRate` and `bRate` are the derivatives of `a` and `b` by the angle, over the angle.
 */
export class SpinMap {
  private constructor(
    private readonly theta: Readonly<Vec3>,
    private readonly a: number,
    private readonly b: number,
    private readonly aRate: number,
    private readonly bRate: number,
  ) {}

  /** From a change of `theta` to the spin that it causes. */
  static toSpin(theta: Readonly<Vec3>): SpinMap {
    const t2 = magnitude(theta) ** 2;
    if (t2 < 1e-2) {
      const a = 1 / 2 - t2 * (1 / 24 - t2 * (1 / 720 - t2 / 40320));
      const b = 1 / 6 - t2 * (1 / 120 - t2 * (1 / 5040 - t2 / 362880));
      return new SpinMap(theta, a, b, -1 / 12 + t2 * (1 / 180 - t2 / 6720), -1 / 60 + t2 * (1 / 1260 - t2 / 60480));
    }
    const t = Math.sqrt(t2);
    const a = (1 - Math.cos(t)) / t2;
    const b = (t - Math.sin(t)) / (t2 * t);
    return new SpinMap(theta, a, b, (Math.sin(t) / t - 2 * a) / t2, (a - 3 * b) / t2);
  }

  /** From a spin to the change of `theta` that it causes. It is singular at whole turns. */
  static fromSpin(theta: Readonly<Vec3>): SpinMap {
    const t2 = magnitude(theta) ** 2;
    if (t2 < 1e-2) {
      const b = 1 / 12 + t2 * (1 / 720 + t2 * (1 / 30240 + t2 / 1209600));
      return new SpinMap(theta, -0.5, b, 0, 1 / 360 + t2 * (1 / 7560 + t2 / 201600));
    }
    const half = Math.sqrt(t2) / 2;
    const b = (1 - half / Math.tan(half)) / t2;
    return new SpinMap(theta, -0.5, b, 0, ((half / Math.sin(half)) ** 2 - 1 - b * t2) / (t2 * t2));
  }

  /** The map applied to a motion. */
  apply(v: Readonly<Vec3>): Vec3 {
    return this.combine(v, 1, this.a, this.b);
  }

  /** The transposed map applied to a moment. */
  applyTransposed(m: Readonly<Vec3>): Vec3 {
    return this.combine(m, 1, -this.a, this.b);
  }

  /** How {@link applyTransposed} of a constant `m` changes when θ changes by `step`. */
  changeOfTransposed(m: Readonly<Vec3>, step: Readonly<Vec3>): Vec3 {
    const { theta: t, a, b } = this;
    const growth = t[0] * step[0] + t[1] * step[1] + t[2] * step[2];
    const change = this.combine(m, 0, -this.aRate * growth, this.bRate * growth);
    // θ×(θ×m) = θ(θ·m) − m(θ·θ)
    const along = t[0] * m[0] + t[1] * m[1] + t[2] * m[2];
    const alongStep = step[0] * m[0] + step[1] * m[1] + step[2] * m[2];
    for (let i = 0, p = 1, q = 2; i < 3; p = q, q = i++) {
      change[i] += b * (step[i] * along + t[i] * alongStep - 2 * m[i] * growth) - a * (step[p] * m[q] - step[q] * m[p]);
    }
    return change;
  }

  private combine(v: Readonly<Vec3>, own: number, a: number, b: number): Vec3 {
    const t = this.theta;
    const x = t[1] * v[2] - t[2] * v[1];
    const y = t[2] * v[0] - t[0] * v[2];
    const z = t[0] * v[1] - t[1] * v[0];
    return [
      own * v[0] + a * x + b * (t[1] * z - t[2] * y),
      own * v[1] + a * y + b * (t[2] * x - t[0] * z),
      own * v[2] + a * z + b * (t[0] * y - t[1] * x),
    ];
  }
}
