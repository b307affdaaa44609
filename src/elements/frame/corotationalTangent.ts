import { cross, GLOBAL_AXES, plus, times, triple, type Vec3 } from '../../math/vec3.js';
import { type Corotated, DEFLECTS } from './corotational.js';

// This runs for every beam in every iteration, so it works in these arrays and allocates next to nothing.
/** For each end, row-major: the change of its rotation for a unit spin, and the change that this causes in its moment. */
const [rate, curvature] = [new Float64Array(18), new Float64Array(18)];
/** The motion being tried: a relative translation, then the two ends' spins. */
const motion = new Float64Array(9);
const [relative, dm] = [new Float64Array(6), new Float64Array(6)];
const [dTheta, dMoments] = [Array.from(dm), Array.from(dm)];
const spin: Vec3 = [0, 0, 0];
const NONE: Vec3 = [0, 0, 0];

/** Overwrites `k` with the derivative of a beam's end forces by its ends' translations and spins, in the following frame. */
export function corotationalTangent(state: Corotated, k: Float64Array): Float64Array {
  for (let end = 0; end < 2; end++) {
    const moment = triple(state.moments, 3 * end);
    for (let j = 0; j < 3; j++) {
      const step = state.maps[end].apply(GLOBAL_AXES[j]);
      const change = state.maps[end].changeOfTransposed(moment, step);
      for (let i = 0; i < 3; i++) {
        rate[9 * end + 3 * i + j] = step[i];
        curvature[9 * end + 3 * i + j] = change[i];
      }
    }
  }
  const { plane } = state.beam.geometry;
  if (plane) k.fill(0);
  for (let j = 0; j < 9; j++) {
    if (plane && (j < 3 ? j === 2 : j % 3 !== 2)) continue;
    motion[j] = 1;
    vary(state, k, j < 3 ? 6 + j : j < 6 ? j : 3 + j);
    motion[j] = 0;
    if (j < 3) for (let row = 0; row < 144; row += 12) k[row + j] = -k[row + 6 + j];
  }
  return k;
}

/** Writes one column: the change of the forces under `motion`, by differentiating the force formulas line by line. */
function vary(state: Corotated, k: Float64Array, column: number): void {
  const { beam, chord, y, bow, pull, couples, torque } = state;
  const { 0: y1, 1: y2 } = y;
  const yx = (y1[0] + y2[0]) / 2;
  const yy = (y1[1] + y2[1]) / 2;
  spin[1] = -motion[2] / chord;
  spin[2] = motion[1] / chord;
  spin[0] = ((motion[3] * y1[1] - motion[4] * y1[0] + motion[6] * y2[1] - motion[7] * y2[0]) / 2 + yx * spin[1]) / yy;
  for (let j = 0; j < 3; j++) {
    relative[j] = motion[3 + j] - spin[j];
    relative[3 + j] = motion[6 + j] - spin[j];
  }
  let stretch = motion[0];
  for (let j = 0; j < 6; j++) {
    const at = j < 3 ? 0 : 3;
    dTheta[j] = rate[3 * j] * relative[at] + rate[3 * j + 1] * relative[at + 1] + rate[3 * j + 2] * relative[at + 2];
    stretch += bow[j] * dTheta[j];
  }
  const dN = (beam.EA * stretch) / beam.l;
  beam.endMoments(dTheta, 1, state.N, dMoments);
  for (let j = 0; j < 6; j++) dMoments[j] += dN * bow[j];
  const dLoad = state.load ? varyLoads(state.load, state.theta) : NONE;
  for (let j = 0; j < 6; j++) {
    const at = j < 3 ? 0 : 3;
    let sum = 0;
    for (let i = 0; i < 3; i++)
      sum += rate[3 * (at + i) + j - at] * dMoments[at + i] + curvature[3 * j + i] * relative[at + i];
    dm[j] = sum;
  }

  const dy1x = relative[1] * y1[2] - relative[2] * y1[1];
  const dy1y = relative[2] * y1[0] - relative[0] * y1[2];
  const dy2x = relative[4] * y2[2] - relative[5] * y2[1];
  const dy2y = relative[5] * y2[0] - relative[3] * y2[2];
  const dt = (dm[0] + dm[3] + dLoad[0] - (torque * (dy1y + dy2y)) / 2) / yy;
  const dShearY = (-dm[2] - dm[5] - dLoad[2] - pull[1] * motion[0]) / chord;
  const dShearZ = (dm[1] + dm[4] + dLoad[1] + dt * yx + (torque * (dy1x + dy2x)) / 2 - pull[2] * motion[0]) / chord;
  write(k, 72 + column, dN, dShearY, dShearZ, pull);
  for (let row = 0; row < 36; row += 12) k[row + column] = -k[72 + row + column];
  write(
    k,
    36 + column,
    dm[0] - (dt * y1[1] + torque * dy1y) / 2,
    dm[1] + (dt * y1[0] + torque * dy1x) / 2,
    dm[2],
    couples[0],
  );
  write(
    k,
    108 + column,
    dm[3] - (dt * y2[1] + torque * dy2y) / 2,
    dm[4] + (dt * y2[0] + torque * dy2x) / 2,
    dm[5],
    couples[1],
  );
}

/** Writes three rows of a column: the change of a vector's components in the frame, and its turning with the frame. */
function write(k: Float64Array, at: number, x: number, y: number, z: number, v: Vec3): void {
  k[at] = x + spin[1] * v[2] - spin[2] * v[1];
  k[at + 12] = y + spin[2] * v[0] - spin[0] * v[2];
  k[at + 24] = z + spin[0] * v[1] - spin[1] * v[0];
}

/** Loads keep their direction, so they turn backwards in the frame. Changes `dMoments`, and gives the change of S. */
function varyLoads({ bending, turning, couple }: NonNullable<Corotated['load']>, theta: readonly number[]): Vec3 {
  let dS = cross(couple, spin);
  for (let j = 0; j < 6; j++) {
    const dBending = cross(bending[j], spin);
    dMoments[j] -= dBending[DEFLECTS[j]] + cross(turning[j], spin)[j % 3];
    dS = plus(dS, cross(GLOBAL_AXES[DEFLECTS[j]], plus(times(dBending, theta[j]), bending[j], dTheta[j])));
  }
  return dS;
}
