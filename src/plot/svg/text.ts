/** The widths of DejaVu Sans, in ems, by group of characters and rounded up. */
const WIDTHS: [RegExp, number][] = [
  [/[ .,:;'|ijlIJ/]/, 0.32],
  [/[-()[\]frt!⁰¹²³⁴-⁹]/, 0.41],
  [/[mwMW%@]/, 0.99],
  [/[a-z0-9λ⁻]/, 0.64],
  [/[A-Z]/, 0.75],
  [/[ -\u2e7f]/, 0.84],
];

/** About how wide a text is set. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += WIDTHS.find(([group]) => group.test(character))?.[1] ?? 1;
  return width * size;
}

/** A text broken into lines no wider than `width`, at spaces where it can be. */
export function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(/\S{1,40}/gu) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A number as a book sets it: `−12.5`, `3.2×10⁷`. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(rounded).replace('-', '−');
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return `${mantissa.replace('-', '−')}×${powerOfTen(Number(exponent))}`;
}

/** `10⁻³`. */
export function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]))}`;
}

/** The labels of evenly spaced round values, with equal decimals; large and small ones share a power of ten. */
export function tickLabels(ticks: readonly number[]): { labels: string[]; power: string } {
  const largest = Math.max(...ticks.map(Math.abs));
  const exponent =
    largest >= 1e6 || (largest > 0 && largest < 1e-2) ? 3 * Math.floor(Math.log10(largest) / 3 + 1e-9) : 0;
  const spacing = Math.abs(ticks[1] - ticks[0]) / 10 ** exponent || 1;
  const decimals = Math.min(15, Math.max(0, -Math.floor(Math.log10(spacing) + 1e-3)));
  return {
    labels: ticks.map((tick) => (tick === 0 ? '0' : (tick / 10 ** exponent).toFixed(decimals).replace('-', '−'))),
    power: exponent === 0 ? '' : `×${powerOfTen(exponent)}`,
  };
}
