// A rigid post held sideways by a spring loses load as it sways, so small imperfections cost much: Koiter's 2/3 law.
import { ArcLengthSolver, BucklingSolver, Node, RigidLink, Spring, System } from 'purlin';

const foot = new Node([0, 0], { fix: 'pinned' });
const head = new Node(0, 1);
head.addLoad([-1], ['uy']);

const system = new System();
system.addNode(foot, head);
system.addElement(new RigidLink(foot, head), new Spring(head, { stiffness: { ux: 100 } }));
const [mode] = system.run(new BucklingSolver()).modes;

export const sweep = [0.0001, 0.001, 0.01, 0.05].map((amplitude) => {
  system.applyImperfection(mode, amplitude);
  const [peak] = system.run(new ArcLengthSolver({ loadIncrement: 10, until: { criticalPoints: 1 } })).criticalPoints;
  return { amplitude, share: peak.loadFactor / mode.factor };
});
console.table(sweep);
