import { query } from '@strata/kit/postgres/kit-connection';
import { runServer } from '@strata/kit/postgres/run-server';
import { workerDatabase } from '@strata/kit/postgres/worker-database';
import { unseen } from '@strata/kit/taps/origin';
import { withMigrator } from '@strata/persistence';
import type { QueryRunner } from 'typeorm';

const NAME = 'strata-migrations';

/** Lends a new database, in which migrations can commit without touching the one that tests use. */
export async function onEmptyDatabase<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
  const url = await workerDatabase(NAME);
  try {
    return await unseen(() =>
      withMigrator(url, { entities: [], migrations: [] }, (_executor, runner) => work(runner)),
    );
  } finally {
    await query((await runServer(NAME)).url, `DROP DATABASE "${new URL(url).pathname.slice(1)}"`);
  }
}

export async function inTransaction<T>(
  runner: QueryRunner,
  ending: 'commit' | 'roll back',
  work: () => Promise<T>,
): Promise<T> {
  await runner.startTransaction();
  const result = await Promise.resolve()
    .then(work)
    .catch((error: Error) => runner.rollbackTransaction().then(() => Promise.reject(error)));
  await (ending === 'commit' ? runner.commitTransaction() : runner.rollbackTransaction());
  return result;
}
