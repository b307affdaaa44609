import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { csvFiles } from '../io/csv/csvFiles.js';
import { jsonChunks } from '../io/json/jsonChunks.js';
import type { StudyResult } from '../io/model/results.js';
import { FileNames, type OutputFile } from '../io/OutputFile.js';
import { vtkFiles } from '../io/vtk/vtkFiles.js';
import type { Runnable } from '../runAnalyses.js';
import { onFile, protectInput, writeWhole } from './files.js';
import { Structure } from './openStudy.js';
import { showStatus, tell } from './terminal.js';

const [RESULT, REPORT] = ['result.json', 'report.html'];
/** A model with more nodes and elements than this gets no report, which would exhaust memory here or in a browser. */
const MOST_REPORTED = 500_000;

/** The folder of `--out`. It is made and checked before the analyses run, so that their work is not lost to it. */
export class OutFolder {
  constructor(
    private readonly path: string,
    private readonly input: string,
  ) {
    onFile('make the folder', path, () => mkdirSync(path, { recursive: true }));
    for (const name of [RESULT, REPORT]) protectInput(input, join(path, name));
  }

  /** Writes the result file, the tables and grids of whatever finished, and the report. */
  async write(study: Runnable | undefined, result: StudyResult): Promise<void> {
    const files: OutputFile[] = [{ name: RESULT, chunks: () => jsonChunks(result) }];
    if (study) {
      const names = new FileNames();
      for (const [id, analysis] of Object.entries(result.analyses)) {
        const stem = names.take(id.slice(0, 60));
        files.push(...csvFiles(stem, analysis, names), ...vtkFiles(study.system, stem, analysis, names));
      }
      const shape = result.error?.shape;
      if (shape) files.push(...vtkFiles(study.system, 'mechanism', shape, names));
    }
    for (const { name } of files) protectInput(this.input, join(this.path, name));
    for (const { name, chunks } of files) {
      showStatus(`Writing ${name}`);
      writeWhole(join(this.path, name), chunks());
    }
    const report = join(this.path, REPORT);
    const items = study ? study.system.nodes.length + study.system.elements.length : 0;
    if (items > MOST_REPORTED) {
      // An earlier run's report would pass for this one's.
      onFile('remove', report, () => rmSync(report, { force: true }));
      showStatus();
      const reason = `${items} nodes and elements are more than its limit of ${MOST_REPORTED}`;
      tell('', `The results are in ${this.path}. There is no report, since ${reason}. Open the VTK files in ParaView.`);
      return;
    }
    showStatus(`Writing ${REPORT}`);
    const { reportHtml } = await import('../io/report/reportHtml.js');
    writeWhole(report, [await reportHtml(study?.system ?? new Structure(), result)]);
    showStatus();
    tell('', `The results are in ${this.path}. Open ${report} in a browser.`);
  }
}
