// The benchmark's models, built from objects as a script would build them.
import { Continuum, Frame, Material, Node, Section, System, Truss } from 'purlin';

const steel = new Material({ id: 'steel', E: 200e9, G: 77e9, rho: 7850 });

/** A moment frame of 6 m bays and 3.5 m storeys, with weight and wind on every joint. It watches the top corner. */
export function building(bays, storeys) {
  const column = { material: steel, section: new Section({ A: 0.04, Iy: 1.2e-3, Iz: 9e-4, J: 1.5e-3 }) };
  const beam = { material: steel, section: new Section({ A: 0.012, Iy: 5e-4, Iz: 8e-5, J: 2e-5 }) };
  const side = bays + 1;
  const [nodes, elements] = [[], []];
  for (let k = 0; k <= storeys; k++) {
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++) {
        const node = new Node(6 * i, 6 * j, 3.5 * k);
        if (k === 0) node.setFixity('fixed');
        else {
          node.addLoad([4e3, 1e3, -60e3], ['ux', 'uy', 'uz']);
          elements.push(new Frame(nodes.at(-side * side), node, column));
          if (i > 0) elements.push(new Frame(nodes.at(-1), node, beam));
          if (j > 0) elements.push(new Frame(nodes.at(-side), node, beam));
        }
        nodes.push(node);
      }
    }
  }
  return assemble(nodes, elements, nodes.at(-1), 'ux');
}

/** A double-layer space truss of 2 m bays, 1.5 m deep, on a support at every tenth top joint. It watches a mid-span. */
export function roof(n) {
  const tube = { material: steel, section: new Section({ A: 1.5e-3 }) };
  const [nodes, elements] = [[], []];
  const layer = (count, offset, height, finish) => {
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < count; i++) {
        const node = new Node(2 * i + offset, 2 * j + offset, height);
        if (i > 0) elements.push(new Truss(nodes.at(-1), node, tube));
        if (j > 0) elements.push(new Truss(nodes.at(-count), node, tube));
        nodes.push(node);
        finish(node, i, j);
      }
    }
  };
  layer(n + 1, 0, 1.5, (node, i, j) => (i % 10 || j % 10 ? node.addLoad([-4e3], ['uz']) : node.setFixity('pinned')));
  layer(n, 1, 0, (node, i, j) => {
    for (const step of [0, 1, n + 1, n + 2]) elements.push(new Truss(node, nodes[i + (n + 1) * j + step], tube));
  });
  return assemble(nodes, elements, nodes[5 + 5 * (n + 1)], 'uz');
}

/** A unit square of `n × n` bilinear elements under a stress of 1 MPa along x. It watches the far corner. */
export function plate(n) {
  const options = { material: new Material({ E: 200e9, nu: 0.3 }), thickness: 0.01 };
  const [nodes, elements] = [[], []];
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++) {
      const node = new Node(i / n, j / n);
      if (i === 0) node.setFixity(j === 0 ? 'pinned' : 'xfixed');
      if (i === n) node.addLoad([(j % n ? 1e4 : 5e3) / n], ['ux']);
      if (i > 0 && j > 0)
        elements.push(new Continuum([nodes.at(-n - 2), nodes.at(-n - 1), node, nodes.at(-1)], options));
      nodes.push(node);
    }
  }
  return assemble(nodes, elements, nodes.at(-1), 'ux');
}

function assemble(nodes, elements, node, dof) {
  const system = new System();
  system.addNode(nodes);
  system.addElement(elements);
  return { system, node, dof, watched: (state) => state.nodes[node.id].disp[dof] };
}
