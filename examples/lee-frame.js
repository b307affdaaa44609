// Lee's frame: a limit point, snap-back, and a second limit point, found in adaptive steps.
import { ArcLengthSolver, Frame, Material, Node, Section, System } from 'purlin';

const member = { material: new Material({ E: 720 }), section: new Section({ A: 6, Iz: 2 }) };
const foot = new Node([0, 0], { fix: 'pinned' });
const knee = new Node(0, 120);
const loaded = new Node([24, 120], { id: 'P' });
const end = new Node([120, 120], { fix: 'pinned' });
loaded.addLoad([-1], ['uy']);

const system = new System();
system.addNode(foot, knee, loaded, end);
system.addElement(
  new Frame(foot, knee, { ...member, divisions: 20 }),
  new Frame(knee, loaded, { ...member, divisions: 4 }),
  new Frame(loaded, end, { ...member, divisions: 16 }),
);

export const path = system.run(new ArcLengthSolver({ loadIncrement: 0.25, until: { criticalPoints: 2 } }));
for (const { kind, loadFactor, nodes } of path.criticalPoints) {
  console.log(`${kind} point: load ${loadFactor.toFixed(4)}, deflection ${nodes.P.disp.uy.toFixed(2)}`);
}
