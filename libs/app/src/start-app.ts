import { Logger } from '@strata/domain';
import { Database, migrate } from '@strata/persistence';
import { hasDatabase, type Token } from './define-app';
import { Jobs } from './jobs';
import { serve, type HttpServer } from './serve';
import type { WiredApp } from './wire';

export interface RunningApp extends HttpServer {
  /** One round of the jobs. It does nothing once the stop has begun. */
  runJobs(): Promise<void>;
  /** Runs each job on its schedule, until the stop. */
  scheduleJobs(): void;
  /** All that SIGTERM does. The database stays open until the requests and the jobs have finished. */
  close(): Promise<void>;
}

export async function connectDatabase({ app, settings, container }: WiredApp): Promise<Database> {
  const migrations = await migrate(settings.DATABASE_URL, app.schema, container.get(Logger));
  if (migrations.length > 0) container.get(Logger).info({ migrations }, 'Migrated');

  const database = container.get(Database);
  await database.connect();
  return database;
}

/** Starts all but the jobs' timer, so that a test can run the same app and choose when jobs run. */
export async function startApp(wired: WiredApp): Promise<RunningApp> {
  const { app, ownSettings, container } = wired;
  const get = <T>(token: Token<T>): T => container.get(token);
  const database = hasDatabase(app) ? await connectDatabase(wired) : undefined;

  async function release(): Promise<void> {
    try {
      await app.onStop?.(get, ownSettings);
    } finally {
      await database?.close();
      await container.unbindAllAsync();
    }
  }

  try {
    const jobs = new Jobs(wired);
    await app.onStart?.(get, ownSettings);
    const http = await serve(wired, app.controllers);
    let closing: Promise<void> | undefined;
    return {
      ...http,
      runJobs: () => jobs.runOnce(),
      scheduleJobs: () => jobs.runUntilStopped(),
      close: () => (closing ??= Promise.all([jobs.stop(), http.close()]).then(release)),
    };
  } catch (error) {
    const logger = container.get(Logger);
    // `onStop` may well fail on what never started, and must not hide why.
    await release().catch((err: unknown) =>
      logger.error({ err }, 'The clean-up after a failed start failed'),
    );
    throw error;
  }
}
