import { printParseErrorCode, visit } from 'jsonc-parser';
import { MINUS_SIGNS } from '../decode.js';
import type { ModelDescription, Reading } from '../model/description.js';
import type { Path } from '../model/fields.js';
import { checkLimit } from '../model/limits.js';
import { Problems, syntax } from '../model/Problems.js';

/**
 * Reads a JSON model file. `JSON.parse` gives the values; the slower parser that knows lines runs only when there is
 * something to report.
 */
export function readJson(given: string): Reading {
  const keysInText = survey(given);
  let text = given;
  let description: ModelDescription;
  try {
    description = JSON.parse(text);
  } catch {
    text = tidy(given);
    description = parseOrExplain(text);
  }
  if (countKeys(description) !== keysInText) refuseRepeatedKeys(text);
  return { description, warnings: [], problems: new Problems(), linesOf: (paths) => linesOf(text, paths) };
}

/** Checks the nesting, and counts the keys: the colons outside strings. */
function survey(text: string): number {
  let [keys, depth] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x22) {
      // A string ends with its line at the latest, as it does for the parser that finds lines.
      for (i++; i < text.length && text[i] !== '"' && text[i] !== '\n'; i++) if (text[i] === '\\') i++;
    } else if (code === 0x3a) keys++;
    else if (code === 0x5b || code === 0x7b) checkLimit('levels of nesting', ++depth, 'A model has about six.');
    else if ((code === 0x5d || code === 0x7d) && depth > 0) depth--;
  }
  return keys;
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let keys = 0;
  if (Array.isArray(value)) for (const item of value) keys += countKeys(item);
  else for (const key in value) keys += 1 + countKeys(Reflect.get(value, key));
  return keys;
}

/** Outside strings, mends what can mean only one thing: a typographic minus or space, `1.0D+3`, `TRUE`. */
function tidy(text: string): string {
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[^"]+/g, (part) =>
    part[0] === '"'
      ? part
      : part
          .replace(MINUS_SIGNS, '-')
          .replace(/[^\S\n]|\u200b/g, ' ')
          .replace(/(?<=\d)[dD](?=[+-]?\d)/g, 'e')
          .replace(/\b(true|false)\b/gi, (word) => word.toLowerCase()),
  );
}

function parseOrExplain(text: string): ModelDescription {
  try {
    return JSON.parse(text);
  } catch (error) {
    const onError = (code: number, offset: number, _length: number, line: number, column: number): never => {
      const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
      const rest = text.slice(offset, offset + 24).split('\n')[0];
      const place = rest ? `at column ${column + 1}, before ${JSON.stringify(rest)}` : 'where the file ends';
      throw syntax(line + 1, `This is not JSON: ${fault.toLowerCase()} ${place}. ${hint(text, offset)}`);
    };
    visit(text, { onError }, { disallowComments: true });
    throw syntax(1, `This is not JSON: ${(error as Error).message}.`);
  }
}

function hint(text: string, offset: number): string {
  const [before, after] = [text.slice(Math.max(0, offset - 200), offset), text.slice(offset, offset + 2)];
  if (/^\/[/*]|^#/.test(after)) return 'JSON has no comments: put the text under "notes".';
  if (/^[“”„‘’']/.test(after)) return 'Use straight double quotes.';
  if (/,\s*$/.test(before) && /^[\]}]/.test(after)) return 'Remove the comma before it.';
  if (/\d,$/.test(before) && /^\d/.test(after)) return 'Write decimals with a point, not a comma.';
  return 'Check the commas, quotes and brackets there.';
}

function refuseRepeatedKeys(text: string): void {
  const problems = new Problems();
  const open: Map<string, number>[] = [];
  visit(text, {
    onObjectBegin: () => void open.push(new Map()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty: (key, _offset, _length, line) => {
      const seen = open[open.length - 1];
      const first = seen.get(key);
      if (first === undefined) seen.set(key, line + 1);
      else problems.add('invalid-model', `The key "${key}" is repeated from line ${first}. Keep one.`, line + 1);
    },
  });
  problems.raise();
}

/** The line of each path, or of as much of it as the file has. */
function linesOf(text: string, paths: readonly Path[]): (number | undefined)[] {
  const prefixes = paths.map((path) => path.map((_, i) => JSON.stringify(path.slice(0, i + 1))));
  const wanted = new Set(prefixes.flat());
  const lines = new Map<string, number>();
  const note = (path: Path, line: number): void => {
    const key = JSON.stringify(path);
    if (wanted.has(key) && !lines.has(key)) lines.set(key, line + 1);
  };
  visit(text, {
    onObjectProperty: (key, _offset, _length, line, _column, path) => note([...path(), key], line),
    onObjectBegin: (_offset, _length, line, _column, path) => note(path(), line),
    onLiteralValue: (_value, _offset, _length, line, _column, path) => note(path(), line),
  });
  return prefixes.map((keys) => keys.map((key) => lines.get(key)).findLast((line) => line !== undefined));
}
