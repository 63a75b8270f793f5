#!/usr/bin/env node
import { printable } from '@strata/traces';
import { run } from './run';
import { colourIsWanted, typedInFolder } from './terminal';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early. That changes nothing about the verdict.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`strata: cannot write the output: ${printable(error.message)}\n`);
  process.exitCode = 2;
});

void run(process.argv.slice(2), {
  folder: typedInFolder(process.env, process.cwd()),
  colour: colourIsWanted(process.env, process.stdout.isTTY),
}).then(({ exitCode, output, error }) => {
  // Not `process.exit`, which would cut off output that a pipe has not taken yet.
  process.exitCode = exitCode;
  if (output) process.stdout.write(output);
  if (error) process.stderr.write(error);
});
