import { AsyncLocalStorage } from 'node:async_hooks';
import type pg from 'pg';
import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { TransactionError } from '../errors';
import { Session } from './session';
import { Transaction } from './transaction';

type Work<T> = (manager: EntityManager) => Promise<T>;

/** Carries each transaction in async context, with an `EntityManager` that cannot get around it. */
export class AmbientTransactions {
  private readonly current = new AsyncLocalStorage<{ transaction: Transaction; manager: EntityManager }>();

  constructor(private readonly dataSource: DataSource) {}

  get manager(): EntityManager | undefined {
    return this.current.getStore()?.manager;
  }

  run<T>(work: Work<T>): Promise<T> {
    const outer = this.current.getStore()?.transaction;
    return outer ? this.nest(outer, work) : this.runOutermost(work);
  }

  private async runOutermost<T>(work: Work<T>): Promise<T> {
    const runner = this.dataSource.createQueryRunner();
    const client = (await runner.connect()) as pg.Client;
    const transaction = new Transaction(new Session(runner, client));
    const onLoss = (cause: Error): void =>
      transaction.abandon(
        new TransactionError(`The transaction lost its connection: ${cause.message}`, { cause }),
      );

    client.on('error', onLoss);
    try {
      return await transaction.run(() => this.enter(transaction, work));
    } finally {
      client.off('error', onLoss);
      await runner.release();
    }
  }

  private nest<T>(outer: Transaction, work: Work<T>): Promise<T> {
    return outer.nest((nested) => this.enter(nested, work));
  }

  private enter<T>(transaction: Transaction, work: Work<T>): Promise<T> {
    const manager = this.managerOf(transaction);
    return this.current.run({ transaction, manager }, work, manager);
  }

  private managerOf(own: Transaction): EntityManager {
    const { runner } = own.session;
    // Nested work may use a table that the outer work took. Its statements still belong to the nested one.
    const active = (): Transaction => {
      const ambient = this.current.getStore()?.transaction;
      return ambient?.session === own.session ? ambient : own;
    };

    // A new runner, because making each one the prototype of another slows down all of TypeORM.
    const guarded = Object.assign(this.dataSource.driver.createQueryRunner('master'), {
      data: runner.data,
      isTransactionActive: true,
      transactionDepth: 1,
      connect: () => runner.connect(),
      release: () => Promise.resolve(),
      query: (...args: Parameters<QueryRunner['query']>) => active().statement(() => runner.query(...args)),
      stream: (...args: Parameters<QueryRunner['stream']>) =>
        active().statement(() => runner.stream(...args)),
    });
    return Object.assign(this.dataSource.createEntityManager(guarded), {
      // The work is the last argument. A savepoint has no isolation level of its own.
      transaction: (...args: unknown[]) => this.nest(active(), args.at(-1) as Work<unknown>),
    });
  }
}
