// Problems with known answers. The tests hold each to its tolerance, and the verification page is made from them.
import * as purlin from 'purlin';

const {
  ArcLengthSolver,
  BucklingSolver,
  Frame,
  LineLoad,
  Material,
  ModalSolver,
  NewtonRaphsonSolver,
  Node,
  Section,
  System,
} = purlin;
const { PI, sqrt } = Math;
const material = new Material({ E: 200e9, G: 80e9, rho: 8000 });
const [EI, GJ, m, L] = [16e6, 8e5, 40, 5];

/** A 5 m member along x with EI = 16e6 in the x–y plane and a mass of 40 a metre. */
function beam(fixA, fixB, { dimension = 2, section = {}, ...options } = {}) {
  const [a, b] = [
    [0, fixA],
    [L, fixB],
  ].map(([x, fix]) => new Node([x, 0, 0].slice(0, dimension), { fix }));
  const frame = new Frame(a, b, {
    material,
    section: new Section({ A: 5e-3, Iz: 8e-5, Iy: 8e-5, J: 1e-5, ...section }),
    ...options,
  });
  const system = new System();
  system.addNode(a, b);
  system.addElement(frame);
  return { system, a, b, frame };
}

/** Frames joining points in a row, with the given supports at the two ends. */
function chain(points, [first, last], options) {
  const nodes = points.map((at, i) => new Node(at, { fix: i === 0 ? first : i === points.length - 1 ? last : 'free' }));
  const system = new System();
  system.addNode(nodes);
  system.addElement(nodes.slice(1).map((node, i) => new Frame(nodes[i], node, options)));
  return { system, nodes };
}

const firstFactor = (system) => system.run(new BucklingSolver()).modes[0].factor;
const firstCritical = (system, loadIncrement) =>
  system.run(new ArcLengthSolver({ loadIncrement, until: { criticalPoints: 1 } })).criticalPoints[0];
const example = (name) => import(`../../examples/${name}.js`);

/** Each case is `[problem, source, expected, tolerance, find]`. */
export const CASES = [
  [
    'Propped cantilever, uniform load: greatest deflection in wL⁴/EI; 1 element',
    'closed form',
    (39 + 55 * sqrt(33)) / 65536,
    1e-10,
    () => {
      const { system, frame } = beam('fixed', 'fixed', { release: 'fixedfree' });
      system.addLoad(new LineLoad(frame, { w: [0, EI / L ** 4] }));
      system.solve();
      return frame.extremes().uy.max;
    },
  ],
  [
    'Deep cantilever with EI/(G·As·L²) = 0.08, tip load: deflection in PL³/EI; 1 element',
    'closed form (Timoshenko)',
    1 / 3 + 0.08,
    1e-10,
    () => {
      const { system, b } = beam('fixed', 'free', { section: { Asy: 1e-4 } });
      b.addLoad([EI / L ** 3], ['uy']);
      system.solve();
      return b.getDisp('uy');
    },
  ],
  [
    'Cantilever beam-column at PL²/EI = 1: base moment in HL; 4 elements',
    'closed form, tan 1',
    Math.tan(1),
    1e-5,
    () => {
      const { system, a, b } = beam('fixed', 'free', { divisions: 4, section: { A: 50 } });
      b.addLoad([-EI / L ** 2, -1 / L], ['ux', 'uy']);
      system.run(new purlin.PDeltaSolver());
      return a.getReaction('rz');
    },
  ],
  [
    'Pinned column: buckling load in EI/L²; 8 elements',
    'closed form (Euler)',
    PI ** 2,
    1e-4,
    () => {
      const { system, b } = beam('pinned', ['uy'], { divisions: 8 });
      b.addLoad([-EI / L ** 2], ['ux']);
      return firstFactor(system);
    },
  ],
  [
    'Column under its own weight: critical qL³/EI; 32 elements',
    'Bessel root (Greenhill)',
    7.8373,
    1e-3,
    () => {
      const { system, frame } = beam('fixed', 'free', { divisions: 32 });
      system.addLoad(new LineLoad(frame, { w: [-EI / L ** 3, 0] }));
      return firstFactor(system);
    },
  ],
  [
    'Narrow cantilever, tip load: sideways buckling in √(EI·GJ)/L²; 32 elements',
    'Bessel root (Prandtl)',
    4.0126,
    1e-3,
    () => {
      const { system, b } = beam('fixed', 'free', { dimension: 3, divisions: 32, section: { Iy: 1 } });
      b.addLoad([sqrt(EI * GJ) / L ** 2], ['uz']);
      return firstFactor(system);
    },
  ],
  [
    'Cantilever at PL²/EI = 10: tip deflection in L; 16 elements',
    'elliptic integrals (the elastica)',
    0.810609,
    1e-4,
    () => {
      const { system, b } = beam('fixed', 'free', { divisions: 16, section: { A: 50 } });
      b.addLoad([(10 * EI) / L ** 2], ['uy']);
      system.run(new NewtonRaphsonSolver());
      return b.getDisp('uy') / L;
    },
  ],
  [
    '45° bend loaded out of its plane by 600: tip deflection; 8 elements',
    'Simo and Vu-Quoc (1986), 8 elements',
    53.37,
    5e-3,
    () => {
      const points = Array.from({ length: 9 }, (_, i) => [
        100 - 100 * Math.cos((i * PI) / 32),
        100 * Math.sin((i * PI) / 32),
        0,
      ]);
      const options = {
        material: new Material({ E: 1e7, G: 5e6 }),
        section: new Section({ A: 1, Iy: 1 / 12, Iz: 1 / 12, J: 1 / 6 }),
      };
      const { system, nodes } = chain(points, ['fixed', 'free'], options);
      nodes[8].addLoad([600], ['uz']);
      system.run(new NewtonRaphsonSolver());
      return nodes[8].getDisp('uz');
    },
  ],
  [
    'Clamped and hinged 215° arch: limit load in EI/R²; 60 elements',
    'DaDeppo and Schmidt (1975)',
    8.97,
    3e-3,
    () => {
      const angles = Array.from({ length: 61 }, (_, i) => (i / 60 - 0.5) * (215 / 180) * PI);
      const options = { material: new Material({ E: 1 }), section: new Section({ A: 1e6, Iz: 1 }) };
      const { system, nodes } = chain(
        angles.map((t) => [Math.sin(t), Math.cos(t)]),
        ['pinned', 'fixed'],
        options,
      );
      nodes[30].addLoad([-1], ['uy']);
      return firstCritical(system, 0.5).loadFactor;
    },
  ],
  [
    "Lee's frame: first limit load; 40 elements",
    'the rod equations, by shooting',
    1.85567,
    1e-4,
    async () => (await example('lee-frame')).path.criticalPoints[0].loadFactor,
  ],
  [
    'Two Green-strain bars, by automatic differentiation: limit load',
    'closed form',
    2000 / (3 * sqrt(3) * 17 ** 1.5),
    1e-9,
    async () => (await example('green-strain-bar')).path.criticalPoints[0].loadFactor,
  ],
  [
    'Thin-walled cantilever, a user element with a warping dof: twist; 16 elements',
    'closed form (Vlasov)',
    (4 - Math.tanh(4 * sqrt(8 / 13)) / sqrt(8 / 13)) / 16,
    1e-5,
    async () => (await example('warping-torsion')).twist,
  ],
  [
    'Cantilever: first frequency in √(EI/m)/L² rad/s; 8 elements',
    'root of cos x · cosh x = −1',
    1.87510407 ** 2,
    1e-5,
    () => {
      const [{ frequency }] = beam('fixed', 'free', { divisions: 8 }).system.run(new ModalSolver({ modes: 1 })).modes;
      return (2 * PI * frequency * L ** 2) / sqrt(EI / m);
    },
  ],
  [
    'Free beam: first elastic frequency in the same units; 16 elements',
    'root of cos x · cosh x = 1',
    4.73004074 ** 2,
    1e-4,
    () => {
      const { modes } = beam('free', 'free', { divisions: 16 }).system.run(new ModalSolver({ modes: 4 }));
      return (2 * PI * modes[3].frequency * L ** 2) / sqrt(EI / m);
    },
  ],
  [
    'Oscillator with 5% damping, sudden load: peak over static; 200 steps a period',
    'closed form',
    1 + Math.exp((-0.05 * PI) / sqrt(1 - 0.05 ** 2)),
    1e-4,
    () => {
      const bob = new Node([0], { id: 'bob', mass: 1 });
      const system = new System();
      system.addNode(bob);
      system.addElement(new purlin.Spring(bob, { k: 1 }));
      bob.addLoad([1], ['ux']);
      const { steps } = system.run(new purlin.NewmarkSolver({ dt: PI / 100, duration: 4, damping: { mass: 0.1 } }));
      return Math.max(...steps.map(({ nodes }) => nodes.bob.disp.ux));
    },
  ],
  [
    'Wide plate with a hole: stress concentration',
    'closed form (Kirsch)',
    3,
    0.02,
    async () => (await example('plate-with-hole')).concentration,
  ],
];
