import { decode } from '../io/decode.js';
import { formatOfName } from '../io/formats.js';
import { meshModel } from '../io/gmsh/meshModel.js';
import { jsonChunks } from '../io/json/jsonChunks.js';
import { WRITERS } from '../io/writers.js';
import { PurlinError } from '../math/PurlinError.js';
import { protectInput, readBytes, writeWhole } from './files.js';
import { isMesh, type OpenOptions, openStudy, Structure } from './openStudy.js';
import { showStatus, tell } from './terminal.js';

/** `purlin convert`: the extension of the output tells its format. */
export async function convert(input: string, output: string, options: OpenOptions): Promise<void> {
  const format = formatOfName(output);
  if (format !== 'json' && format !== 'ffin')
    throw new PurlinError(
      'io',
      `Cannot write ${output}: purlin writes .json and .ffin. End the name with one of those.`,
    );
  protectInput(input, output);
  if (isMesh(input) && format === 'json') return convertMesh(input, output);
  const study = await openStudy(input, options);
  const warnings = [...study.warnings];
  study.system.on('warning', ({ message }) => warnings.push(message));
  writeWhole(output, WRITERS[format](study.system, study));
  showStatus();
  for (const warning of warnings) tell('warning: ', warning);
}

function convertMesh(input: string, output: string): void {
  const { description, warnings } = meshModel(new Structure(), decode(readBytes(input)));
  writeWhole(output, jsonChunks(description));
  for (const warning of warnings) tell('warning: ', warning);
}
