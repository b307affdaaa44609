import { invalid } from '../../domain/checks.js';
import type { DofMap } from '../../domain/DofMap.js';
import { ROTATIONS } from '../../domain/dofs.js';
import type { BlockMatrix } from '../../math/sparse/BlockMatrix.js';
import { addScaled, maxAbs, scale } from '../../math/vector.js';
import type { Analysis } from '../Analysis.js';
import { Stiffness } from '../core/Stiffness.js';

/** The columns of `T = [I; −Dss⁻¹ Dsk]`: each moves one kept unknown by 1, and leaves no force on those not kept. */
export function constraintModes(analysis: Analysis, D: BlockMatrix, kept: readonly number[]): Float64Array[] {
  const stiffness = new Stiffness(analysis.model.dofMap(), withHeld(D, kept));
  if (stiffness.caveat) analysis.warn(stiffness.caveat);
  return kept.map((equation, k) => {
    const unit = new Float64Array(D.size).fill(1, equation, equation + 1);
    const force = D.multiply(unit);
    for (const other of kept) force[other] = 0;
    analysis.progress('condensation', k, kept.length);
    return addScaled(unit, -1, stiffness.solve(force));
  });
}

/** The columns of `T = Φ Φk⁻¹`, by Gauss–Jordan elimination on the modes, which it overwrites. */
export function modalBasis(map: DofMap, modes: Float64Array[], kept: readonly number[]): Float64Array[] {
  const { layout, places } = map;
  const lengths = modes[0].map((_, i) => (ROTATIONS.includes(layout.codeAt(places[i])) ? layout.extent : 1));
  const open = new Set(modes.map((mode) => scale(mode, 1 / maxAbs(mode.map((value, i) => value * lengths[i])))));
  return kept.map((equation) => {
    const pivot = [...open].reduce((a, b) => (Math.abs(b[equation]) > Math.abs(a[equation]) ? b : a));
    if (Math.abs(pivot[equation]) * lengths[equation] < 1e-8) {
      const place = places[equation];
      throw invalid(
        `The listed modes do not move ${layout.nodeAt(place).label} in ${layout.codeAt(place)} apart from the other kept dofs. List a mode that does, or keep other dofs.`,
      );
    }
    open.delete(pivot);
    scale(pivot, 1 / pivot[equation]);
    for (const mode of modes) if (mode !== pivot) addScaled(mode, -mode[equation], pivot);
    return pivot;
  });
}

/** A copy in which some equations touch no other, and so stay at zero while they are unloaded. */
function withHeld(matrix: BlockMatrix, held: readonly number[]): BlockMatrix {
  const chosen = new Set(held);
  return matrix.clone().isolate((equation) => chosen.has(equation), maxAbs(matrix.diagonal()) || 1);
}
