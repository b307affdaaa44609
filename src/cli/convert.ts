import { formatOfName } from '../io/formats.js';
import { WRITERS } from '../io/writers.js';
import { PurlinError } from '../math/PurlinError.js';
import { protectInput, writeWhole } from './files.js';
import { type OpenOptions, openStudy } from './openStudy.js';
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
  const study = await openStudy(input, options);
  const warnings = [...study.warnings];
  study.system.on('warning', ({ message }) => warnings.push(message));
  writeWhole(output, WRITERS[format](study.system, study));
  showStatus();
  for (const warning of warnings) tell('warning: ', warning);
}
