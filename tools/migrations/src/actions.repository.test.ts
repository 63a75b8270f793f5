import { testDatabase } from '@strata/kit';
import type { QueryRunner } from 'typeorm';
import { listMigrations, revertMigration, runMigrations } from './actions';

const [First, Second] = [creating('first', 1), creating('second', 2)];
const both = { entities: [], migrations: [First, Second] };

describe('the migration targets', () => {
  const server = testDatabase('migration-targets', { migrate: async () => {} });
  const database = (embedded: boolean) => ({ url: server.url, name: 'shop', description: 'shop', embedded });
  const states = async () => (await listMigrations(database(true), both)).map((line) => line.split(' ')[0]);
  const unasked = () => Promise.reject(new Error('Nobody should be asked.'));
  beforeEach(() => runMigrations(database(true), both));

  it('revert only the last migration, unasked in the embedded Postgres, and run it again', async () => {
    await revertMigration(database(true), both, unasked);

    expect(await states()).toEqual(['applied', 'pending']);
    expect(await runMigrations(database(true), both)).toEqual(['Ran second1700000000002']);
  });

  it("revert elsewhere only when told the database's name", async () => {
    await expect(revertMigration(database(false), both, async () => 'yes')).rejects.toThrow('Nothing was');
    expect(await states()).toEqual(['applied', 'applied']);

    await revertMigration(database(false), both, async () => 'shop');

    expect(await states()).toEqual(['applied', 'pending']);
  });

  it('name a migration that ran and is not in app.ts', async () => {
    const older = { entities: [], migrations: [First] };

    expect(await listMigrations(database(true), older)).toContain(
      'applied  second1700000000002, but not in app.ts',
    );
    await expect(revertMigration(database(true), older, unasked)).rejects.toThrow('Put it back');
  });
});

function creating(table: string, order: number) {
  return class {
    readonly name = `${table}170000000000${order}`;
    up = (runner: QueryRunner) => runner.query(`CREATE TABLE ${table} ()`);
    down = (runner: QueryRunner) => runner.query(`DROP TABLE ${table}`);
  };
}
