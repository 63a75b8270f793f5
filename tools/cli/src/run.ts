import { printable } from '@strata/traces';
import { buildCommand } from './build-command';
import { type Command, type Outcome, type Surroundings, UsageError } from './command';
import { createCommand } from './create-command';
import { startCommand } from './start-command';
import { traceCommand } from './trace-command';
import { version } from './version';

const COMMANDS = new Map<string, Command>([
  ['build', buildCommand],
  ['create', createCommand],
  ['start', startCommand],
  ['trace', traceCommand],
]);

const HELP = `Usage:
  strata create FOLDER              Write a workspace for your own apps
  strata start                      Run Postgres, the sandbox and the apps until Ctrl-C: that workspace's, or the demo's
                                    Reads BASE_PORT (3000), DATA_DIR (.data) and DATABASE_URL
  strata build [APP...]             In a workspace, bundle its apps into dist/apps
  strata build ENTRY                Bundle an app into a folder that needs only Node
      --out FOLDER                  Where to write it (dist/app)
      --external PACKAGE            Leave out a package, such as a native addon; repeatable
  strata trace show FILE            Print a HAR file, or a folder of them, without credentials
  strata trace diff BEFORE AFTER    Compare two HAR files, or two folders of them
      --json                        Print the findings as JSON
      --html FILE                   Also write them as one self-contained page
      --ignore PATH                 Leave out a path, such as 'response.body.items[*].rank'; repeatable
  strata --help | --version

Exit codes: 0 nothing breaking, 1 something breaking or a failed start, 2 unusable input or bad usage.
`;

export async function run(args: string[], surroundings: Surroundings): Promise<Outcome> {
  if (args.includes('--help') || args.includes('-h')) return { exitCode: 0, output: HELP };
  const [name, ...rest] = args;
  try {
    if (args.includes('--version')) return { exitCode: 0, output: `${version()}\n` };
    const command = COMMANDS.get(name ?? '');
    if (!command) throw new UsageError(name === undefined ? 'no command given' : `unknown command "${name}"`);
    return await command(rest, surroundings);
  } catch (error) {
    // Every failure is 2, since Node's own exit code for a crash, 1, would read as "something breaking".
    const { message, code } = error as NodeJS.ErrnoException;
    const isUsage = error instanceof UsageError || code?.startsWith('ERR_PARSE_ARGS');
    const cause = printable(isUsage ? message.replaceAll('\n', ' ') : message);
    return { exitCode: 2, error: `strata: ${cause}\n${isUsage ? `\n${HELP}` : ''}` };
  }
}
