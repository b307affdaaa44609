#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { jsonChunks } from '../io/json/jsonChunks.js';
import type { StudyResult } from '../io/model/results.js';
import { PurlinError } from '../math/PurlinError.js';
import { readModel } from '../readModel.js';

let result: StudyResult;
try {
  result = readModel(readFileSync(process.argv[3])).run();
} catch (error) {
  if (!(error instanceof PurlinError)) throw error;
  result = { version: 1, warnings: [], analyses: {}, error: { code: error.code, message: error.message } };
}
process.stdout.write([...jsonChunks(result)].join(''));
if (result.error) process.exitCode = ['syntax', 'invalid-model', 'too-large'].includes(result.error.code) ? 2 : 3;
