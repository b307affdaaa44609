import { decode } from './io/decode.js';
import { readJson } from './io/json/readJson.js';
import { buildModel } from './io/model/buildModel.js';
import { Study } from './Study.js';
import { System } from './System.js';

/** Reads a model file. */
export function readModel(content: string | Uint8Array | ArrayBuffer): Study {
  const reading = readJson(decode(content));
  const system = new System();
  const { properties = [], ...contents } = buildModel(system, reading);
  const study = new Study(system, contents);
  study.properties = properties;
  study.warnings.push(...reading.warnings);
  return study;
}
