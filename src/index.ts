export { Curve } from './domain/Curve.js';
export { Constraint, type EquationTerm, type LinearEquation } from './domain/constraints/Constraint.js';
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
export type { AnalysisProgress, CriticalPoint, IterationEvent, StepEvent, SystemEvents } from './domain/events.js';
export { FaceLoad, type FaceLoadOptions } from './domain/loads/FaceLoad.js';
export { HeatSource } from './domain/loads/HeatSource.js';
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
export type { Model, ModelChange } from './domain/Model.js';
export { Node, type NodeReadOptions } from './domain/Node.js';
export type { NodeOptions } from './domain/NodeBase.js';
export type { DofNumbering } from './domain/Numbering.js';
export type * from './domain/results.js';
export { Section, type SectionOptions } from './domain/Section.js';
export type { SectionShape } from './domain/sectionShapes.js';
export type { ResultSelection } from './domain/snapshot.js';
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
export { Conductor } from './elements/continuum/Conductor.js';
export { Continuum, type ContinuumOptions } from './elements/continuum/Continuum.js';
export { EdgeLink } from './elements/continuum/EdgeLink.js';
export type { Face } from './elements/continuum/Face.js';
export type { FaceSearchOptions } from './elements/continuum/findFaces.js';
export type { Isoparametric, IsoparametricOptions } from './elements/continuum/Isoparametric.js';
export type { ContinuumFields } from './elements/continuum/newContinuum.js';
export type { ContinuumType } from './elements/continuum/shapes/catalogue.js';
export { EnergyElement } from './elements/EnergyElement.js';
export { Bridge, type BridgeEnd } from './elements/frame/Bridge.js';
export { Frame } from './elements/frame/Frame.js';
export type { FrameOptions } from './elements/frame/frameOptions.js';
export type { EndRelease, Release } from './elements/frame/releases.js';
export type { EndForces, MemberOptions } from './elements/Member.js';
export { RigidLink } from './elements/RigidLink.js';
export { Spring, type SpringOptions } from './elements/Spring.js';
export { Truss, type TrussOptions } from './elements/Truss.js';
export type { ForceSign } from './elements/UniaxialLaw.js';
export type { ModelFormat } from './io/formats.js';
export { type GmshFields, type GmshGroup, type GmshMesh, readGmsh } from './io/gmsh/readGmsh.js';
export type { Imperfection, StudyAnalysis, StudyOptions } from './io/model/Contents.js';
export {
  type ElementDefinition,
  type FieldKind,
  type FieldOptions,
  type FieldValues,
  registerElement,
} from './io/model/registerElement.js';
export type { AnalysisResult, StudyResult } from './io/model/results.js';
export { type ReportResults, reportHtml } from './io/report/reportHtml.js';
export { Dual } from './math/Dual.js';
export { type ErrorCode, PurlinError } from './math/PurlinError.js';
export type { SparseMatrix } from './math/SparseMatrix.js';
export { setThreadCount } from './math/sparse/threads.js';
export type { Axes, Vec3 } from './math/vec3.js';
export { BoxMesher } from './mesh/BoxMesher.js';
export { CurveMesher } from './mesh/CurveMesher.js';
export type { Mesh, Mesher } from './mesh/Mesher.js';
export { PatchMesher } from './mesh/PatchMesher.js';
export type { GridOptions, MeshOptions } from './mesh/RegionMesher.js';
export type { PatchPoint } from './mesh/sides.js';
export { TriPatchMesher } from './mesh/TriPatchMesher.js';
export { Figure } from './plot/Figure.js';
export type * from './plot/options.js';
export { readModel } from './readModel.js';
export { type RecordedValue, Recorder, type RecorderOptions, type RecordKey } from './recorders/Recorder.js';
export { Study } from './Study.js';
export { System } from './System.js';
export type { Analysis, ControlledDof, MassOptions, TrialState } from './solvers/Analysis.js';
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
export {
  type CondensationOptions,
  type CondensationResult,
  CondensationSolver,
  type KeptDofs,
} from './solvers/CondensationSolver.js';
export { MechanismError } from './solvers/core/MechanismError.js';
export type { IterationOptions } from './solvers/core/smallDisplacement.js';
export type { RayleighDamping } from './solvers/dynamics/History.js';
export type { InitialConditions, NodeValues } from './solvers/dynamics/initialValues.js';
export type { MassSource } from './solvers/dynamics/loadMass.js';
export type { ModalOptions } from './solvers/dynamics/naturalModes.js';
export type { SeriesPoints } from './solvers/dynamics/Series.js';
export type { DynamicOptions } from './solvers/dynamics/Structure.js';
export {
  type ElementEnvelope,
  type EnvelopeOptions,
  type EnvelopeRange,
  type EnvelopeResult,
  EnvelopeSolver,
} from './solvers/EnvelopeSolver.js';
export { type ForceDensityOptions, ForceDensitySolver } from './solvers/ForceDensitySolver.js';
export { LinearSolver, type StaticOptions } from './solvers/LinearSolver.js';
export { type ModalResult, ModalSolver, type VibrationMode } from './solvers/ModalSolver.js';
export {
  type GroundMotion,
  type NewmarkOptions,
  type NewmarkResult,
  NewmarkSolver,
  type TimeStep,
} from './solvers/NewmarkSolver.js';
export {
  type NewtonRaphsonOptions,
  NewtonRaphsonSolver,
  type NonlinearOptions,
  type NonlinearResult,
} from './solvers/NewtonRaphsonSolver.js';
export type { InitArcLengthOptions } from './solvers/nonlinear/FixedArc.js';
export type { LoadStep } from './solvers/nonlinear/staticSteps.js';
export { PDeltaSolver } from './solvers/PDeltaSolver.js';
export {
  type ResponseSpectrumOptions,
  type ResponseSpectrumResult,
  ResponseSpectrumSolver,
  type SpectrumMode,
} from './solvers/ResponseSpectrumSolver.js';
export { type SolveOptions, Solver, SteppingError, SteppingSolver } from './solvers/Solver.js';
export type { SearchOptions } from './system/ModelTools.js';
export type { LoadPart } from './system/matrices.js';
export type { RunOptions, SystemOptions } from './system/SolvableModel.js';
export { writeModel } from './writeModel.js';
