/**
 * The functions of assembly/index.ts. Each does one panel's work: an engine swaps in optimised code only between calls.
 */
export interface Kernel {
  loadPanel(job: number, scratch: number, panel: number, firstBlock: number, endBlock: number): void;
  updatePanel(job: number, scratch: number, panel: number, update: number): void;
  finishPanel(job: number, scratch: number, panel: number, holdBelow: number): void;
  forwardOne(job: number, panel: number, x: number): void;
  backwardOne(job: number, panel: number, x: number, sums: number): void;
  forwardFour(job: number, scratch: number, panel: number, x: number): void;
  backwardFour(job: number, panel: number, x: number): void;
}

/**
 * The garbage collector does not count shared memory, and would let any amount of it pile up. It does count these
 * buffers, which live exactly as long. Nothing touches them, so they take only address space.
 */
const ballast = new WeakMap<WebAssembly.Memory, ArrayBuffer>();
const HEAVIEST_BALLAST = 2 ** 28;

/** The kernel at work on one memory. */
export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernel {
  const { byteLength } = memory.buffer;
  const isShared = !(memory.buffer instanceof ArrayBuffer);
  if (isShared) ballast.set(memory, new ArrayBuffer(Math.min(byteLength, HEAVIEST_BALLAST)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel;
}
