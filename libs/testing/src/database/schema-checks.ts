import type { Schema } from '@strata/persistence';
import type { DataSource } from 'typeorm';

/** The SQL that it would take to make the migrated tables fit the mappings. */
export async function schemaDrift(dataSource: DataSource): Promise<string[]> {
  const { upQueries } = await dataSource.driver.createSchemaBuilder().log();
  return upQueries.map(({ query }) => query);
}

/** Runs every migration down and up again, and names what was left in between. */
export async function leftAfterMigratingDown(dataSource: DataSource, schema: Schema): Promise<string[]> {
  // TypeORM orders migrations by the timestamp that ends their name.
  const timestamp = ({ name, constructor }: { name?: string }): number =>
    Number((name ?? constructor.name).slice(-13));
  const migrations = schema.migrations
    .map((Migration) => new Migration())
    .sort((a, b) => timestamp(a) - timestamp(b));

  // Postgres can roll back changes to the schema too, so other tests never see these.
  const runner = dataSource.createQueryRunner();
  await runner.startTransaction();
  try {
    for (const migration of migrations.toReversed()) await migration.down(runner);
    const left = (await runner.query(
      `SELECT pg_describe_object(classid, objid, 0) AS name FROM pg_depend
       WHERE refobjid = current_schema()::regnamespace AND refclassid = 'pg_namespace'::regclass ORDER BY name`,
    )) as { name: string }[];
    const ours = left.map(({ name }) => name).filter((name) => !/ migrations(_id_seq)?$/.test(name));
    if (ours.length === 0) for (const migration of migrations) await migration.up(runner);
    return ours;
  } finally {
    await runner.rollbackTransaction();
    await runner.release();
  }
}
