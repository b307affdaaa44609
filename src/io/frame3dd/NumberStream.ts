import type { Row } from '../frames/FrameModel.js';
import { isNumeral, Numerals } from '../frames/Numerals.js';
import { checkLimit, type LIMITS } from '../model/limits.js';
import { syntax } from '../model/Problems.js';

/** The words of a `.3dd` file's data, each with its line. */
export interface Words {
  words: string[];
  lines: number[];
  semicolons: boolean;
}

/**
 * Splits the lines from `first` on, without their comments. Commas part numbers, unless `decimalCommas`, or unless one
 * stands in a number that a spreadsheet has quoted.
 */
export function splitWords(lines: readonly string[], first: number, decimalCommas: boolean): Words {
  const found: Words = { words: [], lines: [], semicolons: false };
  const pattern = decimalCommas ? /[^\s;"]+/g : /(?<=")[^\s;",]+,[^\s;",]+(?=")|[^\s;",]+/g;
  for (let i = first; i < lines.length && !/^[\s"]*_/.test(lines[i]); i++) {
    const [data] = lines[i].split(/[#%?]/, 1);
    found.semicolons ||= data.includes(';');
    for (const match of data.match(pattern) ?? []) {
      const whole = !match.includes(',') || (/\d,\d/.test(match) && isNumeral(match));
      for (const word of whole ? [match] : match.split(',').filter(Boolean)) {
        found.words.push(word);
        found.lines.push(i + 1);
      }
    }
  }
  return found;
}

/** Takes the numbers of a `.3dd` file one by one. */
export class NumberStream {
  readonly #numerals: Numerals;
  #next = 0;

  constructor(private readonly source: Words) {
    this.#numerals = new Numerals(source.words, source.semicolons);
  }

  /** Whether the data has ended. */
  get ended(): boolean {
    return this.#next >= this.source.words.length;
  }

  /** One row. Each letter of `pattern` is a value: `i` a whole number, `n` any number, `f` a flag. */
  row(what: string, pattern: string): Row {
    const { words, lines } = this.source;
    if (this.#next + pattern.length > words.length)
      throw syntax(
        lines.at(-1) ?? 1,
        `The file ends before ${what} is complete. Check the counts, and that it is whole.`,
      );
    const first = lines[this.#next];
    const values = Array.from(pattern, (kind, i) => {
      const [word, line] = [words[this.#next], lines[this.#next++]];
      const name = pattern.length > 1 ? `Value ${i + 1} of ${what}` : what.replace(/^t/, 'T');
      if (kind === 'i') return this.#numerals.whole(word, name, line, 0);
      return kind === 'f' ? this.#numerals.flag(word, name, line) : this.#numerals.number(word, name, line);
    });
    return { line: first, values };
  }

  /** A count, within its limit. */
  count(what: string, limit: keyof typeof LIMITS): Row {
    const claimed = this.row(`the number of ${what}`, 'n');
    checkLimit(limit, claimed.values[0], `Check the number of ${what} on line ${claimed.line}.`);
    this.#next--;
    return this.row(`the number of ${what}`, 'i');
  }

  /** A count, then that many rows. */
  rows(what: string, pattern: string, limit: keyof typeof LIMITS): Row[] {
    const [count] = this.count(what, limit).values;
    const rows: Row[] = [];
    while (rows.length < count) rows.push(this.row(`row ${rows.length + 1} of the ${count} ${what}`, pattern));
    return rows;
  }
}
