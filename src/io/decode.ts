import { PurlinError } from '../math/PurlinError.js';
import { checkLimit } from './model/limits.js';

/** Windows-1252 from 0x80 to 0x9f, where it departs from Latin-1. Some versions of Node's decoder miss that. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The dashes that word processors and typesetters put in place of a minus. */
export const MINUS_SIGNS = /[\u2010-\u2013\u2212\ufe63\uff0d]/g;

/** A file as text with `\n` for line ends: from UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
export function decode(input: string | Uint8Array | ArrayBuffer, warnings: string[] = []): string {
  const data = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof data !== 'string' && !ArrayBuffer.isView(data))
    throw new PurlinError('syntax', "A model is read from text or bytes. Give the file's content.");
  checkLimit('bytes', data.length);
  const text = typeof data === 'string' ? data : fromBytes(data, warnings);
  // Old editors end a file with Ctrl-Z, and some transfers pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  if (!/\S/.test(text.slice(0, end)))
    throw new PurlinError('syntax', 'line 1: The file is empty. Check that it was saved.');
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
}

function fromBytes(bytes: Uint8Array, warnings: string[]): string {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    throw new PurlinError('syntax', 'line 1: The file is binary, or UTF-32. Save it as UTF-8 text.');
  if (a === 0x50 && b === 0x4b && c === 3)
    throw new PurlinError('syntax', 'line 1: The file is a workbook or an archive. Save the sheet as CSV.');
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && c === 0)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return fromLegacy(a === 0xef && b === 0xbb ? bytes.subarray(3) : bytes, warnings);
  }
}

/** Windows-1252; or UTF-8 with stray bytes of it, if most of what is not ASCII reads as UTF-8. */
function fromLegacy(bytes: Uint8Array, warnings: string[]): string {
  let raw = '';
  for (let at = 0; at < bytes.length; at += 8192) raw += String.fromCharCode(...bytes.subarray(at, at + 8192));
  const parts = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  let balance = 0;
  for (const [part] of raw.matchAll(parts)) balance += part.length > 1 ? 1 : -1;
  if (balance <= 0 && /[\x80-\xff]{4}/.test(raw))
    warnings.push('The file is not UTF-8. It was read as Windows-1252, so its text may be garbled. Save it as UTF-8.');
  const utf8 = new TextDecoder();
  return raw.replace(parts, (part) => {
    const codes = Array.from(part, (character) => character.charCodeAt(0));
    if (balance > 0 && codes.length > 1) return utf8.decode(Uint8Array.from(codes));
    return codes.map((code, i) => WINDOWS_1252[code - 0x80] ?? part[i]).join('');
  });
}
