import { PurlinError } from '../PurlinError.js';
import { PRIVATE_WASM, SHARED_WASM } from './kernel.generated.js';
import { instantiate, type Kernel } from './kernel.js';

/** A WebAssembly memory that never grows, and the kernel that works on it. */
export interface Arena {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly kernel: Kernel;
}

const PAGE = 2 ** 16;
/** Small factors are packed into arenas of this size, since making an arena costs more than factorising them. */
const POOL_BYTES = 2 ** 22;

const modules = new Map<boolean, WebAssembly.Module>();
let pool: { arena: Arena; used: number } | undefined;

/**
 * Zeroed memory for one factor, `shared` if threads are to work on it. Nothing is ever freed by hand: the garbage
 * collector takes an arena when the last factor in it has gone, in the middle of a synchronous loop too.
 */
export function allocate(bytes: number, shared: boolean): { arena: Arena; address: number } {
  if (shared || bytes > POOL_BYTES / 4) return { arena: createArena(bytes, shared), address: 0 };
  if (!pool || pool.used + bytes > POOL_BYTES) pool = { arena: createArena(POOL_BYTES, false), used: 0 };
  pool.used += bytes;
  return { arena: pool.arena, address: pool.used - bytes };
}

function createArena(bytes: number, shared: boolean): Arena {
  const module = modules.get(shared) ?? compile(shared ? SHARED_WASM : PRIVATE_WASM);
  modules.set(shared, module);
  const pages = Math.ceil(bytes / PAGE);
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (cause) {
    const message = `The solver could not get ${Math.ceil(bytes / 2 ** 20)} MiB. Free some memory or use a smaller model.`;
    throw new PurlinError('too-large', message, { cause });
  }
  return { module, memory, kernel: instantiate(module, memory) };
}

function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
}
