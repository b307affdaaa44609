/** A cell of free text as a spreadsheet saved it: without the empty cells after it, and without its quotes. */
export function unpadded(cell: string): string {
  let end = cell.length;
  for (;;) {
    if (end > 0 && /[\s,;\0]/.test(cell[end - 1])) end--;
    else if (end > 2 && cell.endsWith('""', end) && /[,;\t]/.test(cell[end - 3]) && cell[end] !== '"') end -= 2;
    else break;
  }
  const text = cell.slice(0, end).trim();
  const inner = text.slice(1, -1);
  const isQuoted =
    text.length > 1 && text[0] === '"' && text.endsWith('"') && !inner.replaceAll('""', '').includes('"');
  return isQuoted ? inner.replaceAll('""', '"') : text;
}

/** Whether a line is the `sep=;` that tells a spreadsheet the separator. */
export function isSeparatorHint(line: string): boolean {
  return /^"?sep=.?"?[\s,;]*$/i.test(line);
}
