export { FaceLoad, type FaceLoadOptions } from '../domain/loads/FaceLoad.js';
export { HeatSource } from '../domain/loads/HeatSource.js';
export { Conductor } from '../elements/continuum/Conductor.js';
export { Continuum, type ContinuumOptions } from '../elements/continuum/Continuum.js';
export type { Face } from '../elements/continuum/Face.js';
export type { FaceSearchOptions } from '../elements/continuum/findFaces.js';
export type { Isoparametric, IsoparametricOptions } from '../elements/continuum/Isoparametric.js';
export type { ContinuumType } from '../elements/continuum/shapes/catalogue.js';
