import type { Logger } from '@strata/domain';
import pg from 'pg';
import { DataSource, type MigrationExecutor, type QueryRunner } from 'typeorm';
import { surviveErrors } from './connections';
import { ExecutorThatGivesWay, takeTurn } from './migration-locks';
import { migrationsOf, type Schema } from './schema/schema';

/**
 * Runs the pending migrations, and returns their names. They share one transaction, so it is all or none,
 * unless one has `commitAfter`. The logger hears of each time that they give way to a table in use.
 */
export function migrate(url: string, schema: Schema, logger?: Logger): Promise<string[]> {
  return withMigrator(url, schema, async (_executor, runner) => {
    const executor = new ExecutorThatGivesWay(runner, logger);
    const all = migrationsOf(schema);
    const commitPoints = all.flatMap(({ commitAfter }, index) => (commitAfter ? [index + 1] : []));
    const names: string[] = [];

    for (const end of new Set([...commitPoints, all.length])) {
      // The executor commits after the last migration that the data source lists.
      Object.assign(runner.dataSource, { migrations: all.slice(0, end) });
      names.push(...(await executor.executePendingMigrations()).map(({ name }) => name));
    }
    return names;
  });
}

/** Lends a connection of its own, with no timeouts, once no other replica is migrating. */
export async function withMigrator<T>(
  url: string,
  { migrations }: Schema,
  work: (executor: MigrationExecutor, runner: QueryRunner) => Promise<T>,
): Promise<T> {
  const dataSource = await new DataSource({
    type: 'postgres',
    driver: pg,
    // This one timeout is pg's own, and no statement can lift it.
    url: url.replace(/(?<=[?&]query_timeout=)\d+/, ''),
    migrations: [...migrations],
    installExtensions: false,
    // TypeORM would print a failure as plain text. It is thrown too, and the caller reports it.
    logger: 'debug',
    connectTimeoutMS: 10_000,
    extra: { onConnect: surviveErrors },
  }).initialize();

  try {
    const runner = dataSource.createQueryRunner();
    await takeTurn(runner);
    return await work(new ExecutorThatGivesWay(runner), runner);
  } finally {
    await dataSource.destroy();
  }
}
