import { count, invalid } from '../domain/checks.js';
import { TRANSLATIONS } from '../domain/dofs.js';
import type { Element } from '../domain/Element.js';
import { ElementLoad, type Load } from '../domain/loads/Load.js';
import { Combination, LoadCase } from '../domain/loads/LoadCase.js';
import { drawnLength, LineLoad, PointLoad, TemperatureLoad } from '../domain/loads/memberLoads.js';
import { SelfWeight } from '../domain/loads/SelfWeight.js';
import type { Model } from '../domain/Model.js';
import { Node } from '../domain/Node.js';
import { Frame } from '../elements/frame/Frame.js';
import { MAX_DIVISIONS } from '../elements/frame/frameOptions.js';
import { endsOf } from '../elements/frame/releases.js';
import { PurlinError } from '../math/PurlinError.js';
import { minus, plus, type Vec3 } from '../math/vec3.js';

/** Replaces a frame by `n` equal ones, and shares its loads out among them. Nothing changes if it fails. */
export function refineMember(model: Model, frame: Frame, n: number): Frame[] {
  if (!(frame instanceof Frame) || frame.update !== Frame.prototype.update || frame.model !== model) {
    throw invalid(`${frame?.label} cannot be refined. Give a built-in frame of this system.`);
  }
  if (count(`${frame.label}: the number of pieces`, n, 2) > MAX_DIVISIONS) {
    throw new PurlinError(
      'too-large',
      `${frame.label}: ${n} pieces are more than the limit of ${MAX_DIVISIONS}. Use fewer.`,
    );
  }
  const [a, b] = frame.nodes;
  const inner = Array.from(
    { length: n - 1 },
    (_, i) => new Node(plus(a.drawn, minus(b.drawn, a.drawn), (i + 1) / n).slice(0, a.dimension)),
  );
  const nodes = [a, ...inner, b];
  const { material, section, temperature, release, rigidEnds = [0, 0], extraMass, divisions = 1 } = frame.options;
  const { start, end } = endsOf(release);
  const pieces = nodes.slice(1).map((node, i) => {
    const [first, last] = [i === 0, i === n - 1];
    let id = `${frame.id}.${i + 1}`;
    while (model.hasElement(id)) id += "'";
    return new Frame(nodes[i], node, {
      ...{ id, tag: frame.tag, material, section, temperature, yAxis: frame.localAxes()[1] },
      release: { start: first ? start : undefined, end: last ? end : undefined },
      rigidEnds: [first ? rigidEnds[0] : 0, last ? rigidEnds[1] : 0],
      divisions: Math.ceil(divisions / n),
    });
  });
  const shared = model.loads.flatMap((load) => share(load, frame, pieces));
  model.removeElement(frame);
  model.addNode(inner);
  model.addElement(pieces);
  model.replaceLoads(() => []);
  model.addLoad(shared);
  if (extraMass)
    for (const node of [a, b])
      node.addMass(
        TRANSLATIONS.map(() => extraMass / 2),
        TRANSLATIONS,
      );
  return pieces;
}

function share(load: Load, frame: Frame, pieces: readonly Frame[]): Load[] {
  const again = (inner: Load): Load[] => share(inner, frame, pieces);
  if (load instanceof LoadCase) return [new LoadCase(load.id, load.loads.flatMap(again))];
  if (load instanceof Combination) {
    return [
      new Combination(
        load.id,
        load.terms.flatMap(([term, factor]) => again(term).map((part) => [part, factor] as const)),
      ),
    ];
  }
  if (load instanceof SelfWeight && load.elements) {
    return [
      new SelfWeight(
        load.g,
        load.elements.flatMap((element): readonly Element[] => (element === frame ? pieces : [element])),
      ),
    ];
  }
  if (!(load instanceof ElementLoad) || load.element !== frame) return [load];
  const step = drawnLength(frame) / pieces.length;
  const within = (piece: Frame, x: number): number => Math.min(Math.max(x, 0), drawnLength(piece));
  if (load instanceof PointLoad) {
    const i = Math.min(Math.max(Math.ceil(load.at / step) - 1, 0), pieces.length - 1);
    return [
      new PointLoad(pieces[i], {
        at: within(pieces[i], load.at - i * step),
        force: load.force,
        moment: load.moment,
        axes: load.axes,
      }),
    ];
  }
  if (load instanceof LineLoad) {
    const at = (x: number): Vec3 => plus(load.w, minus(load.wEnd, load.w), (x - load.from) / (load.to - load.from));
    return pieces.flatMap((piece, i) => {
      const [from, to] = [Math.max(load.from, i * step), Math.min(load.to, (i + 1) * step)];
      if (to <= from) return [];
      return [
        new LineLoad(piece, {
          w: at(from),
          wEnd: at(to),
          from: within(piece, from - i * step),
          to: within(piece, to - i * step),
          axes: load.axes,
        }),
      ];
    });
  }
  if (load instanceof TemperatureLoad) {
    const { uniform, gradientY, gradientZ, alpha } = load;
    return pieces.map((piece) => new TemperatureLoad(piece, { uniform, gradientY, gradientZ, alpha }));
  }
  throw invalid(
    `${frame.label} carries a ${load.constructor.name}, which cannot be shared out. Refine the member before loading it.`,
  );
}
