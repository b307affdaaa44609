import { checkKeys, count, finite, invalid } from '../domain/checks.js';
import type { CriticalPoint, StepEvent } from '../domain/events.js';
import type { State } from '../domain/States.js';
import { checkSelection } from '../domain/snapshot.js';
import { dot, scale } from '../math/vector.js';
import type { Analysis, ControlledDof } from './Analysis.js';
import { type NonlinearOptions, type NonlinearResult, NonlinearSolver } from './NewtonRaphsonSolver.js';
import { displacementControl, dofWeights } from './nonlinear/controls.js';
import { type Critical, stretched } from './nonlinear/criticalPoints.js';
import { arcWeight, checkArc, type InitArcLengthOptions } from './nonlinear/FixedArc.js';
import type { Newton } from './nonlinear/Newton.js';
import { type PathStep, PathTracer } from './nonlinear/PathTracer.js';
import { reach } from './nonlinear/reach.js';
import { beginStatics, commitStatic, criticalResult, stepResult } from './nonlinear/staticSteps.js';
import { checkOptions, checkStepCount, withPartial } from './Solver.js';

/** Where a path ends: exactly at a dof's value or at a load factor, or in the step that passes the nth critical point. */
export type PathEnd = (ControlledDof & { value: number }) | { loadFactor: number } | { criticalPoints: number };

/** The options of an {@link ArcLengthSolver}. */
export interface ArcLengthOptions extends NonlinearOptions, InitArcLengthOptions {
  /** The most steps to take. Default 200. */
  maxSteps?: number;
  /** Where to stop. Default: after `maxSteps`. */
  until?: PathEnd;
  /** Leave the primary path at this bifurcation, counted from 1, along its mode. A negative number goes against it. */
  switchAt?: number;
}

/** The result of an {@link ArcLengthSolver}. */
export interface ArcLengthResult extends NonlinearResult {
  /** The critical points, in the order of the path. They lie between steps. */
  criticalPoints: CriticalPoint[];
}

/**
 * Traces an equilibrium path through snap-through and snap-back, in steps that adapt to its curvature. Critical points
 * are detected by the inertia of the tangent, located by iteration, and classed as limit points or bifurcations.
 *
 * @example
 * ```ts
 * const { steps, criticalPoints } = system.run(new ArcLengthSolver({ loadIncrement: 0.2, until: { criticalPoints: 2 } }));
 * ```
 */
export class ArcLengthSolver extends NonlinearSolver<ArcLengthResult, ArcLengthOptions> {
  constructor(options: ArcLengthOptions = {}) {
    const what = 'ArcLengthSolver';
    super(
      checkOptions(what, options, [
        'load',
        'loadIncrement',
        'alpha',
        'maxSteps',
        'until',
        'switchAt',
        'record',
        'tolerance',
        'maxIter',
      ]),
    );
    const { maxSteps = 1, until, switchAt = 1 } = options;
    checkArc(options);
    checkStepCount(what, count(`${what}: maxSteps`, maxSteps));
    count(`${what}: the size of switchAt`, Math.abs(switchAt));
    if (!until) return;
    const keys =
      'criticalPoints' in until
        ? ['criticalPoints']
        : 'loadFactor' in until
          ? ['loadFactor']
          : ['node', 'dof', 'value'];
    checkKeys(`${what}: until`, until, keys);
    if ('criticalPoints' in until) count(`${what}: until.criticalPoints`, until.criticalPoints);
    else if ('loadFactor' in until) finite(`${what}: until.loadFactor`, until.loadFactor);
    else if (until.node) finite(`${what}: until.value`, until.value);
    else throw invalid(`${what}: until needs a node, a dof and a value; or loadFactor; or criticalPoints.`);
  }

  /** The whole path from rest, a step at a time. */
  *steps(analysis: Analysis): Generator<StepEvent, ArcLengthResult, void> {
    const { load, record, maxSteps = 200, until, switchAt = 0 } = this.options;
    const { loadIncrement, alpha } = checkArc(this.options);
    const { model } = analysis;
    checkSelection(model, record);
    analysis.restart();
    const result: ArcLengthResult = { steps: [], criticalPoints: [] };
    const wanted = until && 'criticalPoints' in until ? until.criticalPoints : Number.POSITIVE_INFINITY;
    try {
      const { newton, start } = beginStatics(analysis, load, this.options);
      const first = reach(newton, start, { loadFactor: 0 });
      const tracer = new PathTracer(newton, first, loadIncrement, arcWeight(newton, first, alpha));
      let step: PathStep & { last?: boolean } = { point: tracer.point, criticals: [] };
      for (let bifurcations = 0; ; ) {
        let fork: Critical | undefined;
        for (const critical of step.criticals) {
          if (fork || result.criticalPoints.length === wanted) break;
          const point = criticalResult(newton, critical);
          result.criticalPoints.push(point);
          model.emit('criticalPoint', point);
          if (critical.kind === 'bifurcation' && ++bifurcations === Math.abs(switchAt)) fork = critical;
        }
        tracer.point = fork?.point ?? step.point;
        const event = commitStatic(newton, tracer.point.state);
        result.steps.push(stepResult(analysis, record));
        analysis.progress('path steps', event.step, maxSteps);
        yield event;

        const arrived = (step.last && !fork) || result.criticalPoints.length === wanted;
        if (arrived || event.step === maxSteps) {
          if (until && !arrived)
            analysis.warn(`The path ended after ${maxSteps} steps, short of its goal. Raise maxSteps.`);
          if (bifurcations < Math.abs(switchAt))
            analysis.warn(`The path met ${bifurcations} bifurcations, so it never switched branch.`);
          return result;
        }
        const next = fork
          ? tracer.branch(scale(fork.mode.slice(), Math.sign(switchAt)), fork.point.chord)
          : tracer.next();
        step = this.stopShort(newton, tracer, next) ?? next;
      }
    } catch (error) {
      throw withPartial(error, result);
    }
  }

  /** The step that ends exactly on the goal, if this one passes it. */
  private stopShort({ map }: Newton, tracer: PathTracer, step: PathStep): (PathStep & { last: true }) | undefined {
    const { until } = this.options;
    if (!until || 'criticalPoints' in until) return undefined;
    const from = tracer.point.state;
    const gap = ({ u, loadFactor }: State): number =>
      'loadFactor' in until ? loadFactor - until.loadFactor : dot(dofWeights(map, until), u) - until.value;
    const before = gap(from);
    // A goal just short of a limit point is passed twice in one step, which its ends do not show.
    const point = [...step.criticals.map((critical) => critical.point), step.point].find(
      ({ state }) => before * gap(state) <= 0,
    );
    if (before === 0 || !point) return undefined;
    const after = gap(point.state);
    const control = 'loadFactor' in until ? until : displacementControl(map, until, until.value, from);
    return { ...tracer.land(control, stretched(point.chord, before / (before - after))), last: true };
  }
}
