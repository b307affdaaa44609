import { checkKeys, oneOf } from './domain/checks.js';
import { analysisKinds } from './io/model/analysisKinds.js';
import { WRITERS } from './io/writers.js';
import { Study } from './Study.js';
import type { System } from './System.js';

/**
 * The text of a model file: JSON (the default), or a FrameFEA `.ffin`. What the format cannot hold is refused by name.
 * A system alone is written with its own loads as the case `reference`, and its present solver as the one analysis.
 *
 * @example
 * ```ts
 * await writeFile('tower.json', writeModel(system));
 * ```
 */
export function writeModel(model: Study | System, options: { format?: 'json' | 'ffin' } = {}): string {
  checkKeys('writeModel', options, ['format']);
  const study = model instanceof Study ? model : studyOf(model);
  const format = oneOf('The format', options.format ?? 'json', ['json', 'ffin']);
  return [...WRITERS[format](study.system, study)].join('');
}

function studyOf(system: System): Study {
  const study = new Study(system);
  const solver = system.getSolver();
  study.analyses.push({ id: analysisKinds.describe(solver)?.type ?? 'analysis', solver });
  return study;
}
