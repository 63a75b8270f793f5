import type pg from 'pg';
import { seeingAllRows, valueOf, type Catalogue } from '../catalogue';

/** What a reset goes back to. A table that is not named is empty, and a sequence is at its start. */
export interface Baseline {
  /** Each table's rows, as the text of an array. */
  readonly rows: Record<string, string | null>;
  /** The last two arguments of `setval`. */
  readonly sequences: Record<string, string>;
}

export const EMPTY: Baseline = { rows: {}, sequences: {} };

const MARK = 'strata baseline ';

export async function takeBaseline(client: pg.Client, { tables, sequences }: Catalogue): Promise<Baseline> {
  const objectOf = (entries: [name: string, select: string][]): string =>
    `json_object(ARRAY[${entries.map(([name, select]) => `${client.escapeLiteral(name)}, (${select})`).join(', ')}]::text[])`;
  const select = `SELECT json_build_object(
    'rows', ${objectOf(tables.map(({ name, rows }) => [name, `SELECT array_agg(t.*)::text FROM ${rows} t`]))},
    'sequences', ${objectOf(sequences.map(({ name }) => [name, `SELECT last_value || ', ' || is_called FROM ${name}`]))})::text`;
  return JSON.parse(await valueOf(client, ...seeingAllRows(tables, select))) as Baseline;
}

/**
 * A later test file finds the database migrated and written to, and may share no memory with this one. So the
 * baseline stays with the database, as its comment, where no test or migration meets it.
 */
export async function storeBaseline(client: pg.Client, baseline: Baseline): Promise<void> {
  const database = await valueOf(client, 'SELECT quote_ident(current_database())');
  await client.query(
    `COMMENT ON DATABASE ${database} IS ${client.escapeLiteral(MARK + JSON.stringify(baseline))}`,
  );
}

export async function storedBaseline(client: pg.Client): Promise<Baseline | undefined> {
  const comment = await valueOf(
    client,
    `SELECT shobj_description(oid, 'pg_database') FROM pg_database WHERE datname = current_database()`,
  );
  return comment.startsWith(MARK) ? (JSON.parse(comment.slice(MARK.length)) as Baseline) : undefined;
}
