export { Figure } from '../plot/Figure.js';
export type * from '../plot/options.js';
