import { invalid } from '../../domain/checks.js';
import type { Displacement } from '../../domain/constraints/Constraint.js';
import type { DofMap } from '../../domain/DofMap.js';
import type { Element } from '../../domain/Element.js';
import type { Row } from '../../domain/Elimination.js';
import type { ElementState, GeometricForm, MassState } from '../../domain/elementState.js';
import type { State } from '../../domain/States.js';
import { congruence } from '../../math/dense.js';
import { BlockMatrix } from '../../math/sparse/BlockMatrix.js';

/** Takes a small matrix on some places of the layout. */
export type BlockSink = (places: Int32Array, dense: Float64Array, part?: Element) => void;

/** How mass is formed. */
export type MassForm = Omit<MassState, 'mass' | 'warn'>;

const culprits = new WeakMap<BlockMatrix, Element>();

/** Refuses a matrix that an element has made unsymmetric, for work that needs a symmetric one. */
export function requireSymmetric(matrix: BlockMatrix, work: string): BlockMatrix {
  if (!matrix.skew) return matrix;
  const label = culprits.get(matrix)?.label ?? 'An element';
  throw invalid(
    `${label} has an unsymmetric matrix, which ${work} cannot use. Make it symmetric, or use a static or time-history analysis.`,
  );
}

/** The one assembler: sums the parts' vectors on the layout, and their matrices as `Tᵀ K T` on the unknowns. */
export class Assembler {
  private equations = new Int32Array(64);

  /** @param count How many independent variables the matrices have: the unknowns, or the supports too. */
  constructor(
    readonly map: DofMap,
    private readonly count = map.freeCount,
  ) {}

  /** A zero matrix of the right pattern. */
  newMatrix(): BlockMatrix {
    return new BlockMatrix(this.map.pattern(this.count));
  }

  /** Adds small matrices to a large one. */
  into(matrix: BlockMatrix): BlockSink {
    return (places, dense, part) => {
      if (!this.add(matrix, places, dense) && part && !culprits.has(matrix)) culprits.set(matrix, part);
    };
  }

  /**
   * The internal less the applied forces of a state, on the layout.
   *
   * @param sink Takes each part's stiffness.
   * @param parts The parts to sum, if the others cannot matter.
   * @param visit Sees each part as it is evaluated.
   */
  residual(
    state: State,
    sink?: BlockSink,
    parts: readonly Element[] = this.map.layout.parts,
    visit?: (part: Element, evaluated: ElementState) => void,
  ): Float64Array {
    const { model, partStart, partDofs, size } = this.map.layout;
    const evaluator = model.evaluator();
    const residual = new Float64Array(size);
    const nodal = state.loads?.nodal;
    if (nodal) for (let i = 0; i < size; i++) residual[i] = 0 - state.loadFactor * nodal[i];
    for (const part of parts) {
      const evaluated = evaluator.at(part, state, sink !== undefined);
      const { force } = evaluated;
      for (let i = 0, at = partStart[part.slot]; i < force.length; i++) residual[partDofs[at + i]] += force[i];
      sink?.(this.placesOf(part), evaluated.stiffness.data, part);
      visit?.(part, evaluated);
    }
    return residual;
  }

  /**
   * The residual and the tangent of a small-displacement state. In second order, the turning of rigid links adds to both.
   */
  smallTangent(state: State, matrix?: BlockMatrix): Float64Array {
    const sink = matrix && this.into(matrix.clear());
    const residual = this.residual(state, sink);
    if (state.kinematics !== 'secondOrder') return residual;
    this.curvature(residual, 'axial', (places, dense) => {
      sink?.(places, dense);
      places.forEach((place, i) => {
        residual[place] += places.reduce((sum, other, j) => sum + dense[i * places.length + j] * state.u[other], 0);
      });
    });
    return residual;
  }

  /** Gives `sink` the stiffness of each curved constraint, under the forces that balance a residual. */
  curvature(residual: Float64Array, at: GeometricForm | Displacement, sink: BlockSink): void {
    const { layout, origins, elimination, curved } = this.map;
    if (!curved) return;
    const forces = elimination.forces(layout.turn(residual.slice(), 'node'));
    for (let first = 0, last = 1; first < origins.length; first = last++) {
      while (origins[last] === origins[first]) last++;
      const block = origins[first].curvature?.(forces.slice(first, last), at);
      if (block)
        sink(
          Int32Array.from(block.dofs, (dof) => layout.indexOf(block.node, dof)),
          block.matrix,
        );
    }
  }

  /** The geometric stiffness under the forces of a linear state. */
  geometric(state: State, form: GeometricForm): BlockMatrix {
    const { layout, curved } = this.map;
    const matrix = this.newMatrix();
    const sink = this.into(matrix);
    for (const part of layout.parts)
      sink(this.placesOf(part), layout.model.evaluator().geometric(part, state, form), part);
    if (curved) this.curvature(this.residual(state), form, sink);
    return matrix;
  }

  /** Gives `sink` the mass of every part and node. */
  eachMass(form: MassForm, sink: BlockSink): void {
    const { layout } = this.map;
    for (const part of layout.parts)
      if (part.mass) sink(this.placesOf(part), layout.model.evaluator().mass(part, form), part);
    for (const node of layout.nodes) {
      if (!node.masses) continue;
      const given = [...node.masses].filter(([, mass]) => mass > 0);
      const kept = given.filter(([dof]) => node.ownDofs.includes(dof));
      if (given.length > 0 && node.ownDofs.length === 0) throw node.lacks(given[0][0]);
      for (const [dof, mass] of kept) sink(Int32Array.of(layout.find(node, dof)), Float64Array.of(mass));
    }
  }

  /** The mass matrix. */
  mass(form: MassForm): BlockMatrix {
    const matrix = this.newMatrix();
    this.eachMass(form, this.into(matrix));
    return matrix;
  }

  /** The places of a part's dofs in the layout. */
  placesOf(part: Element): Int32Array {
    const { slot } = part;
    const { partStart, partDofs } = this.map.layout;
    return partDofs.subarray(partStart[slot], partStart[slot + 1]);
  }

  /** Adds `Tᵀ dense T`, and tells whether `dense` was symmetric. */
  private add(matrix: BlockMatrix, places: Int32Array, dense: Float64Array): boolean {
    const { direct, rows } = this.map;
    const n = places.length;
    if (this.equations.length < n) this.equations = new Int32Array(n);
    let plain = true;
    for (let i = 0; i < n; i++) {
      const variable = direct[places[i]];
      if (variable < 0) plain = false;
      this.equations[i] = variable < this.count ? variable : -1;
    }
    if (plain) return matrix.add(this.equations, n, dense);

    const terms = Array.from(places, (place) =>
      direct[place] < 0 ? [...(rows.get(place) as Row).terms] : [[direct[place], 1]],
    );
    const variables = [...new Set(terms.flat().map(([variable]) => variable))].filter(
      (variable) => variable < this.count,
    );
    variables.sort((a, b) => a - b);
    const m = variables.length;
    const weights = new Float64Array(n * m);
    terms.forEach((row, i) => {
      for (const [variable, weight] of row)
        if (variable < this.count) weights[i * m + variables.indexOf(variable)] = weight;
    });
    return matrix.add(variables, m, congruence(dense, weights, n, m));
  }
}
