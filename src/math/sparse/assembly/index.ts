// The dense arithmetic of the sparse solver, in AssemblyScript. ../kernel.ts declares these functions for TypeScript.
export { finishPanel, loadPanel, updatePanel } from './factorise';
export { backwardFour, forwardFour } from './solveFour';
export { backwardOne, forwardOne } from './solveOne';
