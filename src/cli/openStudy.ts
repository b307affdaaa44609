import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from '../io/decode.js';
import { formatOfName, formatOfText, type ModelFormat } from '../io/formats.js';
import { readJson } from '../io/json/readJson.js';
import { buildModel } from '../io/model/buildModel.js';
import { PurlinError } from '../math/PurlinError.js';
import { setThreadCount } from '../math/sparse/threads.js';
import type { Runnable } from '../runAnalyses.js';
import { SolvableModel } from '../system/SolvableModel.js';
import { readBytes } from './files.js';
import { showStatus } from './terminal.js';

/** The options that all commands share. */
export interface OpenOptions {
  plugin?: string[];
  threads?: number;
}

/** A model that can be solved. The command neither plots nor records, so it need not load the code for that. */
export class Structure extends SolvableModel {
  recordThisStep(): void {}
}

/** A study, and the format that it was read from. */
export type OpenStudy = Runnable & { format: ModelFormat };

/** Loads the plugins, and then the model. Its extension tells the format, or else its content does. */
export async function openStudy(path: string, { plugin = [], threads }: OpenOptions): Promise<OpenStudy> {
  if (threads !== undefined) setThreadCount(threads);
  for (const module of plugin) await loadPlugin(module);
  if (isMesh(path))
    throw new PurlinError('io', `${path} is a mesh, not a model. Convert it to a .json file, and complete that.`);
  showStatus(`Reading ${path}`);
  const warnings: string[] = [];
  const text = decode(readBytes(path), warnings);
  const format = formatOfName(path) ?? formatOfText(text);
  // The readers of the other formats bring a CSV library, which a JSON model need not wait for.
  const reading = (format === 'json' ? readJson : (await import('../io/readers.js')).READERS[format])(text);
  const system = new Structure();
  return { system, format, ...buildModel(system, reading), warnings: [...warnings, ...reading.warnings] };
}

/** Whether a file's name is that of a Gmsh mesh. */
export function isMesh(path: string): boolean {
  return path.toLowerCase().endsWith('.msh');
}

async function loadPlugin(path: string): Promise<void> {
  // Stdout is for results alone.
  console.log = console.info = console.error;
  try {
    await import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/ imported from .*/, '') : String(error);
    throw new PurlinError('io', `Cannot load the plugin ${path}: ${reason}`, { cause: error });
  }
}
