import { dirname, join } from 'node:path';
import type { App } from '@strata/app';
import { prepareEachTest } from '@strata/kit/core/lifecycle';
import { Database, type Migration, type Schema } from '@strata/persistence';
import { changedMigrations } from '../migrations/changed-migrations';
import { migrationsThatFailOnRows } from '../migrations/failing-migrations';
import { storeAsOf } from '../migrations/older-rows';
import { leftAfterMigratingDown, schemaDrift } from '../migrations/schema-checks';
import type { RowsBefore } from '../migrations/try-deployment';
import { unsafeMigrations } from '../migrations/unsafe-migrations';
import { beginRolledBack } from '../taps/typeorm-rollback';
import { Handle, type HandleOptions } from './handle';

interface RepositorySliceOptions extends Pick<HandleOptions, 'settings'> {
  /** Really commit, on as many connections as the code takes. Locks and races show only this way. */
  readonly commit?: boolean;
}

export class RepositorySlice extends Handle {
  private readonly commits: boolean;

  constructor(app: App, { commit = false, settings }: RepositorySliceOptions) {
    super(app, { kind: 'repository slice' }, { settings });
    this.commits = commit;
    if (commit) return;
    prepareEachTest(async () =>
      this.borrowed('a rollback').test.onEnd(await beginRolledBack(this.database('a rollback'))),
    );
  }

  /** Goes around the repositories, to show what the schema itself allows or holds. */
  sql<Row = Record<string, unknown>>(statement: string, values?: unknown[]): Promise<Row[]> {
    return this.database('sql()').manager.query(statement, values);
  }

  /** The SQL that would make the migrated tables fit the mappings. There should be none. */
  schemaDrift(): Promise<string[]> {
    return schemaDrift(this.database('schemaDrift()').dataSource);
  }

  /** Runs every migration down, then up again, and names what going down left behind. */
  leftAfterMigratingDown(): Promise<string[]> {
    const use = 'leftAfterMigratingDown()';
    return leftAfterMigratingDown(this.database(use).dataSource, this.schema(use));
  }

  /** A database never runs a migration twice. This names those whose SQL differs from its record in `shipped/`. */
  changedMigrations(folder = join(dirname(expect.getState().testPath ?? ''), 'shipped')): Promise<string[]> {
    return changedMigrations(this.schema('changedMigrations()'), folder);
  }

  /** Tests migrate an empty database, and production does not. This tries each migration on tables with rows. */
  migrationsThatFailOnRows(rows: RowsBefore = {}): Promise<string[]> {
    return migrationsThatFailOnRows(this.schema('migrationsThatFailOnRows()'), rows);
  }

  /** The version before still runs during a deployment. This names the changes that can fail its statements. */
  unsafeMigrations(): Promise<string[]> {
    return unsafeMigrations(this.schema('unsafeMigrations()'));
  }

  /** A migration can run and still spoil old rows. This stores rows as an older version did, and then migrates them. */
  async storeAsOf(last: new () => Migration, sql: string): Promise<void> {
    if (this.commits)
      throw new Error('storeAsOf() changes the schema, so it needs a slice without `commit`.');
    await storeAsOf(this.database('storeAsOf()').dataSource, this.schema('storeAsOf()'), last, sql);
  }

  private schema(use: string): Schema {
    return this.borrowed(use).context.recipe.app.schema;
  }

  private database(use: string): Database {
    return this.borrowed(use).context.wired.container.get(Database);
  }
}

/**
 * Only a real database can say whether a query works. This gives the persistence bindings on a migrated
 * Postgres, and rolls each test back. It leaves out controllers, use cases and clients.
 */
export function repositorySlice(app: App, options: RepositorySliceOptions = {}): RepositorySlice {
  return new RepositorySlice(app, options);
}
