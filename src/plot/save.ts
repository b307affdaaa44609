import { PurlinError } from '../math/PurlinError.js';

/** What is saved of a figure. */
interface Picture {
  svg: string;
  width: number;
  height: number;
}

const FONT = 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf';
/** Pixels of a PNG to a CSS pixel: 288 to the inch, enough for print. */
const ZOOM = 3;
const POINTS_PER_PIXEL = 72 / 96;

/** Writes a picture to a file, or in a browser hands it over as a download. */
export async function saveFigure(picture: Picture, path: string): Promise<void> {
  const format = typeof path === 'string' ? /\.(svg|png|pdf)$/i.exec(path)?.[1].toLowerCase() : undefined;
  if (!format)
    throw new PurlinError('io', `A figure cannot be saved as "${path}". End the name in .svg, .png or .pdf.`);
  // Node's modules and the converters are fetched at run time, so that a bundler for the browser meets none of them.
  const files = globalThis.process?.getBuiltinModule?.('node:fs/promises');
  if (!files) return download(picture, path, format);
  const draft = `${path}.${Math.random().toString(36).slice(2, 10)}.tmp`;
  try {
    const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    await files.writeFile(
      draft,
      format === 'svg' ? picture.svg : await (format === 'png' ? toPng : toPdf)(picture, load),
    );
    await files.rename(draft, path);
  } catch (cause) {
    await files.rm(draft, { force: true }).catch(() => {});
    const { message, syscall } = cause as NodeJS.ErrnoException;
    const reason = syscall
      ? `${message.split(',')[0]}. Check that its folder exists and can be written to`
      : `${message.split('\n')[0]}. Reinstall purlin with its dependencies, or save it as .svg`;
    throw new PurlinError('io', `The figure was not saved as "${path}": ${reason}.`, { cause });
  }
}

async function toPng({ svg }: Picture, load: NodeJS.Require): Promise<Uint8Array> {
  const { renderAsync } = load('@resvg/resvg-js') as typeof import('@resvg/resvg-js');
  const font = { loadSystemFonts: false, fontFiles: [load.resolve(FONT)], defaultFontFamily: 'DejaVu Sans' };
  return (await renderAsync(svg, { font, fitTo: { mode: 'zoom', value: ZOOM }, logLevel: 'off' })).asPng();
}

function toPdf({ svg, width, height }: Picture, load: NodeJS.Require): Promise<Uint8Array> {
  const Document = load('pdfkit') as typeof import('pdfkit');
  const draw = load('svg-to-pdfkit') as typeof import('svg-to-pdfkit');
  const font = load.resolve(FONT);
  const document = new Document({ size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL], margin: 0, font });
  draw(document, svg, 0, 0, { fontCallback: () => font });
  document.end();
  return process.getBuiltinModule('node:stream/consumers').buffer(document);
}

function download({ svg }: Picture, path: string, format: string): void {
  if (format !== 'svg' || typeof document === 'undefined') {
    throw new PurlinError(
      'io',
      `"${path}" cannot be written here: saving files needs Node 20.16 or later. Use figure.svg, or in a web page save it as .svg.`,
    );
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  link.download = path.replace(/.*[/\\]/, '');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
