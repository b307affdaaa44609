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

/** The kernel at work on one memory. */
export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernel {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel;
}

/**
 * The garbage collector does not count shared memory, and would let any amount of it pile up. It does count this
 * buffer, to be kept as long as the memory is. Nothing touches it, so it takes only address space.
 */
export function ballastFor(memory: WebAssembly.Memory): ArrayBuffer {
  return new ArrayBuffer(Math.min(memory.buffer.byteLength, 2 ** 28));
}
