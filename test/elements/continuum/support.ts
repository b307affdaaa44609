import {
  BoxMesher,
  type Continuum,
  type ContinuumType,
  LinearSolver,
  Material,
  type MeshOptions,
  Node,
  PatchMesher,
} from 'purlin';
import { SHAPES } from '../../../src/elements/continuum/shapes/catalogue.js';
import { seededRandom } from '../../../src/math/random.js';
import { build } from '../../support/index.js';

export const TYPES = Object.keys(SHAPES) as ContinuumType[];
export const [E, nu, rho, alpha, k] = [1000, 0.25, 2, 1e-3, 3];
export const material = new Material({ E, nu, rho, alpha, k });
export const dimensionOf = (type: ContinuumType) => SHAPES[type].dimension;
export const isQuadratic = (type: ContinuumType) => SHAPES[type].linear !== SHAPES[type];
export const dofsOf = (type: ContinuumType) => ['ux', 'uy', 'uz'].slice(0, dimensionOf(type));

/** The options that a shape needs. */
export function optionsOf(type: ContinuumType, more = {}) {
  return { type, material, ...(dimensionOf(type) === 2 && { thickness: 1 }), ...more };
}

/** The nodes of one distorted element. */
export function distorted(type: ContinuumType): Node[] {
  const random = seededRandom(7);
  return SHAPES[type].nodes.map((at) => new Node(at.map((x, i) => (1 + i / 3) * (x + 0.04 * random()))));
}

/** A meshed rectangle or box with a corner at the origin. */
export function block(type: ContinuumType, size: number[], divisions: number[], more: Partial<MeshOptions> = {}) {
  const system = build();
  const [x, y, z] = size;
  const mesher =
    dimensionOf(type) === 2
      ? new PatchMesher(system, [
          [0, 0],
          [x, 0],
          [x, y],
          [0, y],
        ])
      : new BoxMesher(system, [
          [0, 0, 0],
          [x, y, z],
        ]);
  const { nodes, elements } = mesher.mesh(divisions.slice(0, dimensionOf(type)), optionsOf(type, more));
  const axis = (i: number, length = 1) => [0, 1, 2].map((j) => (i === j ? length : 0));
  return {
    system,
    nodes,
    elements: elements as Continuum[],
    nodesAt: (i: number, at: number) => system.findNodesOnPlane(axis(i, at), axis(i)).map(([node]) => node),
    facesAt: (i: number, at: number) => system.findFacesOnPlane(axis(i, at), axis(i)).map(([, face]) => face),
    solve: () => system.run(new LinearSolver()),
  };
}

/** A {@link block} that slides on the coordinate planes. */
export function onRollers(...given: Parameters<typeof block>) {
  const made = block(...given);
  dofsOf(given[0]).forEach((dof, i) => {
    for (const node of made.nodesAt(i, 0)) node.fixDOF(dof);
  });
  return made;
}

/** A {@link block} that is clamped at x = 0. */
export function clamped(...given: Parameters<typeof block>) {
  const made = block(...given);
  for (const node of made.nodesAt(0, 0)) node.fixDOF('ux', 'uy', 'uz');
  return made;
}
