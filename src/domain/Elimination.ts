/** The linear equation `Σ terms[v]·x[v] = value`. A zero coefficient is kept, since it may change with the state. */
export interface Row {
  terms: Map<number, number>;
  value: number;
}

/** What is left of a coefficient below this share of its terms is round-off. */
const CANCELLED = 1e-11;

/** Solves constraint equations for one variable each, in terms of the variables that stay independent. */
export class Elimination {
  /** The variable that each equation was solved for; −1 if it has no free variable left, and so says nothing new. */
  readonly pivots: number[] = [];
  /** The equations after earlier pivots were substituted. */
  readonly reduced: Row[] = [];
  /** Each dependent variable as `x = Σ terms·x_independent + value`. */
  readonly dependent = new Map<number, Row>();
  /** For each equation, the multiples of earlier ones that were taken from it. */
  private readonly taken: [row: number, multiple: number][][] = [];

  /**
   * @param rank How fit a variable is to depend on others; 0 for one that must not (a support).
   * @param pivots The choice of an earlier elimination of the same equations, to repeat.
   */
  constructor(
    rows: readonly Row[],
    rank: (variable: number, coefficient: number) => number,
    pivots?: readonly number[],
  ) {
    const rowOf = new Map<number, number>();
    rows.forEach((given, k) => {
      const row = { terms: new Map(given.terms), value: given.value };
      this.taken.push(this.substitute(row, rowOf));
      const pivot = pivots?.[k] ?? choosePivot(row, rank);
      if (pivot >= 0) rowOf.set(pivot, k);
      this.pivots.push(pivot);
      this.reduced.push(row);
    });
    for (let k = rows.length - 1; k >= 0; k--) {
      const pivot = this.pivots[k];
      if (pivot < 0) continue;
      const { terms, value } = this.reduced[k];
      const scale = terms.get(pivot) as number;
      const solved: Row = { terms: new Map(), value: value / scale };
      for (const [variable, coefficient] of terms) {
        if (variable === pivot) continue;
        addTo(
          solved,
          -coefficient / scale,
          this.dependent.get(variable) ?? { terms: new Map([[variable, 1]]), value: 0 },
        );
      }
      this.dependent.set(pivot, solved);
    }
  }

  /** The equations that went into equation `k`, itself included. */
  sources(k: number): number[] {
    const found = new Set([k]);
    for (const row of found) for (const [earlier] of this.taken[row]) found.add(earlier);
    return [...found].sort((a, b) => a - b);
  }

  /** The force μ in each equation that makes `residual + Cᵀμ` vanish on the dependent variables. */
  forces(residual: Float64Array): number[] {
    const left = residual.slice();
    const forces = this.reduced.map(({ terms }, k) => {
      if (this.pivots[k] < 0) return 0;
      const force = -left[this.pivots[k]] / (terms.get(this.pivots[k]) as number);
      for (const [variable, coefficient] of terms) left[variable] += coefficient * force;
      return force;
    });
    for (let k = forces.length - 1; k >= 0; k--) {
      for (const [earlier, multiple] of this.taken[k]) forces[earlier] -= multiple * forces[k];
    }
    return forces;
  }

  /** Removes earlier pivots from a row, oldest first, since an older row may hold a newer pivot. */
  private substitute(row: Row, rowOf: Map<number, number>): [number, number][] {
    const taken: [number, number][] = [];
    for (;;) {
      let oldest = Number.POSITIVE_INFINITY;
      for (const variable of row.terms.keys()) oldest = Math.min(oldest, rowOf.get(variable) ?? oldest);
      if (oldest === Number.POSITIVE_INFINITY) return taken;
      const pivot = this.pivots[oldest];
      const multiple = (row.terms.get(pivot) as number) / (this.reduced[oldest].terms.get(pivot) as number);
      addTo(row, -multiple, this.reduced[oldest]);
      row.terms.delete(pivot);
      taken.push([oldest, multiple]);
    }
  }
}

/** `row += factor · other`. */
export function addTo(row: Row, factor: number, other: Row): void {
  const sum = (a: number, b: number): number => (Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b);
  for (const [variable, coefficient] of other.terms) {
    row.terms.set(variable, sum(row.terms.get(variable) ?? 0, factor * coefficient));
  }
  row.value = sum(row.value, factor * other.value);
}

/** The first variable whose rank is near the best, so that a constraint's own order decides among equals. */
function choosePivot({ terms }: Row, rank: (variable: number, coefficient: number) => number): number {
  let [best, largest] = [0, 0];
  for (const [variable, coefficient] of terms) {
    best = Math.max(best, rank(variable, coefficient));
    largest = Math.max(largest, Math.abs(coefficient));
  }
  for (const [variable, coefficient] of terms) {
    const sound = Math.abs(coefficient) > 1e-13 * largest;
    if (sound && best > 0 && rank(variable, coefficient) >= 0.5 * best) return variable;
  }
  return -1;
}
