import { readFfin } from './ffin/readFfin.js';
import { read3dd } from './frame3dd/read3dd.js';
import { readJson } from './json/readJson.js';

/** The reader of each format. */
export const READERS = { json: readJson, ffin: readFfin, '3dd': read3dd };
