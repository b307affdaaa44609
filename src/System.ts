import { RecordedModel } from './system/RecordedModel.js';

/**
 * A structure with its solver, its recorder and its plots.
 *
 * @example
 * ```ts
 * const system = new System();
 * system.addNode(left, top, right);
 * system.addElement(new Truss(left, top, bar), new Truss(top, right, bar));
 * system.solve();
 * top.getDisp('uy');
 * ```
 */
export class System extends RecordedModel {}
