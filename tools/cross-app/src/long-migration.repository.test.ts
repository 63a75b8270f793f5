import { bankApp } from '@apps/bank/src/app';
import { migrate } from '@strata/persistence';
import { testDatabase } from '@strata/testing';
import type { QueryRunner } from 'typeorm';

/** Longer than a migration waits for a table, which must not limit a replica's wait for its turn. */
class LongMigration {
  name = 'Long1900000000000';
  up = (runner: QueryRunner) => runner.query('SELECT pg_sleep(2.5)');
  down = async () => undefined;
}

describe('replicas that start during a long migration', () => {
  const database = testDatabase('long-migration', { migrate: (url) => migrate(url, bankApp.schema) });

  it('wait for it, and do not run it again', async () => {
    const schema = { ...bankApp.schema, migrations: [...bankApp.schema.migrations, LongMigration] };
    const startReplica = () => migrate(database.url, schema);

    const applied = await Promise.all([startReplica(), startReplica(), startReplica()]);

    expect(applied.flat()).toEqual(['Long1900000000000']);
  });
});
