import type pg from 'pg';
import type { Origin } from './origin';

/** One statement of the service, just before it is sent. */
export interface Statement {
  readonly text: string;
  readonly values: readonly unknown[];
  readonly client: pg.Client;
  readonly origin: Origin | undefined;
  /** Sends another statement, such as an EXPLAIN, on the same connection. No listener sees it. */
  readonly aside: (text: string, values?: readonly unknown[]) => Promise<pg.QueryResult>;
}

/** Decides when, and whether, to `send`. The service gets what the listener returns or throws. */
export type Listener = (statement: Statement, send: () => Promise<pg.QueryResult>) => Promise<pg.QueryResult>;

const listeners = new Map<string, Listener>();

/**
 * Shows the listener every statement to one database, until what is returned is called. Statements on one
 * connection come one at a time.
 */
export function listenToStatements(databaseUrl: string, listener: Listener): () => void {
  const database = databaseNameIn(databaseUrl);
  if (listeners.has(database))
    throw new Error('Two sweeps are running on one database. Is an await missing?');
  listeners.set(database, listener);
  return () => void (listeners.get(database) === listener && listeners.delete(database));
}

export function listenerOf({ database = '' }: pg.Client): Listener | undefined {
  return listeners.get(database);
}

export function databaseNameIn(databaseUrl: string): string {
  return decodeURIComponent(new URL(databaseUrl).pathname.slice(1));
}

/** Short enough for a name or a table, and still plain to whoever wrote it. */
export function abridge(sql: string, length = 70): string {
  return sql
    .replace(/\s+/g, ' ')
    .replace(/^SELECT .+? FROM/, 'SELECT … FROM')
    .replaceAll('"', '')
    .slice(0, length);
}
