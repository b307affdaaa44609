// What the benchmark runs. Each run gives its answers, which must agree with those of other programs or a closed form.
import * as purlin from 'purlin';
import { building, plate, roof } from './models.js';

const MODELS = {
  'building 5 10': [() => building(5, 10), 0.01761870041],
  'building 10 20': [() => building(10, 20), 0.06778070145],
  'building 20 40': [() => building(20, 40), 0.2666361537],
  'roof 200': [() => roof(200), -0.01537122649],
  'plate 316': [() => plate(316), 1e6 / 200e9],
};

const run = (model, name, analyse, answers, more) => ({
  model,
  name,
  build: MODELS[model][0],
  analyse,
  answers,
  tolerance: 1e-7,
  ...more,
});
/** Solves, which leaves the displacements and reactions in the system, and reads the watched one. */
function solve({ system, node, dof }) {
  system.solve();
  return [node.getDisp(dof)];
}

const linear = (model, more) => run(model, 'linear', solve, [MODELS[model][1]], more);
const tower = (...rest) => run('building 10 20', ...rest);
const only = (node) => ({ nodes: [node], elements: [] });

/** The building's loads as a wind case and a weight case, solved in `count` combinations that end with their sum. */
function combinations(model, count, asData) {
  const { system, watched } = model;
  const loadCase = (dofs) => {
    const values = (node) => Object.fromEntries(dofs.map((dof) => [dof, node.getLoad([dof])[0]]));
    return new purlin.LoadCase(
      dofs.join(),
      system.nodes.map((node) => new purlin.NodalLoad(node, values(node))),
    );
  };
  const [wind, weight] = [loadCase(['ux', 'uy']), loadCase(['uz'])];
  const results = Array.from({ length: count }, (_, i) => {
    const load = new purlin.Combination(`${i}`, [
      [wind, (i + 1) / count],
      [weight, 1],
    ]);
    if (asData) return [watched(system.run(new purlin.LinearSolver({ load })))];
    system.setSolver(new purlin.LinearSolver({ load }));
    return solve(model);
  });
  return results.at(-1);
}

const factors = Array.from({ length: 10 }, (_, i) => (i + 1) / 10);
const history = {
  dt: 0.01,
  duration: 10,
  series: [
    [0, 0],
    [0.5, 1],
    [1, 0],
  ],
  damping: { mass: 0.1, stiffness: 0.002 },
};

/** `aim` is a multiple of CHOLMOD's time; `repeats` counts the runs, of which the quickest stands. */
export const RUNS = [
  linear('building 5 10', { aim: 3, repeats: 60 }),
  linear('building 10 20', { aim: 1.8, repeats: 10 }),
  linear('building 20 40', { aim: 1.3, threads: 2 }),
  linear('building 20 40', { aim: 2.4, threads: 1 }),
  linear('roof 200', { aim: 1.1 }),
  linear('plate 316', { threads: 1 }),
  tower('1 combination', (model) => combinations(model, 1), [0.06778070145], { repeats: 10 }),
  tower('100 combinations', (model) => combinations(model, 100), [0.06778070145], { repeats: 10 }),
  tower('100 combinations as data', (model) => combinations(model, 100, true), [0.06778070145]),
  tower('pDelta', ({ system, watched }) => [watched(system.run(new purlin.PDeltaSolver()))], [0.069068], {
    tolerance: 1e-5,
  }),
  tower(
    'buckling',
    ({ system }) => system.run(new purlin.BucklingSolver({ modes: 5 })).modes.map(({ factor }) => factor),
    // From an independent SciPy assembly with the textbook 12 × 12 geometric stiffness.
    [37.40938501, 39.79276287, 42.47188972, 43.45717976, 45.10766061],
  ),
  tower(
    '20 modes',
    ({ system }) =>
      system
        .run(new purlin.ModalSolver({ modes: 20 }))
        .modes.flatMap(({ frequency }, i) => (i < 5 || i === 19 ? [frequency] : [])),
    [0.91662384, 0.94839539, 0.96008048, 1.27138501, 1.6208866, 3.71662671],
    { aim: 7 },
  ),
  tower(
    'nonlinear',
    ({ system, node, watched }) => [
      watched(system.run(new purlin.NewtonRaphsonSolver({ factors, record: only(node) })).steps.at(-1)),
    ],
    [0.069029],
    { aim: 35, tolerance: 1e-3, repeats: 2 },
  ),
  tower(
    'newmark',
    ({ system, node, watched }) => {
      const { steps } = system.run(new purlin.NewmarkSolver({ ...history, record: only(node) }));
      return [watched(steps[100]), watched(steps[1000])];
    },
    [0.01567967681, 0.00049291467],
    { aim: 50, repeats: 2 },
  ),
];
