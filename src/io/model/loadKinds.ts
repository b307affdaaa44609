import * as z from 'zod/mini';
import type { DofValues } from '../../domain/dofs.js';
import type { Element } from '../../domain/Element.js';
import { FaceLoad, type FaceLoadOptions } from '../../domain/loads/FaceLoad.js';
import { HeatSource } from '../../domain/loads/HeatSource.js';
import type { Load } from '../../domain/loads/Load.js';
import {
  drawnLength,
  LineLoad,
  type LineLoadOptions,
  PointLoad,
  type PointLoadOptions,
  TemperatureLoad,
  type TemperatureLoadOptions,
} from '../../domain/loads/memberLoads.js';
import { NodalLoad, PrescribedLoad } from '../../domain/loads/nodalLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import type { Node } from '../../domain/Node.js';
import * as f from './fields.js';
import { Kinds } from './Kinds.js';

/** The load types of the model file. */
export const loadKinds = new Kinds<Load>();

type On<Options> = Options & { element: Element };

const axes = z.enum(['global', 'local']);
const components = f.list(f.number, 2, 3);
const unlessZero = (vector: readonly number[]): readonly number[] | undefined =>
  vector.some(Boolean) ? vector : undefined;

for (const [type, Own] of [
  ['nodal', NodalLoad],
  ['prescribed', PrescribedLoad],
] as const) {
  loadKinds.add(
    type,
    Own,
    { node: f.id, values: f.dofValues },
    ({ node, values }: { node: Node; values: DofValues }) => new Own(node, values),
    ({ node, values }) => ({ node, values }),
  );
}
loadKinds.add(
  'line',
  LineLoad,
  { element: f.id, w: components, ...f.optional({ wEnd: components, from: f.number, to: f.number, axes }) },
  ({ element, ...options }: On<LineLoadOptions>) => new LineLoad(element, options),
  ({ element, w, wEnd, from, to, axes }) => ({
    element,
    w,
    wEnd: wEnd.some((value, i) => value !== w[i]) ? wEnd : undefined,
    from: from || undefined,
    to: to === drawnLength(element) ? undefined : to,
    axes,
  }),
);
loadKinds.add(
  'point',
  PointLoad,
  { element: f.id, ...f.optional({ at: f.number, fraction: f.number, force: components, moment: components, axes }) },
  ({ element, ...options }: On<PointLoadOptions>) => new PointLoad(element, options),
  ({ element, at, force, moment, axes }) => ({ element, at, force, moment: unlessZero(moment), axes }),
);
loadKinds.add(
  'selfWeight',
  SelfWeight,
  { g: f.vector, elements: z.optional(f.ids) },
  ({ g, elements }: { g: number[]; elements?: Element[] }) => new SelfWeight(g, elements),
  ({ g, elements }) => ({ g, elements }),
);
loadKinds.add(
  'temperature',
  TemperatureLoad,
  { element: f.id, ...f.optional({ uniform: f.number, gradientY: f.number, gradientZ: f.number, alpha: f.number }) },
  ({ element, ...options }: On<TemperatureLoadOptions>) => new TemperatureLoad(element, options),
  ({ element, uniform, gradientY, gradientZ, alpha }) => ({
    element,
    uniform,
    gradientY: gradientY || undefined,
    gradientZ: gradientZ || undefined,
    alpha,
  }),
);
loadKinds.add(
  'face',
  FaceLoad,
  {
    element: f.id,
    nodes: f.ids,
    ...f.optional({ traction: components, pressure: f.number, shear: f.number, flux: f.number }),
  },
  ({ element, ...options }: On<FaceLoadOptions>) => new FaceLoad(element, options),
  ({ element, nodes, thermal, traction, pressure, shear, flux }) => ({
    element,
    nodes,
    ...(thermal ? { flux } : { traction: unlessZero(traction), pressure, shear: shear || undefined }),
  }),
);
loadKinds.add(
  'heatSource',
  HeatSource,
  { element: f.id, power: f.number },
  ({ element, power }: On<{ power: number }>) => new HeatSource(element, power),
  ({ element, power }) => ({ element, power }),
);
