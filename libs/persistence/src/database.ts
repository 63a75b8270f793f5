import { AsyncLocalStorage } from 'node:async_hooks';
import type { Logger } from '@strata/domain';
import pg from 'pg';
import {
  DataSource,
  type EntityManager,
  type MigrationInterface,
  type ObjectLiteral,
  type Repository,
} from 'typeorm';
import { socketsThatGiveUp, surviveErrors } from './connections';

/** An app's tables: the migrations that make them, and the mappings that read them. */
export interface Schema {
  readonly entities: readonly (new () => object)[];
  readonly migrations: readonly (new () => MigrationInterface)[];
}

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
  private readonly openTransaction = new AsyncLocalStorage<EntityManager>();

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
        statement_timeout: timeoutMs,
        // Frees the locks of a replica that vanished in the middle of a transaction.
        idle_in_transaction_session_timeout: timeoutMs,
        idleTimeoutMillis: timeoutMs,
        onConnect: surviveErrors,
        stream: socketsThatGiveUp(timeoutMs * 2),
      },
    });
  }

  /** Ask for it at each use: inside a transaction it is that transaction's. */
  get manager(): EntityManager {
    return this.openTransaction.getStore() ?? this.dataSource.manager;
  }

  table<Row extends ObjectLiteral>(row: new () => Row): Repository<Row> {
    return this.manager.getRepository(row);
  }

  /** Inside another transaction, this is a savepoint. */
  transaction<T>(work: () => Promise<T>): Promise<T> {
    return this.manager.transaction((manager) => this.openTransaction.run(manager, work));
  }

  async connect(): Promise<void> {
    await this.dataSource.initialize();
  }

  async ping(): Promise<void> {
    await this.dataSource.query('SELECT 1');
  }

  async close(): Promise<void> {
    if (this.dataSource.isInitialized) await this.dataSource.destroy();
  }
}
