import type { Element } from '../../domain/Element.js';
import { drawnLength } from '../../domain/loads/memberLoads.js';
import { Frame } from '../../elements/frame/Frame.js';
import { PurlinError } from '../../math/PurlinError.js';
import type { EnvelopeResult } from '../../solvers/EnvelopeSolver.js';
import type { ForceKey } from './deformation.js';

/** Whether a result is an envelope: one with a range for each displacement. */
export function isEnvelope(result: unknown): result is EnvelopeResult {
  const { nodes, elements } = Object(result) as Partial<EnvelopeResult>;
  const ranged = Object.values(nodes ?? {}).some((node) => Object.values(node?.disp ?? {})[0]?.minLoad !== undefined);
  return ranged && elements !== undefined;
}

/** The lower or upper bound of a force along an element: at a frame's stations, and at its exact extreme. */
export function boundOf(
  { elements }: EnvelopeResult,
  element: Element,
  key: ForceKey,
  side: 'min' | 'max',
): { along: number[]; values: number[]; exact?: number[] } {
  if (!Object.hasOwn(elements, element.id))
    throw new PurlinError('no-result', `${element.label} is not in this envelope. Run the analysis again.`);
  const { along, extremes, axial } = elements[element.id];
  if (!(element instanceof Frame))
    return key === 'Fx' && axial ? { along: [0, 1], values: [axial[side], axial[side]] } : { along: [], values: [] };
  if (!along || !extremes)
    throw new PurlinError('no-result', 'This envelope has only end forces. Give its solver stations, such as 21.');
  const points = along.map((station) => [station.x, station[key][side]]);
  const exact = [points[0][1], points[points.length - 1][1], extremes[key][side]];
  points.push([extremes[key][`${side}At`], extremes[key][side]]);
  points.sort(([a], [b]) => a - b);
  return { along: points.map(([x]) => x / drawnLength(element)), values: points.map(([, value]) => value), exact };
}

/** The id of the load that gives an element's least or greatest force. */
export function governingLoad(
  { elements }: EnvelopeResult,
  { id }: Element,
  key: ForceKey,
  side: 'min' | 'max',
): string | undefined {
  return (elements[id].extremes?.[key] ?? elements[id].axial)?.[`${side}Load`];
}
