import type pg from 'pg';
import { origins, type Origin } from './origin';

/** Who began each open transaction. */
export const openTransactions = new Map<pg.Client, Origin | undefined>();

const lastSenders = new WeakMap<pg.Client, Origin | undefined>();

/** Postgres says after each statement whether a transaction is open, so no SQL has to be understood. */
export function followTransactions(client: pg.Client): void {
  const isFollowed = lastSenders.has(client);
  lastSenders.set(client, origins.getStore());
  if (isFollowed) return;

  client.connection.prependListener('end', () => openTransactions.delete(client));
  client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
    if (status === 'I') openTransactions.delete(client);
    else if (!openTransactions.has(client)) openTransactions.set(client, lastSenders.get(client));
  });
}
