import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from '../io/decode.js';
import { formatOfName, formatOfText } from '../io/formats.js';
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

/** Loads the plugins, and then the model. Its extension tells the format, or else its content does. */
export async function openStudy(path: string, { plugin = [], threads }: OpenOptions): Promise<Runnable> {
  if (threads !== undefined) setThreadCount(threads);
  for (const module of plugin) await loadPlugin(module);
  showStatus(`Reading ${path}`);
  const warnings: string[] = [];
  const text = decode(readBytes(path), warnings);
  const format = formatOfName(path) ?? formatOfText(text);
  // The readers of the other formats bring a CSV library, which a JSON model need not wait for.
  const reading = (format === 'json' ? readJson : (await import('../io/readers.js')).READERS[format])(text);
  const system = new Structure();
  return { system, ...buildModel(system, reading), warnings: [...warnings, ...reading.warnings] };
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
