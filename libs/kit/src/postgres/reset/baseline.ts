import { seeingAllRows, type Catalogue } from '../catalogue';
import type { KitConnection } from '../kit-connection';

/** What a reset goes back to. A table that is not named is empty, and a sequence is at its start. */
export interface Baseline {
  /** Each table's rows, as the text of an array. */
  readonly rows: Record<string, string | null>;
  /** The last two arguments of `setval`. */
  readonly sequences: Record<string, string>;
}

export const EMPTY: Baseline = { rows: {}, sequences: {} };

const MARK = 'strata baseline ';

export async function takeBaseline(
  connection: KitConnection,
  { tables, sequences }: Catalogue,
): Promise<Baseline> {
  const objectOf = (entries: [name: string, select: string][]): string =>
    `json_object(ARRAY[${entries.map(([name, select]) => `${connection.literal(name)}, (${select})`).join(', ')}]::text[])`;
  const select = `SELECT json_build_object(
    'rows', ${objectOf(tables.map(({ name, rows }) => [name, `SELECT array_agg(t.*)::text FROM ${rows} t`]))},
    'sequences', ${objectOf(sequences.map(({ name }) => [name, `SELECT last_value || ', ' || is_called FROM ${name}`]))})::text`;
  return JSON.parse(await connection.value(...seeingAllRows(tables, select))) as Baseline;
}

/**
 * A later test file finds the database migrated and written to, and may share no memory with this one. So the
 * baseline stays with the database, as its comment, where no test or migration meets it.
 */
export async function storeBaseline(connection: KitConnection, baseline: Baseline): Promise<void> {
  const database = await connection.value('SELECT quote_ident(current_database())');
  await connection.query(
    `COMMENT ON DATABASE ${database} IS ${connection.literal(MARK + JSON.stringify(baseline))}`,
  );
}

export async function storedBaseline(connection: KitConnection): Promise<Baseline | undefined> {
  const comment = await connection.value(
    `SELECT shobj_description(oid, 'pg_database') FROM pg_database WHERE datname = current_database()`,
  );
  return comment.startsWith(MARK) ? (JSON.parse(comment.slice(MARK.length)) as Baseline) : undefined;
}
