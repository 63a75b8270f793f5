import { type Outcome, type Surroundings, UsageError } from './command';

export async function startCommand(args: string[], { folder }: Surroundings): Promise<Outcome> {
  // Loaded only now, so that `strata trace` does not wait for the Postgres driver.
  const launcher = await import('@strata/launcher').catch(nameOlderLibrary);
  const workspace = launcher.teamWorkspaceAt(folder);
  if (!workspace && args.length > 0)
    throw new UsageError('start takes no arguments, and reads its settings from the environment');
  try {
    await (workspace
      ? launcher.startWorkspace(workspace, args)
      : launcher.launch(launcher.discoverPrograms(launcher.STRATA)));
    return { exitCode: 0 };
  } catch (error) {
    return { exitCode: 1, error: `${(error as Error).message}\n` };
  }
}

/** Beside an older zod, the launcher fails to load and names no cause. The app lib does name it. */
async function nameOlderLibrary(error: unknown): Promise<never> {
  await import('@strata/app');
  throw error;
}
