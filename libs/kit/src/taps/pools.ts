// Who waits for a connection and who has one, whichever pool it is. pool-taps.ts knows the libraries.
import type pg from 'pg';
import { currentOrigin, newOrigin, runAs, type Origin } from './origin';
import { beginWork } from './under-way';

export type Answer = (error: Error | undefined, client?: pg.PoolClient, release?: () => void) => void;

/** Somebody has asked a pool for a connection, and has none yet. */
export interface PoolRequest {
  readonly pool: object;
  readonly origin: Origin;
  /** How many requests can be served only when somebody gives a connection back. */
  readonly queueLength: () => number;
  /** Ends the wait with an error, as the pool's own timeout would. */
  readonly refuse: (error: Error) => void;
}

/** A connection that is out of its pool. */
interface Lease {
  readonly giveBack: () => void;
}

/** pg's has the first, tarn the second, and Sequelize's the third. */
interface AnyPool {
  end?(): Promise<unknown>;
  destroy?(): Promise<unknown>;
  destroyAllNow?(): Promise<unknown>;
}

/** It may delay a request, before the pool hears of it. */
type Gate = (origin: Origin | undefined) => Promise<void> | undefined;

const requests = new Set<PoolRequest>();
const leases = new Map<object, Lease>();
const databases = new WeakMap<object, unknown>();
const lenders = new WeakMap<object, object>();
const collectors = new Set<Set<AnyPool>>();
let gate: Gate | undefined;

/** The pool that lent this connection. */
export function lenderOf(client: pg.Client): object | undefined {
  return lenders.get(client);
}

export function currentLeases(): Lease[] {
  return [...leases.values()];
}

/** The requests that stand in the queue of an exhausted pool, and not behind a connection that is being opened. */
export function waitingForPool(database: string): PoolRequest[] {
  const all = [...requests];
  return all.filter(
    ({ pool, queueLength }) =>
      databases.get(pool) === database && all.filter((other) => other.pool === pool).length <= queueLength(),
  );
}

/** Notes each pool that lends from now on. What it returns closes them, for a service that cannot be asked to. */
export function closePoolsAfter(): () => Promise<void> {
  const pools = new Set<AnyPool>();
  collectors.add(pools);
  return async () => {
    collectors.delete(pools);
    for (const [client, lease] of leases) if (pools.has(lenders.get(client) ?? {})) lease.giveBack();
    await Promise.allSettled(
      [...pools].map(async (pool) => (pool.end ?? pool.destroyAllNow ?? pool.destroy)?.call(pool)),
    );
  };
}

/** Returns how to stop. */
export function gatePools(given: Gate): () => void {
  gate = given;
  return () => void (gate === given && (gate = undefined));
}

export function lend(
  pool: object,
  queueLength: () => number,
  connect: (answer: Answer) => unknown,
  callback: Answer,
): void {
  function ask(): void {
    const origin = newOrigin('pool');
    const end = beginWork(origin);
    const answer: Answer = (error, client, release) => {
      // It was refused in the meantime.
      if (!requests.delete(request)) return release?.();
      end();
      if (client && release) {
        lenders.set(client, pool);
        leases.set(client, { giveBack: release });
        databases.set(pool, Reflect.get(client, 'database'));
      }
      callback(error, client, release);
    };
    const request: PoolRequest = { pool, origin, queueLength, refuse: answer };
    requests.add(request);
    runAs(origin, connect, answer);
  }

  for (const pools of collectors) pools.add(pool);
  const delay = gate?.(currentOrigin());
  if (delay) void delay.then(ask);
  else ask();
}

export function noteReturnOf(client: object): void {
  leases.delete(client);
}
