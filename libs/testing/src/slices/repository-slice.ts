import type { App } from '@strata/app';
import { Database } from '@strata/persistence';
import type { DataSource } from 'typeorm';
import { beginRolledBack } from '../database/rolled-back';
import { leftAfterMigratingDown, schemaDrift } from '../database/schema-checks';
import { prepareEachTest } from '../lifecycle';
import { Handle, type HandleOptions } from './handle';

interface RepositorySliceOptions extends Pick<HandleOptions, 'settings'> {
  /** Really commit, on as many connections as the code takes. Locks and races show only this way. */
  readonly commit?: boolean;
}

export class RepositorySlice extends Handle {
  constructor(app: App, { commit, settings }: RepositorySliceOptions) {
    super(app, { kind: 'repository slice' }, { settings });
    if (commit) return;
    prepareEachTest(async () =>
      this.borrowed('a rollback').test.onEnd(await beginRolledBack(this.dataSource())),
    );
  }

  /** Goes around the repositories, to show what the schema itself allows or holds. */
  sql<Row = Record<string, unknown>>(statement: string, values?: unknown[]): Promise<Row[]> {
    return this.borrowed('sql()').context.wired.container.get(Database).manager.query(statement, values);
  }

  /** The SQL that would make the migrated tables fit the mappings. There should be none. */
  schemaDrift(): Promise<string[]> {
    return schemaDrift(this.dataSource());
  }

  /** Runs every migration down, then up again, and names what going down left behind. */
  leftAfterMigratingDown(): Promise<string[]> {
    return leftAfterMigratingDown(
      this.dataSource(),
      this.borrowed('leftAfterMigratingDown()').context.recipe.app.schema,
    );
  }

  private dataSource(): DataSource {
    return this.borrowed('the database').context.wired.container.get(Database).dataSource;
  }
}

/**
 * Only a real database can say whether a query works. This gives the persistence bindings on a migrated
 * Postgres, and rolls each test back. It leaves out controllers, use cases and clients.
 */
export function repositorySlice(app: App, options: RepositorySliceOptions = {}): RepositorySlice {
  return new RepositorySlice(app, options);
}
