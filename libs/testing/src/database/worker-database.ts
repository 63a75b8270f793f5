import { ensureDatabase } from '@strata/local-postgres';
import { misuse } from '../misuse';

type Query = (sql: string) => Promise<unknown>;

/** This worker's own database for one app, so that workers never see each other's rows. Returns its URL. */
export function workerDatabase(name: string): Promise<string> {
  const { STRATA_TEST_SERVER: server, STRATA_TEST_PREFIX: prefix, JEST_WORKER_ID: worker } = process.env;
  // With several suites in one run the server is there, but the same file run alone would not find it.
  if (!server || /\.(unit|web|client)\.test\.ts$/.test(expect.getState().testPath ?? '')) {
    throw misuse(
      `This test file has no database for ${name}.`,
      'only the repository and context suites start Postgres, and the name of the file picks the suite.',
      'name the file *.repository.test.ts or *.context.test.ts.',
    );
  }
  return ensureDatabase(server, `${prefix}${worker}_${name}`);
}

/**
 * Prepares one statement that empties every table and restarts every sequence. DELETE is ten times faster
 * than TRUNCATE on small tables, and in one statement the order of foreign keys does not matter.
 */
export async function prepareCleaning(
  query: Query,
  keep: readonly string[],
): Promise<() => Promise<unknown>> {
  const tables = (await query(
    `SELECT tablename AS name, format('%I.%I', schemaname, tablename) AS quoted FROM pg_tables
     WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`,
  )) as { name: string; quoted: string }[];
  const sequences = (await query(
    `SELECT format('setval(%s, %s, false)', seqrelid, seqstart) AS restart, refobjid::regclass::text AS owner
     FROM pg_sequence LEFT JOIN pg_depend ON objid = seqrelid AND deptype IN ('a', 'i')`,
  )) as { restart: string; owner: string }[];

  const deletes = tables
    .filter(({ name }) => !keep.includes(name))
    .map(({ quoted }, index) => `t${index} AS (DELETE FROM ${quoted})`);
  const restarts = sequences.filter(({ owner }) => !keep.includes(owner)).map(({ restart }) => restart);
  const sql = `${deletes.length > 0 ? 'WITH' : ''} ${deletes.join(', ')} SELECT ${restarts.join(', ')}`;
  return () => query(sql);
}
