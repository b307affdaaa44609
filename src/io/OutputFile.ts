/** A file to be written, whose content is made piece by piece when it is asked for. */
export interface OutputFile {
  name: string;
  chunks(): Iterable<string>;
}

/** Makes names for files out of any text: safe on every system, and distinct even where letter case is not. */
export class FileNames {
  readonly #taken = new Set<string>();

  /** A name that has not been given out, like `text`, with this extension. */
  take(text: string, extension = ''): string {
    const stem = text
      .replace(/[^\w-]/g, '_')
      .replace(/^-|^(?=(con|prn|aux|nul|com\d|lpt\d)$)/i, '_')
      .slice(0, 100);
    let name = stem + extension;
    for (let serial = 2; this.#taken.has(name.toLowerCase()); serial++) name = `${stem}_${serial}${extension}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
