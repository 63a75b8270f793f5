import { join } from 'node:path';
import { ensureDatabase, startLocalPostgres } from '@strata/local-postgres';
import type { Settings } from './settings';

export interface DatabaseServer {
  url: string;
  stop(): Promise<void>;
}

/** The user's own server when there is one. That one is not ours to stop. */
export async function openDatabaseServer({ databaseUrl, dataDir }: Settings): Promise<DatabaseServer> {
  if (databaseUrl) return { url: databaseUrl, stop: () => Promise.resolve() };
  return startLocalPostgres({ directory: join(dataDir, 'postgres') });
}

export async function databaseFor(app: string, server: DatabaseServer): Promise<string> {
  // The prefix keeps an app's migrations out of a database that the user already has.
  const name = `strata_${app.replaceAll('-', '_')}`;
  try {
    return await ensureDatabase(server.url, name);
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    const { host } = new URL(server.url);
    throw new Error(
      `Cannot prepare the database ${name} at ${host}: ${message || code}. Check DATABASE_URL.`,
      {
        cause,
      },
    );
  }
}
