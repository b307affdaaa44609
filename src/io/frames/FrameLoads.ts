import type { Fields } from '../model/fields.js';
import { byDof, type FrameModel, type Row } from './FrameModel.js';

/** A position may pass a member's end by this share of its length, for rounding. */
const ROUNDING = 1e-6;

/** One load case of a `.3dd` or `.ffin` file. Member loads are local; a row of zeros is no load. */
export class FrameLoads {
  readonly #loads: Fields[] = [];

  constructor(
    private readonly model: FrameModel,
    id: string,
  ) {
    model.description.loadCases[id] = this.#loads;
  }

  /** `gx gy gz` */
  gravity({ line, values: g }: Row): void {
    if (g.some(Boolean)) this.add(line, { type: 'selfWeight', g });
  }

  /** `node`, six values */
  onNode(type: 'nodal' | 'prescribed', { line, values: [id, ...six] }: Row): void {
    const what = type === 'nodal' ? 'a load' : 'a displacement';
    const node = six.some(Boolean) ? this.model.connected(line, id, what) : void this.model.joint(line, id);
    if (node) this.add(line, { type, node: node.id, values: byDof(six) });
  }

  /** `element wx wy wz` */
  uniform({ line, values: [id, ...w] }: Row): void {
    if (this.model.member(line, id) && w.some(Boolean))
      this.add(line, { type: 'line', element: String(id), w, axes: 'local' });
  }

  /** `element`, then `from to wFrom wTo` for local x, y and z */
  trapezoid({ line, values: [id, ...twelve] }: Row): void {
    const member = this.model.member(line, id);
    for (const axis of [0, 1, 2]) {
      const [from, to, ...ends] = twelve.slice(4 * axis, 4 * axis + 4);
      if (!member || from === to || !ends.some(Boolean)) continue;
      const [w, wEnd] = ends.map((value) => [0, 0, 0].with(axis, value));
      const span = { from: onMember(from, member.length), to: onMember(to, member.length) };
      this.add(line, { type: 'line', element: String(id), w, wEnd, ...span, axes: 'local' });
    }
  }

  /** `element Px Py Pz position` */
  point({ line, values: [id, x, y, z, at] }: Row): void {
    const member = this.model.member(line, id);
    if (!member || !(x || y || z)) return;
    const force = [x, y, z];
    this.add(line, { type: 'point', element: String(id), at: onMember(at, member.length), force, axes: 'local' });
  }

  /** `element hy hz Ty+ Ty- Tz+ Tz-`; without `alpha`, the material's. */
  temperature({ line, values: [id, hy, hz, ...faces] }: Row, alpha?: number): void {
    if (!this.model.member(line, id) || !faces.some(Boolean)) return;
    const [gradientY, gradientZ] = [hy, hz].map((depth, i) => {
      const difference = faces[2 * i] - faces[2 * i + 1];
      if (difference === 0) return 0;
      if (depth > 0) return difference / depth;
      const message = `Element ${id} has two temperatures across local ${'yz'[i]}, but its depth there is ${depth}.`;
      return this.model.fault(line, `${message} Give a depth above zero.`);
    });
    const uniform = (faces[0] + faces[1] + (faces[2] + faces[3])) / 4;
    this.add(line, { type: 'temperature', element: String(id), uniform, gradientY, gradientZ, alpha });
  }

  private add(line: number, load: Fields): void {
    this.#loads.push(this.model.at(line, load));
  }
}

/** A position further off than rounding stays as it is, for the load to refuse. */
function onMember(x: number, length: number): number {
  const within = Math.min(Math.max(x, 0), length);
  return Math.abs(x - within) <= ROUNDING * length ? within : x;
}
