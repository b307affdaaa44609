// A beam on a Winkler foundation, with a hand-written tangent, under a point load.
import { checkElement, Element, Node, System } from 'purlin';

// The cubic element's matrices on (v1, L·θ1, v2, L·θ2), in units of EI/L³ and of k·L/420.
const BENDING = [12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4];
const BEDDING = [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4];

export class BeddedBeam extends Element {
  constructor(a, b, EI, k) {
    super([a, b], ['uy', 'rz']);
    Object.assign(this, { EI, k });
  }

  update({ u, force, stiffness }) {
    const L = this.nodes[0].distanceTo(this.nodes[1].getPos());
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) {
        const entry = (this.EI / L ** 3) * BENDING[4 * i + j] + ((this.k * L) / 420) * BEDDING[4 * i + j];
        stiffness.set(i, j, entry * L ** ((i % 2) + (j % 2)));
        force[i] += stiffness.get(i, j) * u[j];
      }
    }
  }
}

// It rests on the ground, so its forces need not balance.
export const check = checkElement(new BeddedBeam(new Node(0, 0), new Node(2, 0), 4e6, 1e6), {
  skip: ['balance', 'rigidMotion'],
});

const nodes = Array.from({ length: 161 }, (_, i) => new Node(i / 4 - 20, 0));
nodes[80].addLoad([-1e4], ['uy']);
const system = new System();
system.addNode(nodes);
system.addElement(nodes.slice(1).map((node, i) => new BeddedBeam(nodes[i], node, 4e6, 1e6)));
system.solve();

export const deflection = nodes[80].getDisp('uy');
console.log(`check passed: ${check.ok}; deflection under the load: ${deflection.toPrecision(5)}`);
