import { misuse } from '@strata/kit/core/misuse';
import { nameOf, type Migration } from '@strata/persistence';
import type pg from 'pg';
import type { QueryRunner } from 'typeorm';
import { CHECK_AS_AT_COMMIT } from './deferred-constraints';
import { fillEmptyTables } from './fill-tables';
import type { TableShape } from './table-shapes';

/** By the name of a migration, SQL that inserts rows into the schema before it. */
export type RowsBefore = Readonly<Record<string, string>>;

const REMEDIES: Record<string, string> = {
  '23502': 'Give the column a DEFAULT, or fill it before it becomes NOT NULL.',
  '23505': 'Remove the duplicates first.',
};

/** The use of a new enum value, and a change to a table whose deferred checks are still to come. */
const NEEDS_A_COMMIT = ['55P04', '55006'];
const MAY_NEED_A_COMMIT = `
  SELECT FROM pg_enum e JOIN pg_type t ON t.oid = enumtypid WHERE age(e.xmin) <= 0 AND NOT e.xmin = t.xmin
  UNION ALL SELECT FROM pg_trigger WHERE tgdeferrable AND pg_current_xact_id_if_assigned() IS NOT NULL LIMIT 1`;

/** Fills the tables, and runs the pending migrations in the open transaction, as a deployment does. */
export async function tryDeployment(
  runner: QueryRunner,
  tables: TableShape[],
  [migration, ...later]: Migration[],
  given: RowsBefore,
): Promise<string[]> {
  if (!migration) return [];
  const name = nameOf(migration);
  const howToGive = `migrationsThatFailOnRows({ ${name}: 'INSERT INTO …' })`;
  const rows = given[name];
  if (rows) {
    await runner.query(`${rows}\n; ${CHECK_AS_AT_COMMIT}`).catch((error: Error) => {
      throw misuse(
        `The rows given for ${name} were refused: ${error.message}`,
        'they are written for a later schema.',
        `write them for the tables as they are before ${name}.`,
      );
    });
  }

  const unfilled = await fillEmptyTables(runner, tables);
  if (unfilled.size > 0) {
    return [...unfilled].map(
      ([table, why]) =>
        `${name} was not tried, because no row for ${table} could be made up: ${why}.\nGive one: ${howToGive}`,
    );
  }

  try {
    await runner.query(CHECK_AS_AT_COMMIT);
    await migration.up(runner);
    const failures = await failuresWithoutCommit(runner, migration, later);
    await runner.query(CHECK_AS_AT_COMMIT);
    return failures;
  } catch (error) {
    const { message, detail, code = '' } = error as pg.DatabaseError;
    return [
      `${name} fails on a database that has rows, so the app would not start there: ${shortened(message)}.${detail ? ` ${shortened(detail)}` : ''}
${REMEDIES[code] ?? 'Have the migration mend or allow such rows.'}
If no real database has such rows, give your own: ${howToGive}`,
    ];
  }
}

/** Only what a commit would cure is reported here. Each later migration has a trial of its own for the rest. */
async function failuresWithoutCommit(
  runner: QueryRunner,
  first: Migration,
  later: Migration[],
): Promise<string[]> {
  if (first.commitAfter || later.length === 0) return [];
  if (((await runner.query(MAY_NEED_A_COMMIT)) as unknown[]).length === 0) return [];

  await runner.query('SAVEPOINT strata_later');
  let running = first;
  try {
    for (running of later) {
      await running.up(runner);
      if (running.commitAfter) break;
    }
    return [];
  } catch (error) {
    const { message, code = '' } = error as pg.DatabaseError;
    if (!NEEDS_A_COMMIT.includes(code)) return [];
    return [
      `${nameOf(running)} fails when one deployment runs it with those before it, since they share a transaction: ${message}.
Set commitAfter = true on the migration that adds the value or writes the rows.`,
    ];
  } finally {
    await runner.query('ROLLBACK TO SAVEPOINT strata_later');
  }
}

function shortened(text: string): string {
  return text.replace(/(.)\1{40,}/g, '$1$1$1…');
}
