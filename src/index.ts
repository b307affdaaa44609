export { Curve } from './domain/Curve.js';
export { Constraint, type LinearEquation, type Term } from './domain/constraints/Constraint.js';
export { Equation } from './domain/constraints/Equation.js';
export { Tie } from './domain/constraints/Tie.js';
export type { Dof, DofValues, Fixity, Plane } from './domain/dofs.js';
export { Element, type ElementOptions, type SmallResponse } from './domain/Element.js';
export type {
  AxialLimits,
  ElementInput,
  ElementState,
  FactoredLoad,
  GeometricForm,
  MassState,
  Matrix,
  ResultQuery,
} from './domain/elementState.js';
export type { CriticalPoint, IterationEvent, ProgressEvent, StepEvent, SystemEvents } from './domain/events.js';
export { ElementLoad, Load, type Loads, type LoadTarget } from './domain/loads/Load.js';
export { Combination, LoadCase } from './domain/loads/LoadCase.js';
export {
  LineLoad,
  type LineLoadOptions,
  type LoadAxes,
  PointLoad,
  type PointLoadOptions,
  TemperatureLoad,
  type TemperatureLoadOptions,
} from './domain/loads/memberLoads.js';
export { NodalLoad, PrescribedLoad } from './domain/loads/nodalLoads.js';
export { SelfWeight } from './domain/loads/SelfWeight.js';
export { Material, type MaterialOptions, type MaterialResponse } from './domain/Material.js';
export type { Change, Model } from './domain/Model.js';
export { Node, type NodeReadOptions } from './domain/Node.js';
export type { NodeOptions } from './domain/NodeBase.js';
export type { DofNumbering } from './domain/Numbering.js';
export type * from './domain/results.js';
export { Section, type SectionOptions } from './domain/Section.js';
export type { SectionShape } from './domain/sectionShapes.js';
export type { Selection } from './domain/snapshot.js';
export { Transformation } from './domain/Transformation.js';
export { Cable, type CableOptions } from './elements/Cable.js';
export {
  type CheckElementOptions,
  type CheckResult,
  checkElement,
  type ElementCheck,
  type Finding,
} from './elements/check/checkElement.js';
export { type CheckMaterialOptions, checkMaterial } from './elements/check/checkMaterial.js';
export { EnergyElement } from './elements/EnergyElement.js';
export { Bridge, type BridgeEnd } from './elements/frame/Bridge.js';
export { Frame } from './elements/frame/Frame.js';
export type { FrameOptions } from './elements/frame/frameOptions.js';
export type { EndRelease, Release } from './elements/frame/releases.js';
export type { EndForces, MemberOptions } from './elements/Member.js';
export { RigidLink } from './elements/RigidLink.js';
export { Spring, type SpringOptions } from './elements/Spring.js';
export { Truss, type TrussOptions } from './elements/Truss.js';
export type { Only } from './elements/UniaxialLaw.js';
export { Dual } from './math/Dual.js';
export { type ErrorCode, PurlinError } from './math/PurlinError.js';
export type { SparseMatrix } from './math/SparseMatrix.js';
export { setThreadCount } from './math/sparse/threads.js';
export type { Axes, Vec3 } from './math/vec3.js';
export { type Recorded, Recorder, type RecorderOptions, type RecordKey } from './recorders/Recorder.js';
export { System } from './System.js';
export type { Analysis, ControlledDof, MassOptions, Trial } from './solvers/Analysis.js';
export {
  type ArcLengthOptions,
  type ArcLengthResult,
  ArcLengthSolver,
  type PathEnd,
} from './solvers/ArcLengthSolver.js';
export {
  type BucklingMode,
  type BucklingOptions,
  type BucklingResult,
  BucklingSolver,
} from './solvers/BucklingSolver.js';
export { MechanismError } from './solvers/core/MechanismError.js';
export type { IterationOptions } from './solvers/core/smallDisplacement.js';
export {
  type ElementEnvelope,
  type EnvelopeOptions,
  type EnvelopeResult,
  EnvelopeSolver,
  type Range,
} from './solvers/EnvelopeSolver.js';
export { type ForceDensityOptions, ForceDensitySolver } from './solvers/ForceDensitySolver.js';
export { LinearSolver, type StaticOptions } from './solvers/LinearSolver.js';
export {
  type NewtonRaphsonOptions,
  NewtonRaphsonSolver,
  type NonlinearOptions,
  type NonlinearResult,
} from './solvers/NewtonRaphsonSolver.js';
export type { ArcOptions } from './solvers/nonlinear/FixedArc.js';
export type { LoadStep } from './solvers/nonlinear/staticSteps.js';
export { PDeltaSolver } from './solvers/PDeltaSolver.js';
export { type SolveOptions, Solver, SteppingError, SteppingSolver } from './solvers/Solver.js';
export * from './surface/continua.js';
export * from './surface/dynamics.js';
export * from './surface/files.js';
export * from './surface/plots.js';
export * from './surface/report.js';
export type { SearchOptions } from './system/ModelTools.js';
export type { LoadPart } from './system/matrices.js';
export type { RunOptions, SystemOptions } from './system/SolvableModel.js';
