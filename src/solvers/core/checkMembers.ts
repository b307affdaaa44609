import type { Element } from '../../domain/Element.js';
import type { Model } from '../../domain/Model.js';
import type { State } from '../../domain/States.js';
import { PurlinError } from '../../math/PurlinError.js';

/** The part that is nearest to each of its axial limits in a state, with the factor that takes it there. */
export function weakestMembers(
  model: Model,
  state: State,
): Record<'accurate' | 'stable', { part?: Element; factor: number }> {
  const evaluator = model.evaluator();
  const none = { factor: Number.POSITIVE_INFINITY };
  const weakest: ReturnType<typeof weakestMembers> = { accurate: none, stable: none };
  for (const part of model.layout().parts) {
    const limits = part.axialLimits?.(evaluator.forHooks(part, state));
    for (const kind of ['accurate', 'stable'] as const) {
      if (limits && limits[kind] < weakest[kind].factor) weakest[kind] = { part, factor: limits[kind] };
    }
  }
  return weakest;
}

/** The warning for a member whose single cubic cannot follow the bending that its axial force adds. */
export function coarseWarning(part: Element): string {
  return `${part.label} carries too much axial force for the length of its elements, so the result may be more than 2% off. Give it more divisions; others may need them too.`;
}

/** Looks for what the assembled matrix cannot show: a member that buckles between its nodes, or is too coarse. */
export function checkMembers(model: Model, state: State): void {
  const { accurate, stable } = weakestMembers(model, state);
  if (stable.part && stable.factor <= 1) {
    const message = `${stable.part.label} is past its own buckling load, between its nodes. Strengthen it, or give it divisions to follow its buckling in a nonlinear analysis.`;
    if (state.kinematics === 'secondOrder') throw new PurlinError('unstable', message);
    model.warn(message);
  } else if (accurate.part && accurate.factor < 1) model.warn(coarseWarning(accurate.part));
}
