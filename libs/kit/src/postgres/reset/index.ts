import type pg from 'pg';
import { misuse } from '../../core/misuse';
import { oldMode } from '../../core/old-mode';
import { readCatalogue } from '../catalogue';
import { KitConnection } from '../kit-connection';
import { EMPTY, storeBaseline, storedBaseline, takeBaseline, type Baseline } from './baseline';
import { MIGRATION_TABLES, requireKeptTables, withoutKept } from './keep';
import { Restorer } from './restorer';

export interface Reset {
  /** Brings back the rows and sequences that the migrations left. */
  run(): Promise<void>;
  close(): Promise<void>;
}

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
    await reset.undoEarlierFiles();
    await migrate();
    if (!oldMode().emptiesTables) await reset.noteBaseline(keep ?? []);
    return reset;
  } catch (error) {
    await reset.close();
    throw error;
  }
}

class DatabaseReset implements Reset {
  private connection: KitConnection | undefined;
  private restorer: Restorer | undefined;
  private baseline: Baseline | undefined;

  constructor(
    private readonly url: string,
    private readonly keep: readonly string[],
  ) {}

  async undoEarlierFiles(): Promise<void> {
    if (oldMode().emptiesTables) return;
    this.baseline = await storedBaseline(await this.connect());
    if (this.baseline) await this.run();
    this.restorer = undefined;
  }

  async noteBaseline(mustExist: readonly string[]): Promise<void> {
    const connection = await this.connect();
    const catalogue = await readCatalogue(connection);
    requireKeptTables(catalogue, mustExist);
    const taken = await takeBaseline(connection, catalogue);
    // A repeated INSERT … ON CONFLICT DO NOTHING adds no row, but it does move a sequence.
    if (JSON.stringify(taken.rows) === JSON.stringify(this.baseline?.rows)) return;
    await storeBaseline(connection, (this.baseline = taken));
  }

  /** Not before the first reset, since a service may create tables as it starts. */
  private async plan(): Promise<Restorer> {
    const connection = await this.connect();
    const catalogue = withoutKept(await readCatalogue(connection), this.keep);
    return (this.restorer = new Restorer(connection, catalogue, this.baseline ?? EMPTY));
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
    const { connection } = this;
    this.connection = this.restorer = undefined;
    await connection?.close();
  }

  private async connect(): Promise<KitConnection> {
    if (this.connection) return this.connection;
    this.connection = await KitConnection.open(this.url);
    await this.connection.query(SET_UP);
    return this.connection;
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
