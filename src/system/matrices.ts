import { checkKeys, oneOf } from '../domain/checks.js';
import { TRANSLATIONS } from '../domain/dofs.js';
import { LoadSet } from '../domain/LoadSet.js';
import type { Model } from '../domain/Model.js';
import { restState } from '../domain/States.js';
import { SparseMatrix } from '../math/SparseMatrix.js';
import { addScaled } from '../math/vector.js';
import { type MassOptions, massForm } from '../solvers/Analysis.js';
import { Assembler } from '../solvers/core/Assembler.js';

function assemblerOf(model: Model): Assembler {
  const map = model.dofMap();
  return new Assembler(map, map.totalCount);
}

/** The stiffness at rest, in the public numbering. */
export function stiffnessMatrix(model: Model): SparseMatrix {
  const assembler = assemblerOf(model);
  const matrix = assembler.newMatrix();
  assembler.residual(restState(model.layout()), assembler.into(matrix));
  return SparseMatrix.fromBlocks(matrix, model.numbering().ofVariable);
}

/** The mass, in the public numbering. */
export function massMatrix(model: Model, options: MassOptions): SparseMatrix {
  checkKeys('massMatrix', options, ['mass', 'rotaryInertia']);
  return SparseMatrix.fromBlocks(assemblerOf(model).mass(massForm(options)), model.numbering().ofVariable);
}

/** Which loads a load vector holds: `total` is `nodal` less `fixedEnd`. */
export type LoadPart = 'total' | 'nodal' | 'fixedEnd';

/** The reference loads, in the public numbering. */
export function loadVector(model: Model, part: LoadPart): Float64Array {
  const map = model.dofMap();
  const loads = new LoadSet(model);
  const residual = assemblerOf(model).residual({ ...restState(map.layout), loads, loadFactor: 1 });
  const vectors = {
    total: residual.map((value) => 0 - value),
    nodal: loads.nodal,
    fixedEnd: addScaled(residual, 1, loads.nodal),
  };
  return model
    .numbering()
    .toPublic(map.reduce(vectors[oneOf('The part', part, ['total', 'nodal', 'fixedEnd'])], map.totalCount));
}

/** The mass of all elements and nodes: the largest that moves in a translation along one axis. */
export function totalMass(model: Model): number {
  const layout = model.layout();
  const totals = [0, 0, 0];
  assemblerOf(model).eachMass({ lumped: false, rotaryInertia: false }, (places, dense) => {
    const axes = Array.from(places, (place) => TRANSLATIONS.indexOf(layout.codeAt(place)));
    dense.forEach((value, at) => {
      const axis = axes[at % axes.length];
      if (axis >= 0 && axis === axes[Math.floor(at / axes.length)]) totals[axis] += value;
    });
  });
  return Math.max(...totals);
}

/** Elements × nodes, with −1 at the first and +1 at the second node of each two-node element. */
export function connectivity({ nodes, elements }: Model): SparseMatrix {
  const columns = new Map(nodes.map((node, i) => [node, i]));
  return new SparseMatrix(elements.length, nodes.length, (add) => {
    elements.forEach((element, row) => {
      for (const [end, node] of element.nodes.length === 2 ? element.nodes.entries() : []) {
        const column = columns.get(node);
        if (column !== undefined) add(row, column, end ? 1 : -1);
      }
    });
  });
}
