import type { Element } from '../domain/Element.js';
import type { Node } from '../domain/Node.js';
import { csvColumns } from '../io/csv/csvText.js';
import { PurlinError } from '../math/PurlinError.js';
import { type RecordedValue, Recorder, type RecorderOptions, type RecordKey } from '../recorders/Recorder.js';
import { SolvableModel } from './SolvableModel.js';

/** The part of `System` that holds the recorder. */
export abstract class RecordedModel extends SolvableModel {
  #recorder: Recorder | undefined;

  /** Starts empty histories, not yet running, from options or with a recorder of your own. It replaces any earlier one. */
  initRecorder(options: RecorderOptions | Recorder = {}): void {
    const recorder = options instanceof Recorder ? options : new Recorder(options);
    recorder.attach(this.analysis);
    if (recorder !== this.#recorder) this.#recorder?.stop();
    this.#recorder = recorder;
  }

  /** From now on every converged step adds a row. It also resumes after a pause. */
  startRecorder(): void {
    this.recorder.start();
  }

  /** Adds no rows until {@link startRecorder}. */
  pauseRecorder(): void {
    this.recorder.pause();
  }

  /** Ends the recording. The rows stay readable until the next {@link initRecorder}. */
  stopRecorder(): void {
    this.recorder.stop();
  }

  /** Adds a row for the present state while the recorder runs, unless that step has one. */
  recordThisStep(): void {
    this.#recorder?.record();
  }

  /** The history of a group of an element's values, one record a step. */
  fetchRecord(
    key: readonly ['stress' | 'strain' | 'start' | 'end' | 'force' | 'gradient', Element],
  ): Record<string, number>[];
  /** One history: of a system variable, or of `[variable, node]` or `[variable, element]`. */
  fetchRecord(key: RecordKey): number[];
  /** Several histories, in the order of their keys. */
  fetchRecord(keys: readonly RecordKey[]): number[][];
  fetchRecord(keys: RecordKey | readonly RecordKey[]): RecordedValue[] | RecordedValue[][] {
    const { recorder } = this;
    const single =
      typeof keys === 'string' || (keys.length === 2 && typeof keys[1] === 'object' && !Array.isArray(keys[1]));
    return single
      ? recorder.fetch(keys as string | [string, Node])
      : (keys as RecordKey[]).map((key) => recorder.fetch(key));
  }

  /** All histories as CSV text, one row a step. */
  recordToCSV(): string {
    return csvColumns(this.recorder.columns());
  }

  /** @internal */
  get recorder(): Recorder {
    if (!this.#recorder) throw new PurlinError('no-result', 'There is no recorder. Call initRecorder first.');
    return this.#recorder;
  }
}
