// Vlasov torsion of a thin-walled cantilever. The rate of twist is a dof of the element's own, 'warp'.
import { Dual, EnergyElement, Node, System } from 'purlin';

// Three Gauss points on 0 to 1, with their weights.
const GAUSS = [-1, 0, 1].map((side) => [0.5 + side * Math.sqrt(0.15), side ? 5 / 18 : 4 / 9]);

export class WarpingBar extends EnergyElement {
  constructor(a, b, GJ, ECw) {
    super([a, b], ['rx', 'warp']);
    Object.assign(this, { GJ, ECw });
  }

  // ½ ∫ (GJ φ′² + E Cw φ″²) dx, with cubic shapes.
  energy(u) {
    const L = this.nodes[0].distanceTo(this.nodes[1].getPos());
    const density = (s) => {
      const rate = Dual.dot(u, [(6 * s * (s - 1)) / L, (1 - s) * (1 - 3 * s), (6 * s * (1 - s)) / L, s * (3 * s - 2)]);
      const bend = Dual.dot(u, [(12 * s - 6) / L, 6 * s - 4, (6 - 12 * s) / L, 6 * s - 2]).div(L);
      return rate.pow(2).mul(this.GJ).add(bend.pow(2).mul(this.ECw));
    };
    return Dual.sum(GAUSS.map(([s, weight]) => density(s).mul((weight * L) / 2)));
  }
}

const nodes = Array.from({ length: 17 }, (_, i) => new Node(i / 4));
nodes[0].fixDOF('rx', 'warp');
nodes[16].addLoad([1000], ['rx']);
const system = new System();
system.addNode(nodes);
system.addElement(nodes.slice(1).map((node, i) => new WarpingBar(nodes[i], node, 16e3, 26e3)));
system.solve();

export const [twist, bimoment] = [nodes[16].getDisp('rx'), nodes[0].getReaction('warp')];
console.log(`twist of the tip: ${twist.toPrecision(5)}; bimoment at the root: ${bimoment.toPrecision(5)}`);
