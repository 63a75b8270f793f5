import type pg from 'pg';
import { coverMethod } from '../doubles/cover-method';
import { currentOrigin, keepOrigin, newOrigin } from './origin';
import { tapQuery } from './pg-query';
import { PG_POOL } from './pool-taps';
import { beginWork } from './under-way';

type Callback = (error: Error | null, client?: pg.Client) => void;
type Connect = (this: pg.Client, callback?: Callback) => unknown;

/** It may give a reason why a connection must not be made. */
type Guard = (client: pg.Client) => Error | undefined;

const guards = new Set<Guard>();

const tapped = new WeakSet<object>();

/** Returns how to stop. */
export function guardConnections(guard: Guard): () => void {
  guards.add(guard);
  return () => void guards.delete(guard);
}

/** Points a client that has not connected yet at another database. */
export function aimAt(client: pg.Client, url: string): void {
  const aimed = new (client.constructor as typeof pg.Client)(url);
  const { host, port, database, user, password, ssl } = aimed;
  for (const holder of [client, Reflect.get(client, 'connectionParameters') as object])
    Object.assign(holder, { host, port, database, user, password, ssl });
  Object.assign(client.connection, { ssl });
}

/** Every ORM ends at `pg`, so this is the one place where the kit watches statements. A second call does nothing. */
export function tapPg({ Client, Pool }: Pick<typeof pg, 'Client' | 'Pool'>): void {
  tapOnce(Client.prototype, { query: tapQuery, connect: tapConnect });
  // `pg.Pool` extends the class of pg-pool, which two copies of pg may share.
  tapOnce(Object.getPrototypeOf(Pool.prototype) as object, PG_POOL);
}

/** Puts the taps on the methods of their names, once. */
export function tapOnce(prototype: object, taps: Record<string, (method: never) => unknown>): void {
  if (tapped.has(prototype)) return;
  tapped.add(prototype);
  for (const [name, tap] of Object.entries(taps)) coverMethod(prototype, name, tap as never);
}

function tapConnect(connect: Connect): Connect {
  function open(client: pg.Client, callback: Callback): void {
    for (const guard of guards) {
      const refusal = guard(client);
      if (refusal) return void Promise.resolve(refusal).then(callback);
    }
    const origin = newOrigin('connection');
    connect.call(client, (...outcome) => {
      end();
      callback(...outcome);
    });
    const end = beginWork(origin);
  }

  return function (this: pg.Client, callback) {
    if (currentOrigin()?.kind === 'kit') return connect.call(this, callback);
    if (callback) return open(this, keepOrigin(callback));
    return new Promise((resolve, reject) => open(this, (error) => (error ? reject(error) : resolve(this))));
  };
}
