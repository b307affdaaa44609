import { Frame, LinearSolver, Material, Node, PointLoad, Section, System, Truss } from 'purlin';

const [SPAN, PANELS, LOAD] = [60, 10, 400e3];
const material = new Material({ E: 210e9, nu: 0.3 });
const girder = { material, section: new Section({ A: 0.05, Iz: 0.012 }) };
const rib = { material, section: new Section({ A: 0.04, Iz: 0.004 }) };
const rod = { material, section: new Section({ A: 0.003 }) };

/** A parabolic tied arch under one load on its deck, solved. In newtons and metres. */
export function solveBridge(position, rise) {
  const panel = SPAN / PANELS;
  const low = Array.from({ length: PANELS + 1 }, (_, i) => new Node(i * panel, 0));
  const high = low.map((node, i) =>
    i % PANELS === 0 ? node : new Node(i * panel, 4 * rise * (i / PANELS) * (1 - i / PANELS)),
  );
  low[0].fixDOF('ux', 'uy');
  low[PANELS].fixDOF('uy');

  const chain = (nodes, options) => nodes.slice(1).map((node, i) => new Frame(nodes[i], node, options));
  const [deck, arch] = [chain(low, girder), chain(high, rib)];
  const hangers = low.slice(1, -1).map((node, i) => new Truss(node, high[i + 1], rod));
  const system = new System();
  system.addNode(...new Set([...low, ...high]));
  system.addElement(...deck, ...arch, ...hangers);

  const loaded = Math.min(PANELS - 1, Math.floor(position / panel));
  const load = new PointLoad(deck[loaded], { at: position - loaded * panel, force: [0, -LOAD] });
  return { deck, arch, hangers, ...system.run(new LinearSolver({ load, stations: 25 })) };
}
