// A bar written as its energy alone, traced through snap-through.
import { ArcLengthSolver, Dual, EnergyElement, Node, System } from 'purlin';

export class GreenBar extends EnergyElement {
  constructor(a, b, EA) {
    super([a, b], ['ux', 'uy']);
    this.EA = EA;
  }

  energy(u) {
    const [a, b] = this.nodes.map((node) => node.getPos());
    const length = this.nodes[0].distanceTo(b);
    const chord = [0, 1].map((i) => u[2 + i].sub(u[i]).add(b[i] - a[i]));
    const squared = Dual.dot(chord, chord).div(length ** 2);
    const strain = squared.sub(1).div(2);
    return strain.pow(2).mul((this.EA * length) / 2);
  }
}

const left = new Node([-4, 0], { fix: 'pinned' });
const top = new Node([0, 1], { id: 'top' });
const right = new Node([4, 0], { fix: 'pinned' });
top.addLoad([-1], ['uy']);

const system = new System();
system.addNode(left, top, right);
system.addElement(new GreenBar(left, top, 1000), new GreenBar(top, right, 1000));

export const path = system.run(new ArcLengthSolver({ loadIncrement: 1, until: { node: top, dof: 'uy', value: -2.2 } }));
for (const { kind, loadFactor } of path.criticalPoints) console.log(`${kind} point at load ${loadFactor.toFixed(4)}`);
