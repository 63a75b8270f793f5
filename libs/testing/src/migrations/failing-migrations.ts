import { misuse } from '@strata/kit/core/misuse';
import { migrationsOf, nameOf, type Migration, type Schema } from '@strata/persistence';
import type pg from 'pg';
import type { QueryRunner } from 'typeorm';
import { CHECK_AS_AT_COMMIT } from './deferred-constraints';
import { inTransaction, onEmptyDatabase } from './empty-database';
import { fillEmptyTables } from './fill-tables';

/** By the name of a migration, SQL that inserts rows into the schema before it. */
export type RowsBefore = Readonly<Record<string, string>>;

const REMEDIES: Record<string, string> = {
  '23502': 'Give the column a DEFAULT, or fill it before it becomes NOT NULL.',
  '23505': 'Remove the duplicates first.',
};

/** Tries each migration on the schema before it, with rows in every table, and says which ones fail. */
export async function migrationsThatFailOnRows(schema: Schema, given: RowsBefore): Promise<string[]> {
  const migrations = migrationsOf(schema);
  const unknown = Object.keys(given).find((name) => !migrations.map(nameOf).includes(name));
  if (unknown !== undefined) {
    throw misuse(
      `Rows are given for ${unknown}, and the app has no such migration.`,
      'the name lacks its timestamp, or is misspelt.',
      `use one of these: ${migrations.map(nameOf).join(', ')}.`,
    );
  }
  // The first has no schema before it.
  if (migrations.length < 2) return [];

  return onEmptyDatabase(async (runner) => {
    const problems: string[] = [];
    for (const migration of migrations) {
      problems.push(...(await inTransaction(runner, 'roll back', () => tryOnRows(runner, migration, given))));
      // The rollback has undone what TypeORM remembers of the tables.
      Object.assign(runner, { loadedTables: [], loadedViews: [] });
      await inTransaction(runner, 'commit', () => migration.up(runner));
    }
    return problems;
  });
}

async function tryOnRows(runner: QueryRunner, migration: Migration, given: RowsBefore): Promise<string[]> {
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

  const unfilled = await fillEmptyTables(runner);
  if (unfilled.size > 0) {
    return [...unfilled].map(
      ([table, why]) =>
        `${name} was not tried, because no row for ${table} could be made up: ${why}.\nGive one: ${howToGive}`,
    );
  }

  try {
    await runner.query(CHECK_AS_AT_COMMIT);
    await migration.up(runner);
    await runner.query(CHECK_AS_AT_COMMIT);
    return [];
  } catch (error) {
    const { message, detail, code = '' } = error as pg.DatabaseError;
    return [
      `${name} fails on a database that has rows, so the app would not start there: ${message}.${detail ? ` ${detail}` : ''}
${REMEDIES[code] ?? 'Have the migration mend or allow such rows.'}
If no real database has such rows, give your own: ${howToGive}`,
    ];
  }
}
