import { plus } from '../math/vec3.js';
import { maxAbs } from '../math/vector.js';
import { finite, invalid } from './checks.js';
import { TRANSLATIONS } from './dofs.js';
import type { Model } from './Model.js';
import { propertyClock } from './Properties.js';
import type { Shape } from './results.js';
import { largestTranslation, stateBehind } from './snapshot.js';

/** Moves every node, inner ones too, from where it was drawn into a shape; with no shape, back again. */
export function imposeShape(model: Model, shape: Shape | undefined, amplitude: number): void {
  const layout = model.layout();
  const u = shape && stateBehind(model, shape)?.u;
  if (shape && !u)
    throw invalid('An imperfection needs a mode of this very system. Give one from the result of run().');
  const largest = u ? largestTranslation(layout, u) : 1;
  if (u && largest <= 1e-8 * layout.extent * maxAbs(u)) {
    throw invalid('That mode moves no node, so it cannot serve as an imperfection. Give the members divisions.');
  }
  const factor = finite("An imperfection's amplitude", amplitude) / largest;
  for (const node of new Set([...layout.nodes, ...model.nodes])) {
    node.position = u && factor !== 0 ? plus(node.drawn, layout.vectorAt(u, node, TRANSLATIONS), factor) : node.drawn;
  }
  propertyClock.now++;
  model.changed('topology');
}
