// A shallow two-bar truss, traced through snap-through in arc-length steps, with a recorder.
import { Material, NewtonRaphsonSolver, Node, Section, System, Truss } from 'purlin';

const bar = { material: new Material({ E: 200e9 }), section: new Section({ A: 1e-3 }) };
const left = new Node([0, 0], { fix: 'pinned' });
const top = new Node([5, 0.5], { id: 'top' });
const right = new Node([10, 0], { fix: 'pinned' });
top.addLoad([-1000], ['uy']);

export const system = new System();
system.addNode(left, top, right);
system.addElement(new Truss(left, top, bar), new Truss(top, right, bar));
system.setSolver(new NewtonRaphsonSolver());

export const limits = [];
system.on('criticalPoint', ({ kind, loadFactor }) => {
  limits.push(loadFactor);
  console.log(`${kind} point at ${loadFactor.toFixed(3)} kN`);
});
system.initRecorder({ variables: ['uy', 'stability'], nodes: [top] });
system.startRecorder();

system.setLoadFactor(0);
system.initArcLength({ loadIncrement: 30 });
while (top.getDisp('uy') > -1.1) system.stepArcLength();
console.log(system.recordToCSV());
