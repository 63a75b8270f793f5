// The pools in which a service may keep pg's connections: pg's own, Sequelize's, and Knex's, which is tarn.
import type pg from 'pg';
import { currentOrigin, keepOrigin } from './origin';
import { lend, noteReturnOf, type Answer } from './pools';

type Connect = (this: pg.Pool, callback?: Answer) => unknown;
type GiveBack = (this: object, client: object, ...others: unknown[]) => unknown;

interface SequelizePool {
  readonly using: number;
  readonly maxSize: number;
  readonly waiting: number;
  release(client: object): void;
}

interface TarnPool {
  readonly max: number;
  numUsed(): number;
  numPendingAcquires(): number;
  release(client: object): void;
}

interface TarnRequest {
  readonly promise: Promise<pg.PoolClient>;
  abort(): void;
}

/** `Pool.query` uses `connect` too. */
export const PG_POOL = {
  _release: tapReturn,
  connect: (connect: Connect): Connect =>
    function (this: pg.Pool, callback): unknown {
      if (currentOrigin()?.kind === 'kit') return connect.call(this, callback);
      const queueLength = (): number =>
        this.idleCount === 0 && this.totalCount >= this.options.max ? this.waitingCount : 0;
      const ask = (answer: Answer): void => lend(this, queueLength, (own) => connect.call(this, own), answer);
      return callback ? ask(keepOrigin(callback)) : promised(ask);
    },
};

export const SEQUELIZE_POOL = {
  release: tapReturn,
  destroy: tapReturn,
  acquire: (acquire: (this: SequelizePool) => Promise<pg.PoolClient>): typeof acquire =>
    function (this: SequelizePool): Promise<pg.PoolClient> {
      const queueLength = (): number => (this.using >= this.maxSize ? this.waiting : 0);
      return borrow(this, queueLength, () => acquire.call(this));
    },
};

export const TARN_POOL = {
  release: tapReturn,
  acquire: (acquire: (this: TarnPool) => TarnRequest): typeof acquire =>
    function (this: TarnPool): TarnRequest {
      let request: TarnRequest | undefined;
      const queueLength = (): number => (this.numUsed() >= this.max ? this.numPendingAcquires() : 0);
      const promise = borrow(this, queueLength, () => (request = acquire.call(this)).promise);
      return { promise, abort: () => request?.abort() };
    },
};

function tapReturn(giveBack: GiveBack): GiveBack {
  return function (this: object, client, ...others): unknown {
    noteReturnOf(client);
    return giveBack.call(this, client, ...others);
  };
}

function borrow(
  pool: { release(client: object): void },
  queueLength: () => number,
  acquire: () => Promise<pg.PoolClient>,
): Promise<pg.PoolClient> {
  const connect = (answer: Answer): unknown =>
    acquire().then((client) => answer(undefined, client, () => pool.release(client)), answer);
  return promised((answer) => lend(pool, queueLength, connect, answer));
}

function promised(ask: (answer: Answer) => void): Promise<pg.PoolClient> {
  return new Promise((resolve, reject) =>
    ask((error, client) => (error ? reject(error) : resolve(client as pg.PoolClient))),
  );
}
