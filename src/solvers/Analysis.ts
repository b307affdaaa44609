import { checkKeys, finite, invalid, oneOf } from '../domain/checks.js';
import type { Dof } from '../domain/dofs.js';
import type { IterationEvent, StepEvent } from '../domain/events.js';
import { ForceDensityElement } from '../domain/ForceDensityElement.js';
import { LoadSet } from '../domain/LoadSet.js';
import type { Loads } from '../domain/loads/Load.js';
import type { Model } from '../domain/Model.js';
import { Node } from '../domain/Node.js';
import type { StateResult } from '../domain/results.js';
import { restState, type State } from '../domain/States.js';
import { checkSelection, type ResultSelection, snapshot } from '../domain/snapshot.js';
import { PurlinError } from '../math/PurlinError.js';
import { SparseMatrix } from '../math/SparseMatrix.js';
import type { BlockMatrix } from '../math/sparse/BlockMatrix.js';
import { addScaled, scale } from '../math/vector.js';
import { Assembler, type MassForm } from './core/Assembler.js';
import { heldState, LinearStatics } from './core/LinearStatics.js';

/** How mass is formed. */
export interface MassOptions {
  /**
   * Default `consistent`. Lumped mass is on the translations alone, inner nodes included. `cubic` is consistent mass
   * whose shapes ignore shear deformation, as in `.3dd` and `.ffin` files.
   */
  mass?: 'consistent' | 'lumped' | 'cubic';
  /** Whether sections have rotary inertia. Default false. */
  rotaryInertia?: boolean;
}

/** The form that these options ask for. */
export function massForm({ mass = 'consistent', rotaryInertia = false }: MassOptions): MassForm {
  oneOf('mass', mass, ['consistent', 'lumped', 'cubic']);
  return { lumped: mass === 'lumped', cubic: mass === 'cubic', rotaryInertia };
}

/** A state of the structure as a solver proposes it. Vectors are on the unknowns. */
export interface TrialState {
  /** The displacements. */
  u: ArrayLike<number>;
  /** The factor on the loads. Default 1. */
  loadFactor?: number;
  /** The loads. Default: the system's own. */
  load?: Loads;
  /** Whether displacements are large and materials yield. Default false. */
  finite?: boolean;
  /** The time. */
  time?: number;
  /** The velocities. */
  velocity?: ArrayLike<number>;
  /** The accelerations. */
  acceleration?: ArrayLike<number>;
}

/** A dof whose value drives the next solve. */
export interface ControlledDof {
  /** The node. */
  node: Node;
  /** Its dof, in its own axes. */
  dof: Dof;
}

interface Survey {
  cable: ForceDensityElement | undefined;
  switching: boolean;
}

/**
 * What a {@link Solver} works with: the model's equations on its unknowns, with supports and constraints eliminated,
 * and the calls that make a state the system's.
 */
export class Analysis {
  /** @internal */
  readonly statics: LinearStatics;
  /** @internal What the next solve is to reach, if not the model's load factor. */
  target: { loadFactor: number } | (ControlledDof & { value: number }) | undefined;
  /** @internal Stops a long run. */
  signal: AbortSignal | undefined;
  /** @internal Whether to print iterations. */
  verbose = false;
  /** @internal The tangent that a nonlinear step ended with, before its materials were committed. */
  lastTangent: { state: State; matrix: BlockMatrix } | undefined;
  #step = 0;
  #loads: { revision: number; set: LoadSet } | undefined;
  #survey: (Survey & { revision: number }) | undefined;

  /** @internal */
  constructor(
    /** The model. */
    readonly model: Model,
  ) {
    this.statics = new LinearStatics(model);
  }

  /** The number of unknowns. */
  get size(): number {
    return this.model.dofMap().freeCount;
  }

  /** The place of a node's dof among the unknowns; −1 if it is supported, or derived by a constraint. */
  indexOf(node: Node, dof: Dof): number {
    const { variableAt, layout, freeCount } = this.model.dofMap();
    const variable = variableAt[layout.indexOf(node, dof)];
    return variable < freeCount ? variable : -1;
  }

  /** The tangent stiffness in a trial state; by default at rest. */
  stiffnessMatrix(trial?: TrialState): SparseMatrix {
    const assembler = new Assembler(this.model.dofMap());
    const matrix = assembler.newMatrix();
    assembler.residual(trial ? this.stateOf(trial) : restState(this.model.layout()), assembler.into(matrix));
    return SparseMatrix.fromBlocks(matrix);
  }

  /** The mass matrix. */
  massMatrix(options: MassOptions = {}): SparseMatrix {
    checkKeys('massMatrix', options, ['mass', 'rotaryInertia']);
    return SparseMatrix.fromBlocks(new Assembler(this.model.dofMap()).mass(massForm(options)));
  }

  /** The reference loads (default: the system's own), with those on members and the movement of supports. */
  loadVector(load?: Loads): Float64Array {
    return this.unbalancedForce({ u: new Float64Array(this.size), load });
  }

  /** The applied less the internal forces in a trial state. */
  unbalancedForce(trial: TrialState): Float64Array {
    const map = this.model.dofMap();
    return scale(map.reduce(new Assembler(map).residual(this.stateOf(trial))), -1);
  }

  /** Puts the system back to rest, with no material history. The next step is step 0. */
  restart(): void {
    this.model.states().reset();
    this.model.epoch++;
    for (const part of this.model.layout().parts) part.reset?.();
    this.target = this.lastTangent = undefined;
    this.#step = 0;
  }

  /** Makes a trial state the system's: commits material history, finds the static reactions, and tells the listeners. */
  accept(trial: TrialState): StepEvent {
    const map = this.model.dofMap();
    const state = this.stateOf(trial);
    return this.commit({ ...state, reaction: map.reactions(new Assembler(map).residual(state)) });
  }

  /** The system's present state as plain data; with `record`, only some of it. */
  result(record?: ResultSelection): StateResult {
    checkSelection(this.model, record);
    return snapshot(this.model, this.model.solvedState(), { record });
  }

  /** Tells the user of something doubtful. */
  warn(message: string): void {
    this.model.warn(message);
  }

  /** Tells listeners how far the work has come, and stops it if it was cancelled. */
  progress(task: string, done: number, total: number): void {
    this.model.emit('progress', { task, done, total });
    this.checkCancelled();
  }

  /** @internal Tells listeners of an iteration. */
  iterated(event: IterationEvent): void {
    if (this.verbose)
      console.log(
        `iteration ${event.iteration}: load factor ${event.loadFactor}, residual ${event.residual.toExponential(2)}`,
      );
    this.model.emit('iteration', event);
    this.checkCancelled();
  }

  /** @internal The given loads, or the model's own, sorted out onto the layout. */
  loadSet(load?: Loads): LoadSet {
    return new LoadSet(this.model, load);
  }

  /** @internal The model's first cable, if it has one, and whether any of its members can go slack. */
  survey(): Survey {
    const { stiffnessRevision: revision } = this.model;
    if (this.#survey?.revision !== revision) {
      const { parts } = this.model.layout();
      const cable = this.model.elements.find((element) => element instanceof ForceDensityElement);
      this.#survey = { revision, cable, switching: parts.some(({ response }) => response === 'switching') };
    }
    return this.#survey;
  }

  /** @internal Refuses cables, as every analysis but form finding must. */
  refuseCables(): void {
    const { cable } = this.survey();
    if (!cable) return;
    throw invalid(
      `${cable.label} is a cable, which has no stiffness. Use form finding, or a truss with only: "tension".`,
    );
  }

  /** @internal Makes a converged state the model's. A finite one must be the last that the parts were updated to. */
  commit(state: State): StepEvent {
    const { model } = this;
    if (state.kinematics === 'finite') for (const part of model.layout().parts) part.commit?.();
    model.states().commit(state, model.revision);
    model.epoch++;
    if (!state.loads?.given) model.factor = state.loadFactor;
    for (const node of model.nodes) if (node.onConverged !== Node.prototype.onConverged) node.onConverged();
    const event = {
      step: this.#step++,
      loadFactor: state.loadFactor,
      ...(state.time !== undefined && { time: state.time }),
    };
    model.emit('step', event);
    return event;
  }

  /** @internal Drops the parts' trial history. */
  revert(): void {
    for (const part of this.model.built?.parts ?? []) part.revert?.();
  }

  /** @internal After a failure: the last converged state stands, with its load factor. */
  abandon(): void {
    const { model } = this;
    this.revert();
    const state = model.built && model.states().current;
    if (!state?.reaction || state.kinematics !== 'finite' || state.loads?.given) return;
    this.target ??= { loadFactor: model.factor };
    model.factor = state.loadFactor;
  }

  /** @internal The number that the next step will have. */
  get nextStep(): number {
    return this.#step;
  }

  /** @internal The start counts as step 0, so the first solve is step 1. */
  beginSolve(): void {
    this.#step ||= 1;
  }

  /** @internal Runs work as one analysis: elements may read their nodes, and each warning is given once. */
  during<Value>(work: () => Value, fresh = true): Value {
    const { model } = this;
    const outer = model.solving;
    if (fresh && !outer) model.warned.clear();
    model.solving = true;
    try {
      this.checkCancelled();
      return work();
    } finally {
      model.solving = outer;
    }
  }

  private checkCancelled(): void {
    if (!this.signal?.aborted) return;
    throw new PurlinError('cancelled', 'The analysis was cancelled. The system holds the last converged state.', {
      cause: this.signal.reason,
    });
  }

  private stateOf(trial: TrialState): State {
    checkKeys('A trial state', trial, ['u', 'loadFactor', 'load', 'finite', 'time', 'velocity', 'acceleration']);
    const { model } = this;
    const map = model.dofMap();
    if (trial.finite && (map.curved || map.layout.spins.length > 0)) {
      throw invalid(
        'A trial state cannot describe finite rotations in space, or rigid links that turn. Use the built-in nonlinear solvers.',
      );
    }
    if (this.#loads?.revision !== model.revision || this.#loads.set.given !== trial.load) {
      this.#loads = { revision: model.revision, set: this.loadSet(trial.load) };
    }
    const expand = (name: string, vector: ArrayLike<number>): Float64Array => {
      if (vector?.length !== this.size)
        throw invalid(
          `A trial's ${name} has ${vector?.length} entries. Give one for each of the ${this.size} unknowns.`,
        );
      const values = Float64Array.from(vector);
      if (values.every(Number.isFinite)) return map.expand(values);
      throw new PurlinError(
        'no-convergence',
        `A trial's ${name} holds NaN or infinity at step ${this.#step}. The solver has diverged: take smaller steps.`,
      );
    };
    const held = heldState(map, this.#loads.set, finite("A trial's load factor", trial.loadFactor ?? 1));
    return {
      ...held,
      u: addScaled(expand('u', trial.u), 1, held.u),
      kinematics: trial.finite ? 'finite' : 'linear',
      time: trial.time,
      velocity: trial.velocity && expand('velocity', trial.velocity),
      acceleration: trial.acceleration && expand('acceleration', trial.acceleration),
    };
  }
}
