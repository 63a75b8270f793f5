import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Outcome, type Surroundings, UsageError } from './command';

export async function createCommand(args: string[], { folder }: Surroundings): Promise<Outcome> {
  const [target, ...rest] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!target || rest.length > 0) throw new UsageError('create takes one folder, which is new or empty');

  const { createWorkspace } = await import('@strata/generator');
  createWorkspace(resolve(folder, target));
  return {
    exitCode: 0,
    output: `\nYour workspace is in ${target}. Go there, and start an app:\n\n  npm run new-app -- booking\n  npm test\n  npm start\n`,
  };
}
