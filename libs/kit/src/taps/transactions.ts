import type pg from 'pg';
import { currentOrigin, type Origin } from './origin';

/** Who began each open transaction. */
const openTransactions = new Map<pg.Client, Origin | undefined>();

const lastSenders = new WeakMap<pg.Client, Origin | undefined>();

export function isInTransaction(client: pg.Client): boolean {
  return openTransactions.has(client);
}

export function clientsInTransaction(): pg.Client[] {
  return [...openTransactions.keys()];
}

export function ownerOfTransaction(client: pg.Client): Origin | undefined {
  return openTransactions.get(client);
}

export function transactionOwners(): Set<Origin | undefined> {
  return new Set(openTransactions.values());
}

/** Postgres says after each statement whether a transaction is open, so no SQL has to be understood. */
export function followTransactions(client: pg.Client): void {
  const isFollowed = lastSenders.has(client);
  lastSenders.set(client, currentOrigin());
  if (isFollowed) return;

  client.connection.prependListener('end', () => openTransactions.delete(client));
  client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
    if (status === 'I') openTransactions.delete(client);
    else if (!openTransactions.has(client)) openTransactions.set(client, lastSenders.get(client));
  });
}
