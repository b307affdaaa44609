// Kinematic hardening as a user's material, in a spring that is cycled under displacement control.
import { checkMaterial, Material, NewtonRaphsonSolver, Node, Spring, System } from 'purlin';

export class KinematicHardening extends Material {
  historySize = 1; // the plastic strain

  respond(strain, history) {
    const { E, H, fy } = this;
    const relative = E * (strain - history[0]) - H * history[0];
    const flow = Math.max(Math.abs(relative) - fy, 0) / (E + H);
    history[0] += Math.sign(relative) * flow;
    return { stress: E * (strain - history[0]), tangent: flow > 0 ? (E * H) / (E + H) : E };
  }
}

const material = new KinematicHardening({ E: 100, H: 25, fy: 10 });
export const check = checkMaterial(material);

const node = new Node(0);
node.addLoad([1], ['ux']);
const system = new System();
system.addNode(node);
system.addElement(new Spring(node, { material }));

const targets = [0.1, 0.3, 0.1, -0.3, -0.1, 0.3];
export const { steps } = system.run(new NewtonRaphsonSolver({ control: { node, dof: 'ux', targets } }));
console.table(steps.map(({ loadFactor, nodes }) => ({ displacement: nodes[node.id].disp.ux, force: loadFactor })));
