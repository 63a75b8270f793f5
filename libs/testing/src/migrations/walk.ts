import { OWN_RELATIONS } from '@strata/kit/postgres/catalogue';
import { migrationsOf, nameOf, type Schema } from '@strata/persistence';
import type { QueryRunner } from 'typeorm';
import { inTransaction, onEmptyDatabase } from './empty-database';
import { namedObjects } from './named-objects';
import { sqlRecorder } from './recorded-sql';
import { tableShapes, type TableShape } from './table-shapes';
import { tryDeployment, type RowsBefore } from './try-deployment';

/** What the walk saw of one migration. */
export interface Step {
  readonly name: string;
  /** What its `up` runs on a database without rows. */
  readonly sql: string;
  /** Of a deployment that starts with it, on a database with rows. */
  readonly failures: string[];
  /** The schema after it. */
  readonly tables: TableShape[];
  readonly objects: string[];
}

const lastWalks = new WeakMap<Schema, { rows: string; steps: Promise<Step[]> }>();

/** Takes a new database through each version of the schema, once for all the checks. */
export function walkWithRows(schema: Schema, given: RowsBefore): Promise<Step[]> {
  const [last, rows] = [lastWalks.get(schema), JSON.stringify(given)];
  if (last?.rows === rows) return last.steps;
  const steps = walk(schema, given);
  lastWalks.set(schema, { rows, steps });
  steps.catch(() => lastWalks.delete(schema));
  return steps;
}

/** For a check that needs no rows, and so must not fail because of them. */
export function anyWalk(schema: Schema): Promise<Step[]> {
  return (lastWalks.get(schema)?.steps ?? walkWithRows(schema, {})).catch(() => walk(schema, undefined));
}

function walk(schema: Schema, given: RowsBefore | undefined): Promise<Step[]> {
  return onEmptyDatabase(async (runner) => {
    // Postgres prints the times in checks and bounds in the session's zone.
    await runner.query(`SET TIME ZONE 'UTC'`);
    // It overrates the cost of reading the catalogue, and would compile those queries each time.
    await runner.query('SET jit = off');
    const record = await sqlRecorder(runner);
    const steps: Step[] = [];

    for (const [index, migration] of migrationsOf(schema).entries()) {
      const before = steps.at(-1);
      // A migration may keep state, so a trial gets instances of its own.
      const pending = migrationsOf(schema).slice(index);
      const failures =
        given && before
          ? await leavingNoTrace(runner, () => tryDeployment(runner, before.tables, pending, given))
          : [];
      const sql = await inTransaction(runner, 'commit', () => record(migration));
      const [tables, objects] = [await tableShapes(runner), await namedObjects(runner)];
      steps.push({ name: nameOf(migration), sql, failures, tables, objects });
    }
    return steps;
  });
}

async function leavingNoTrace<T>(runner: QueryRunner, work: () => Promise<T>): Promise<T> {
  // No rollback rewinds a sequence, and its next value may end up in the recorded SQL.
  const sequences = (await runner.query(
    `SELECT format('SELECT %s AS id, last_value, is_called FROM %s', oid, name) AS read
     FROM (${OWN_RELATIONS}) AS own WHERE relkind = 'S'`,
  )) as { read: string }[];
  const reads = sequences.map(({ read }) => read).join(' UNION ALL ');
  const positions = (reads ? await runner.query(reads) : []) as object[];

  const result = await inTransaction(runner, 'roll back', work);
  await runner.query(
    'SELECT setval(id, last_value, is_called) FROM json_to_recordset($1) AS s (id oid, last_value bigint, is_called boolean)',
    [JSON.stringify(positions)],
  );
  // The rollback has undone what TypeORM remembers of the tables.
  Object.assign(runner, { loadedTables: [], loadedViews: [] });
  return result;
}
