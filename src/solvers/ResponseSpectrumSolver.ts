import { direction, invalid, notNegative, oneOf } from '../domain/checks.js';
import { LoadSet } from '../domain/LoadSet.js';
import type { StateResult } from '../domain/results.js';
import { checkSelection, type ResultSelection, snapshot } from '../domain/snapshot.js';
import { MASSLESS } from '../math/eigen/matrices.js';
import { Factor } from '../math/sparse/Factor.js';
import { addScaled, dot, scale } from '../math/vector.js';
import type { Analysis } from './Analysis.js';
import { MechanismError } from './core/MechanismError.js';
import { combine, correlations, peaks, REPEATED } from './dynamics/modalCombination.js';
import {
  checkModalOptions,
  MODAL_KEYS,
  type ModalOptions,
  type NaturalMode,
  naturalModes,
} from './dynamics/naturalModes.js';
import { Series, type SeriesPoints } from './dynamics/Series.js';
import { Structure } from './dynamics/Structure.js';
import { checkOptions, Solver } from './Solver.js';

/** The options of a {@link ResponseSpectrumSolver}. */
export interface ResponseSpectrumOptions extends ModalOptions {
  /** How many modes to combine. Further modes of the same frequency as the last are added. */
  modes: number;
  /** The direction of the shaking in global axes, of any length. */
  direction: readonly number[];
  /** `[period, pseudo-acceleration]` in the model's units, linear between points. It must span the modes' periods. */
  spectrum: SeriesPoints;
  /** How the peaks of the modes are combined. Default `cqc`. */
  combination?: 'cqc' | 'srss';
  /** The damping ratio that the spectrum was made for. Default 0.05. Only `cqc` uses it. */
  damping?: number;
  /** How many points along each frame to report. */
  stations?: number;
  /** What the result holds. Default: everything. */
  record?: ResultSelection;
}

/** A mode's part in a response spectrum analysis. */
export interface SpectrumMode {
  /** Its frequency in Hz. */
  frequency: number;
  /** Its period in seconds. */
  period: number;
  /** The spectrum at that period. */
  acceleration: number;
  /** Its participation factor along the direction, for a modal mass of 1. */
  participation: number;
  /** Its effective mass along the direction. */
  effectiveMass: number;
}

/** The result of a {@link ResponseSpectrumSolver}. Values are peaks without sign, which do not occur together. */
export interface ResponseSpectrumResult extends StateResult {
  /** The modes that were combined. */
  modes: SpectrumMode[];
  /** Their effective mass, as a share of that of all the model's modes. */
  massShare: number;
  /** The peak of the sum of the reactions along the direction. */
  baseShear: number;
}

const WHAT = 'ResponseSpectrumSolver';
const KEYS = [...MODAL_KEYS, 'direction', 'spectrum', 'combination', 'damping', 'stations', 'record'] as const;

/**
 * The peak response to a shaking of the ground in one direction, from a spectrum, by CQC or SRSS.
 *
 * @example
 * ```ts
 * const { baseShear, massShare } = system.run(new ResponseSpectrumSolver({ modes: 12, direction: [1, 0, 0], spectrum }));
 * ```
 */
export class ResponseSpectrumSolver extends Solver<ResponseSpectrumResult> {
  /** Its options. */
  readonly options: ResponseSpectrumOptions;
  readonly #spectrum: Series;

  constructor(options: ResponseSpectrumOptions) {
    super();
    this.options = checkOptions(WHAT, options, KEYS);
    checkModalOptions(WHAT, options);
    direction(`${WHAT}: direction`, options.direction);
    oneOf(`${WHAT}: combination`, options.combination ?? 'cqc', ['cqc', 'srss']);
    if (notNegative(`${WHAT}: damping`, options.damping ?? 0) >= 1)
      throw invalid(`${WHAT}: damping is a share of critical damping, below 1. Give 0.05 for 5%.`);
    this.#spectrum = new Series('The spectrum', options.spectrum, 'period');
    for (const value of options.spectrum.flat()) notNegative('The spectrum: a period or acceleration', value);
  }

  /** Finds the modes and combines their peaks. */
  run(analysis: Analysis): ResponseSpectrumResult {
    const { combination, damping = 0.05, record } = this.options;
    checkSelection(analysis.model, record);
    const structure = new Structure(analysis, this.options);
    const { map } = structure;
    structure.checkSlack(
      'Let it work both ways and drop the member that it takes turns with, or use a nonlinear time history.',
    );
    const inertia = structure.groundInertia(`${WHAT}: direction`, this.options.direction);
    // The effective masses of all modes add up to bᵀ M⁻¹ b.
    const [M, b] = [structure.massMatrix(), map.reduce(inertia)];
    const movable = dot(b, new Factor(M.pattern).factorise(M, MASSLESS).solve(b.slice()));
    if (!(movable > 0)) throw invalid(`${WHAT}: no mass can move along the direction. Check it, and the supports.`);

    const found = this.findModes(structure).filter(({ omega, shape }) => {
      if (omega === 0 && dot(shape, inertia) ** 2 > 1e-12 * movable) throw new MechanismError(map.layout, shape);
      return omega > 0;
    });
    const modes = found.map(({ omega, shape }) => this.partOf(omega, dot(shape, inertia)));
    const massShare = modes.reduce((sum, { effectiveMass }) => sum + effectiveMass, 0) / movable;
    if (massShare < 0.9) {
      analysis.warn(
        `The modes capture only ${(100 * massShare).toFixed(1)}% of the mass, so the response is too low. Ask for more modes.`,
      );
    }
    if (combination === 'srss') warnOfCloseModes(analysis, modes, movable);
    const omegas = found.map(({ omega }) => omega);
    const rho = correlations(omegas, combination === 'srss' ? 0 : damping);
    const shears = modes.map(({ effectiveMass, acceleration }) => effectiveMass * acceleration);
    const response = peaks(rho, this.modalResults(structure, found, modes)) as StateResult;
    return { ...response, modes, massShare, baseShear: combine(rho, shears) };
  }

  /** The modes asked for. Part of a set of repeated modes would point in an arbitrary direction, so the set is completed. */
  private findModes(structure: Structure): NaturalMode[] {
    const { modes: wanted = 1 } = this.options;
    for (let more = 1; ; more *= 4) {
      const { modes } = naturalModes(structure, { ...this.options, modes: wanted + more });
      const last = modes[wanted - 1]?.omega ?? Number.POSITIVE_INFINITY;
      const kept = modes.filter(({ omega }) => omega <= last * (1 + REPEATED));
      if (kept.length < wanted + more) return kept;
    }
  }

  private partOf(omega: number, participation: number): SpectrumMode {
    const period = (2 * Math.PI) / omega;
    const [first, last] = this.#spectrum.range;
    if (period < first * (1 - 1e-9) || period > last * (1 + 1e-9)) {
      throw invalid(
        `A mode has the period ${period.toPrecision(4)}, outside the spectrum's range of ${first} to ${last}. Extend the spectrum.`,
      );
    }
    const acceleration = this.#spectrum.at(period);
    return { frequency: 1 / period, period, acceleration, participation, effectiveMass: participation ** 2 };
  }

  /** What {@link peaks} needs. A mode's peak is `u = Γ φ Sa / ω²`, and its reactions come from `(K − ω² M) u`. */
  private modalResults(structure: Structure, found: NaturalMode[], modes: SpectrumMode[]): StateResult[] {
    const { analysis, map } = structure;
    const [stiffness, mass] = [structure.stiffness.atSupports(map), structure.mass.atSupports(map)];
    const loads = LoadSet.none(analysis.model);
    const { stations, record } = this.options;
    const resultOf = (u: Float64Array, omega = 0): StateResult => {
      const reaction = map.reactions(mass.addProduct(stiffness.multiply(u), -(omega ** 2), u));
      return snapshot(
        analysis.model,
        { u, reaction, loads, loadFactor: 0, kinematics: 'linear' },
        { stations, record },
      );
    };
    const motions = found.map(({ omega, shape }, i) =>
      scale(shape, (modes[i].participation * modes[i].acceleration) / omega ** 2),
    );
    const sum = motions.reduce((total, u) => addScaled(total, 1, u), new Float64Array(map.layout.size));
    const probes = [0, 1, -1].map((sign) => resultOf(scale(sum.slice(), sign)));
    return [...probes, ...motions.map((u, i) => resultOf(u, found[i].omega))];
  }
}

function warnOfCloseModes(analysis: Analysis, modes: readonly SpectrumMode[], movable: number): void {
  const active = modes.filter(({ effectiveMass }) => effectiveMass > 1e-3 * movable).map(({ frequency }) => frequency);
  const at = active.findIndex(
    (frequency, i) => active[i + 1] < frequency / 0.9 && active[i + 1] > frequency * (1 + REPEATED),
  );
  if (at < 0) return;
  analysis.warn(
    `The modes at ${active[at].toPrecision(4)} and ${active[at + 1].toPrecision(4)} Hz are within 10% of each other, where SRSS can be far off. Use CQC.`,
  );
}
