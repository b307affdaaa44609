import { checkKeys, oneOf } from './domain/checks.js';
import { decode } from './io/decode.js';
import { FORMATS, formatOfText, type ModelFormat } from './io/formats.js';
import { buildModel } from './io/model/buildModel.js';
import { READERS } from './io/readers.js';
import { Study } from './Study.js';
import { System } from './System.js';

/**
 * Reads a model file: purlin's own JSON, a FrameFEA `.ffin` or a Frame3DD `.3dd`. Without `format`, the content tells.
 * Bytes may be UTF-8, UTF-16 or Windows-1252. One `PurlinError` lists all that is wrong, a line of text for each.
 *
 * @example
 * ```ts
 * const study = readModel(await readFile('tower.3dd'), { format: '3dd' });
 * const { analyses } = study.run();
 * ```
 */
export function readModel(content: string | Uint8Array | ArrayBuffer, options: { format?: ModelFormat } = {}): Study {
  checkKeys('readModel', options, ['format']);
  const warnings: string[] = [];
  const text = decode(content, warnings);
  const reading = READERS[oneOf('The format', options.format ?? formatOfText(text), FORMATS)](text);
  const system = new System();
  const { properties = [], ...contents } = buildModel(system, reading);
  const study = new Study(system, contents);
  study.properties = properties;
  study.warnings.push(...warnings, ...reading.warnings);
  return study;
}
