import { MINUS_SIGNS } from '../decode.js';
import { syntax } from '../model/Problems.js';

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i;
/** A number such as 1,500 or 7.850, whose mark could as well set off thousands. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Whether a word is a number, with a decimal point or comma. */
export function isNumeral(word: string): boolean {
  return DECIMAL.test(word.replace(MINUS_SIGNS, '-'));
}

/** A word as a message quotes it. */
export function quoted(word: string): string {
  return JSON.stringify(word.length > 40 ? `${word.slice(0, 40)}…` : word);
}

/** Reads the numbers of one file, whose other numbers tell what a comma or a point means in a doubtful one. */
export class Numerals {
  /** The marks that some number shows beyond doubt to be decimal ones. */
  readonly #marks = new Set<string>();

  /** @param semicolons Whether semicolons part the fields, as they do where the decimal mark is a comma. */
  constructor(
    words: Iterable<string>,
    private readonly semicolons: boolean,
  ) {
    for (const word of words) {
      const mark = /[.,]/.exec(word)?.[0];
      if (!mark || this.#marks.has(mark)) continue;
      if (isNumeral(word) && !GROUPED.test(word.replace(MINUS_SIGNS, '-'))) this.#marks.add(mark);
    }
  }

  /** The number that a word stands for. */
  number(word: string, what: string, line: number): number {
    const plain = word.replace(MINUS_SIGNS, '-');
    if (!DECIMAL.test(plain)) {
      const grouped = /^[+-]?\d{1,3}([.,'’\s]\d{3})+([.,]\d*)?$/.test(plain);
      const remedy = grouped ? 'Write it without thousands separators.' : 'Write it like -1.5 or 2.1e11.';
      throw syntax(line, `${what} is ${quoted(word)}, which is no number. ${remedy}`);
    }
    if (GROUPED.test(plain) && this.isDoubtful(plain.includes(',') ? ',' : '.'))
      throw syntax(
        line,
        `${what} is ${quoted(word)}, where the mark may be a decimal one or set off thousands. Use one decimal mark throughout, and no thousands separators.`,
      );
    const value = Number(plain.replace(',', '.').replace(/d/i, 'e'));
    if (!Number.isFinite(value)) throw syntax(line, `${what} is ${quoted(word)}, which is too large for a number.`);
    return value + 0;
  }

  /** A whole number of at least `least`. */
  whole(word: string, what: string, line: number, least: number): number {
    const value = this.number(word, what, line);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw syntax(line, `${what} is ${quoted(word)}. Give a whole number of ${least} or more.`);
  }

  /** 1 or 0, for those numbers or for `true` and `false`. */
  flag(word: string, what: string, line: number): number {
    const named = ['false', 'true'].indexOf(word.toLowerCase());
    const value = named < 0 && isNumeral(word) ? this.number(word, what, line) : named;
    if (value === 0 || value === 1) return value;
    throw syntax(line, `${what} is ${quoted(word)}, which is no flag. Give 1, 0, true or false.`);
  }

  private isDoubtful(mark: string): boolean {
    const marks = this.#marks;
    const usual = marks.size === 0 ? (this.semicolons ? ',' : '.') : [...marks].join('');
    return mark !== usual;
  }
}
