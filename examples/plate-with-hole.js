// The stress concentration at a hole in a wide plate under tension, which Kirsch found to be 3.
import { LinearSolver, Material, PatchMesher, System } from 'purlin';

const [radius, half, pull] = [0.01, 0.4, 100e6];
const steel = { type: 'quad8', material: new Material({ E: 200e9, nu: 0.3 }), thickness: 0.005 };
const system = new System();

// A quarter of the plate, in two patches that meet on the diagonal. The fourth side of each is an arc of the hole.
const [onHole, corner] = [
  [radius * Math.SQRT1_2, radius * Math.SQRT1_2],
  [half, half],
];
const [right, top] = [
  [1, 0],
  [0, 1],
].map(([x, y]) => {
  const corners = [[radius * x, radius * y], [half * x, half * y], corner, onHole];
  const patch = new PatchMesher(system, [...corners, null, null, null, { centre: [0, 0] }]);
  patch.mesh([24, 8], { ...steel, grading: [150, 1] });
  return patch;
});
right.tie(top);

for (const [node] of system.findNodesAlongLine([0, 0], [0, 1], { tol: 1e-9 })) node.fixDOF('ux');
for (const [node] of system.findNodesAlongLine([0, 0], [1, 0], { tol: 1e-9 })) node.fixDOF('uy');
for (const [, face] of system.findFacesAlongLine([half, 0], [0, 1], { orientation: 1 })) face.setLoad(pull);

const { nodes } = system.run(new LinearSolver());
const [[crown]] = system.findNodesAt([0, radius], { tol: 1e-9 });
export const concentration = nodes[crown.id].values.sxx / pull;
console.log(`stress concentration: ${concentration.toFixed(3)}, against 3 for an endless plate`);
