import { oneOf } from '../../domain/checks.js';
import type { Node } from '../../domain/Node.js';
import { Conductor } from './Conductor.js';
import { Continuum, type ContinuumOptions } from './Continuum.js';

/** The fields of a plane or solid element in a model file. */
export interface ContinuumFields extends ContinuumOptions {
  /** `heat` makes a `Conductor`; without it, a `Continuum`. */
  field?: 'heat';
}

/** The element that these fields describe. */
export function newContinuum(nodes: readonly Node[], { field, ...options }: ContinuumFields): Continuum | Conductor {
  if (field === undefined) return new Continuum(nodes, options);
  oneOf('field', field, ['heat']);
  // Conduction is the same in a plate and in a slice of a long body.
  const { plane, ...rest } = options;
  if (plane !== undefined) oneOf('plane', plane, ['stress', 'strain']);
  return new Conductor(nodes, rest);
}
