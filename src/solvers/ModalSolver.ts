import { type DofValues, TRANSLATIONS } from '../domain/dofs.js';
import type { Shape } from '../domain/results.js';
import { shapeOf } from '../domain/snapshot.js';
import { dot } from '../math/vector.js';
import type { Analysis } from './Analysis.js';
import { checkModalOptions, MODAL_KEYS, type ModalOptions, naturalModes } from './dynamics/naturalModes.js';
import { Structure } from './dynamics/Structure.js';
import { checkOptions, Solver } from './Solver.js';

/** A mode of vibration, scaled to a modal mass of 1. */
export interface VibrationMode extends Shape {
  /** Its frequency in Hz; 0 for a rigid-body mode. */
  frequency: number;
  /** Its period in seconds. A rigid-body mode has none. */
  period?: number;
  /** Its participation factor `φᵀ M r` for each global translation `r` of the whole model. */
  participation: DofValues;
  /** The squares of those factors: masses, not shares. */
  effectiveMass: DofValues;
}

/** The result of a {@link ModalSolver}. */
export interface ModalResult {
  /** The modes, by ascending frequency. */
  modes: VibrationMode[];
  /** The whole mass in each global translation, that on supports included. */
  totalMass: DofValues;
  /** How many iterations the eigensolver took. */
  iterations: number;
}

/**
 * Natural frequencies and modes: `K φ = ω² M φ`, for supported and free structures. A Sturm count proves that none was
 * missed. The first mode becomes the system's stored mode shape.
 *
 * @example
 * ```ts
 * const { modes } = system.run(new ModalSolver({ modes: 6, prestress: dead }));
 * modes[0].frequency;
 * ```
 */
export class ModalSolver extends Solver<ModalResult> {
  /** Its options. */
  readonly options: ModalOptions;

  constructor(options: ModalOptions = {}) {
    super();
    this.options = checkOptions('ModalSolver', options, MODAL_KEYS);
    checkModalOptions('ModalSolver', options);
  }

  /** Finds the modes. */
  run(analysis: Analysis): ModalResult {
    const { model } = analysis;
    const structure = new Structure(analysis, this.options);
    structure.checkSlack();
    const { modes, iterations } = naturalModes(structure, this.options);
    const rigid = structure.directions.map((dof) => {
      const motion = structure.translation(TRANSLATIONS.map((other) => Number(other === dof)));
      return { dof, motion, inertia: structure.mass.multiply(motion) };
    });
    const byDirection = (value: (along: (typeof rigid)[number]) => number): DofValues =>
      Object.fromEntries(rigid.map((along) => [along.dof, value(along)]));
    model.storeMode(modes[0]?.shape);
    return {
      modes: modes.map(({ omega, shape }) => ({
        frequency: omega / (2 * Math.PI),
        ...(omega > 0 && { period: (2 * Math.PI) / omega }),
        participation: byDirection(({ inertia }) => dot(shape, inertia)),
        effectiveMass: byDirection(({ inertia }) => dot(shape, inertia) ** 2),
        ...shapeOf(model, shape),
      })),
      totalMass: byDirection(({ motion, inertia }) => dot(motion, inertia)),
      iterations,
    };
  }
}
