import { type Dof, MOTIONS } from '../../domain/dofs.js';
import type { Load, Loads, LoadTarget } from '../../domain/loads/Load.js';
import { drawnLength, LineLoad, PointLoad, TemperatureLoad } from '../../domain/loads/memberLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import type { Node } from '../../domain/Node.js';
import type { Frame } from '../../elements/frame/Frame.js';
import { plus, times, toLocal, type Vec3 } from '../../math/vec3.js';
import type { FfinMaterials } from './FfinMaterials.js';
import type { FfinWriter } from './FfinWriter.js';

/** Adds the records of a load, a case or a combination, with its factors applied. Returns all loads that it took in. */
export function writeLoads(writer: FfinWriter, materials: FfinMaterials, loads: Loads): Set<Load> {
  const included = new Set<Load>();
  const onNodes = { NodalLoad: new Map<Node, number[]>(), NodalDisplacement: new Map<Node, number[]>() };
  let gravity: Vec3 = [0, 0, 0];
  const onNode = (table: Map<Node, number[]>, node: Node, dof: Dof, value: number): void => {
    if (value === 0) return;
    if (!MOTIONS.includes(dof)) writer.refuse(`the load on ${dof} of ${node.label}`);
    const six = table.get(node) ?? MOTIONS.map(() => 0);
    six[MOTIONS.indexOf(dof)] += value;
    table.set(node, six);
  };
  const target = (factor: number): LoadTarget => ({
    elements: writer.model.elements,
    nodal: (node, dof, value) => onNode(onNodes.NodalLoad, node, dof, factor * value),
    prescribe: (node, dof, value) => onNode(onNodes.NodalDisplacement, node, dof, factor * value),
    onElement: (element, load) => writeMemberLoad(writer, materials, element as Frame, load, factor),
    include: (load, more = 1) => {
      included.add(load);
      if (load instanceof SelfWeight && !load.elements) gravity = plus(gravity, load.g, factor * more);
      else load.applyTo(target(factor * more));
    },
  });
  for (const load of [loads].flat()) target(1).include(load);
  for (const name of ['NodalLoad', 'NodalDisplacement'] as const)
    for (const [node, six] of onNodes[name]) writer.addNumbered(name, writer.numberOf(node), ...six);
  // The record is there even if it is zero, so that a case without loads still runs.
  writer.addNumbered('BodyLoad', ...gravity);
  return included;
}

function writeMemberLoad(writer: FfinWriter, materials: FfinMaterials, frame: Frame, load: Load, factor: number): void {
  const id = writer.numberOf(frame);
  const local = (vector: Readonly<Vec3>, axes: string): Vec3 =>
    times(axes === 'local' ? vector : toLocal(frame.localAxes(), vector), factor);
  if (load instanceof LineLoad) {
    const [w, wEnd] = [load.w, load.wEnd].map((vector) => local(vector, load.axes));
    if (load.from === 0 && load.to === drawnLength(frame) && w.join() === wEnd.join())
      writer.addNumbered('UniformLoad', id, ...w);
    else {
      // One record for each direction, as a reader makes one load of each.
      for (const axis of [0, 1, 2].filter((i) => w[i] || wEnd[i])) {
        const groups = [0, 1, 2].flatMap((i) => (i === axis ? [load.from, load.to, w[i], wEnd[i]] : [0, 0, 0, 0]));
        writer.addNumbered('TrapezoidLoad', id, ...groups);
      }
    }
  } else if (load instanceof PointLoad) {
    if (load.moment.some(Boolean)) writer.refuse(`the point moment on ${frame.label}`);
    writer.addNumbered('ElementPointLoad', id, ...local(load.force, load.axes), load.at);
  } else if (load instanceof TemperatureLoad) {
    const { material, options } = frame;
    const alpha = load.alpha ?? material.at(options.temperature ?? 0).alpha;
    if (alpha === 0) return;
    const scale = factor * (alpha / materials.alphaOf(material, options.temperature, alpha));
    const [uniform, y, z] = [load.uniform, load.gradientY, load.gradientZ].map((value) => scale * value);
    // Apart, and over a depth of 2, the mean and the gradients read back without round-off.
    if (uniform) writer.addNumbered('TemperatureLoad', id, 0, 0, uniform, uniform, uniform, uniform);
    if (y || z) writer.addNumbered('TemperatureLoad', id, 2, 2, y, -y, z, -z);
  } else
    writer.refuse(
      `the ${load instanceof SelfWeight ? 'self weight of single elements' : `${load.constructor.name} on ${frame.label}`}`,
    );
}
