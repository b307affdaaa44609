import { invalid } from './checks.js';
import type { DofMap } from './DofMap.js';
import type { Node } from './Node.js';

/** The numbering of the public matrices and vectors. */
export interface DofNumbering {
  /** The number of unknowns. */
  freeCount: number;
  /** The number of unknowns and supported dofs. */
  totalCount: number;
  /** The most dofs that any node has. */
  dofsPerNode: number;
  /** The numbers of the unknowns, ascending. */
  free: number[];
  /** The numbers of the supported dofs, ascending. */
  supported: number[];
}

/** Numbers the independent variables for users: as the dof map does, but for numbers given by hand. */
export class Numbering {
  /** The public number of each independent variable. */
  readonly ofVariable: Int32Array;
  /** The public number at each place of the layout; −1 for a dof that is no plain copy of a variable. */
  readonly numberOf: Int32Array;

  constructor(
    private readonly map: DofMap,
    nodes: readonly Node[],
  ) {
    const { layout, totalCount } = map;
    const variables = map.variableAt.map((variable, place) => {
      if (variable >= 0) return variable;
      const terms = [...map.variableRow(place).terms].filter(([, weight]) => weight !== 0);
      return terms.length === 1 && terms[0][1] === 1 ? terms[0][0] : -1;
    });
    this.ofVariable = new Int32Array(totalCount).fill(-1);
    const taken = new Uint8Array(totalCount);
    for (const node of nodes) {
      for (const [dof, number] of Object.entries(node.dofNumbers ?? {})) {
        const variable = variables[layout.indexOf(node, dof)];
        const fault =
          (number >= totalCount && `the model's numbers end at ${totalCount - 1}`) ||
          (variable < 0 && 'a constraint derives that dof from others') ||
          (this.ofVariable[variable] !== number &&
            (this.ofVariable[variable] >= 0 || taken[number] === 1) &&
            'a linked dof has another');
        if (fault)
          throw invalid(`${node.label} cannot have the number ${number} for ${dof}: ${fault}. Change its dofNumbers.`);
        this.ofVariable[variable] = number;
        taken[number] = 1;
      }
    }
    for (let variable = 0, next = 0; variable < totalCount; variable++) {
      while (taken[next]) next++;
      if (this.ofVariable[variable] < 0) this.ofVariable[variable] = next++;
    }
    this.numberOf = variables.map((variable) => this.ofVariable[variable] ?? -1);
  }

  /** The counts and lists. */
  summary(): DofNumbering {
    const { freeCount, totalCount, layout } = this.map;
    return {
      freeCount,
      totalCount,
      dofsPerNode: layout.nodeDofs.reduce((most, dofs) => Math.max(most, dofs.length), 0),
      free: [...this.ofVariable.slice(0, freeCount).sort()],
      supported: [...this.ofVariable.slice(freeCount).sort()],
    };
  }

  /** The independent variables in public order. */
  toPublic(z: Float64Array): Float64Array {
    const vector = new Float64Array(z.length);
    this.ofVariable.forEach((number, variable) => {
      vector[number] = z[variable];
    });
    return vector;
  }

  /** The independent variables from a public vector, whole or of the unknowns alone. */
  fromPublic(vector: ArrayLike<number>): Float64Array {
    const { freeCount, totalCount } = this.map;
    if (vector.length !== freeCount && vector.length !== totalCount) {
      throw invalid(
        `The vector has ${vector.length} entries. Give ${freeCount} (the free dofs) or ${totalCount} (all).`,
      );
    }
    const whole = new Float64Array(totalCount);
    if (vector.length === totalCount) whole.set(vector);
    else for (const [i, number] of this.summary().free.entries()) whole[number] = vector[i];
    if (!whole.every(Number.isFinite)) throw invalid('The vector holds NaN or infinity. Give finite numbers.');
    return Float64Array.from(this.ofVariable, (number) => whole[number]);
  }
}
