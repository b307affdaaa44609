#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { PurlinError } from '../math/PurlinError.js';
import { run } from './run.js';
import { fail } from './terminal.js';

const MODEL = 'a .json, .ffin or .3dd file, or a .csv that holds one of the last two';

function numberOption(wanted: string, isSound: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (text.trim() && Number.isFinite(Number(text)) && isSound(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };
}

const program = new Command('purlin')
  .description('Structural finite element analysis: frames, trusses and continua; statics, stability and dynamics.')
  .version(createRequire(import.meta.url)('purlin/package.json').version)
  .addHelpText('after', '\nExit status: 0 done, 2 bad input, 3 an analysis failed.')
  .exitOverride();

function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option(
      '--plugin <file>',
      'load a module that registers element types; may be repeated',
      (path, all: string[] = []) => [...all, path],
    );
}

const threads = new Option('--threads <count>', 'the most threads to use (default: one a core, up to 8)').argParser(
  numberOption('a whole number of 1 or more', (value) => Number.isInteger(value) && value >= 1),
);

command('run', "run a model's analyses and print the results")
  .argument('<model>', MODEL)
  .addOption(
    new Option('--format <format>', 'tables to read, or one result file').choices(['text', 'json']).default('text'),
  )
  .option('--out <dir>', 'also write the result file, CSV tables, VTK files and a report there')
  .addOption(threads)
  .option(
    '--shift <hz>',
    'the frequency that modal analyses search from',
    numberOption('a number', () => true),
  )
  .option(
    '--tolerance <value>',
    'the relative tolerance of modal analyses',
    numberOption('a number above 0', (value) => value > 0),
  )
  .action(run);

command('check', "list a model's problems, mechanisms included, without running its analyses")
  .argument('<model>', MODEL)
  .addOption(threads)
  .action(async (path, options) => (await import('./check.js')).check(path, options));

command('convert', 'write a model in another format')
  .argument('<in>', `${MODEL}; or a Gmsh .msh`)
  .argument('<out>', 'a .json or .ffin file')
  .action(async (input, output, options) => (await import('./convert.js')).convert(input, output, options));

// A write's own callback hears of its failure; a closed pipe must not end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof PurlinError) fail(error);
  else throw error;
}
