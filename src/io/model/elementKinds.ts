import * as z from 'zod/mini';
import { invalid } from '../../domain/checks.js';
import type { Element, ElementOptions } from '../../domain/Element.js';
import type { Node } from '../../domain/Node.js';
import { Cable, type CableOptions } from '../../elements/Cable.js';
import { Conductor } from '../../elements/continuum/Conductor.js';
import { Continuum } from '../../elements/continuum/Continuum.js';
import { EdgeLink } from '../../elements/continuum/EdgeLink.js';
import type { Face } from '../../elements/continuum/Face.js';
import { type ContinuumFields, newContinuum } from '../../elements/continuum/newContinuum.js';
import { CONTINUUM_TYPES } from '../../elements/continuum/shapes/catalogue.js';
import { Bridge, type BridgeEnd } from '../../elements/frame/Bridge.js';
import { Frame } from '../../elements/frame/Frame.js';
import type { FrameOptions } from '../../elements/frame/frameOptions.js';
import { NAMED_RELEASES } from '../../elements/frame/releases.js';
import { RigidLink } from '../../elements/RigidLink.js';
import { Spring, type SpringOptions } from '../../elements/Spring.js';
import { Truss, type TrussOptions } from '../../elements/Truss.js';
import * as f from './fields.js';
import { Kinds } from './Kinds.js';

/** The element types of the model file. `registerElement` adds a user's. */
export const elementKinds = new Kinds<Element>({ id: f.id, tag: z.optional(f.text) });

type On<Options> = Options & { nodes: Node[] };

const nodes = f.list(f.id, 2, 2);
const only = z.enum(['tension', 'compression']);
const member = { material: f.id, section: f.id, temperature: z.optional(f.number) };
const endRelease = f.either('a list of dofs, or a stiffness for each', [f.dofs, f.dofValues]);
const frame = {
  ...member,
  ...f.optional({
    yAxis: f.vector,
    roll: f.number,
    release: f.either('a name, or an object with start and end', [
      z.enum(Object.keys(NAMED_RELEASES)),
      f.strict(f.optional({ start: endRelease, end: endRelease })),
    ]),
    rigidEnds: f.list(f.notNegative, 2, 2),
    extraMass: f.notNegative,
    divisions: f.count,
  }),
};
const bridgeEnd = f.strict({ element: f.id, at: f.number });
const withOptions = ({ nodes, options }: Frame | Truss | Spring): object => ({ nodes, ...options });

elementKinds.add(
  'frame',
  Frame,
  { nodes, ...frame },
  ({ nodes: [a, b], ...options }: On<FrameOptions>) => new Frame(a, b, options),
  withOptions,
);
elementKinds.add(
  'truss',
  Truss,
  { nodes, ...member, only: z.optional(only) },
  ({ nodes: [a, b], ...options }: On<TrussOptions>) => new Truss(a, b, options),
  withOptions,
);
elementKinds.add(
  'spring',
  Spring,
  {
    nodes: f.list(f.id, 1, 2),
    ...f.optional({ stiffness: f.dofValues, k: f.number, material: f.id, direction: f.vector, only }),
  },
  ({ nodes: [a, b], ...options }: On<SpringOptions>) => (b ? new Spring(a, b, options) : new Spring(a, options)),
  withOptions,
);
elementKinds.add(
  'rigidLink',
  RigidLink,
  { nodes },
  ({ nodes: [lead, follower], ...options }: On<ElementOptions>) => new RigidLink(lead, follower, options),
  ({ nodes }) => ({ nodes }),
);
elementKinds.add(
  'bridge',
  Bridge,
  { from: bridgeEnd, to: bridgeEnd, ...frame },
  ({ from, to, ...options }: FrameOptions & Record<'from' | 'to', BridgeEnd>) => new Bridge(from, to, options),
  ({ from, to, options }) => ({ from, to, ...options }),
);
elementKinds.add(
  'cable',
  Cable,
  { nodes, q: f.number },
  ({ nodes: [a, b], ...options }: On<CableOptions>) => new Cable(a, b, options),
  ({ nodes, q }) => ({ nodes, q }),
);

const continuum = {
  nodes: f.ids,
  material: f.id,
  ...f.optional({
    thickness: f.number,
    plane: z.enum(['stress', 'strain']),
    enhanced: f.flag,
    temperature: f.number,
    field: z.enum(['heat']),
  }),
};
for (const type of CONTINUUM_TYPES) {
  elementKinds.define(
    type,
    continuum,
    ({ nodes, ...options }: On<ContinuumFields>) => newContinuum(nodes, { ...options, type }),
    (made) => {
      const heat = made instanceof Conductor;
      if (made.type !== type || made.constructor !== (heat ? Conductor : Continuum)) return undefined;
      const { nodes, options } = made as Continuum;
      return { nodes, ...options, type, field: heat ? 'heat' : undefined };
    },
  );
}

elementKinds.add(
  'edgeLink',
  EdgeLink,
  { node: f.id, edge: f.list(f.strict({ element: f.id, nodes }), 1) },
  ({ node, edge, ...options }: ElementOptions & { node: Node; edge: On<{ element: Element }>[] }) =>
    new EdgeLink(node, edge.map(faceOf), options),
  ({ nodes: [node], edge }) => ({ node, edge: edge.map(({ element, corners }) => ({ element, nodes: corners })) }),
);

function faceOf({ element, nodes }: On<{ element: Element }>): Face {
  const faces = element instanceof Continuum ? element.faces : [];
  const face = faces.find(({ corners }) => corners.every((node) => nodes.includes(node)));
  if (face) return face;
  throw invalid(
    `${element.label} has no edge between ${nodes[0].label} and ${nodes[1].label}. Name one of a plane element.`,
  );
}
