import { PurlinError } from '../../math/PurlinError.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A text, read line by line. Blank lines are skipped, and errors give the line. */
export class Lines {
  /** The number of the line last read. */
  number = 0;
  private at = 0;

  constructor(private readonly text: string) {}

  /** The next line, trimmed; undefined at the end. */
  next(): string | undefined {
    while (this.at < this.text.length) {
      const found = this.text.indexOf('\n', this.at);
      const end = found < 0 ? this.text.length : found;
      const line = this.text.slice(this.at, end).trim();
      this.at = end + 1;
      this.number++;
      if (line) return line;
    }
    return undefined;
  }

  /** The next line, which must be there. */
  line(what: string): string {
    const line = this.next();
    if (line === undefined) throw this.error(`The file ends where ${what} should be. Save the mesh again.`);
    return line;
  }

  /** The next line as numbers: `count` of them, if that is given. */
  numbers(what: string, count?: number): number[] {
    const line = this.line(what);
    const values = line.split(/\s+/).map((word) => (NUMBER.test(word) ? Number(word) : Number.NaN));
    if (!values.every(Number.isFinite) || values.length !== (count ?? values.length)) throw this.expected(what, line);
    return values;
  }

  /** The next line as `count` whole numbers of zero or more. */
  counts(what: string, count: number): number[] {
    const values = this.numbers(what, count);
    if (!values.every((value) => Number.isSafeInteger(value) && value >= 0))
      throw this.expected(what, values.join(' '));
    return values;
  }

  /** The error for a line that is not what it should be. */
  expected(what: string, line: string): PurlinError {
    return this.error(`Expected ${what}, but found "${line.slice(0, 60)}". Save the mesh again from Gmsh.`);
  }

  /** A syntax error at the line last read. */
  error(message: string): PurlinError {
    return new PurlinError('syntax', `line ${Math.max(this.number, 1)}: ${message}`);
  }
}
