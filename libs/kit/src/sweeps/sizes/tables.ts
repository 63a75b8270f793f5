import { readCatalogue } from '../../postgres/catalogue';
import { withConnection } from '../../postgres/kit-connection';

export interface Tables {
  /** The rows of all of them together. */
  readonly rows: number;
  readonly tableIds: readonly string[];
  readonly indexIds: readonly string[];
}

/**
 * Does what autovacuum would have done by now in production: it clears away the rows of earlier rounds, and
 * tells the planner what the tables hold.
 */
export function settleTables(databaseUrl: string): Promise<Tables> {
  return withConnection(databaseUrl, async (connection) => {
    const names = (await readCatalogue(connection)).heaps.map(({ name }) => name);
    if (names.length > 0) await connection.query(`VACUUM (ANALYZE, INDEX_CLEANUP ON) ${names.join(', ')}`);

    const { heaps } = await readCatalogue(connection);
    return {
      rows: heaps.reduce((sum, { rowCount }) => sum + rowCount, 0),
      tableIds: heaps.map(({ id }) => id),
      indexIds: heaps.flatMap(({ indexIds }) => indexIds),
    };
  });
}
