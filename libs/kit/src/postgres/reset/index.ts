import pg from 'pg';
import { misuse } from '../../core/misuse';
import { isStrict } from '../../core/strict';
import { unseen } from '../../taps/origin';
import { EMPTY, storeBaseline, storedBaseline, takeBaseline, type Baseline } from './baseline';
import { readCatalogue } from '../catalogue';
import { requireKeptTables, withoutKept } from './keep';
import { Restorer } from './restorer';

export interface Reset {
  /** Under `strict`, brings back the rows and sequences that the migrations left. Otherwise it empties the tables. */
  run(): Promise<void>;
  close(): Promise<void>;
}

/** Those of TypeORM, Sequelize, Knex and node-pg-migrate. */
const MIGRATION_TABLES = [
  'migrations',
  'SequelizeMeta',
  'knex_migrations',
  'knex_migrations_lock',
  'pgmigrations',
];

/** A superuser can switch off triggers, rules and foreign keys for one session, which is faster and takes no lock. */
const SET_UP = `
  SET lock_timeout = '10s';
  DO $$ BEGIN SET session_replication_role = replica; EXCEPTION WHEN insufficient_privilege THEN END $$`;

/** Migrates a database, which an earlier test file may have used, and prepares to reset it. It needs only `pg`. */
export async function prepareReset(
  url: string,
  migrate: () => Promise<unknown>,
  keep?: readonly string[],
): Promise<Reset> {
  const reset = new DatabaseReset(url, keep ?? MIGRATION_TABLES);
  try {
    if (isStrict()) await unseen(() => reset.undoEarlierFiles());
    await migrate();
    if (isStrict()) await unseen(() => reset.noteBaseline(keep ?? []));
    await unseen(() => reset.plan());
    return { run: () => unseen(() => reset.run()), close: () => reset.close() };
  } catch (error) {
    await reset.close();
    throw error;
  }
}

class DatabaseReset implements Reset {
  private client: pg.Client | undefined;
  private restorer: Restorer | undefined;
  private baseline: Baseline | undefined;

  constructor(
    private readonly url: string,
    private readonly keep: readonly string[],
  ) {}

  async undoEarlierFiles(): Promise<void> {
    this.baseline = await storedBaseline(await this.connect());
    if (this.baseline) await this.run();
  }

  async noteBaseline(mustExist: readonly string[]): Promise<void> {
    const client = await this.connect();
    const catalogue = await readCatalogue(client);
    requireKeptTables(catalogue, mustExist);
    const taken = await takeBaseline(client, catalogue);
    // A repeated INSERT … ON CONFLICT DO NOTHING adds no row, but it does move a sequence.
    if (JSON.stringify(taken.rows) === JSON.stringify(this.baseline?.rows)) return;
    await storeBaseline(client, (this.baseline = taken));
  }

  async plan(): Promise<Restorer> {
    const client = await this.connect();
    const catalogue = withoutKept(await readCatalogue(client), this.keep);
    return (this.restorer = new Restorer(client, catalogue, this.baseline ?? EMPTY));
  }

  async run(): Promise<void> {
    try {
      await (this.restorer ?? (await this.plan())).run();
    } catch (error) {
      if (isLockTimeout(error)) explain(error);
      // The last test may have ended this connection, or dropped a table.
      await this.close();
      await (await this.plan()).run().catch(explain);
    }
  }

  async close(): Promise<void> {
    const { client } = this;
    this.client = this.restorer = undefined;
    await client?.end();
  }

  private async connect(): Promise<pg.Client> {
    if (this.client) return this.client;
    const client = new pg.Client({ connectionString: this.url, connectionTimeoutMillis: 10_000 });
    await client.on('error', () => undefined).connect();
    await (this.client = client).query(SET_UP);
    return client;
  }
}

function isLockTimeout(error: unknown): boolean {
  return (error as pg.DatabaseError).code === '55P03';
}

function explain(error: unknown): never {
  const [cause, remedy] = isLockTimeout(error)
    ? [
        'an earlier test left a transaction open, and that holds a lock.',
        'commit it or roll it back in that test.',
      ]
    : [
        'an earlier test changed the schema, a kept table refers to one that is reset, or a table belongs to another user.',
        'undo such a change in the test that makes it, or name the table in `keep`.',
      ];
  throw misuse(`The database could not be reset: ${(error as Error).message}`, cause, remedy);
}
