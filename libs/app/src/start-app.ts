import { Logger } from '@strata/domain';
import { Database, migrate } from '@strata/persistence';
import type { Token } from './define-app';
import { serve, type HttpServer } from './serve';
import type { WiredApp } from './wire';

export interface RunningApp extends HttpServer {
  /** Keeps the database open until the requests, and any other work given, have finished. */
  close(otherWork?: Promise<void>): Promise<void>;
}

export async function connectDatabase({ app, settings, container }: WiredApp): Promise<Database> {
  const migrations = await migrate(settings.DATABASE_URL, app.schema);
  if (migrations.length > 0) container.get(Logger).info({ migrations }, 'Migrated');

  const database = container.get(Database);
  await database.connect();
  return database;
}

/** Starts all but the jobs' timer, so that a test can run the same app and choose when jobs run. */
export async function startApp(wired: WiredApp): Promise<RunningApp> {
  const { app, ownSettings, container } = wired;
  const get = <T>(token: Token<T>): T => container.get(token);
  const database = await connectDatabase(wired);

  async function release(): Promise<void> {
    try {
      await app.onStop?.(get, ownSettings);
    } finally {
      await database.close();
      await container.unbindAllAsync();
    }
  }

  try {
    // A missing binding should stop the start, not fail a job later.
    app.jobs?.(ownSettings).forEach(get);
    await app.onStart?.(get, ownSettings);
    const http = await serve(wired, app.controllers);
    let closing: Promise<void> | undefined;
    return {
      ...http,
      close: (otherWork) => (closing ??= Promise.all([http.close(), otherWork]).then(release)),
    };
  } catch (error) {
    await release();
    throw error;
  }
}
