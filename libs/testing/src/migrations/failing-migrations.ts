import { misuse } from '@strata/kit/core/misuse';
import { migrationsOf, nameOf, type Schema } from '@strata/persistence';
import type { RowsBefore } from './try-deployment';
import { walkWithRows } from './walk';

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

  return [...new Set((await walkWithRows(schema, given)).flatMap(({ failures }) => failures))];
}
