import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import {
  diffPaths,
  htmlReport,
  isBreaking,
  jsonReport,
  printable,
  readTraces,
  textReport,
  traceText,
} from '@strata/traces';
import { type Outcome, type Surroundings, UsageError } from './command';

export function traceCommand([action, ...args]: string[], surroundings: Surroundings): Outcome {
  if (action === 'show') return show(args, surroundings);
  if (action === 'diff') return diff(args, surroundings);
  throw new UsageError(`trace takes "show" or "diff"${action === undefined ? '' : `, not "${action}"`}`);
}

function show(args: string[], { folder, colour }: Surroundings): Outcome {
  const [path, ...extra] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!path || extra.length > 0) throw new UsageError('trace show takes one file or folder');

  const traces = readTraces(resolve(folder, path));
  const texts = traces.map((trace) => {
    const title = traces.length > 1 ? `== ${printable(basename(trace.file))} ==\n` : '';
    return title + traceText(trace, { colour });
  });
  return { exitCode: 0, output: texts.join('\n') };
}

function diff(args: string[], { folder, colour }: Surroundings): Outcome {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      json: { type: 'boolean' },
      html: { type: 'string' },
      ignore: { type: 'string', multiple: true },
    },
  });
  const [before, after, ...extra] = positionals;
  if (!before || !after || extra.length > 0) throw new UsageError('trace diff takes two files or folders');
  if (values.html === '' || /\.har$/i.test(values.html ?? '')) {
    throw new UsageError('--html takes the name of the page to write, such as diff.html');
  }

  const diffs = diffPaths(resolve(folder, before), resolve(folder, after), { ignore: values.ignore });
  if (values.html) writePage(resolve(folder, values.html), htmlReport(diffs, { before, after }));
  return {
    exitCode: isBreaking(diffs) ? 1 : 0,
    output: values.json ? jsonReport(diffs) : textReport(diffs, { colour }),
  };
}

function writePage(file: string, html: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, html);
  } catch (error) {
    throw new Error(`${file}: cannot write the page: ${(error as Error).message}`, { cause: error });
  }
}
