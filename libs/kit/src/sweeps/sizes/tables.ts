import { query } from '../../postgres/kit-connection';

export interface Tables {
  /** The rows of all of them together. */
  readonly rows: number;
  readonly tableIds: readonly number[];
  readonly indexIds: readonly number[];
}

const RELATIONS = `
  SELECT oid AS id, oid::regclass::text AS name, relkind = 'i' AS "isIndex", greatest(reltuples, 0) AS rows
  FROM pg_class WHERE relkind IN ('r', 'm', 'i') AND relpersistence <> 't'
  AND relnamespace::regnamespace::text NOT IN ('pg_catalog', 'pg_toast', 'information_schema')`;

interface Relation {
  readonly id: number;
  readonly name: string;
  readonly isIndex: boolean;
  readonly rows: number;
}

/**
 * Does what autovacuum would have done by now in production: it clears away the rows of earlier rounds, and
 * tells the planner what the tables hold.
 */
export async function settleTables(databaseUrl: string): Promise<Tables> {
  const names = (await query<Relation>(databaseUrl, RELATIONS)).flatMap(({ name, isIndex }) =>
    isIndex ? [] : name,
  );
  if (names.length > 0) await query(databaseUrl, `VACUUM (ANALYZE, INDEX_CLEANUP ON) ${names.join(', ')}`);

  const relations = await query<Relation>(databaseUrl, RELATIONS);
  const tables = relations.filter(({ isIndex }) => !isIndex);
  return {
    rows: tables.reduce((sum, { rows }) => sum + rows, 0),
    tableIds: tables.map(({ id }) => id),
    indexIds: relations.filter(({ isIndex }) => isIndex).map(({ id }) => id),
  };
}
