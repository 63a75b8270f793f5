import { databaseFor, openDatabaseServer } from './database-server';
import { appEnvironment, sandboxEnvironment } from './environment';
import { requireFreePorts, urlOfPort } from './ports';
import { callersFirst, checkPrograms, SANDBOX, type Program } from './programs';
import { startProgram, type ProgramOptions, type RunningProgram } from './running-program';
import { readSettings } from './settings';

export interface StackOptions extends Pick<ProgramOptions, 'log' | 'signal'> {
  /** Gives BASE_PORT, DATA_DIR and DATABASE_URL, and is passed on. By default this process's own. */
  env?: NodeJS.ProcessEnv;
}

export interface Stack {
  /** By program name. */
  urls: Readonly<Record<string, string>>;
  /** Resolves when the first program has ended, with words that say which and how. */
  ended: Promise<string>;
  /** Lets requests finish. */
  stop(): Promise<void>;
}

/** Starts Postgres, the sandbox and the apps: all of them, or none. */
export async function startStack(programs: readonly Program[], options: StackOptions = {}): Promise<Stack> {
  const { env = process.env, log } = options;
  checkPrograms(programs);
  const settings = readSettings(env, Math.max(...programs.map(({ portOffset }) => portOffset)));
  const placed = programs.map((program) => ({ ...program, port: settings.basePort + program.portOffset }));
  const urls = Object.fromEntries(placed.map(({ name, port }) => [name, urlOfPort(port)]));
  await requireFreePorts(placed);

  const server = await openDatabaseServer(settings);
  const running = new Map<string, RunningProgram>();
  const stop = async (): Promise<void> => {
    for (const group of callersFirst(programs.filter(({ name }) => name !== SANDBOX))) {
      await Promise.all(group.map(async ({ name }) => running.get(name)?.stop()));
    }
    // A next start waits for the ports, so the data folder is let go before the last of them.
    await server.stop();
    await running.get(SANDBOX)?.stop();
  };

  const environmentOf = async (program: Program): Promise<NodeJS.ProcessEnv> =>
    program.name === SANDBOX
      ? sandboxEnvironment(urls, settings.dataDir, env)
      : appEnvironment(program, { databaseUrl: await databaseFor(program.name, server), urls, env });

  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  await Promise.all(
    placed.map(async (program) => {
      try {
        const programEnv = await environmentOf(program);
        running.set(
          program.name,
          await startProgram(program, { port: program.port, env: programEnv, log, signal }),
        );
      } catch (error) {
        failure.abort(error);
      }
    }),
  );
  if (signal.aborted) {
    await stop();
    signal.throwIfAborted();
  }
  return { urls, ended: Promise.race([...running.values()].map(({ ended }) => ended)), stop };
}
