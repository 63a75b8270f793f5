import type pg from 'pg';
import { currentOrigin, keepOrigin, newOrigin, runAs, type Origin } from './origin';
import { beginWork } from './under-way';

type Answer = (error: Error | undefined, client?: pg.PoolClient, release?: () => void) => void;
type Connect = (this: pg.Pool, callback?: Answer) => unknown;

/** Sequelize is the one common ORM that keeps pg's connections in a pool of its own. */
interface SequelizePool {
  readonly using: number;
  readonly maxSize: number;
  readonly waiting: number;
  release(client: object): void;
}
type Acquire = (this: SequelizePool) => Promise<pg.PoolClient>;

/** Somebody has asked a pool for a connection, and has none yet. */
export interface PoolRequest {
  readonly pool: object;
  readonly origin: Origin;
  /** How many requests can be served only when somebody gives a connection back. */
  readonly queueLength: () => number;
  /** Ends the wait with an error, as the pool's own timeout would. */
  readonly refuse: (error: Error) => void;
}

const requests = new Set<PoolRequest>();
const databases = new WeakMap<object, unknown>();

const lenders = new WeakMap<object, object>();

/** The pool that lent this connection. */
export function lenderOf(client: pg.Client): object | undefined {
  return lenders.get(client);
}

/** Wraps `Pool.connect`, which `Pool.query` uses too. */
export function tapPool(connect: Connect): Connect {
  return function (this: pg.Pool, callback) {
    if (currentOrigin()?.kind === 'kit') return connect.call(this, callback);
    const queueLength = (): number =>
      this.idleCount === 0 && this.totalCount >= this.options.max ? this.waitingCount : 0;
    const ask = (answer: Answer): void => lend(this, queueLength, (own) => connect.call(this, own), answer);
    return callback ? ask(keepOrigin(callback)) : promised(ask);
  };
}

export function tapSequelizePool(acquire: Acquire): Acquire {
  return function (this: SequelizePool) {
    const queueLength = (): number => (this.using >= this.maxSize ? this.waiting : 0);
    const connect = (answer: Answer): unknown =>
      acquire.call(this).then((client) => answer(undefined, client, () => this.release(client)), answer);
    return promised((answer) => lend(this, queueLength, connect, answer));
  };
}

/** The requests that stand in the queue of an exhausted pool, and not behind a connection that is being opened. */
export function waitingForPool(database: string): PoolRequest[] {
  const all = [...requests];
  return all.filter(
    ({ pool, queueLength }) =>
      databases.get(pool) === database && all.filter((other) => other.pool === pool).length <= queueLength(),
  );
}

function lend(
  pool: object,
  queueLength: () => number,
  connect: (answer: Answer) => unknown,
  callback: Answer,
): void {
  const origin = newOrigin('pool');
  const end = beginWork(origin);
  const answer: Answer = (error, client, release) => {
    // It was refused in the meantime.
    if (!requests.delete(request)) return release?.();
    end();
    if (client) {
      lenders.set(client, pool);
      databases.set(pool, Reflect.get(client, 'database'));
    }
    callback(error, client, release);
  };
  const request: PoolRequest = { pool, origin, queueLength, refuse: answer };
  requests.add(request);
  runAs(origin, connect, answer);
}

function promised(ask: (answer: Answer) => void): Promise<pg.PoolClient> {
  return new Promise((resolve, reject) =>
    ask((error, client) => (error ? reject(error) : resolve(client as pg.PoolClient))),
  );
}
