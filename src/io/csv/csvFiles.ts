import type { AnalysisResult } from '../model/results.js';
import type { FileNames, OutputFile } from '../OutputFile.js';
import { stateTables } from '../tables/stateTables.js';
import { equilibriumTable, statesOf, summaryTables } from '../tables/summaryTables.js';
import { outline, type Table } from '../tables/Table.js';
import { csvRow } from './csvText.js';

/** One CSV file for each table of an analysis that has rows. Their names begin with `stem`. */
export function csvFiles(stem: string, result: AnalysisResult, names: FileNames): OutputFile[] {
  const prefixed = (prefix: string, tables: Table[]): Table[] =>
    tables.map((table) => ({ ...table, name: prefix + table.name }));
  const tables = [
    ...summaryTables(result),
    ...stateTables({ headings: [], items: [{ keys: [], state: result }] }),
    ...stateTables(statesOf(result, 'steps')),
    ...prefixed('mode-', stateTables(statesOf(result, 'modes'))),
    ...prefixed('critical-', stateTables(statesOf(result, 'criticalPoints'))),
    ...(result.equilibrium ? [equilibriumTable(result.equilibrium)] : []),
  ];
  return tables
    .filter((table) => !table.rows()[Symbol.iterator]().next().done)
    .map((table) => ({ name: names.take(`${stem}-${table.name}`, '.csv'), chunks: () => csvChunks(table) }));
}

function* csvChunks(table: Table): Generator<string> {
  const { keys, columns } = outline(table);
  yield csvRow([...keys.map((i) => table.keys[i]), ...columns]);
  for (const row of table.rows())
    yield csvRow([...keys.map((i) => row.keys[i]), ...columns.map((name) => row.values[name])]);
}
