import { PurlinError } from './PurlinError.js';

const NONE = new Float64Array(0);

/**
 * A number that carries its first and second derivatives with respect to `n` variables: forward automatic
 * differentiation, exact to round-off. No operation changes its operands, and a plain number may stand for any operand.
 * Where a function has no derivative (`sqrt`, `hypot` and `norm` at zero), the derivatives are not finite.
 *
 * @example
 * ```ts
 * const [x, y] = Dual.variables([3, 4]);
 * const f = x.pow(2).mul(y);
 * f.value; // 36
 * f.gradient[0]; // ∂f/∂x = 24
 * f.hessian[0 * 2 + 1]; // ∂²f/∂x∂y = 6
 * ```
 */
export class Dual {
  private constructor(
    /** The number itself. */
    readonly value: number,
    /** `∂/∂xᵢ` is `gradient[i]`. Empty for a constant, whose derivatives are all zero. */
    readonly gradient: Float64Array,
    /** `∂²/∂xᵢ∂xⱼ` is `hessian[i * n + j]`, where `n` is `gradient.length`. Empty for a constant. */
    readonly hessian: Float64Array,
  ) {}

  /** The independent variables `x₀ … xₙ₋₁` at the given values. */
  static variables(values: ArrayLike<number>): Dual[] {
    const n = values.length;
    const flat = new Float64Array(n * n);
    return Array.from(values, (value, i) => new Dual(value, new Float64Array(n).fill(1, i, i + 1), flat));
  }

  /** A number that depends on no variable. */
  static constant(value: number): Dual {
    return new Dual(value, NONE, NONE);
  }

  /** The sum of the terms; zero if there are none. */
  static sum(terms: ArrayLike<Dual | number>): Dual {
    return Array.from(terms).reduce<Dual>((total, term) => total.add(term), Dual.constant(0));
  }

  /** The vector sum `a + b`. */
  static add(a: ArrayLike<Dual | number>, b: ArrayLike<Dual | number>): Dual[] {
    return pairs('add', a, b).map(([p, q]) => p.add(q));
  }

  /** The vector difference `a − b`. */
  static sub(a: ArrayLike<Dual | number>, b: ArrayLike<Dual | number>): Dual[] {
    return pairs('sub', a, b).map(([p, q]) => p.sub(q));
  }

  /** The vector `a` times `factor`. */
  static scale(a: ArrayLike<Dual | number>, factor: Dual | number): Dual[] {
    return Array.from(a, (entry) => lift(entry).mul(factor));
  }

  /** The scalar product `a · b`. */
  static dot(a: ArrayLike<Dual | number>, b: ArrayLike<Dual | number>): Dual {
    return Dual.sum(pairs('dot', a, b).map(([p, q]) => p.mul(q)));
  }

  /** The vector product `a × b` of two vectors of three entries. */
  static cross(a: ArrayLike<Dual | number>, b: ArrayLike<Dual | number>): Dual[] {
    const [[ax, bx], [ay, by], [az, bz]] = pairs('cross', a, b, 3);
    return [ay.mul(bz).sub(az.mul(by)), az.mul(bx).sub(ax.mul(bz)), ax.mul(by).sub(ay.mul(bx))];
  }

  /** The Euclidean length of `a`. */
  static norm(a: ArrayLike<Dual | number>): Dual {
    return Dual.dot(a, a).sqrt();
  }

  /** `this + other`. */
  add(other: Dual | number): Dual {
    const b = lift(other);
    return this.binary(b, this.value + b.value, 1, 1, 0, 0, 0);
  }

  /** `this − other`. */
  sub(other: Dual | number): Dual {
    const b = lift(other);
    return this.binary(b, this.value - b.value, 1, -1, 0, 0, 0);
  }

  /** `this · other`. */
  mul(other: Dual | number): Dual {
    const b = lift(other);
    return this.binary(b, this.value * b.value, b.value, this.value, 0, 1, 0);
  }

  /** `this / other`. */
  div(other: Dual | number): Dual {
    const b = lift(other);
    const f = this.value / b.value;
    return this.binary(b, f, 1 / b.value, -f / b.value, 0, -1 / b.value ** 2, (2 * f) / b.value ** 2);
  }

  /** `−this`. */
  neg(): Dual {
    return this.unary(-this.value, -1, 0);
  }

  /** `this` to the power `exponent`. A negative base needs a constant, whole exponent. */
  pow(exponent: Dual | number): Dual {
    const b = lift(exponent);
    const [x, p] = [this.value, b.value];
    // A zero coefficient must win over the infinite power that it multiplies at x = 0.
    const slope = p === 0 ? 0 : p * x ** (p - 1);
    const curvature = p === 0 || p === 1 ? 0 : p * (p - 1) * x ** (p - 2);
    const [f, log] = [x ** p, Math.log(x)];
    return this.binary(b, f, slope, f * log, curvature, x ** (p - 1) * (1 + p * log), f * log * log);
  }

  /** The square root. */
  sqrt(): Dual {
    const root = Math.sqrt(this.value);
    return this.unary(root, 0.5 / root, -0.25 / (root * this.value));
  }

  /** The exponential. */
  exp(): Dual {
    const f = Math.exp(this.value);
    return this.unary(f, f, f);
  }

  /** The natural logarithm. */
  log(): Dual {
    return this.unary(Math.log(this.value), 1 / this.value, -1 / this.value ** 2);
  }

  /** The sine of an angle in radians. */
  sin(): Dual {
    const f = Math.sin(this.value);
    return this.unary(f, Math.cos(this.value), -f);
  }

  /** The cosine of an angle in radians. */
  cos(): Dual {
    const f = Math.cos(this.value);
    return this.unary(f, -Math.sin(this.value), -f);
  }

  /** The tangent of an angle in radians. */
  tan(): Dual {
    const f = Math.tan(this.value);
    return this.unary(f, 1 + f * f, 2 * f * (1 + f * f));
  }

  /** `y.atan2(x)` is the angle of the point `(x, y)`, as `Math.atan2(y, x)`. */
  atan2(x: Dual | number): Dual {
    const b = lift(x);
    const square = this.value ** 2 + b.value ** 2;
    const [s, c] = [this.value / square, b.value / square];
    return this.binary(b, Math.atan2(this.value, b.value), c, -s, -2 * s * c, s * s - c * c, 2 * s * c);
  }

  /** `x.hypot(y)` is `√(x² + y²)`, and likewise with more operands. */
  hypot(...others: (Dual | number)[]): Dual {
    return Dual.norm([this, ...others]);
  }

  /** The chain rule for `f(a)`, given `f`, `f′` and `f″`. */
  private unary(f: number, slope: number, curvature: number): Dual {
    const { gradient: g, hessian: h } = this;
    if (slope === 1 && curvature === 0) return new Dual(f, g, h);
    const n = g.length;
    const gradient = new Float64Array(n);
    const hessian = new Float64Array(n * n);
    for (let i = 0, at = 0; i < n; i++) {
      gradient[i] = slope * g[i];
      for (let j = 0; j < n; j++, at++) hessian[at] = slope * h[at] + curvature * (g[i] * g[j]);
    }
    return new Dual(f, gradient, hessian);
  }

  /** The chain rule for `f(a, b)`, given `f` and its partial derivatives. */
  private binary(b: Dual, f: number, fa: number, fb: number, faa: number, fab: number, fbb: number): Dual {
    const { gradient: p, hessian: ha } = this;
    const { gradient: q, hessian: hb } = b;
    const n = p.length;
    if (q.length === 0) return this.unary(f, fa, faa);
    if (n === 0) return b.unary(f, fb, fbb);
    if (n !== q.length) {
      const remedy = 'Take both from one call of Dual.variables.';
      throw new PurlinError('invalid-model', `A Dual of ${n} variables met one of ${q.length}. ${remedy}`);
    }
    const gradient = new Float64Array(n);
    const hessian = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      gradient[i] = fa * p[i] + fb * q[i];
      const [alongP, alongQ] = [faa * p[i] + fab * q[i], fab * p[i] + fbb * q[i]];
      for (let j = 0, at = i * n; j <= i; j++, at++) {
        hessian[at] = hessian[j * n + i] = fa * ha[at] + fb * hb[at] + alongP * p[j] + alongQ * q[j];
      }
    }
    return new Dual(f, gradient, hessian);
  }
}

function lift(operand: Dual | number): Dual {
  if (typeof operand === 'number') return Dual.constant(operand);
  if (operand instanceof Dual) return operand;
  throw new PurlinError('invalid-model', `An operand of a Dual is ${String(operand)}. Give a number or a Dual.`);
}

/** The entries of two vectors side by side, both of which must have `length` of them. */
function pairs(name: string, a: ArrayLike<Dual | number>, b: ArrayLike<Dual | number>, length = a.length): Dual[][] {
  if (a.length !== length || b.length !== length) {
    const given = `${a.length} and ${b.length}`;
    throw new PurlinError('invalid-model', `Dual.${name} needs two vectors of ${length} entries, but got ${given}.`);
  }
  return Array.from(a, (entry, i) => [lift(entry), lift(b[i])]);
}
