import { oldMode } from '@strata/kit/core/old-mode';
import type { Database } from '@strata/persistence';
import type pg from 'pg';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import { SharedConnection } from './shared-connection';
import { shareOneRunner } from './typeorm-old-rollback';

/** Sends all that the app does through one open transaction, and returns how to roll it back. */
export async function beginRolledBack(database: Database): Promise<() => Promise<void>> {
  if (oldMode().sharesOneRunner) return shareOneRunner(database.dataSource);

  const driver = database.dataSource.driver as PostgresDriver;
  const obtain = driver.obtainMasterConnection.bind(driver);
  const [client, release] = (await obtain()) as [pg.Client, () => void];
  const shared = new SharedConnection(client, () => database.manager.queryRunner?.connect());
  driver.obtainMasterConnection = (): Promise<[pg.Client, () => void]> => Promise.resolve(shared.lend());

  const end = async (): Promise<void> => {
    driver.obtainMasterConnection = obtain;
    await shared.rollBack().finally(release);
  };
  await client.query('START TRANSACTION').catch((error: Error) => end().then(() => Promise.reject(error)));
  return end;
}
