// An explicit time integrator as a user's solver: a mass on a spring under a sudden load.
import { Node, Solver, Spring, System } from 'purlin';

export class CentralDifference extends Solver {
  constructor(dt, count) {
    super();
    Object.assign(this, { dt, count });
  }

  run(analysis) {
    const mass = analysis.massMatrix({ mass: 'lumped' });
    const [u, v] = [new Float64Array(analysis.size), new Float64Array(analysis.size)];
    analysis.restart();
    for (let step = 0; step <= this.count; step++) {
      const acceleration = mass.solve(analysis.unbalancedForce({ u }));
      analysis.accept({ u, acceleration, time: step * this.dt });
      acceleration.forEach((a, i) => {
        v[i] += a * this.dt * (step === 0 ? 0.5 : 1); // the velocity half a step ahead
        u[i] += v[i] * this.dt;
      });
    }
    return analysis.result();
  }
}

const bob = new Node([0], { mass: 2 });
bob.addLoad([10], ['ux']);
const system = new System();
system.addNode(bob);
system.addElement(new Spring(bob, { k: 50 }));
system.initRecorder({ variables: ['time', 'ux'], nodes: [bob] });
system.startRecorder();
system.run(new CentralDifference(0.05, 40));

export const [time, ux] = system.fetchRecord(['time', ['ux', bob]]);
console.log(`largest displacement: ${Math.max(...ux).toFixed(4)}, twice the static 0.2`);
