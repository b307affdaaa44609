/** Frequencies closer than this share are one repeated frequency, whose modes move as one. */
export const REPEATED = 1e-6;

/**
 * The correlation of the peaks of each pair of modes. For CQC with equal damping ratios `ζ` and `r = ωᵢ / ωⱼ`, it is
 * `8 ζ² (1 + r) r^1.5 / ((1 − r²)² + 4 ζ² r (1 + r)²)`. SRSS is that with `ζ = 0`.
 */
export function correlations(omegas: readonly number[], zeta: number): number[][] {
  return omegas.map((a) =>
    omegas.map((b) => {
      const r = a / b;
      if (Math.abs(r - 1) < REPEATED) return 1;
      return (8 * zeta ** 2 * (1 + r) * r ** 1.5) / ((1 - r * r) ** 2 + 4 * zeta ** 2 * r * (1 + r) ** 2);
    }),
  );
}

/** The peak `√(Σ ρᵢⱼ xᵢ xⱼ)` of a value that is `xᵢ` in mode `i`. */
export function combine(rho: readonly number[][], x: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) for (let j = 0; j < x.length; j++) sum += rho[i][j] * x[i] * x[j];
  return Math.sqrt(Math.max(sum, 0));
}

/**
 * The peak of every number in a result that is linear in the motion. The others, such as a von Mises stress, cannot
 * be combined by modes, and are left out.
 *
 * @param results The result at rest, in some motion, in the opposite motion, and then in each mode.
 */
export function peaks(rho: readonly number[][], results: readonly unknown[]): unknown {
  const [first] = results;
  if (typeof first === 'number') {
    const [rest, ahead, behind, ...modal] = results as number[];
    if (!(Math.abs(ahead + behind - 2 * rest) <= 1e-9 * (Math.abs(ahead) + Math.abs(rest)))) return undefined;
    const changes = modal.map((value) => value - rest);
    return combine(rho, changes);
  }
  if (typeof first !== 'object' || first === null) return first;
  const peak = Array.isArray(first) ? [] : Object.create(Object.getPrototypeOf(first));
  for (const [key, value] of Object.entries(first)) {
    if (key === 'extremes' && Object.hasOwn(first, 'along')) continue;
    const inner = results.map((result) => (result as Record<string, unknown> | undefined)?.[key]);
    // The position of a station is no response.
    const combined = key === 'x' && typeof value === 'number' ? value : peaks(rho, inner);
    if (combined !== undefined) peak[key] = combined;
  }
  return peak;
}
