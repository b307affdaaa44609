import { invalid } from '../../domain/checks.js';
import { Model } from '../../domain/Model.js';
import type { Shape } from '../../domain/results.js';
import { PurlinError } from '../../math/PurlinError.js';
import { type Geometry, geometryOf } from '../../plot/scene/geometry.js';
import { chapterOf, loadOf, statesIn } from './chapters.js';
import type { Chapter, Contents } from './data.js';
import { pack, unpack } from './packing.js';
import type { Context } from './picture.js';
import { centred, structureOf } from './structure.js';
import { isRecord } from './values.js';

/** What a report shows. What `study.run()` returns is one of these. */
export interface ReportResults {
  /** Its heading. */
  title?: string;
  /** What is doubtful. */
  warnings?: readonly string[];
  /** What each solver returned, under a name. Pass the very objects: a copy gets tables and curves, but is not drawn. */
  analyses: Record<string, unknown>;
  /** Why the run stopped, if it did. A caught `PurlinError` will do. */
  error?: {
    /** The kind of fault. */
    code: string;
    /** The item at fault and the remedy. */
    message: string;
    /** How a mechanism moves. */
    shape?: Shape;
  };
}

/** The packed bytes of steps, as many of modes, and the rows of each kind of table, that all analyses share. */
const [BYTES, ROWS] = [3e6, 60_000];

/**
 * A report to explore in a browser: one HTML file that needs no network.
 *
 * @example
 * ```ts
 * const analyses = { static: system.run(new LinearSolver()) };
 * writeFileSync('report.html', await reportHtml(system, { title: 'Portal frame', analyses }));
 * ```
 */
export async function reportHtml(model: Model, results: ReportResults): Promise<string> {
  if (!(model instanceof Model)) throw invalid('A report needs the System that was solved as its first argument.');
  if (!isRecord(results?.analyses) || !Array.isArray(results.warnings ?? []))
    throw invalid(
      'A report needs { analyses: { name: result } }, and any warnings as a list. Pass what study.run() gives.',
    );
  const { warnings = [], error } = results;
  const title = String(results.title || 'Structural analysis');
  const geometry = drawable(model, Boolean(error));
  const entries = geometry.nodes.length > 0 || !error ? entriesOf(results) : [];
  const having = (key: string): number =>
    entries.filter(([, result]) => isRecord(result) && statesIn(result[key]).length > 0).length;
  const [names, chapters]: string[][] = [[], []];
  for (const [id, result] of entries) {
    const context: Context = {
      model,
      geometry,
      rows: Math.max(1000, Math.min(20_000, Math.floor(ROWS / entries.length))),
      bytes: BYTES / Math.max(1, having(isRecord(result) && result.steps ? 'steps' : 'modes')),
      notes: new Set(),
    };
    const [type, load] = [isRecord(result) && result.type, loadOf(context, result)];
    names.push(
      [id, typeof type === 'string' && type !== id && type, load && load !== id && `load ${load}`]
        .filter(Boolean)
        .join(' · '),
    );
    chapters.push(await pack(await chapterOf(context, result)));
  }
  if (entries.length === 0) {
    const slides = [{ label: '', point: 0, tables: [] }];
    names.push('Model');
    chapters.push(await pack({ kind: 'state', slides, first: 0, tables: [], notes: [] } satisfies Chapter));
  }
  const contents: Contents = {
    title,
    warnings: warnings.map(String),
    error: error && { code: String(error.code), message: String(error.message) },
    structure: structureOf(model, geometry),
    names,
    first: error ? names.length - 1 : 0,
  };
  return pageOf(title, [await pack(contents), ...chapters]);
}

/** The model's geometry; or none, if the run failed because the model cannot be laid out. */
function drawable(model: Model, failed: boolean): Geometry {
  try {
    return centred(geometryOf(model));
  } catch (error) {
    if (!failed || !(error instanceof PurlinError)) throw error;
    return { dimension: model.nodes[0]?.dimension ?? 2, nodes: [], extent: 1, bars: [], facets: [], supports: [] };
  }
}

/** The analyses, each followed by the modes at its critical points, and last a mechanism's motion. */
function entriesOf({ analyses, error }: ReportResults): [string, unknown][] {
  const entries = Object.entries(analyses).flatMap(([id, given]): [string, unknown][] => {
    const result = unwrapped(given);
    const modes = statesIn(isRecord(result) && result.criticalPoints).flatMap(({ mode, loadFactor }) =>
      isRecord(mode) ? [{ ...mode, factor: loadFactor }] : [],
    );
    return modes.length > 0
      ? [
          [id, result],
          [`${id} · critical modes`, { modes }],
        ]
      : [[id, result]];
  });
  return error?.shape ? [...entries, ['Mechanism', { modes: [{ ...error.shape, kind: 'mechanism' }] }]] : entries;
}

/** A study puts a result that is no plain object under `value`. */
function unwrapped(result: unknown): unknown {
  if (!isRecord(result) || Object.keys(result).join() !== 'type,value') return result;
  return isRecord(result.value) && !(Symbol.iterator in result.value) ? { ...result.value, type: result.type } : result;
}

async function pageOf(title: string, blocks: string[]): Promise<string> {
  const { PAGE } = await import('./page.generated.js');
  const { policy, style, script } = await unpack<Record<'policy' | 'style' | 'script', string>>(PAGE);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
${blocks.map((block) => `<script type="application/gzip">${block}</script>`).join('\n')}
<script>${script}</script>
</body>
</html>
`;
}
