import { checkKeys, invalid, suggest } from '../domain/checks.js';
import { Element } from '../domain/Element.js';
import type { CriticalPoint } from '../domain/events.js';
import type { Model } from '../domain/Model.js';
import { Node } from '../domain/Node.js';
import { nodalAverages } from '../domain/nodalAverages.js';
import type { State } from '../domain/States.js';
import { checkSelection } from '../domain/snapshot.js';
import { PurlinError } from '../math/PurlinError.js';
import type { Analysis } from '../solvers/Analysis.js';
import { stabilityIndex } from '../solvers/stability.js';
import { elementPath, leaves, nodePath, pick, SYSTEM_VARIABLES } from './variables.js';

/** What a {@link Recorder} keeps. */
export interface RecorderOptions {
  /**
   * Default `lam` and `stability`; `lam` is always kept. Of the system: `lam`, `time`, `stability`. Of each node: a dof
   * code, or one after `reaction:`, `vel:` or `acc:`. Of each element: any key or path of its result, such as `stress`,
   * `strain`, `sig:xx`, `axial` or `start:Mz`.
   */
  variables?: readonly string[];
  /** The nodes to record. */
  nodes?: readonly Node[];
  /** The elements to record. */
  elements?: readonly Element[];
}

/** Names one history: a variable of the system, or a variable with its node or element. */
export type RecordKey = string | readonly [variable: string, source: Node | Element];

/** One recorded value: a number, or a group of them such as `stress`. */
export type RecordedValue = number | Record<string, number>;

interface History {
  variable: string;
  source: Node | Element | undefined;
  values: RecordedValue[];
}

/**
 * Keeps a row for every converged step while it runs. Subclass it and override {@link measure} for variables of your own.
 *
 * @example
 * ```ts
 * system.initRecorder({ variables: ['uy'], nodes: [top] });
 * system.startRecorder();
 * system.solve();
 * const [lam, uy] = system.fetchRecord(['lam', ['uy', top]]);
 * ```
 */
export class Recorder {
  /** What it keeps. */
  readonly options: Readonly<Required<RecorderOptions>>;
  #analysis: Analysis | undefined;
  #histories: History[] = [];
  #status: 'paused' | 'running' | 'stopped' = 'paused';
  #lastRow: State | undefined;
  /** The results read for the row being made. */
  readonly #read = new Map<Node | Element, object>();
  readonly #onStep = (): void => this.record();
  readonly #onCritical = (point: CriticalPoint): void => {
    this.criticals.push({ row: this.#histories[0].values.length, point });
  };
  /** @internal The critical points passed while it ran, each with the number of rows that it had by then. */
  criticals: { row: number; point: CriticalPoint }[] = [];

  constructor(options: RecorderOptions = {}) {
    checkKeys('A recorder', options, ['variables', 'nodes', 'elements']);
    const { variables = ['stability'], nodes = [], elements = [] } = options;
    this.options = {
      variables: [...new Set(['lam', ...variables])],
      nodes: [...new Set(nodes)],
      elements: [...new Set(elements)],
    };
  }

  /** @internal Starts, or resumes after a pause. */
  start(): void {
    if (this.#status === 'stopped')
      throw new PurlinError(
        'no-result',
        'The recorder was stopped. Call initRecorder for a new one, or pause it next time.',
      );
    if (this.#status === 'paused') this.model.on('step', this.#onStep).on('criticalPoint', this.#onCritical);
    this.#status = 'running';
  }

  /** @internal Adds no rows until {@link start}. */
  pause(): void {
    this.#analysis?.model.off('step', this.#onStep).off('criticalPoint', this.#onCritical);
    if (this.#status === 'running') this.#status = 'paused';
  }

  /** @internal Ends the recording. The rows stay readable. */
  stop(): void {
    this.pause();
    this.#status = 'stopped';
  }

  /** @internal Adds a row for the present state while it runs, unless that state has one. */
  record(): void {
    if (this.#status !== 'running' || this.model.states().current === this.#lastRow) return;
    this.model.checkCurrent('u');
    this.#read.clear();
    const row = this.#histories.map(({ variable, source }) => this.measure(variable, source));
    for (const [i, value] of row.entries()) this.#histories[i].values.push(value);
    this.#lastRow = this.model.states().current;
  }

  /** @internal One history. A component of a recorded group, such as `sig:xx` of `stress`, may be asked for too. */
  fetch(key: RecordKey): RecordedValue[] {
    const [variable, source] = typeof key === 'string' ? [key, undefined] : key;
    const own = this.#histories.filter((history) => history.source === source);
    const exact = own.find((history) => history.variable === variable);
    if (exact) return [...exact.values];
    const path = source instanceof Node ? nodePath(variable) : elementPath(variable);
    for (const history of source ? own : []) {
      const group = source instanceof Node ? nodePath(history.variable) : elementPath(history.variable);
      const values = history.values.map((value) => pick(value, path.slice(group.length)));
      if (group.every((name, i) => name === path[i]) && !values.includes(undefined)) return values as RecordedValue[];
    }
    if (!source && this.#histories.some((history) => history.variable === variable))
      throw new PurlinError(
        'no-result',
        `"${variable}" was recorded at nodes or elements. Name one, as in ['${variable}', node].`,
      );
    const known = suggest(
      variable,
      own.map((history) => history.variable),
    );
    throw new PurlinError(
      'no-result',
      `"${variable}" was not recorded for ${source?.label ?? 'the system'}. ${known} To record it, list it in initRecorder.`,
    );
  }

  /** @internal Every history as a column of numbers, with a heading such as `uy @ top`. */
  columns(): { heading: string; values: number[] }[] {
    return this.#histories.flatMap(({ variable, source, values }) =>
      leaves(values[0] ?? 0).map((path) => ({
        heading: [variable, ...path].join(':') + (source ? ` @ ${source.id}` : ''),
        values: values.map((value) => pick(value, path) as number),
      })),
    );
  }

  /** @internal Starts empty histories on a system. */
  attach(analysis: Analysis): void {
    checkSelection(analysis.model, { nodes: this.options.nodes, elements: this.options.elements });
    this.pause();
    this.#analysis = analysis;
    this.#histories = this.options.variables.flatMap((variable) => {
      const sources = this.sourcesOf(variable);
      if (sources.length === 0)
        throw invalid(`The recorder has nowhere to read "${variable}". List the nodes to record it at.`);
      return sources.map((source) => ({ variable, source, values: [] }));
    });
    this.#status = 'paused';
    this.#lastRow = undefined;
    this.criticals = [];
    // A misspelt name is refused now, and not in the middle of a run. A subclass may need a solved state to measure.
    if (this.measure !== Recorder.prototype.measure) return;
    this.#read.clear();
    analysis.during(() => {
      for (const { variable, source } of this.#histories) if (variable !== 'stability') this.measure(variable, source);
    }, false);
  }

  /** The model that it records. */
  protected get model(): Model {
    if (!this.#analysis) throw new PurlinError('no-result', 'This recorder is on no system. Pass it to initRecorder.');
    return this.#analysis.model;
  }

  /**
   * Where a variable is read: at the nodes, at the elements, or, as `[undefined]`, once for the system. An unknown
   * name is taken to be the elements' if any are listed, and otherwise the system's.
   */
  protected sourcesOf(variable: string): readonly (Node | Element | undefined)[] {
    const { nodes, elements } = this.options;
    if (SYSTEM_VARIABLES.includes(variable)) return [undefined];
    const [group, name] = nodePath(variable);
    if (group !== 'values' && this.model.layout().hasCode(name)) return nodes;
    if (group !== 'values') return elements.length > 0 ? elements : [undefined];
    const averaged = new Set(this.model.elements.flatMap((element) => (element.nodalValues ? element.nodes : [])));
    return [...nodes.filter((node) => averaged.has(node)), ...elements];
  }

  /** The present value of a variable at a node, at an element, or of the system. */
  protected measure(variable: string, source: Node | Element | undefined): RecordedValue {
    const { model } = this;
    const state = model.states().current;
    if (!source) {
      if (variable === 'lam') return state.loadFactor;
      if (variable === 'time') return state.time ?? 0;
      if (variable === 'stability') return stabilityIndex(this.#analysis as Analysis);
      throw invalid(
        `The system has no variable "${variable}". ${suggest(variable, [...SYSTEM_VARIABLES, ...new Set(this.options.nodes.flatMap(({ dofs }) => dofs))])} For an element's, list the elements.`,
      );
    }
    const [group, name] = nodePath(variable);
    if (source instanceof Node && group !== 'values') {
      if (!source.dofs.includes(name)) throw source.lacks(name);
      if (group === 'reaction') return state.reaction ? source.getReaction(name) : 0;
      return group === 'vel'
        ? source.getVelocity(name)
        : group === 'acc'
          ? source.getAcceleration(name)
          : source.getDisp(name);
    }
    const query = model.evaluator().query(state);
    const result =
      this.#read.get(source) ??
      (source instanceof Element
        ? source.results(query)
        : { values: nodalAverages(model.elements, query, [source]).get(source) });
    this.#read.set(source, result);
    const value = pick(result, source instanceof Element ? elementPath(variable) : [group, name]);
    if (value !== undefined) return value;
    throw invalid(
      `${source.label} has no result "${variable}". ${suggest(
        variable,
        leaves(result).map((path) => path.join(':')),
      )}`,
    );
  }
}
