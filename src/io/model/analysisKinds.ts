import * as z from 'zod/mini';
import { ArcLengthSolver } from '../../solvers/ArcLengthSolver.js';
import { BucklingSolver } from '../../solvers/BucklingSolver.js';
import { CondensationSolver } from '../../solvers/CondensationSolver.js';
import { EnvelopeSolver } from '../../solvers/EnvelopeSolver.js';
import { ForceDensitySolver } from '../../solvers/ForceDensitySolver.js';
import { LinearSolver } from '../../solvers/LinearSolver.js';
import { ModalSolver } from '../../solvers/ModalSolver.js';
import { NewmarkSolver } from '../../solvers/NewmarkSolver.js';
import { NewtonRaphsonSolver } from '../../solvers/NewtonRaphsonSolver.js';
import { PDeltaSolver } from '../../solvers/PDeltaSolver.js';
import { ResponseSpectrumSolver } from '../../solvers/ResponseSpectrumSolver.js';
import type { Solver } from '../../solvers/Solver.js';
import * as f from './fields.js';
import { Kinds } from './Kinds.js';

/** The analysis types of the model file. An analysis's fields are its solver's options. */
export const analysisKinds = new Kinds<Solver>({
  id: f.id,
  imperfection: z.optional(f.strict({ analysis: f.id, mode: z.optional(f.count), amplitude: f.number })),
});

function add(
  type: string,
  Own: new (options: never) => Solver & { options: object },
  required: Record<string, z.ZodMiniType>,
  others: Record<string, z.ZodMiniType> = {},
): void {
  const shape = { ...required, ...f.optional(others) };
  analysisKinds.add(
    type,
    Own,
    shape,
    (options: never) => new Own(options),
    ({ options }) => options,
  );
}

const load = f.id;
const iteration = { tolerance: f.positive, maxIter: f.count };
const record = f.strict(f.optional({ nodes: f.ids, elements: f.ids }));
const numbers = f.list(f.number, 1);

add('linear', LinearSolver, { load }, { stations: f.count, record, ...iteration });
add('pDelta', PDeltaSolver, { load }, { stations: f.count, record, ...iteration });
add('envelope', EnvelopeSolver, { loads: f.list(load, 1) }, { stations: f.count, pDelta: f.flag });
add(
  'nonlinear',
  NewtonRaphsonSolver,
  { load },
  { factors: numbers, control: f.strict({ node: f.id, dof: f.text, targets: numbers }), record, ...iteration },
);
add(
  'arcLength',
  ArcLengthSolver,
  { load },
  {
    loadIncrement: f.number,
    alpha: f.number,
    maxSteps: f.count,
    until: f.strict(
      f.optional({ node: f.id, dof: f.text, value: f.number, loadFactor: f.number, criticalPoints: f.count }),
    ),
    switchAt: f.number,
    record,
    ...iteration,
  },
);
add('buckling', BucklingSolver, { load }, { modes: f.count, preload: load });
add('formFinding', ForceDensitySolver, { load });

const dynamic = {
  mass: z.enum(['consistent', 'lumped', 'cubic']),
  rotaryInertia: f.flag,
  massFrom: f.strict({ load, g: f.vector }),
  prestress: load,
};
const search = { method: z.enum(['lanczos', 'subspace', 'stodola']), shift: f.number, tolerance: f.positive };
const pair = f.list(f.number, 2, 2);
const atNodes = z.record(f.text, f.dofValues);

add('modal', ModalSolver, {}, { modes: f.count, ...search, ...dynamic });
add(
  'responseSpectrum',
  ResponseSpectrumSolver,
  { modes: f.count, direction: f.vector, spectrum: f.points },
  { combination: z.enum(['cqc', 'srss']), damping: f.number, stations: f.count, record, ...search, ...dynamic },
);
add(
  'newmark',
  NewmarkSolver,
  { dt: f.positive, duration: f.notNegative },
  {
    gamma: f.number,
    beta: f.number,
    load,
    series: f.points,
    ground: f.strict({ direction: f.vector, series: f.points }),
    damping: f.strict(f.optional({ mass: f.number, stiffness: f.number, ratios: pair, frequencies: pair })),
    initial: f.strict(f.optional({ disp: atNodes, vel: atNodes, acc: atNodes, static: f.flag })),
    nonlinear: f.flag,
    record,
    ...iteration,
    ...dynamic,
  },
);
add(
  'condensation',
  CondensationSolver,
  { keep: z.array(f.strict({ node: f.id, dofs: f.dofs })) },
  { method: z.enum(['static', 'dynamic', 'modal']), modes: z.array(f.number), ...dynamic },
);
