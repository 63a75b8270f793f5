import { readCatalogue, type Heap } from '../../postgres/catalogue';
import { query, type KitConnection } from '../../postgres/kit-connection';

export interface Tables {
  /** The rows of all of them together. */
  readonly rows: number;
  readonly heaps: readonly Heap[];
}

/** A foreign key that no index starts with. */
export interface BareKey {
  readonly table: string;
  readonly columns: string;
  readonly parent: string;
}

const BARE_KEYS = `
  SELECT conrelid::regclass::text AS table, confrelid::regclass::text AS parent,
    (SELECT string_agg(quote_ident(attname), ', ' ORDER BY array_position(conkey, attnum)) FROM pg_attribute
     WHERE attrelid = conrelid AND attnum = ANY (conkey)) AS columns
  FROM pg_constraint WHERE contype = 'f'
    AND NOT EXISTS (SELECT FROM pg_index WHERE indrelid = conrelid AND indkey[0] = ANY (conkey) AND indpred IS NULL)`;

export function readBareKeys(databaseUrl: string): Promise<BareKey[]> {
  return query<BareKey>(databaseUrl, BARE_KEYS);
}

/**
 * Does what autovacuum would have done by now in production: it clears away the rows of earlier rounds, and
 * tells the planner what the tables hold.
 */
export async function settleTables(connection: KitConnection): Promise<Tables> {
  const names = (await readCatalogue(connection)).heaps.map(({ name }) => name);
  if (names.length > 0) await connection.query(`VACUUM (ANALYZE, INDEX_CLEANUP ON) ${names.join(', ')}`);

  const { heaps } = await readCatalogue(connection);
  return {
    rows: heaps.reduce((sum, { rowCount }) => sum + rowCount, 0),
    heaps,
  };
}
