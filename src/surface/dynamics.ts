export {
  type CondensationOptions,
  type CondensationResult,
  CondensationSolver,
  type KeptDofs,
} from '../solvers/CondensationSolver.js';
export type { RayleighDamping } from '../solvers/dynamics/History.js';
export type { InitialConditions, NodeValues } from '../solvers/dynamics/initialValues.js';
export type { MassSource } from '../solvers/dynamics/loadMass.js';
export type { ModalOptions } from '../solvers/dynamics/naturalModes.js';
export type { Points } from '../solvers/dynamics/Series.js';
export type { DynamicOptions } from '../solvers/dynamics/Structure.js';
export { type ModalResult, ModalSolver, type VibrationMode } from '../solvers/ModalSolver.js';
export {
  type GroundMotion,
  type NewmarkOptions,
  type NewmarkResult,
  NewmarkSolver,
  type TimeStep,
} from '../solvers/NewmarkSolver.js';
export {
  type ResponseSpectrumOptions,
  type ResponseSpectrumResult,
  ResponseSpectrumSolver,
  type SpectrumMode,
} from '../solvers/ResponseSpectrumSolver.js';
