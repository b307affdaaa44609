import { PurlinError } from '../math/PurlinError.js';
import { checkLimit } from './model/limits.js';

/** Windows-1252 from 0x80 to 0x9f, where it departs from Latin-1. Some versions of Node decode it as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The dashes that word processors and typesetters put in place of a minus. */
export const MINUS_SIGNS = /[\u2010-\u2013\u2212\ufe63\uff0d]/g;

/** A file as text with `\n` for line ends: from UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
export function decode(input: string | Uint8Array | ArrayBuffer): string {
  const data = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof data !== 'string' && !ArrayBuffer.isView(data))
    throw new PurlinError('syntax', "A model is read from text or bytes. Give the file's content.");
  checkLimit('bytes', data.length);
  const text = typeof data === 'string' ? data : fromBytes(data);
  // Old editors end a file with Ctrl-Z, and some transfers pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
}

function fromBytes(bytes: Uint8Array): string {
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
    const latin = new TextDecoder('windows-1252').decode(a === 0xef && b === 0xbb ? bytes.subarray(3) : bytes);
    return latin.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}
