import pg from 'pg';
import { unseen } from '../taps/origin';

/** One statement on a connection of its own. */
export function query<Row extends object>(url: string, sql: string, values?: unknown[]): Promise<Row[]> {
  return unseen(async () => {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    await client.connect();
    try {
      return (await client.query<Row>(sql, values)).rows;
    } finally {
      await client.end();
    }
  });
}
