import pg from 'pg';
import { DataSource, MigrationExecutor } from 'typeorm';
import { surviveErrors } from './connections';
import type { Schema } from './database';

/** Any number will do, as long as every replica uses the same one. */
const MIGRATION_LOCK = 7_271_001;

/**
 * Runs the pending migrations, all or none, and returns their names. It has a connection of its own, with no
 * statement timeout. TypeORM takes no lock, so replicas that start together queue on an advisory lock.
 */
export async function migrate(url: string, { migrations }: Schema): Promise<string[]> {
  const dataSource = await new DataSource({
    type: 'postgres',
    driver: pg,
    url,
    migrations: [...migrations],
    installExtensions: false,
    // TypeORM would print a failure as plain text. It is thrown too, and the caller reports it.
    logger: 'debug',
    connectTimeoutMS: 10_000,
    extra: { onConnect: surviveErrors },
  }).initialize();

  try {
    const connection = dataSource.createQueryRunner();
    await connection.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    const applied = await new MigrationExecutor(dataSource, connection).executePendingMigrations();
    return applied.map(({ name }) => name);
  } finally {
    // Closing the connection releases the lock.
    await dataSource.destroy();
  }
}
