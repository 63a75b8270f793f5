import type pg from 'pg';
import { coverMethod } from '../doubles/cover-method';

/**
 * Really ends the connection, so Postgres rolls back as it would in production. Resolves when the server has hung up
 * too, and its locks are free. An `error` event that nobody hears would end the process, so that one is held back.
 */
export function loseConnection(client: pg.Client): Promise<{ error: Error; wouldCrash: boolean }> {
  const { stream } = client.connection;
  if (stream.destroyed)
    return Promise.resolve({ error: new Error('Connection terminated unexpectedly'), wouldCrash: false });

  return new Promise((resolve) => {
    // A listener of our own would count as the service's.
    coverMethod(client, 'emit', (emit) => (...args): unknown => {
      if (args[0] !== 'error') return emit.apply(client, args);
      const wouldCrash = client.listenerCount('error') === 0;
      resolve({ error: args[1] as Error, wouldCrash });
      return wouldCrash || emit.apply(client, args);
    });
    stream.end();
  });
}
