/** A point on the sheet, in pixels: x to the right, y down. */
export type Point = readonly [number, number];

/** The attributes of an SVG element. */
export type Attributes = Record<string, string | number | undefined>;

/** Text as XML. What XML cannot hold, such as control characters and half a surrogate pair, becomes U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\t\n\r]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

const short = (value: number): number => Math.round(value * 100) / 100;

/** An element. `content` is markup. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  let text = `<${name}`;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) text += ` ${key}="${typeof value === 'number' ? short(value) : escapeXml(value)}"`;
  return content === undefined ? `${text}/>` : `${text}>${content}</${name}>`;
}

/** The path data of lines through points. */
export function pathData(lines: readonly (readonly Point[])[], closed: boolean): string {
  return lines
    .map((line) => `M${line.map(([x, y]) => `${short(x)} ${short(y)}`).join('L')}${closed ? 'Z' : ''}`)
    .join('');
}
