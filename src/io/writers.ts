import type { Model } from '../domain/Model.js';
import { writeFfin } from './ffin/writeFfin.js';
import { jsonChunks } from './json/jsonChunks.js';
import type { Contents } from './model/Contents.js';
import { describeModel } from './model/describeModel.js';

/** The writer of each format, which gives the text in pieces. What it refuses, it refuses before the first piece. */
export const WRITERS: Record<'json' | 'ffin', (model: Model, contents: Contents) => Iterable<string>> = {
  json: (model, contents) => jsonChunks(describeModel(model, contents)),
  ffin: (model, contents) => [writeFfin(model, contents)],
};
