import type { Logger } from '@strata/domain';
import pg from 'pg';
import { DataSource, type EntityManager, type ObjectLiteral, type Repository } from 'typeorm';
import { setTimeouts, socketsThatGiveUp, surviveErrors } from './connections';
import { READ_ONLY } from './errors';
import { PoolGuard } from './pool-guard';
import { explainForgottenEntities, explainForgottenEntity } from './schema/forgotten-entities';
import type { Schema } from './schema/schema';
import { AmbientTransactions } from './transactions/ambient-transactions';

/** Where a `Database` connects, which tables it maps, and the limits of its pool. */
export interface DatabaseOptions {
  readonly url: string;
  readonly poolSize: number;
  /** The longest wait for a connection, and for one statement. */
  readonly timeoutMs: number;
  readonly schema: Schema;
  readonly logger: Logger;
}

/** The connection pool. A transaction travels in async context, so repositories join it unasked. */
export class Database {
  readonly dataSource: DataSource;
  private readonly transactions: AmbientTransactions;
  private readonly guard: PoolGuard;
  private wasWritable = false;

  constructor({ url, poolSize, timeoutMs, schema, logger }: DatabaseOptions) {
    this.dataSource = new DataSource({
      type: 'postgres',
      driver: pg,
      url,
      poolSize,
      entities: [...schema.entities],
      installExtensions: false,
      connectTimeoutMS: timeoutMs,
      poolErrorHandler: (error: Error): void =>
        logger.warn({ reason: error.message }, 'An idle database connection broke'),
      extra: {
        idleTimeoutMillis: timeoutMs,
        onConnect: (client: pg.Client): Promise<void> => {
          surviveErrors(client);
          this.guard.admit(client);
          return setTimeouts(client, url, timeoutMs);
        },
        stream: socketsThatGiveUp(timeoutMs * 2),
      },
    });
    this.guard = new PoolGuard(this.dataSource);
    this.transactions = new AmbientTransactions(this.dataSource);
    explainForgottenEntities(this.dataSource);
  }

  /** Ask for it at each use: inside a transaction it is that transaction's. */
  get manager(): EntityManager {
    return this.transactions.manager ?? this.dataSource.manager;
  }

  table<Row extends ObjectLiteral>(row: new () => Row): Repository<Row> {
    return this.manager.getRepository(row);
  }

  /** All or nothing, however the work overlaps or fails. Inside another transaction, this is a savepoint. */
  transaction<T>(work: () => Promise<T>): Promise<T> {
    return this.transactions.run(() => work());
  }

  async connect(): Promise<void> {
    await this.dataSource.initialize().catch(explainForgottenEntity);
    await this.ping();
  }

  /** Rejects unless the database can do its work. A new connection may reach the new primary, so it tries one. */
  async ping(): Promise<void> {
    if (await this.isFit()) return;
    this.guard.retireAll();
    if (await this.isFit()) return;
    throw Object.assign(new Error('The database is read-only.'), { code: READ_ONLY });
  }

  async close(): Promise<void> {
    if (this.dataSource.isInitialized) await this.dataSource.destroy();
  }

  /** An app that started on a read replica, and has never tried to write, is where it was meant to be. */
  private async isFit(): Promise<boolean> {
    const [{ writable }] = await this.dataSource.query<[{ writable: boolean }]>(
      `SELECT current_setting('transaction_read_only') = 'off' AS writable`,
    );
    this.wasWritable ||= writable;
    return writable || !(this.wasWritable || this.guard.hasRefusedWrite);
  }
}
