import { Curve } from '../../domain/Curve.js';
import { MOTIONS, ROTATIONS, TRANSLATIONS } from '../../domain/dofs.js';
import { boundsOf } from '../../domain/geometry.js';
import type { Node } from '../../domain/Node.js';
import type { Frame } from '../../elements/frame/Frame.js';
import { hingeSprings } from '../../elements/frame/releases.js';
import { distance, plus, type Vec3, vec3 } from '../../math/vec3.js';
import { checkDrawn } from '../model/describeModel.js';
import type { FfinMaterials } from './FfinMaterials.js';
import type { FfinWriter } from './FfinWriter.js';

/** The two fields of `StaticParams` that the elements decide. */
export interface StructureSettings {
  shear: boolean;
  temperature: number;
}

/** Adds the records of the nodes, supports, elements and masses. With `polar`, the analyses use each section's `Ip`. */
export function writeStructure(
  writer: FfinWriter,
  frames: readonly Frame[],
  materials: FfinMaterials,
  polar: boolean,
): StructureSettings {
  const radii = new Map<Node, number>();
  for (const { nodes, options, label } of frames) {
    nodes.forEach((node, end) => {
      const radius = options.rigidEnds?.[end] ?? 0;
      if ((radii.get(node) ?? radius) !== radius)
        writer.refuse(`the rigidEnds of ${label}, which differ from those of another member at ${node.label}`);
      radii.set(node, radius);
    });
  }
  for (const node of writer.model.nodes) writeNode(writer, node, radii.get(node));

  const shear = frames.some(({ section }) => section.Asy !== undefined || (!writer.plane && section.Asz !== undefined));
  const varies = ({ material }: Frame): boolean =>
    Object.values(material.values).some((value) => value instanceof Curve);
  // An element's own temperature must be above zero; the default may be anything.
  const temperature =
    frames.map((frame) => (varies(frame) ? frame.options.temperature : 1) ?? 1).find((t) => t <= 0) ?? 0;
  const thirdNode = orientationNodes(writer);
  for (const frame of frames) {
    const { label, section, material, options } = frame;
    const { release, divisions = 1, extraMass, temperature: own = 0 } = options;
    const { A, Asy, Iz, values } = section;
    const { Asz = writer.plane ? Asy : undefined, J = Iz, Iy = Iz } = writer.plane ? values : section;
    if (hingeSprings(release, 3)) writer.refuse(`the release of ${label}`);
    if (divisions > 1) writer.refuse(`the divisions of ${label}`);
    if (shear && !(Asy && Asz)) writer.refuse(`${label} without Asy and Asz, beside members that have shear areas`);
    if (polar && !writer.plane && Math.abs(section.Ip - J) > 1e-12 * J)
      writer.refuse(`the Ip of ${label}, which must equal J there`);
    if (varies(frame) && own <= 0 && own !== temperature)
      writer.refuse(`the temperature of ${label}, a second one that is not above zero`);
    const [id, ...ends] = [frame, ...frame.nodes].map((item) => writer.numberOf(item));
    const sizes = [A, Asy ?? 0, Asz ?? 0, J, Iy, Iz];
    writer.add('Element', id, ...ends, thirdNode(frame), materials.numberOf(material), ...sizes, Math.max(own, 0));
    if (extraMass) writer.add('ElementMass', id, extraMass);
  }
  return { shear, temperature };
}

function writeNode(writer: FfinWriter, node: Node, radius: number | undefined): void {
  checkDrawn(node);
  const { label, held, masses } = node;
  const id = writer.numberOf(node);
  if (node.transformation) writer.refuse(`the axes of ${label}`);
  if (node.follows) writer.refuse(`${label}, which follows another`);
  if (node.dofNumbers) writer.refuse(`the dofNumbers of ${label}`);
  if ([...(held?.values() ?? [])].some(([value]) => value !== 0))
    writer.refuse(`the constant support values of ${label}`);
  writer.add('Node', id, ...node.drawn, radius ?? 0);
  if (MOTIONS.some((dof) => writer.fixes(node, dof)))
    writer.add('Reaction', id, ...MOTIONS.map((dof) => Number(writer.fixes(node, dof))));
  if (!masses || radius === undefined) return;
  const [[mass, ...others], inertia] = [TRANSLATIONS, ROTATIONS].map((dofs) => dofs.map((dof) => masses.get(dof) ?? 0));
  if (others.slice(0, node.dimension - 1).some((other) => other !== mass))
    writer.refuse(`the mass of ${label}, which differs by direction`);
  writer.add('NodalMass', id, mass, ...inertia);
}

/** Finds the node that a frame's local y points to: 0 for the default axes, one that is there, or else a new one. */
function orientationNodes(writer: FfinWriter): (frame: Frame) => number {
  const { nodes } = writer.model;
  const [least, greatest] = boundsOf(nodes);
  const grid = 1e-13 * distance(least, greatest);
  const keyOf = (point: Readonly<Vec3>): string => point.map((x) => Math.round(x / grid)).join();
  const known = new Map(nodes.toReversed().map((node) => [keyOf(node.drawn), writer.numberOf(node)]));
  return (frame) => {
    const { yAxis, roll } = frame.options;
    if (!yAxis && !roll) return 0;
    const from = frame.nodes[0].drawn;
    const tip = yAxis && !roll ? plus(from, vec3(yAxis)) : from;
    const found = distance(tip, from) > 1e9 * grid ? known.get(keyOf(tip)) : undefined;
    if (found) return found;
    const point = plus(from, frame.localAxes()[1], frame.length);
    if (!known.has(keyOf(point))) {
      known.set(keyOf(point), ++writer.lastNode);
      writer.add('Node', writer.lastNode, ...point, 0);
    }
    return known.get(keyOf(point)) as number;
  };
}
