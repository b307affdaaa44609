import { RECORD_NAMES } from './ffin/records.js';

/** The formats that purlin reads. */
export type ModelFormat = 'json' | 'ffin' | '3dd';

/** All of {@link ModelFormat}. */
export const FORMATS: readonly ModelFormat[] = ['json', 'ffin', '3dd'];

/** The format that a file's extension stands for, in any letter case. */
export function formatOfName(name: string): ModelFormat | undefined {
  return FORMATS.find((format) => name.toLowerCase().endsWith(`.${format}`));
}

/** The format of a text, by its content: an object, more records than rows of numbers, or else rows of numbers. */
export function formatOfText(text: string): ModelFormat {
  if (/^\s*(\{\s*["}/]|\[\s*[{\]])/.test(text)) return 'json';
  const start = text.slice(0, 1_000_000);
  const records = start.match(new RegExp(`^[ \\t,;"]*(${RECORD_NAMES.join('|')})\\b`, 'gim'))?.length ?? 0;
  const rows = start.match(/^[ \t,;"]*\d/gm)?.length ?? 0;
  if (records > rows || /\n[ \t,;"]*StaticParams\b/i.test(start)) return 'ffin';
  return rows === 0 || /^\s*\{\s*\n/.test(text) ? 'json' : '3dd';
}
