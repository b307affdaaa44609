import {
  Frame,
  type FrameOptions,
  Material,
  type NewmarkOptions,
  NewmarkSolver,
  Node,
  type NodeOptions,
  Section,
  Spring,
  type System,
  type TimeStep,
} from 'purlin';
import { build } from '../../support/index.js';

export const [E, rho, A, Iy, Iz, J] = [200e9, 7850, 5e-3, 3e-6, 8e-6, 1e-6];
export const steel = new Material({ E, nu: 0.25, rho });
export const light = new Material({ E, nu: 0.25, rho: 0 });
export const section = new Section({ A, Iy, Iz, J });

/** One frame from the node `a` at the origin to the node `b`. */
export function beam(to: number[], first: NodeOptions, second: NodeOptions, options: Partial<FrameOptions> = {}) {
  const origin = to.map(() => 0);
  const [a, b] = [new Node(origin, { id: 'a', ...first }), new Node(to, { id: 'b', ...second })];
  const frame = new Frame(a, b, { id: 'ab', material: steel, section, ...options });
  return { a, b, frame, system: build(frame) };
}

/** A shear building: the fixed node `0`, then a spring and a mass for each storey. */
export function storeys(masses: number[], stiffnesses: number[]) {
  const nodes = [0, ...masses].map((mass, i) => new Node([i], { id: i, mass, fix: i === 0 ? 'fixed' : 'free' }));
  const springs = stiffnesses.map((k, i) => new Spring(nodes[i], nodes[i + 1], { id: `s${i + 1}`, k }));
  return { nodes, system: build(...springs) };
}

export function history(system: System, options: NewmarkOptions): TimeStep[] {
  return system.run(new NewmarkSolver(options)).steps;
}

/** One value of one node at every step. */
export function trace(
  steps: TimeStep[],
  id: string,
  field: 'disp' | 'vel' | 'acc' | 'reaction',
  dof: string,
): number[] {
  return steps.map(({ nodes }) => nodes[id][field]?.[dof] ?? Number.NaN);
}
