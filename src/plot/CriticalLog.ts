import type { CriticalPoint } from '../domain/events.js';
import type { Model } from '../domain/Model.js';
import type { Recorder } from '../recorders/Recorder.js';

/** The critical points that a path passes while a recorder runs. */
export class CriticalLog {
  /** Each with the number of rows that the recorder had by then. */
  readonly entries: { row: number; point: CriticalPoint }[] = [];
  readonly #listener = (point: CriticalPoint): void => {
    this.entries.push({ row: this.model.recorder.fetch('lam').length, point });
  };

  constructor(private readonly model: Model & { recorder: Recorder }) {}

  /** Starts or stops listening. */
  listen(on: boolean): void {
    this.model.off('criticalPoint', this.#listener);
    if (on) this.model.on('criticalPoint', this.#listener);
  }
}
