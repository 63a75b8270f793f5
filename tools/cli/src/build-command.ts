import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Outcome, type Surroundings, UsageError } from './command';

export async function buildCommand(args: string[], { folder }: Surroundings): Promise<Outcome> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { out: { type: 'string', default: 'dist/app' }, external: { type: 'string', multiple: true } },
  });
  // Without a file, a team's workspace builds its apps, as `npm run build` does in the checkout.
  if (
    positionals.every((name) => /^\w[\w-]*$/.test(name)) &&
    (await import('@strata/launcher')).teamWorkspaceAt(folder)
  ) {
    if (args.some((argument) => argument.startsWith('--out')))
      throw new UsageError('--out needs a file to build');
    await (await import('@strata/deploy')).buildAll(positionals, values.external);
    return { exitCode: 0 };
  }

  const [entry, ...rest] = positionals;
  if (!entry || rest.length > 0) throw new UsageError('build takes one file, the one that calls runApp');
  if (!statSync(resolve(folder, entry), { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${entry} is not a file`);
  }

  // Loaded only now, so that the other commands do not wait for esbuild.
  const { bundle } = await import('@strata/deploy');
  const out = resolve(folder, values.out);
  await bundle(folder, { name: 'app', entry: resolve(folder, entry) }, { ...values, folder: out });

  const megabytes = statSync(join(out, 'main.js')).size / 1e6;
  return { exitCode: 0, output: `${megabytes.toFixed(1)} MB  ${join(values.out, 'main.js')}\n` };
}
