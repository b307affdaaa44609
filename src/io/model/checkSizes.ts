import type { Builder } from './Builder.js';
import type { ModelDescription } from './description.js';
import type { Fields } from './fields.js';
import { checkLimit } from './limits.js';

/** The items are not yet checked, so whatever is no number or list counts as nothing here. */
const amount = (value: unknown): number => (typeof value === 'number' && value > 0 ? value : 0);
const length = (value: unknown): number | undefined => (Array.isArray(value) ? value.length : undefined);

/** Refuses a description that is past a limit, before any object is made for it. */
export function checkSizes(builder: Builder, description: ModelDescription): void {
  const { nodes = [], elements = [], loadCases = {}, analyses = [] } = description;
  builder.attempt([], description, () => {
    checkLimit('nodes', nodes.length);
    checkLimit('elements', elements.length);
    checkLimit('load cases', Object.keys(loadCases).length);
    checkLimit(
      'loads',
      Object.values(loadCases).reduce((sum, loads) => sum + (length(loads) ?? 0), 0),
    );
  });
  let [inner, frames, entries] = [0, 0, 0];
  for (const [i, item] of elements.entries()) {
    if (item?.type === 'frame' || item?.type === 'bridge') frames++;
    if (builder.problems.any || amount(item?.divisions) <= 1) continue;
    inner += amount(item.divisions);
    builder.attempt(['elements', i], item, () => checkLimit('inner elements', inner, 'Use fewer divisions.'));
  }
  for (const [i, item] of analyses.entries()) {
    if (builder.problems.any || !item) continue;
    const record = item.record as Fields | undefined;
    const ofNodes = length(record?.nodes) ?? nodes.length;
    const ofState = ofNodes + (length(record?.elements) ?? elements.length) + frames * amount(item.stations);
    // A model has no more modes than dofs, however many are asked for.
    entries +=
      statesOf(item) * Math.max(ofState, 1) + Math.min(amount(item.modes), 6 * (nodes.length + inner)) * ofNodes;
    const remedy = 'Ask for fewer steps, stations or modes, or list fewer nodes and elements under record.';
    builder.attempt(['analyses', i], item, () => checkLimit('result entries', entries, remedy));
  }
}

/** How many states an analysis is sure to give. */
function statesOf({ type, factors, control, duration, dt }: Fields): number {
  if (type === 'modal' || type === 'buckling' || type === 'condensation') return 0;
  if (type === 'newmark') return amount(dt) && Math.round(amount(duration) / amount(dt)) + 1;
  return 1 + (length(factors) ?? length((control as Fields | undefined)?.targets) ?? 0);
}
