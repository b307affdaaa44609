import { checkKeys, invalid, oneOf, positive } from '../../domain/checks.js';
import type { Dof } from '../../domain/dofs.js';
import { Element } from '../../domain/Element.js';
import type { Node } from '../../domain/Node.js';
import { seededRandom } from '../../math/random.js';
import { CHECKS, type Fault } from './elementChecks.js';
import { Probe } from './Probe.js';

/** The checks of {@link checkElement}. */
export type ElementCheck = 'tangent' | 'symmetry' | 'balance' | 'rigidMotion' | 'zeroModes' | 'mass' | 'history';

/** One fault that a check has found. */
export interface Finding {
  /** The check that found it. */
  check: ElementCheck;
  /** What is wrong, and where. */
  message: string;
  /** The node of the force at fault: the entry's row. */
  node?: Node;
  /** The dof of that force. */
  dof?: Dof;
  /** For an entry of a matrix, its column. */
  column?: { node: Node; dof: Dof };
}

/** What {@link checkElement} or `checkMaterial` has found. */
export interface CheckResult {
  /** Whether there is no finding. */
  ok: boolean;
  /** The faults; within a check, the worst first. */
  findings: Finding[];
}

/** The options of {@link checkElement}. */
export interface CheckElementOptions {
  /** Checks that do not apply. A spring to the ground skips `balance` and `rigidMotion`, a released member `zeroModes`. */
  skip?: readonly ElementCheck[];
  /** False for an element that is meant for small motion only. Default true. */
  finite?: boolean;
  /** The largest displacement tried, as a share of the element's size, and in radians. Default 0.1. */
  amplitude?: number;
  /** The relative error that passes. Default 1e-5. */
  tolerance?: number;
  /** Picks the displacements. Default 1. */
  seed?: number;
}

/**
 * Tests an element on its own: its tangent against differences of its forces at seeded states, symmetry at rest,
 * balance, rigid motion, zero-energy modes, mass, and commit, revert and reset. It ends with the element reset.
 *
 * @example
 * ```ts
 * const { ok, findings } = checkElement(new CubicSpring(new Node(0), new Node(1), 100));
 * for (const { message } of findings) console.log(message);
 * ```
 */
export function checkElement(element: Element, options: CheckElementOptions = {}): CheckResult {
  checkKeys('checkElement', options, ['skip', 'finite', 'amplitude', 'tolerance', 'seed']);
  if (!(element instanceof Element)) throw invalid('checkElement takes an element, made on its nodes.');
  if (element.commit && element.model?.built && element.model.states().current.kinematics === 'finite') {
    throw invalid(
      `${element.label} holds the history of an analysis, which the check would erase. Check a new one, or call resetDisp.`,
    );
  }
  const { skip = [], finite = true, amplitude = 0.1, tolerance = 1e-5, seed = 1 } = options;
  const names = Object.keys(CHECKS) as ElementCheck[];
  for (const name of skip) oneOf('A check to skip', name, names);
  const probe = new Probe(element);
  const random = seededRandom(seed);
  const states = [1e-3, 0.1, 0.3, 1].map((share) =>
    probe.units.map((unit) => unit * share * positive('amplitude', amplitude) * random()),
  );
  const bench = { probe, states, finite, tolerance: positive('tolerance', tolerance) };
  const locate = (entry: number): { node: Node; dof: Dof } => ({
    node: element.nodes[probe.entries[entry].node],
    dof: probe.entries[entry].dof,
  });
  const finding = (check: ElementCheck, { message, row, column }: Fault): Finding => ({
    check,
    message,
    ...(row !== undefined && locate(row)),
    ...(column !== undefined && { column: locate(column) }),
  });

  const unsound = notFinite(probe, states, finite);
  const findings = unsound
    ? [finding('tangent', unsound)]
    : names
        .filter((name) => !skip.includes(name))
        .flatMap((name) => CHECKS[name](bench).map((fault) => finding(name, fault)));
  return { ok: findings.length === 0, findings };
}

/** NaN passes every comparison unseen, so it is looked for first. */
function notFinite(probe: Probe, states: readonly Float64Array[], finite: boolean): Fault | undefined {
  for (const [i, u] of [new Float64Array(probe.size), ...states].entries()) {
    const { force, stiffness } = probe.at(u, finite && i > 0);
    const at = stiffness.findIndex((value, k) => !Number.isFinite(value + force[Math.floor(k / probe.size)]));
    const row = Math.floor(at / probe.size);
    if (at >= 0)
      return {
        row,
        message: `It gives NaN or infinity in ${probe.name(row)}, ${i > 0 ? 'at a displaced state' : 'at rest'}.`,
      };
  }
  return undefined;
}
