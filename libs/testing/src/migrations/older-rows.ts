import { migrationsOf, type Migration, type Schema } from '@strata/persistence';
import type { DataSource } from 'typeorm';
import { CHECK_AS_AT_COMMIT } from './deferred-constraints';
import { inTransaction } from './empty-database';

/** Undoes the migrations after `last`, runs the SQL on that older schema, and migrates again. */
export async function storeAsOf(
  dataSource: DataSource,
  schema: Schema,
  last: new () => Migration,
  sql: string,
): Promise<void> {
  const migrations = migrationsOf(schema);
  const place = migrations.findIndex((migration) => migration instanceof last);
  if (place < 0) throw new Error(`${last.name} is not among the migrations of this app.`);
  const later = migrations.slice(place + 1);

  const runner = dataSource.createQueryRunner();
  await inTransaction(runner, 'commit', async () => {
    for (const migration of later.toReversed()) await migration.down(runner);
    await runner.query(`${sql}\n; ${CHECK_AS_AT_COMMIT}`);
    for (const migration of later) await migration.up(runner);
  }).finally(() => runner.release());
}
