import type { Catalogue, Table } from '../../postgres/catalogue';
import type { KitConnection } from '../../postgres/kit-connection';

export interface Row {
  /** A table, or `results`. */
  readonly source: string;
  readonly cells: Readonly<Record<string, string | null>>;
  readonly counted: Table['countedColumns'];
}

/** The default outcome of a round: the actors' results and every row, beside the rows that it began with. */
export interface EndState {
  readonly arranged: readonly Row[];
  readonly results: Row;
  readonly rows: readonly Row[];
}

/** Returns how to read all the rows. */
export function rowReader(connection: KitConnection, { tables }: Catalogue): () => Promise<Row[]> {
  const cells = '(SELECT json_object_agg(key, value) FROM json_each_text(to_json(whole_row.*)))';
  const selects = tables.map(
    ({ rows }, at) => `SELECT ${at} AS at, ${cells} AS cells FROM ${rows} AS whole_row`,
  );
  const sql = `SELECT coalesce(json_agg(found), '[]')::text FROM (${selects.join(' UNION ALL ')}) AS found`;

  return async () => {
    const found = JSON.parse(tables.length > 0 ? await connection.value(sql) : '[]') as {
      at: number;
      cells: Row['cells'] | null;
    }[];
    return found.map(({ at, cells }) => {
      const { name, countedColumns } = tables[at] as Table;
      return { source: name.replace(/^public\./, ''), cells: cells ?? {}, counted: countedColumns };
    });
  };
}
