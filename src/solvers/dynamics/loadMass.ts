import { checkKeys, direction, invalid } from '../../domain/checks.js';
import { TRANSLATIONS } from '../../domain/dofs.js';
import { Load, type Loads, type LoadTarget } from '../../domain/loads/Load.js';
import { TemperatureLoad } from '../../domain/loads/memberLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import { restState } from '../../domain/States.js';
import { addScaled, dot, maxAbs } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { Assembler, type BlockSink } from '../core/Assembler.js';

/** Loads that stand for mass. */
export interface MassSource {
  /** The loads. Self weight among them is left out, since the elements have that mass already. */
  load: Loads;
  /** The acceleration of gravity, in global axes. Each force along it, over its size, is a mass. */
  g: readonly number[];
}

/** Gives `sink` the mass that some loads stand for, lumped on the translations of the nodes, inner ones included. */
export function massOfLoads(analysis: Analysis, source: MassSource, sink: BlockSink): void {
  checkKeys('massFrom', source, ['load', 'g']);
  const g = direction('massFrom: g', source.g);
  const assembler = new Assembler(analysis.model.dofMap());
  const { layout } = assembler.map;
  const loads = analysis.loadSet(
    new Applied((target) => {
      for (const load of [source.load].flat()) weightsOnly(target, 1).include(load);
    }),
  );
  const rest = restState(layout);
  const forces = addScaled(assembler.residual(rest), -1, assembler.residual({ ...rest, loads, loadFactor: 1 }));
  const masses = layout.nodes.map((node) => dot(layout.vectorAt(forces, node, TRANSLATIONS), g) / dot(g, g));
  const negligible = 1e-10 * maxAbs(masses);
  if (negligible === 0) throw invalid('massFrom gives no mass: but for self weight, no load acts along g. Check both.');
  layout.nodes.forEach((node, i) => {
    if (masses[i] < -negligible)
      throw invalid(`massFrom gives ${node.label} a negative mass: its load acts against g. Give weights only.`);
    for (const place of TRANSLATIONS.map((dof) => layout.find(node, dof)))
      if (place >= 0 && masses[i] > negligible) sink(Int32Array.of(place), Float64Array.of(masses[i]));
  });
}

class Applied extends Load {
  constructor(private readonly action: (target: LoadTarget) => void) {
    super();
  }

  applyTo(target: LoadTarget): void {
    this.action(target);
  }
}

/** Passes on forces, times `factor`, and drops self weight, heating and the movement of supports. */
function weightsOnly(target: LoadTarget, factor: number): LoadTarget {
  return {
    elements: target.elements,
    nodal: (node, dof, value) => target.nodal(node, dof, factor * value),
    prescribe: () => {},
    onElement: (element, load) => {
      if (load instanceof SelfWeight || load instanceof TemperatureLoad) return;
      target.include(new Applied((inner) => inner.onElement(element, load)), factor);
    },
    include: (load, more = 1) =>
      load instanceof Load ? load.applyTo(weightsOnly(target, factor * more)) : target.include(load),
  };
}
