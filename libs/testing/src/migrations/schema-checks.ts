import { oldMode } from '@strata/kit/core/old-mode';
import { migrationsOf, schemaChanges, type Migration, type Schema } from '@strata/persistence';
import type { DataSource, QueryRunner } from 'typeorm';
import { inTransaction, onEmptyDatabase } from './empty-database';

/** The SQL that it would take to make the migrated tables fit the mappings. */
export async function schemaDrift(dataSource: DataSource): Promise<string[]> {
  return (await schemaChanges(dataSource, { byNameOnly: oldMode().comparesSchemaByName ?? false })).up;
}

/** Runs every migration down and up again, and names what was left in between. */
export async function leftAfterMigratingDown(dataSource: DataSource, schema: Schema): Promise<string[]> {
  const migrations = migrationsOf(schema);

  if (migrations.some(({ commitAfter }) => commitAfter)) {
    return onEmptyDatabase(async (runner) => {
      const commit = (step: () => Promise<unknown>): Promise<unknown> =>
        inTransaction(runner, 'commit', step);
      for (const migration of migrations) await commit(() => migration.up(runner));
      return downAndUp(runner, migrations, commit);
    });
  }

  // Postgres can roll back changes to the schema too, which is quicker than a database of their own.
  const runner = dataSource.createQueryRunner();
  return inTransaction(runner, 'roll back', () => downAndUp(runner, migrations, (step) => step())).finally(
    () => runner.release(),
  );
}

async function downAndUp(
  runner: QueryRunner,
  migrations: Migration[],
  run: (step: () => Promise<unknown>) => Promise<unknown>,
): Promise<string[]> {
  for (const migration of migrations.toReversed()) await run(() => migration.down(runner));
  const left = (await runner.query(
    `SELECT pg_describe_object(classid, objid, 0) AS name FROM pg_depend
     WHERE refobjid = current_schema()::regnamespace AND refclassid = 'pg_namespace'::regclass
       AND NOT EXISTS (SELECT FROM pg_depend part WHERE part.deptype IN ('e', 'i')
                       AND (part.classid, part.objid) = (pg_depend.classid, pg_depend.objid))`,
  )) as { name: string }[];
  const ours = left
    .map(({ name }) => name)
    .filter((name) => !/ migrations(_id_seq)?$/.test(name))
    .sort();
  if (ours.length === 0) for (const migration of migrations) await run(() => migration.up(runner));
  return ours;
}
