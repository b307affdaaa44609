import { blame, invalid } from '../domain/checks.js';
import type { Load } from '../domain/loads/Load.js';
import type { Extreme, Extremes, SectionForces, Station } from '../domain/results.js';
import { byId, snapshot } from '../domain/snapshot.js';
import type { Analysis } from './Analysis.js';
import { solveSmall } from './core/smallDisplacement.js';
import { checkOptions, Solver } from './Solver.js';

/** The least and greatest of a value over several loads, each with the load that governs. */
export interface EnvelopeRange {
  /** The least value. */
  min: number;
  /** The id of the load that gives it; of equal ones, the first. */
  minLoad: string;
  /** The greatest value. */
  max: number;
  /** The id of the load that gives it. */
  maxLoad: string;
}

/** An element's entry in an envelope: its entry in a state, with a {@link EnvelopeRange} for each number. */
export interface ElementEnvelope {
  /** At a frame's first node. */
  start?: Record<keyof SectionForces, EnvelopeRange>;
  /** At a frame's second node. */
  end?: Record<keyof SectionForces, EnvelopeRange>;
  /** At each station; `x` stays a number. */
  along?: ({ x: number } & Record<Exclude<keyof Station, 'x'>, EnvelopeRange>)[];
  /** Over the whole of a frame, with the places. */
  extremes?: Record<keyof Extremes, EnvelopeRange & Extreme>;
  /** Of a truss or an axial spring. */
  axial?: EnvelopeRange;
  /** Any further value. */
  [key: string]: unknown;
}

/** The result of an {@link EnvelopeSolver}. */
export interface EnvelopeResult {
  /** The nodes, by id. */
  nodes: Record<string, Record<'disp' | 'reaction', Record<string, EnvelopeRange>>>;
  /** The elements, by id. */
  elements: Record<string, ElementEnvelope>;
}

/** The options of an {@link EnvelopeSolver}. */
export interface EnvelopeOptions {
  /** The load cases or combinations. One without an id is named by its place in the list, from 1. */
  loads: readonly Load[];
  /** How many points along each frame to cover, with the extremes. */
  stations?: number;
  /** Solve each load as a `PDeltaSolver` does. Default false. */
  pDelta?: boolean;
}

/**
 * The least and greatest displacements, reactions and member forces over several loads, each solved as a whole.
 * It leaves the system's state as it was.
 *
 * @example
 * ```ts
 * const { elements } = system.run(new EnvelopeSolver({ loads: [uls1, uls2], stations: 11 }));
 * ```
 */
export class EnvelopeSolver extends Solver<EnvelopeResult> {
  /** Its options. */
  readonly options: EnvelopeOptions;

  constructor(options: EnvelopeOptions) {
    super();
    this.options = checkOptions('EnvelopeSolver', options, ['loads', 'stations', 'pDelta']);
    if (!(options.loads?.length > 0)) throw invalid('An envelope has no loads. List one or more.');
  }

  /** Solves each load, and keeps the extremes. */
  run(analysis: Analysis): EnvelopeResult {
    const { loads, stations, pDelta } = this.options;
    let envelope: unknown;
    loads.forEach((load, i) => {
      const name = String(Reflect.get(Object(load), 'id') ?? i + 1);
      try {
        const state = solveSmall(analysis, analysis.loadSet(load), 1, pDelta ? 'secondOrder' : 'linear');
        envelope = widen(envelope, snapshot(analysis.model, state, { stations }), name, '');
      } catch (error) {
        throw blame(`Under load "${name}"`, error);
      }
      analysis.progress('envelope', i + 1, loads.length);
    });
    return envelope as EnvelopeResult;
  }
}

/** Takes one load's values into an envelope of the same form. `role` is the key two levels up. */
function widen(envelope: unknown, value: unknown, load: string, key: string, role = ''): unknown {
  if (typeof value === 'number') {
    return key === 'x' ? value : widenRange(envelope as EnvelopeRange | undefined, { min: value, max: value }, load);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (role === 'extremes' && 'minAt' in value)
    return widenRange(envelope as EnvelopeRange | undefined, value as Extreme, load);
  const wider = (envelope ?? (Array.isArray(value) ? [] : byId())) as Record<string, unknown>;
  for (const [name, inner] of Object.entries(value)) wider[name] = widen(wider[name], inner, load, name, key);
  return wider;
}

function widenRange(
  range: EnvelopeRange | undefined,
  { min, minAt, max, maxAt }: Partial<Extreme> & Pick<EnvelopeRange, 'min' | 'max'>,
  load: string,
): EnvelopeRange {
  const low = { min, ...(minAt !== undefined && { minAt }), minLoad: load };
  const high = { max, ...(maxAt !== undefined && { maxAt }), maxLoad: load };
  if (!range) return { ...low, ...high };
  return Object.assign(range, min < range.min && low, max > range.max && high);
}
