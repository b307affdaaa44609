import type { Model } from '../../domain/Model.js';
import type { AnalysisResult } from '../model/results.js';
import type { FileNames, OutputFile } from '../OutputFile.js';
import type { Entries } from '../tables/stateTables.js';
import { attribute, vtuChunks } from './vtuChunks.js';

/** The most steps that get a file each. Of more, evenly spaced ones do, the last among them. */
const MOST_STEPS = 2000;

const hasNodes = ({ nodes }: Entries): boolean => Object.keys(nodes ?? {}).length > 0;

/** The VTK files of an analysis: a `.vtu` for a single state; for steps and for modes a `.vtu` each, and a `.pvd`. */
export function vtkFiles(
  model: Model,
  stem: string,
  result: Entries & Pick<AnalysisResult, 'steps' | 'modes' | 'criticalPoints'>,
  names: FileNames,
): OutputFile[] {
  const grid = (name: string, state: Entries): OutputFile => ({
    name: names.take(name, '.vtu'),
    chunks: () => vtuChunks(model, state),
  });
  const series = (
    name: string,
    noun: string,
    states: readonly (Entries & { time?: number })[],
    first: number,
  ): OutputFile[] => {
    const stride = Math.ceil((states.length - 1) / MOST_STEPS) || 1;
    const digits = String(states.length).length;
    const frames = states.flatMap((state, i) => {
      if ((i % stride !== 0 && i !== states.length - 1) || !hasNodes(state)) return [];
      const file = grid(`${stem}-${noun}-${String(first + i).padStart(digits, '0')}`, state);
      return [{ file, time: state.time ?? first + i }];
    });
    if (frames.length === 0) return [];
    const chunks = (): string[] => [
      '<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n',
      ...frames.map(({ file, time }) => `<DataSet timestep="${time}" part="0" file="${attribute(file.name)}"/>\n`),
      '</Collection>\n</VTKFile>\n',
    ];
    return [...frames.map(({ file }) => file), { name: names.take(name, '.pvd'), chunks }];
  };
  return [
    ...(hasNodes(result) ? [grid(stem, result)] : []),
    ...series(stem, 'step', result.steps ?? [], 0),
    ...series(stem, 'mode', result.modes ?? [], 1),
    ...series(`${stem}-critical`, 'critical', result.criticalPoints ?? [], 1),
  ];
}
