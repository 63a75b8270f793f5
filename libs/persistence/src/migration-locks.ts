import { setTimeout as pause } from 'node:timers/promises';
import type { Logger } from '@strata/domain';
import { MigrationExecutor, type Migration, type QueryRunner } from 'typeorm';

/** Any number will do, as long as every replica uses the same one. */
const MIGRATION_LOCK = 7_271_001;

/** Far below a request's timeout, and above the second after which autovacuum gives way to us. */
const LONGEST_WAIT_MS = 2000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;

/** A lock timeout, and a deadlock with a request. */
const MET_A_LOCK = ['55P03', '40P01'];

/**
 * TypeORM takes no lock, so replicas that start together queue here, for as long as it takes. The timeouts of the
 * URL or the role are meant for requests, so they are lifted. Closing the connection ends the turn.
 */
export async function takeTurn(runner: QueryRunner): Promise<void> {
  await runner.query(`
    SELECT set_config(name, '0', false) FROM pg_settings WHERE name IN ('statement_timeout', 'lock_timeout',
      'transaction_timeout', 'idle_in_transaction_session_timeout', 'idle_session_timeout')`);
  await runner.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
}

/**
 * While a migration waits for a table, every later query of that table waits behind it. So this executor waits
 * only briefly, then rolls back and tries again. It keeps its turn, or the next replica would block the table.
 */
export class ExecutorThatGivesWay extends MigrationExecutor {
  constructor(
    private readonly runner: QueryRunner,
    private readonly logger?: Logger,
  ) {
    super(runner.dataSource, runner);
  }

  override executePendingMigrations(): Promise<Migration[]> {
    return this.givingWay(() => super.executePendingMigrations());
  }

  override undoLastMigration(): Promise<void> {
    return this.givingWay(() => super.undoLastMigration());
  }

  private async givingWay<T>(work: () => Promise<T>): Promise<T> {
    await this.runner.query(`
      SELECT set_config(name, least(nullif(reset_val::int, 0), ${LONGEST_WAIT_MS})::text, false)
      FROM pg_settings WHERE name = 'lock_timeout'`);

    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
      try {
        return await work();
      } catch (error) {
        const { code = '', query } = Object(error) as { code?: string; query?: string };
        if (!MET_A_LOCK.includes(code)) throw error;
        this.logger?.warn(
          { statement: query, pauseMs },
          'A migration met a table in use, and will try again',
        );
      }
      // The rollback has undone what TypeORM remembers of the tables.
      Object.assign(this.runner, { loadedTables: [], loadedViews: [] });
      await pause(pauseMs);
    }
  }
}
